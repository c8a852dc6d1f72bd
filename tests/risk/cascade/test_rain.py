"""Floods from rain, against a plain NumPy convolution."""
import numpy as np
import pytest
from pytest import approx
from scipy.special import gamma, ndtr

from support.dams import dam, normal, peak_levels, study
from support.program import names

RAIN = {"distribution": "gumbel", "location": 70, "scale": 25, "unit": "mm"}
FLOOD = {"rainfall": RAIN, "storm_duration": "12 h", "pattern": {"time": [0, 0.4, 0.6, 1], "depth": [0, 0.2, 0.8, 1]},
         "drainage_area": "50 km2", "curve_number": 70, "lag": "2 h"}
HOURS = np.arange(0, 30, 0.2)


def rained_on(**changes):
    flood = {key: value for key, value in {**FLOOD, **changes.pop("flood", {})}.items() if value is not None}
    return dam(**{"flood": flood, "hydrographs": None, "routing": None, "initial_level": 120, "crest_level": 122,
                  "analyses": ["annual"], **changes})


def hydrographs(rain, curve_number):
    """By time and then by storm, for rain in mm."""
    fallen = np.outer(np.interp(HOURS / 12, *FLOOD["pattern"].values()), rain)
    retention = 25400 / curve_number - 254
    excess = np.maximum(fallen - 0.2 * retention, 0)
    bursts = np.diff(excess ** 2 / (excess + retention), axis=0)
    tau = np.maximum(HOURS[:, None] - HOURS[None, :-1], 0) / 2.1
    unit = (tau * np.exp(1 - tau)) ** 3.7 / (2.1 * 3600 * np.exp(3.7) * gamma(4.7) / 3.7 ** 4.7)
    return 50e3 * unit @ bursts


def critical_rain(curve_numbers, passes):
    low, high = 0 * curve_numbers, 1000 + 0 * curve_numbers
    for _ in range(18):
        middle = (low + high) / 2
        over = passes(hydrographs(middle, curve_numbers))
        low, high = np.where(over, low, middle), np.where(over, middle, high)
    return high


def overtops(flows):
    def inflow(hours):
        return flows[min(int(hours / 0.2), len(flows) - 2)] + (hours / 0.2 % 1) * np.diff(flows, axis=0)[
            min(int(hours / 0.2), len(flows) - 2)]

    return peak_levels(rained_on(), inflow, np.ones(flows.shape[1]), 120, hours=24, steps=120) > 122


def chance_of(rain):
    return -np.expm1(-np.exp(-(rain - 70) / 25))


def test_the_flood_curve_and_the_chance_of_overtopping_follow_from_the_rain(work):
    (year,) = work.results(study(rained_on(), grid={"return_period": [2, 100, 10000]}), "annual")
    rows = work.rows("frequency")
    rains = np.array([row["value"] for row in rows if row["variable"] == "rainfall"])
    assert chance_of(rains) == approx([0.5, 0.01, 1e-4])
    floods = [row["value"] for row in rows if row["variable"] == "flood"]
    assert floods == approx(hydrographs(rains, 70).max(axis=0), rel=0.002)
    assert year["probability"] == approx(chance_of(critical_rain(np.array([70.0]), overtops))[0], rel=0.01)


def test_a_random_curve_number_matches_quadrature(work):
    scores = np.linspace(-4, 4, 33)
    weights = np.diff(ndtr(np.concatenate([[-9], (scores[1:] + scores[:-1]) / 2, [9]])))
    numbers = 70 + 6 * scores
    site = rained_on(flood={"curve_number": normal(70, 6)})
    (year,) = work.results(study(site, grid={"return_period": [1000]}, sampling={"target_cv": 0.003}), "annual")
    assert year["probability"] == approx(weights @ chance_of(critical_rain(numbers, overtops)), rel=0.02)
    flood = work.rows("frequency")[0]["value"]
    rains = critical_rain(numbers, lambda flows: flows.max(axis=0) > flood)
    assert weights @ chance_of(rains) == approx(1e-3, rel=0.02)


def test_the_usual_storm_is_labelled_assumed(work):
    work.run(study(rained_on(flood={"pattern": None})))
    assert names(work.diagnostics("input-assumed"), "flood.pattern")


def test_the_rains_uncertainty_gives_bounds_and_its_forms_agree(work):
    work.write("rain.csv", "year,rain (in)\n" + "".join(
        f"{1960 + i},{(70 - 25 * np.log(-np.log((i * 37 % 60 + 0.5) / 60))) / 25.4:.3f}\n" for i in range(60)))
    forms = [{**RAIN, "record_length": 60}, {"record": "rain.csv", "distribution": "gumbel"},
             {"quantiles": {"return_period": [10, 100], "value": [4.971, 7.284], "sd": [0.4, 0.7]}, "unit": "in"}]
    floods = []
    for form in forms:
        (year,) = work.results(study(rained_on(flood={"rainfall": form}), grid={"return_period": [100]}), "annual")
        assert year["lower"] < year["probability"] < year["upper"]
        floods.append(work.rows("frequency")[0])
        assert floods[-1]["lower"] < floods[-1]["value"] < floods[-1]["upper"]
    assert [row["value"] for row in floods] == approx([floods[0]["value"]] * 3, rel=0.02)


def test_a_dam_on_a_river_gets_the_same_flood_from_its_rain(work):
    (single,) = work.results(study(rained_on()), "annual")
    trickle = dam(id="pond", analyses=["annual"], initial_level=110, downstream="dam", routing=None,
                  flood={"distribution": "gumbel", "location": 1, "scale": 0.1})
    _, lower = work.results(study(trickle, rained_on()), "annual")
    assert lower["probability"] == approx(single["probability"], rel=0.01)


@pytest.mark.parametrize("flood, words", [
    ({"curve_number": 0.7}, "flood.curve_number 30 100 0.7"),
    ({"lag": None}, "flood.lag missing"),
    ({"drainage_area": 50}, "flood.drainage_area unit"),
    ({"pattern": {"time": [0, 1], "depth": [0, 0.9]}}, "flood.pattern time depth"),
    ({"rainfall": {"quantiles": {"return_period": [100], "value": [200]}}}, "flood quantile annual")])
def test_wrong_rain_is_refused(work, flood, words):
    assert names(work.errors(study(rained_on(flood=flood))), words)


def test_rain_in_the_wrong_unit_is_warned_of(work):
    work.run(study(rained_on(flood={"rainfall": {"distribution": "gumbel", "location": 2.8, "scale": 1}})))
    assert names(work.diagnostics("input-unusual"), "flood.rainfall unit")


def test_a_step_that_is_too_long_for_the_lag_is_warned_of(work):
    work.run(study(rained_on(flood={"step": "3 h"})))
    assert names(work.diagnostics("routing-step-too-long"), "flood.step")


def test_a_spillways_capacity_is_the_peak_of_the_storm_that_just_overtops(work):
    design = {"methods": ["asce"], "lengths": [30, 40], "costs": [0, 10], "life": 60, "failure_loss": 250,
              "further_loss": 70}
    work.run(study(rained_on(analyses=["spillway_design"], spillway_design=design), grid={"interest_rate": 0.03}))
    critical = hydrographs(critical_rain(np.array([70.0]), overtops), 70).max()
    assert work.rows("spillway_options")[0]["capacity"] == approx(critical, rel=0.005)
