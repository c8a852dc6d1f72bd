"""The built-in atlas, as a site's flood."""
import csv
import gzip
import math
import subprocess

import pytest

from support.atlas import atlas_study, floods
from support.program import PROGRAM, ROOT, config, names, read_csv

KANSAS = (39, -98, "12 mi2")


def errors_at(work, gauges):
    """The error in log10 at each gauge, and whether the bounds hold it."""
    found = floods(work, [(row["latitude"], row["longitude"], f"{row['drainage_area_mi2']} mi2") for row in gauges],
                   units="us")
    return [(math.log10(ours["value"] / row["q100_cfs"]), ours["lower"] <= row["q100_cfs"] <= ours["upper"])
            for ours, row in zip(found, gauges, strict=True)]


def test_the_committed_atlas_is_the_scripts(tmp_path, data):
    subprocess.run([ROOT / "scripts/make_us_atlas.sh", tmp_path / "us.atlas", PROGRAM, data], check=True)
    is_current = (tmp_path / "us.atlas").read_text() == (ROOT / "src/floods/regional/us.atlas").read_text()
    assert is_current, "run scripts/make_us_atlas.sh"


def test_gauges_that_the_fit_has_not_seen(work, data):
    errors, covered = zip(*errors_at(work, read_csv(data / "national/check_gauges.csv")))
    assert math.hypot(*errors) / math.sqrt(len(errors)) <= 0.37
    assert 0.80 <= sum(covered) / len(covered) <= 0.97


def test_small_basins_agree_with_the_states_equations(work, data):
    rows = [row for row in read_csv(data / "small_basins/gauges.csv") if row["source"] == "regression_estimate"]
    errors = [error for error, _ in errors_at(work, rows)]
    assert math.hypot(*errors) / math.sqrt(len(errors)) <= math.log10(2)


def test_extrapolated_floods_stay_under_the_greatest_on_record(work, data):
    regions = read_csv(data / "national/flood_envelopes.csv")
    for area in (0.001, 0.1, 10, 1000, 100_000):
        envelope = max(row["k1"] * area ** row["k2"] * (5 + math.sqrt(area)) ** row["k3"] for row in regions)
        basins = [(north, east, f"{area} mi2") for north in range(33, 42, 2) for east in range(-116, -80, 2)]
        assert max(row["value"] for row in floods(work, basins, units="us")) < envelope


def test_the_bounds_hold_the_columbia_at_grand_coulee(work):
    (row,) = floods(work, [(47.96, -118.98, "74000 mi2")], units="us")
    assert row["lower"] < 650_000 < row["upper"]
    assert 0.5 < row["value"] / 650_000 < 2


def test_the_lower_48_are_covered_to_their_ends(work):
    places = {"Key West": (24.55, -81.8), "Brownsville": (25.9, -97.49), "San Ysidro": (32.55, -117.04),
              "Neah Bay": (48.37, -124.62), "Point Roberts": (48.98, -123.07), "Angle Inlet": (49.35, -95.07),
              "Isle Royale": (48.0, -88.83), "Fort Kent": (47.25, -68.59), "Lubec": (44.86, -66.99),
              "Nantucket": (41.28, -70.1), "Hatteras": (35.22, -75.69), "Detroit": (42.34, -83.05),
              "El Paso": (31.77, -106.48), "Avalon": (33.34, -118.33), "Venice": (29.28, -89.35)}
    assert len(floods(work, [(*place, "1 mi2") for place in places.values()])) == len(places)


def test_the_outermost_dams_are_covered(work, data):
    # Their coordinates lie in Mexico or at sea.
    misplaced = {"TX06381", "TX05573", "TX06748", "TX02296", "FL28002", "FL10111", "NH01086", "TN05102"}
    with gzip.open(data / "national/inventory_2013.csv.gz", "rt", encoding="latin-1") as file:
        places = {(float(row["Latitude"]), float(row["Longitude"])) for row in csv.DictReader(file)
                  if row["Latitude"] and row["Longitude"] and row["State"] not in ("AK", "HI", "PR", "GU")
                  and row["NID_ID"] not in misplaced}
    strips = {}
    for place in sorted(places):
        for axis in (0, 1):
            strips.setdefault((axis, round(10 * place[axis])), []).append(place)
    ends = {end(strip, key=lambda place: place[1 - axis]) for (axis, _), strip in strips.items() for end in (min, max)}
    assert len(ends) > 1000
    work.call("check", work.study_path(atlas_study([(*place, "1 mi2") for place in sorted(ends)])))


@pytest.mark.parametrize("place", [(61.2, -149.9), (21.3, -157.9), (18.2, -66.5), (43.65, -79.38), (49.28, -123.12),
                                   (25.69, -100.32), (27, -90), (38, -70), (0, 0)], ids=str)
def test_other_places_are_refused(work, place):
    assert names(work.errors(atlas_study([(*place, "1 mi2")])), "flood.atlas 48")


def test_what_a_site_lacks_is_named(work):
    assert names(work.errors(atlas_study([(39, 98, "1 mi2")])), "flood.atlas 98 negative")
    assert "flood.drainage_area" in work.errors(atlas_study([(39, -98, 12)]))
    assert names(work.errors(atlas_study([(39, -98, "1e8 mi2")])), "flood.drainage_area Earth")
    study = atlas_study([KANSAS])
    del study["sites"][0]["latitude"]
    assert names(work.errors(study), "latitude missing atlas")


def test_the_run_says_what_the_flood_rests_on(work):
    floods(work, [KANSAS, (39, -98, "5 acre")])
    assert sorted((row["site"], row["code"]) for row in work.rows("diagnostics")) == [
        ("s00000", "input-assumed"), ("s00001", "curve-extrapolated"), ("s00001", "input-assumed")]
    assert names(work.diagnostics("input-assumed"), "flood atlas")


def test_sites_that_share_a_default_flood_each_have_their_own_place(work):
    study = atlas_study([KANSAS, (44, -85, "12 mi2")])
    expected = work.results(study, "frequency")
    for site in study["sites"]:
        study["defaults"] = {"flood": site.pop("flood")}
    assert work.results(study, "frequency") == expected
    assert expected[0]["value"] > 2 * expected[1]["value"]


def test_the_atlas_error_reaches_a_dams_yearly_risk(work):
    study = config("undersized.yaml")
    site = study["defaults"]
    site.update(id="dam", analyses=["annual"], latitude=39, longitude=-98,
                flood={"atlas": "us", "drainage_area": "30 mi2"})
    (row,) = work.results({"units": study["units"], "sites": [site]}, "annual")
    assert 0 < 10 * row["lower"] < row["upper"]


def test_a_design_for_the_100_year_flood_uses_the_bounds_that_are_shown(work):
    study = atlas_study([KANSAS])
    study["grid"]["reliability"] = [0.5, 0.95]
    study["sites"][0].update(kind="levee", analyses="design_level", rating={"flow": [0, 10_000], "level": [0, 100]})
    levels = [row["level"] for row in work.results(study, "design_level")]
    (flood,) = work.rows("frequency")
    assert levels == pytest.approx([flood["value"] / 100, flood["upper"] / 100], rel=0.01)
