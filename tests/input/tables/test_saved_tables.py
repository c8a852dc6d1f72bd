"""A table gives the same result however it was saved."""
import datetime
import json
import random
import zipfile

import openpyxl
import pytest

from support.program import names

SOURCE = random.Random(4)
PEAKS = [(datetime.date(1980 + i, SOURCE.randint(1, 12), 13 + i % 15), round(SOURCE.lognormvariate(7, 0.5), 2))
         for i in range(0, 40, 2)]
PERSIAN = str.maketrans("0123456789.", "۰۱۲۳۴۵۶۷۸۹٫")


def fit(work, name, *options, status=0):
    done = work.call("fit", name, "--distribution", "gumbel", "--bootstrap", 50, "--format", "json", *options,
                     status=status)
    return done.stderr if status else done.stdout


def text(row, header="date,flow"):
    return header + "\n" + "".join(row(date, flow) + "\n" for date, flow in PEAKS)


@pytest.fixture
def clean(work):
    work.write("clean.csv", text(lambda date, flow: f"{date},{flow}"))
    return fit(work, "clean.csv")


def workbook(rows, *other_sheets):
    book = openpyxl.Workbook()
    book.active.title = "Peaks"
    for row in rows:
        book.active.append(row)
    for name in other_sheets:
        book.create_sheet(name).append(["year", 1])
    return book


@pytest.mark.parametrize("content, options", [
    (text(lambda d, q: f"{d:%d.%m.%Y};{q:,}".replace(",", " "), "DATE;Flow")
     .encode("utf-16"), []),
    (text(lambda d, q: f"{d:%d/%m/%Y};{str(q).replace('.', ',')}", "Gauge 7\n\ndate;débit").encode("cp1252"), []),
    (text(lambda d, q: f'"{d:%b %d, %Y}","{q:,}"').encode("utf-8-sig") + b"\nSource: the gauge's owner\n", []),
    (text(lambda d, q: f"{d:%Y/%m/%d}،{q}".translate(PERSIAN), "date،flow").encode(), []),
    (text(lambda d, q: f"{d:%Y%m%d}\t{q}", "date\tدبي").encode("cp1256"),
     ["--encoding", "windows-1256", "--column", "دبي"])])
def test_text_forms(work, clean, content, options):
    (work.path / "saved.csv").write_bytes(content)
    assert fit(work, "saved.csv", *options) == clean


@pytest.mark.parametrize("epoch", [datetime.datetime(1899, 12, 30), datetime.datetime(1904, 1, 1)])
def test_a_workbook_with_a_title_dates_and_a_note(work, clean, epoch):
    book = workbook([["Gauge 7"], [], ["Date", "Flow"], *PEAKS, [], ["Provisional"]])
    book.epoch = epoch
    book.create_sheet("Empty")
    book.save(work.path / "saved.xlsx")
    assert fit(work, "saved.xlsx") == clean


def test_a_sheets_numbers_keep_their_point_beside_text_with_a_decimal_comma(work, clean):
    workbook([["date", "flow"], (PEAKS[0][0], str(PEAKS[0][1]).replace(".", ",")), *PEAKS[1:]]).save(
        work.path / "saved.xlsx")
    assert fit(work, "saved.xlsx") == clean


def test_a_decimal_comma_does_not_turn_flows_into_dates(work):
    work.write("saved.csv", "year;flow\n" + "".join(f"{1990 + i};{1200 + 97 * i},5\n" for i in range(9)))
    work.write("clean.csv", "year,flow\n" + "".join(f"{1990 + i},{1200 + 97 * i}.5\n" for i in range(9)))
    assert fit(work, "saved.csv") == fit(work, "clean.csv")


def test_a_first_year_without_a_value_is_no_header(work):
    work.write("saved.csv", text(lambda date, flow: f"{date},{flow}", "date,flow\n1970-03-04,"))
    assert json.loads(fit(work, "saved.csv"))["n"] == len(PEAKS)


def test_several_sheets_need_a_choice(work, clean):
    workbook([["date", "flow"], *PEAKS], "Other").save(work.path / "saved.xlsx")
    assert "--sheet" in fit(work, "saved.xlsx", status=2)
    assert names(fit(work, "saved.xlsx", "--sheet", "Peeks", status=2), '"Peeks" "Peaks"')
    assert fit(work, "saved.xlsx", "--sheet", "peaks") == clean


@pytest.mark.parametrize("cell", ["=B2*2", "#DIV/0!", datetime.time(6), True])
def test_a_cell_that_is_no_number_is_named_by_its_row(work, cell):
    workbook([["date", "flow"], *PEAKS, (datetime.date(2024, 5, 20), cell)]).save(work.path / "saved.xlsx")
    assert "saved.xlsx:22" in fit(work, "saved.xlsx", status=2)


def test_an_archive_that_is_no_workbook(work):
    with zipfile.ZipFile(work.path / "saved.xlsx", "w") as archive:
        archive.writestr("content.xml", "<sheet/>")
    assert names(fit(work, "saved.xlsx", status=2), "saved.xlsx workbook")


def test_an_ambiguous_number_names_the_option_that_settles_it(work):
    values = [1000 + 137 * i for i in range(12)]
    work.write("saved.csv", "year;flow\n" + "".join(f"{1990 + i};{x:,}\n" for i, x in enumerate(values)))
    message = fit(work, "saved.csv", status=2)
    assert '"1,000"' in message and "--decimal-mark" in message
    for mark, scale in (("point", 1), ("comma", 1000)):
        work.write("clean.csv", "year,flow\n" + "".join(f"{1990 + i},{x / scale}\n" for i, x in enumerate(values)))
        assert fit(work, "saved.csv", "--decimal-mark", mark) == fit(work, "clean.csv")


def test_a_study_reads_a_named_sheet(work):
    quantiles = [[10, 150.5], [100, 320.125]]
    workbook([["T", "Q"], *quantiles], "Other").save(work.path / "saved.xlsx")
    rows = work.results({"units": "si", "sites": [{"id": "a", "kind": "dam", "analyses": ["frequency"], "flood": {
        "quantiles": {"file": "saved.xlsx", "sheet": "Peaks", "return_period": "T", "value": "Q"}}}]}, "frequency")
    assert [[row["return_period"], row["value"]] for row in rows] == quantiles
