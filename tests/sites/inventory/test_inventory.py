import csv
import itertools
import json
import math
import subprocess
import sys

import numpy as np
import pytest
import yaml
from pytest import approx
from scipy import stats

from support.dams import critical_floods, dam, gamma_shape, peak_levels
from support.fitting import table
from support.program import CONFIGS, ROOT, config, names

GROWTH = {"distribution": "gev", "location": 0.76, "scale": 0.35, "xi": 0.1}
REGION = {"index_flood": {"coefficient": 3, "exponent": 0.8, "area_unit": "km2", "sd_log10": 0.1}, "growth": GROWTH}
USUAL = {"id": "a", "hazard": "high", "height": 20, "max_storage": 8e6, "normal_storage": 5.832e6, "surface_area": 97.2,
         "drainage_area": 100, "max_discharge": 300, "year_completed": 1960}
FITTED = {"defaults": {"flood_uncertainty": False}}
UNITS = {"surface_area": "ha", "drainage_area": "km2", "time_to_peak": "h"}


def inventory(work, rows, **keys):
    """A study of these dams, each USUAL but for what it says, in a layout of its own."""
    rows = [{**USUAL, **row} for row in rows]
    names = list(dict.fromkeys(itertools.chain(*rows)))
    work.write("dams.csv", table(",".join(name.upper() for name in names),
                                 [[row.get(name, "") for name in names] for row in rows]))
    return {"units": "si", "inventory": {
        "file": "dams.csv", "columns": {name: name for name in names if name != "basin"}, "analyses": ["annual"],
        "units": {name: unit for name, unit in UNITS.items() if name in names}, "region": REGION, **keys}}


def ranking(work, study):
    return {row["site"]: row for row in work.results(study, "ranking")}


def washington(data, file):
    study = yaml.safe_load((data.parent / "studies/washington.yaml").read_text())
    study["inventory"].update(file=str(file), analyses=["annual"])
    return study


def test_washington(work, data):
    work.run(data.parent / "studies/washington.yaml", ranks=2).stdout
    dams = list(csv.DictReader((data / "nid/washington.csv").read_text().splitlines()))
    ranked = {row["site"]: row for row in work.rows("ranking")}
    skipped = {row["site"]: row["message"] for row in work.rows("diagnostics") if row["severity"] == "skipped"}
    assert sorted([*ranked, *skipped]) == sorted(row["Federal ID"] for row in dams)
    routed = [row for row in ranked.values() if row["evidence"] != "kind"]
    assert len(ranked) >= 800 and len(routed) >= 400 and len(work.rows("overtopping")) == 6 * len(routed)
    assert sorted(row["rank"] for row in ranked.values()) == list(range(1, len(ranked) + 1))
    assert all(row["lower"] <= row["probability"] <= row["upper"] for row in ranked.values())
    assert all(names(message, "dike") for message in skipped.values())

    # The same dams with their columns reversed, a title line, owners, and twice the discharge.
    with open(work.path / "doubled.csv", "w") as file:
        file.write("Data Last Updated:,2026-9-23\n")
        writer = csv.DictWriter(file, list(dams[0])[::-1])
        writer.writeheader()
        discharge = "Max Discharge (Cubic Ft/Second)"
        writer.writerows({**row, "Owner Names": "SOMEONE", discharge: 2 * float(row[discharge] or 0)} for row in dams)
    doubled = ranking(work, washington(data, work.path / "doubled.csv"))
    assert doubled.keys() == ranked.keys()
    # A discharge that has become impossible is taken as unknown.
    assert [row["site"] for row in routed if doubled[row["site"]]["assumed"] == row["assumed"] and
            doubled[row["site"]]["reported_probability"] > row["reported_probability"]] == []
    assert b"SOMEONE" not in (work.path / "out.h5").read_bytes()


def test_the_older_layout_is_read_and_an_error_page_refused(work, data):
    ranked = ranking(work, washington(data, data / "nid/older_layout.csv"))
    assert len(ranked) == 60 and all("normal_storage" in row["assumed"] for row in ranked.values())
    assert "is not an export" in work.errors(washington(data, data / "nid/not_an_export.csv"))


def test_the_screening_model_is_the_one_documented(work):
    # These numbers fit a cubic storage curve, with the normal pool at 18 m.
    row = ranking(work, inventory(work, [{}]))["a"]
    levels = np.linspace(0, 30, 301)
    site = {"reservoir": {"level": levels, "storage": 1000 * levels ** 3},
            "spillways": [{"crest_level": 18, "length": 300 / 2 ** 1.5, "coefficient": 1}]}
    flood = critical_floods(site, gamma_shape(2 * 100 ** 0.3, 3.7), 18, 20)
    assert row["probability"] == approx(stats.genextreme(-0.1, 0.76, 0.35).sf(flood / (3 * 100 ** 0.8)), rel=0.02)
    assert row["assumed"] == "flood (regional); hydrograph (from drainage_area)"


def test_the_chances_in_given_floods_are_those_of_plain_routing(work):
    study = inventory(work, [{}], analyses=["overtopping"],
                      grid={"return_period": [10, 1000], "initial_level_offset": [-30, -2, 0, 3]})
    rows = work.results(study, "overtopping")
    # The screening model joins these points of the cubic storage curve by straight lines.
    levels = np.array([0, 9, 13.5, 16.2, 18, 56 / 3, 58 / 3, 20, 24, 32, 60])
    site = {"reservoir": {"level": levels, "storage": 1000 * levels ** 3},
            "spillways": [{"crest_level": 18, "length": 300 / 2 ** 1.5, "coefficient": 1}]}
    shape, log_sd = gamma_shape(2 * 100 ** 0.3, 3.7), 0.1 * math.log(10)
    assert [(row["return_period"], row["initial_level"]) for row in rows] == list(
        itertools.product([10, 1000], [-12, 16, 18, 21]))
    assert names(work.diagnostics("value-limited"), "initial_level_offset")
    for row in rows:
        mean = 3 * 100 ** 0.8 * stats.genextreme(-0.1, 0.76, 0.35).isf(1 / row["return_period"])
        flood, start = stats.lognorm(log_sd, scale=mean * math.exp(-log_sd ** 2 / 2)), max(row["initial_level"], 0)
        peaks = peak_levels(site, shape, flood.ppf((np.arange(2000) + 0.5) / 2000), start)
        assert (row["peak_level_mean"], row["peak_level_sd"]) == approx((peaks.mean(), peaks.std()), abs=0.01)
        assert row["probability_at_start"] == (start > 20)
        if start > 20:
            assert row["probability"] == 1
            continue
        assert flood.isf(row["probability"]) == approx(critical_floods(site, shape, start, 20), rel=0.005)
        if start == 18:
            margins = np.log(20 / peaks)
            assert row["beta"] == approx(margins.mean() / margins.std(), rel=0.01)


def test_a_return_period_with_no_flood_leaves_the_others_alone(work):
    # This curve's 1.1-year flood is below zero.
    region = {**REGION, "growth": {**GROWTH, "location": 0.5, "scale": 0.7}}

    def chances(periods):
        study = inventory(work, [{}], analyses=["overtopping"], region=region, grid={"return_period": periods})
        return [row["probability"] for row in work.results(study, "overtopping")]

    alone, = chances([10])
    assert 0 < alone < 0.5 and chances([10, 1.1]) == [alone, 0]
    assert names(work.diagnostics("value-limited"), "flood zero")


def test_a_pond_that_stores_nothing_passes_its_rated_discharge(work):
    row = ranking(work, inventory(work, [{"max_storage": 80, "normal_storage": 58, "time_to_peak": 48}]))["a"]
    law = stats.genextreme(-0.1, 0.76, 0.35)
    (rule,) = json.loads((ROOT / "src/sites/inventory/fill_rules.json").read_text())["crest_over_rated_discharge"]
    ratio, log_sd = 300 / (3 * 100 ** 0.8), math.log(10) * math.hypot(0.1, rule["sd"])
    assert [row["probability"], row["lower"], row["upper"]] == approx(
        law.sf(ratio * np.exp(log_sd * np.array([0, 1.6449, -1.6449]))), rel=0.01)
    assert row["expected_probability"] == approx(stats.norm.expect(lambda z: law.sf(ratio * math.exp(log_sd * z)),
                                                                   lb=-8, ub=8), rel=0.01)


def test_gaps_widen_the_bounds_and_do_not_move_a_dam_to_an_end(work):
    big = {"max_storage": 4e7, "normal_storage": 3e7, "surface_area": 500, "max_discharge": 100}
    rows = ranking(work, inventory(work, [
        big, {**big, "id": "same", "max_storage": 3e7}, {**big, "id": "zero", "normal_storage": 0},
        {**big, "id": "above", "max_storage": 2e7}, {**big, "id": "none", "max_discharge": 0},
        {**big, "id": "typo", "height": "2O"}, {**big, "id": "a"}]))
    for gap in ("same", "zero", "above"):
        assert rows[gap]["lower"] < rows["a"]["probability"] < rows[gap]["upper"]
        assert rows[gap]["upper"] / rows[gap]["lower"] > 2 * rows["a"]["upper"] / rows["a"]["lower"]
        assert "_storage" in rows[gap]["assumed"]
    assert list(rows) == ["a", "same", "zero", "above", "typo", "a (2)"]
    assert names(work.diagnostics("high-hazard-dam-skipped"), "max_discharge spillway_width")
    assert "height" in rows["typo"]["assumed"]


def test_the_ranking_and_its_limits(work):
    study = inventory(work, [
        {"id": "low", "hazard": "L", "max_discharge": 50}, {"id": "blank", "hazard": "", "max_discharge": 200},
        {"id": "significant", "hazard": "Significant"}, {"id": "high", "latitude": 47.5, "longitude": -120},
        {"id": "many", "max_discharge": 400, "life_loss": 900}, {"id": "few", "life_loss": 1},
        {"id": "safe", "max_discharge": 9000}])
    rows = ranking(work, {**study, "ranking": {"probability_limit": 0.02, "life_loss_limit": 0.1}, **FITTED})
    assumed = {"high": 10, "undetermined": 1, "significant": 0.1, "low": 0.01}
    lives = {site: row["life_loss"] or assumed[row["hazard"]] * row["failure_probability"]
             for site, row in rows.items()}
    assert sorted(rows, key=lambda site: rows[site]["rank"]) == sorted(
        rows, key=lambda site: (-lives[site], -rows[site]["failure_probability"]))
    assert rows["many"]["life_loss"] == approx(900 * rows["many"]["probability"])
    assert [rows[site]["limits"] for site in ("many", "high", "safe")] == ["above", "possibly above", "below"]
    features = json.loads(work.call("export", "out.h5", "ranking", "--format", "geojson").stdout)["features"]
    assert [feature["geometry"] for feature in features[2:4]] == [None, {"type": "Point", "coordinates": [-120, 47.5]}]
    assert features[3]["properties"]["rank"] == 2


def test_filters_regions_and_joined_floods(work):
    wet = {**REGION, "index_flood": {**REGION["index_flood"], "coefficient": 6}}
    work.write("floods.csv", table("dam,place,spread,xi", [["own", 4.56 * 100 ** 0.8, 2.1 * 100 ** 0.8, 0.1]]))
    study = inventory(work, [{"basin": "Dry"}, {"id": "wet", "basin": "WET"}, {"id": "own"},
                             {"id": "lost", "basin": "?"}, {"id": "small", "height": 3},
                             {"id": "low", "hazard": "low"}],
                      region_column="basin", regions={"dry": REGION, "Wet": wet},
                      floods={"file": "floods.csv", "id": "dam", "distribution": "gev", "location": "place",
                              "scale": "spread", "xi": "xi"}, filter={"hazard": ["H"], "height": {"min": "20 ft"}})
    del study["inventory"]["region"]
    rows = ranking(work, study)
    assert list(rows) == ["a", "wet", "own"] and names(work.diagnostics("high-hazard-dam-skipped"), 'region "?"')
    assert rows["own"]["probability"] == approx(rows["wet"]["probability"], rel=1e-3)
    assert rows["wet"]["probability"] > 5 * rows["a"]["probability"]


def test_a_site_file_replaces_its_row(work):
    full = dam(id="b", analyses=None, flood={**GROWTH, "location": 300, "scale": 100})
    work.write("b.yaml", full)
    rows = ranking(work, {**inventory(work, [{"id": "b", "name": "Mill", "max_discharge": 0}, {}]),
                          "sites": ["b.yaml"]})
    assert list(rows) == ["b", "a"]
    assert (rows["b"]["name"], rows["b"]["hazard"], rows["b"]["assumed"]) == ("Mill", "high", None)
    alone = work.results({"units": "si", "sites": [{**full, "analyses": ["annual"]}]}, "annual")
    assert rows["b"]["probability"] == alone[0]["probability"]


def test_upgrades_against_brute_force(work):
    dams = [{"id": f"d{i}", "max_discharge": 150 + 40 * i, "life_loss": 1 + i * i, "dam_length": 300 - 50 * i}
            for i in range(5)]
    options = [{"id": "raise", "crest_raise": 1, "cost_per_dam_length": 1},
               {"id": "widen", "spillway_factor": 2, "cost": 30, "cost_per_added_discharge": 1},
               {"id": "lower", "pool_lowering": 4, "yearly_cost": 5}]
    study = {**inventory(work, dams), "grid": {"interest_rate": [0, 0.1]}, **FITTED,
             "upgrades": {"budget": 600, "life": 40, "options": options}}
    rows = work.results(study, "upgrades")
    before = work.rows("ranking")[0]["life_loss"]
    assert [row["cost"] for row in rows[:6]] == approx([300, 180, 200, 300, 180, 50 * (1 - 1.1 ** -40)])
    for rate in (0, 0.1):
        at_rate = [row for row in rows if row["interest_rate"] == rate]
        nothing = {"cost": 0, "risk_reduction": 0}
        best = max(sum(row["risk_reduction"] for row in picks)
                   for picks in itertools.product(*[[nothing, *at_rate[i:i + 3]] for i in range(0, 15, 3)])
                   if sum(row["cost"] for row in picks) <= 600)
        bought = sorted((row for row in at_rate if row["order"]), key=lambda row: row["order"])
        assert bought[-1]["cumulative_reduction"] == approx(best) and bought[-1]["cumulative_cost"] <= 600
        assert np.all(np.diff([row["risk_reduction"] / row["cost"] for row in bought]) <= 0)
    widened = ranking(work, {**inventory(work, [{**dams[0], "max_discharge": 300}]), **FITTED})["d0"]
    assert rows[1]["risk_reduction"] == approx(before - widened["life_loss"], rel=1e-3)


def test_the_example_portfolio_is_the_scripts(work):
    made = subprocess.run([sys.executable, ROOT / "scripts/make_inventory.py", "60"], check=True, capture_output=True)
    assert made.stdout == (CONFIGS / "portfolio.csv").read_bytes()
    assert len(work.results(CONFIGS / "portfolio.yaml", "ranking")) > 50


def screened_beside_full(work, numbers, flood, units):
    work.write("floods.csv", table("id," + ",".join(flood), [["a", *flood.values()]]))
    study = inventory(work, [numbers], floods={"file": "floods.csv", "id": "id", "distribution": flood["distribution"],
                                               **{key: key for key in flood if key != "distribution"}})
    if units == "us":
        study["inventory"]["units"] = {"surface_area": "acre", "drainage_area": "mi2"}
    row = ranking(work, {**study, "units": units})["a"]
    return row


def test_screening_beside_the_full_models(work, data):
    flood = config("undersized.yaml")["sites"][1]["flood"]
    row = screened_beside_full(work, {"height": 25, "max_storage": 41.17e6, "normal_storage": 19.2e6,
                                      "surface_area": 240, "drainage_area": 200, "max_discharge": 671}, flood, "si")
    assert row["lower"] < 1.239e-5 < row["upper"]
    # An inventory's flood is a peak, so JMD's two-day flow is raised by its hydrographs' mean ratio.
    ratios = []
    for path in (data / "jmd").glob("hydrograph_*.csv"):
        flows, window = np.loadtxt(path, delimiter=",", skiprows=1, usecols=3), 192 if "15min" in path.name else 48
        ratios.append(flows.max() / np.convolve(flows, np.ones(window) / window, "valid").max())
    flood = {"distribution": "log_pearson3", "mean_log10": 3.5504 + math.log10(np.mean(ratios)), "sd_log10": 0.3718,
             "skew": 0.7555}
    row = screened_beside_full(work, {"height": 97, "max_storage": 788104, "normal_storage": 599852,
                                      "surface_area": 17000, "drainage_area": 19000, "max_discharge": 812250},
                               flood, "us")
    assert abs(math.log10(row["probability"] / 4.16e-5)) < 1


@pytest.mark.parametrize("keys, message", [
    ({"units": {}}, "inventory.columns.drainage_area inventory.units"),
    ({"columns": {"id": "id", "height": "hieght"}}, '"hieght" "HEIGHT"'),
    ({"columns": {"id": "id", "height": "height", "name": "Owner Names"}}, "inventory.columns.name owners"),
    ({"filter": {"colour": "red"}}, "inventory.filter.colour"),
    ({"filter": {"hazard": "low"}}, 'inventory.filter.hazard "low"'),
    ({"analyses": ["overtopping"]}, "overtopping grid.return_period"),
])
def test_a_bad_inventory_is_named(work, keys, message):
    assert names(work.errors(inventory(work, [{}], **keys)), message)


def test_a_row_of_totals_is_not_ranked(work):
    assert list(ranking(work, inventory(work, [{}, {"id": "Total"}]))) == ["a"]
    assert names(work.diagnostics("high-hazard-dam-skipped"), "total")


def test_a_budget_is_never_spent_twice(work):
    site = dam(id="b", analyses=["annual"], flood=GROWTH | {"location": 300, "scale": 100})
    shared = {**inventory(work, [{}, {"id": "b"}], grid={"interest_rate": [0.07]}), "grid": {"interest_rate": [0.03]},
              "upgrades": {"budget": 100, "options": [{"id": "raise", "crest_raise": 1, "cost": 100}]},
              "defaults": {"hazard": "low"}}
    rows = work.results({**shared, "sites": [site]}, "upgrades")
    assert [row["interest_rate"] for row in rows] == [0.07, 0.07] and sum(row["order"] or 0 for row in rows) == 1
    assert work.rows("ranking")[1]["hazard"] == "high"
    for grid in ({"interest_rate": [0.05]}, {"interest_rate": [0.07], "vary": {"crest_level": [124, 125]}}):
        assert names(work.errors({**shared, "sites": [{**site, "grid": grid}]}),
                     "upgrades.budget inventory interest_rate")


def test_joined_floods_that_match_no_dam_are_warned_of(work):
    work.write("floods.csv", table("dam,place,spread", [["A", 100, 40]]))
    floods = {"file": "floods.csv", "id": "dam", "distribution": "gumbel", "location": "place", "scale": "spread"}
    assert names(work.run(inventory(work, [{}], floods=floods)).stderr, '1 id "A"')
