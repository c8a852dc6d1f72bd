"""Damage is refused, and what a user adds is not damage."""
import json
import shutil

import h5py
import numpy as np
import pytest
import xarray

from support.dams import dam, study
from support.program import ROOT, every_export, names

SITES = study(dam(id="a"), dam(id="b"), grid={"return_period": [1000], "initial_level": [117, 118]})


def flip(path, offset):
    content = bytearray(path.read_bytes())
    content[offset] ^= 1
    path.write_bytes(content)


def assert_refused(work, *command):
    done = work.call(*command, status=2)
    assert names(done.stderr, "out.h5 damaged") and done.stdout == ""


@pytest.mark.parametrize("column", ["site", "probability"])
def test_a_damaged_column_is_refused_by_every_command_until_it_is_replaced(work, column):
    work.run(SITES)
    expected = every_export(work)
    with h5py.File(work.path / "out.h5") as store:
        chunk = store["overtopping"][column].id.get_chunk_info(0)
    flip(work.path / "out.h5", chunk.byte_offset + chunk.size // 2)
    assert_refused(work, "export", "out.h5", "overtopping")
    assert_refused(work, "status", "out.h5")
    assert_refused(work, "report", "out.h5", "-o", "page.html")
    assert_refused(work, "run", "study.yaml", "-o", "out.h5", "--resume")
    work.run(SITES, "--force")
    assert every_export(work) == expected


@pytest.mark.parametrize("text", [b"the middle of a long study", b"varied input", b"probability_se", b"row number"])
def test_damaged_attributes_and_names_are_refused(work, text):
    varied = {**SITES, "grid": {"return_period": [1000], "vary": {"crest_level": [125, 126]}}}
    padding = "#\n" * 40_000
    work.run(work.write("long.yaml", f"{padding}# the middle of a long study\n{padding}{json.dumps(varied)}"))
    flip(work.path / "out.h5", (work.path / "out.h5").read_bytes().index(text))
    assert_refused(work, "report", "out.h5", "-o", "page.html")


def test_a_store_that_is_cut_short_is_refused(work):
    work.run(SITES)
    (work.path / "out.h5").write_bytes((work.path / "out.h5").read_bytes()[:-1])
    assert_refused(work, "export", "out.h5")


def add_all_sorts(path, table):
    """Returns the columns that an export should gain."""
    with h5py.File(path, "r+") as store:
        group = store[table]
        rows = len(group["row"])
        words = [f"é{row}" for row in range(rows)]
        group["plain"] = np.arange(rows) / 2
        group["whole"] = np.arange(rows, dtype="i2")
        group["whole"].attrs.update(units=3, long_name=["two", "texts"])
        group["flag"] = np.arange(rows) == 1
        group["note"] = words
        group["note"].attrs.update(units="1", long_name="my note")
        group["fixed"] = np.array([word.encode() for word in words])
        group["ascii"] = [b"x"] * rows
        group["scalar"], group["short"], group["matrix"] = 1.5, [1.0], np.ones((rows, 2))
        group["pairs"], group["complex"] = np.zeros(rows, "f8,i4"), np.ones(rows, complex)
        group["nothing"], group["type"] = h5py.Empty("f8"), np.dtype("f8")
        group.create_dataset("squeezed", data=np.zeros(rows), compression="lzf")
        group.create_group("folder")
        group["dangling"], store["far"] = h5py.SoftLink("/absent"), h5py.ExternalLink("absent.h5", "/")
        store["loose"], store["mine/site"], store["mine/row"] = [1, 2], ["elsewhere"], [0]
        for owner in (store, group, group["site"]):
            owner.attrs.update(checked_by="me", weights=[1.0, 2.0])
    return {"plain": [row / 2 for row in range(rows)], "whole": list(range(rows)), "note": words, "fixed": words,
            "flag": [int(row == 1) for row in range(rows)], "ascii": ["x"] * rows}


@pytest.mark.parametrize("fixture", sorted((ROOT / "tests/run/store/fixtures").glob("*.h5")),
                         ids=lambda path: path.stem)
def test_what_a_user_adds_is_not_damage(work, fixture):
    def columns():
        rows = json.loads(work.call("export", "out.h5", "overtopping", "--format", "json").stdout)
        return {name: [row[name] for row in rows] for name in rows[0]}

    shutil.copy(fixture, work.path / "out.h5")
    tables, before = work.call("export", "out.h5").stdout, columns()
    added = add_all_sorts(work.path / "out.h5", "overtopping")
    assert columns() == {**before, **added}
    assert work.call("export", "out.h5").stdout == tables
    assert work.call("status", "out.h5").stdout.startswith("finished")
    work.call("report", "out.h5", "-o", "page.html")
    assert "my note" in (work.path / "page.html").read_text()


def test_xarray_can_add_a_column(work):
    work.run(SITES)
    xarray.Dataset({"mine": ("row", [1.0, 2, 3, 4])}).to_netcdf(work.path / "out.h5", "a", group="overtopping")
    assert [row["mine"] for row in work.rows("overtopping")] == [1, 2, 3, 4]


def test_a_store_with_additions_is_resumed_with_a_warning(work):
    work.run(SITES)
    add_all_sorts(work.path / "out.h5", "overtopping")
    assert "already finished" in work.run(SITES, "--resume").stderr
    changed = {**SITES, "sites": [dam(id="a"), dam(id="b", crest_level=126)]}
    errors = work.run(changed, "--resume").stderr
    assert "Resuming with" in errors and names(errors, "out.h5 loose mine overtopping")
    work.run(changed, store="fresh.h5")
    assert every_export(work) == every_export(work, "fresh.h5")
