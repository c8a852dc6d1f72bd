"""`export --format xlsx`, read back by another library."""
import h5py
import openpyxl
import pytest
from openpyxl.utils.escape import unescape
from pytest import approx

from support.program import CONFIGS, config


def test_a_workbook_has_every_table_with_its_units(work):
    work.run(CONFIGS / "cascade.yaml")
    work.call("export", "out.h5", "--format", "xlsx", "-o", "all.xlsx")
    book = openpyxl.load_workbook(work.path / "all.xlsx")
    assert book.sheetnames == work.call("export", "out.h5").stdout.split()
    header, *rows = book["breach"].values
    assert {"site", "peak_flow (m3/s)", "arrival_time (h)"} <= set(header)
    assert [list(row) for row in rows] == [approx(list(row.values()), rel=1e-15) for row in work.rows("breach")]


@pytest.mark.parametrize("text", ["=1+1", "007", "1e5", "+SUM(A1)", "سد", "</c><r/>", "<r>a</r>"])
def test_a_users_text_stays_text(work, text):
    study = config("pishin.yaml")
    study["sites"][0]["id"] = text
    work.run(study)
    work.call("export", "out.h5", "frequency", "-o", "one.xlsx")
    (sheet,) = openpyxl.load_workbook(work.path / "one.xlsx")
    assert (sheet["A2"].value, sheet["A2"].data_type) == (text, "s")


def test_text_that_xml_cannot_hold_leaves_a_workbook_that_opens(work):
    work.run(CONFIGS / "pishin.yaml")
    texts = ["a\uffffb", "\ufffe", "a\x01b", "_x0041_", "\U0001F30A"]
    with h5py.File(work.path / "out.h5", "r+") as store:
        rows = len(store["frequency/row"])
        for i, text in enumerate([*(each.encode() for each in texts), b"caf\xe9 a"]):
            store[f"frequency/note_{i}"] = [text] * rows
    work.call("export", "out.h5", "frequency", "-o", "one.xlsx")
    (sheet,) = openpyxl.load_workbook(work.path / "one.xlsx")
    assert [unescape(cell.value) for cell in sheet[2][-6:]] == [*texts, "caf\ufffd a"]


def test_an_export_replaces_no_other_kind_of_file(work):
    work.run(CONFIGS / "pishin.yaml")
    before = (work.path / "out.h5").read_bytes()
    for kind in ("xlsx", "csv"):
        refusal = work.call("export", "out.h5", "frequency", "--format", kind, "-o", "out.h5", status=2)
        assert f".{kind}" in refusal.stderr
    assert (work.path / "out.h5").read_bytes() == before
    assert "-o" in work.call("export", "out.h5", "--format", "xlsx", status=2).stderr
    work.call("export", "out.h5", "frequency", "-o", "table.csv")
    assert (work.path / "table.csv").read_text() == work.export("frequency")
