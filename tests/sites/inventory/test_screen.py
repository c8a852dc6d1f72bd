import csv
import gzip
import statistics
import subprocess
import sys
import zipfile

import pytest

from support.inventory import HEADERS, by_site, checks_of, national_study, national_text
from support.program import PROGRAM, ROOT, every_export, names, read_csv

DAMS = [{"id": "a", "name": "O'Neil Lake"}, {"id": "b", "state": "Iowa", "longitude": -93, "area": 5, "year": 1911}]
OTHER_HEADERS = {
    "api": "federalId nidId name state sourceAgency publicHazardId latitude longitude damHeight maxStorage damLength "
           "normalStorage surfaceArea drainageArea maxDischarge spillwayWidth yearCompleted primaryPurposeId "
           "primaryDamTypeId spillwayTypeId riverName",
    "shapefile": "FEDERAL_ID NIDID DAM_NAME STATE SRCE_AGNCY HAZARD LATITUDE LONGITUDE DAM_HEIGHT MAX_STORAG "
                 "DAM_LENGTH NORMAL_STO SURFACE_AR DRAINAGE_A MAX_DISCHA SPILLWAY_W YEAR_COMPL PURPOSES DAM_TYPE "
                 "SPILL_TYPE RIVER"}


def screened(work, file, *flags, **options):
    work.call("screen", file, "-o", "out.h5", "--force", *flags, **options)
    return every_export(work)


def test_screen_is_the_study_that_it_prints_on_any_number_of_ranks(work):
    file = work.write("it's: here.csv", national_text(DAMS))
    exports = screened(work, file, "--report", "page.html", ranks=2)
    assert (work.path / "page.html").read_text().lower().startswith("<!doctype html")
    work.run(work.call("screen", file, "--print-study").stdout)
    assert every_export(work) == exports and len(work.rows("ranking")) == 2


@pytest.mark.parametrize("form", ["gz", "zip", *OTHER_HEADERS])
def test_every_form_of_the_inventory_gives_the_same_results(work, form):
    text, path = national_text(DAMS), work.path / f"dams.{form}"
    if form == "gz":
        path.write_bytes(gzip.compress(text.encode()))
    elif form == "zip":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("download/nation.csv", text)
            archive.writestr("__MACOSX/download/._nation.csv", "junk")
    else:
        path.write_text(text.replace(",".join(HEADERS.values()), ",".join(OTHER_HEADERS[form].split())))
    assert screened(work, path) == screened(work, work.write("plain.csv", text))


def test_a_footnote_is_not_ranked_as_a_dam(work):
    screened(work, work.write("dams.csv", national_text(DAMS) + "Source: the national inventory\n"))
    assert sorted(by_site(work, "ranking")) == ["a", "b"] and names(work.diagnostics("dam-skipped"), "note")


def test_a_cut_archive_and_one_of_two_tables_are_refused(work):
    (work.path / "cut.gz").write_bytes(gzip.compress(national_text(DAMS).encode())[:-12])
    assert names(work.call("screen", "cut.gz", "-o", "o.h5", status=2).stderr, "cut.gz damaged")
    with zipfile.ZipFile(work.path / "two.zip", "w") as archive:
        for name in ("a.csv", "b.csv"):
            archive.writestr(name, national_text(DAMS))
    assert names(work.call("screen", "two.zip", "-o", "o.h5", status=2).stderr, "two.zip a.csv b.csv")


@pytest.mark.parametrize("state", ["Iowa", "IA", "iowa"])
def test_a_state_is_chosen_by_its_name_or_its_code(work, state):
    screened(work, work.write("dams.csv", national_text(DAMS)), "--state", state)
    assert [(row["site"], row["state"]) for row in work.rows("ranking")] == [("b", "Iowa")]


def test_a_run_that_would_rank_nothing_says_why_and_writes_nothing(work):
    work.write("dams.csv", national_text(DAMS))
    assert "Oregon" in work.call("screen", "dams.csv", "-o", "out.h5", "--state", "Oregon", status=2).stderr
    gaps = [{"id": "a", "area": ""}, {"id": "b", "discharge": ""}]
    failed = work.run(national_study(work, gaps, calibration="none"), status=2)
    assert "no dam that can be ranked" in failed.stderr and "drainage_area" in failed.stderr
    assert not (work.path / "out.h5").exists()


def test_a_page_that_cannot_be_written_is_refused_before_the_run(work):
    work.write("dams.csv", national_text(DAMS))
    for page in ("dams.csv", "out.h5", "absent/page.html"):
        work.call("screen", "dams.csv", "-o", "out.h5", "--report", page, status=2)
    assert not (work.path / "out.h5").exists()


def test_washington(work, data):
    work.call("screen", data / "nid/washington.csv", "-o", "out.h5")
    ranking = by_site(work, "ranking")
    skipped = [row["site"] for row in work.rows("diagnostics") if row["severity"] == "skipped"]
    with open(data / "nid/washington.csv") as file:
        assert sorted([*ranking, *skipped]) == sorted(row["Federal ID"] for row in csv.DictReader(file))
    assert len(ranking) >= 750 and max(row["probability"] for row in ranking.values()) < 0.1
    grand_coulee, tieton = "WA00262", "WA00273"
    assert ranking[grand_coulee]["probability"] < 1e-3 and ranking[tieton]["probability"] < 1e-3
    # Reclamation gives Tieton's basin as 187 square miles.
    assert checks_of(work, tieton)["area-in-acres"]["used"] == pytest.approx(187, rel=0.02)


def test_the_nation(work, data):
    work.run(data.parent / "studies/planned/national.yaml", ranks=2)
    probabilities = {row["site"]: row["probability"] for row in work.rows("ranking")}
    assert len(probabilities) >= 72_000 and 3e-4 < statistics.fmean(probabilities.values()) < 3e-3
    large = {row["nid_id"] for row in read_csv(data / "national/pool_records.csv")} & probabilities.keys()
    assert statistics.median(probabilities[site] for site in large) < 3e-4


def test_the_built_in_fits_are_the_scripts(tmp_path, data):
    subprocess.run([ROOT / "scripts/make_us_calibration.sh", tmp_path / "us_calibration.yaml", PROGRAM], check=True)
    subprocess.run([sys.executable, ROOT / "scripts/fit_fill_rules.py", tmp_path / "fill_rules.json"], check=True)
    for path in (ROOT / "src/sites/screening/us_calibration.yaml", ROOT / "src/sites/inventory/fill_rules.json"):
        assert (tmp_path / path.name).read_text() == path.read_text()
