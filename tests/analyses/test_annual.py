import datetime
import math

import numpy as np
import pytest
import yaml
from pytest import approx
from scipy import stats

from support.dams import critical_floods, dam, gamma_shape, normal, peak_levels, study
from support.fitting import table
from support.program import CONFIGS, names, read_csv

GEV = {"distribution": "gev", "location": 300, "scale": 110, "xi": 0.14}
FLOOD = stats.genextreme(-0.14, 300, 110)
SHAPE = gamma_shape(9, 4)


def yearly_dam(**changes):
    return dam(**{"analyses": ["annual"], "flood": GEV, **changes})


def annual(work, site, **changes):
    (row,) = work.results(study(site, **changes), "annual")
    return row


def gated(**gates):
    return [{"id": "main", "crest_level": 120, "length": 30, "coefficient": 2.0, "gates": gates}]


def assert_near(row, expected, error=0.0):
    assert row["probability_se"] <= 0.02 * row["probability"]
    assert row["probability"] == approx(expected, abs=4 * math.hypot(row["probability_se"], error) + 0.002 * expected)


def test_undersized(work):
    (row,) = work.results(CONFIGS / "undersized.yaml", "annual")
    assert_near(row, 1.239322e-05)
    assert row["failure_probability"] == row["probability"]


def test_jmd_beside_rmc_rfa(work, data):
    (row,) = work.results(data.parent / "studies/jmd.yaml", "annual")
    assert_near(row, 4.163621e-05)
    assert not work.diagnostics("routing-cut-short")
    assert (row["expected_probability"], row["lower"], row["upper"]) == approx((5.5e-5, 7.1e-6, 1.5e-4), rel=0.15)
    median = read_csv(data / "jmd/expected_rfa_median.csv")[::-1]
    curve = work.rows("stage_frequency")
    assert (curve[0]["aep"], curve[-1]["aep"]) == (0.5, 1e-8)
    for point in curve:
        assert point["lower"] <= point["level"] <= point["upper"]
        theirs = np.interp(math.log(point["aep"]), [math.log(each["AEP"]) for each in median],
                           [each["Median"] for each in median])
        if point["aep"] >= 1e-5:
            assert point["level"] == approx(theirs, abs=1 if point["aep"] >= 1e-3 else 2.5)


def test_jmd_with_parameter_sets_and_a_daily_record(work, data):
    jmd = yaml.safe_load((data.parent / "studies/jmd.yaml").read_text().replace("../data", str(data)))
    site = jmd["sites"][0]
    site["flood"]["parameter_sets"] = {"file": str(data / "jmd/parameter_sets.csv"), "mean_log10": "mean_log",
                                       "sd_log10": "sd_log", "skew": "skew_log"}
    site["initial_level"] = {"record": str(data / "jmd/daily_stage.csv")}
    (row,) = work.results(jmd, "annual")
    assert row["probability"] == approx(4.16e-5, rel=0.06)
    assert row["expected_probability"] == approx(5.5e-5, rel=0.25)


def test_a_million_years_of_a_gated_dam_with_wind(work):
    years, random = 1_000_000, np.random.default_rng(1)
    wind = {"speed": {"distribution": "gumbel", "location": 14, "scale": 3}, "fetch": "2 km", "upstream_slope": 3,
            "mean_depth": 10}
    site = yearly_dam(wind=wind, correlations=[{"between": ["wind.speed", "flood"], "coefficient": 0.5}],
                      spillways=gated(count=3, failure_probability=0.1, common_failure_probability=0.02,
                                      opening={"level": [121, 123], "fraction": [0, 1]}),
                      consequences={"level": [120, 130], "life_loss": [10, 110], "life_loss_without_failure": [0, 10]})
    row = annual(work, site)

    scores = random.multivariate_normal([0, 0], [[1, 0.5], [0.5, 1]], years)
    floods, speeds = FLOOD.isf(stats.norm.sf(scores[:, 0])), stats.gumbel_r(14, 3).isf(stats.norm.sf(scores[:, 1]))
    working = np.where(random.random(years) < 0.02, 0, random.binomial(3, 0.9, years))
    starts = random.normal(118, 0.9, years)
    peaks = np.concatenate([
        peak_levels(site, SHAPE, floods[part], starts[part], conveyance=20.0 * working[part], hours=36, steps=72,
                    opening=lambda level, _: np.clip((level - 121) / 2, 0, 1))
        for part in np.array_split(np.arange(years), 100)])
    # The wave formulas, gathered into one power of the speed.
    runup = 0.6463 * 1.65 / 3 / 0.08921 ** 0.5 * (speeds / 20) ** 1.025
    failed = peaks + runup + (3.6 * speeds) ** 2 * 2 / 627720 > 125
    assert_near(row, failed.mean(), failed.std() / 1000)
    lives = failed * (10 + 9 * (peaks - 120))
    assert row["life_loss"] == approx(lives.mean(), rel=0.02)
    # A million years give a chance of 0.003 to 2%. Waves blur the curve's knee, which the sum leaves sharp.
    pairs = [pair for pair in work.rows("fn_pairs") if 0.003 < pair["probability"] < 0.6 * failed.mean()]
    assert len(pairs) >= 3
    for pair in pairs:
        assert pair["probability"] == approx(np.mean(lives >= pair["life_loss"]), rel=0.04)
    for point in work.rows("stage_frequency")[:9]:
        assert point["level"] == approx(np.quantile(peaks, 1 - point["aep"]), abs=0.15)


@pytest.mark.parametrize("analysis", ["annual", "overtopping"])
def test_a_rule_under_which_a_larger_flood_peaks_lower(work, analysis):
    # The gates stay shut below 600 m3/s, so middling floods overtop and larger ones do not.
    spillways = gated(count=1, failure_probability=0, opening={"inflow": [600, 650], "fraction": [0, 1]})
    spillways[0].update(crest_level=112, length=30)
    law = FLOOD if analysis == "annual" else stats.norm(700, 100)
    site = dam(analyses=[analysis], initial_level=118, spillways=spillways, **({"flood": GEV} if law is FLOOD else {}))
    edges = np.linspace(0, 8000, 16001)
    fails = peak_levels(site, SHAPE, edges[1:] - 0.25, 118, steps=1500,
                        opening=lambda _, inflow: np.clip((inflow - 600) / 50, 0, 1)) > 125
    assert np.count_nonzero(np.diff(fails)) == 3
    (row,) = work.results(study(site), analysis)
    assert_near(row, -np.diff(law.sf(edges)) @ fails + law.sf(8000))


def test_gate_failures_in_overtopping(work):
    site = dam(initial_level=118, spillways=gated(count=2, failure_probability=0.05, common_failure_probability=0.01))
    chances = stats.norm(700, 100).sf(critical_floods(site, SHAPE, 118, 125, conveyance=np.array([60.0, 30, 0])))
    (row,) = work.results(study(site), "overtopping")
    assert_near(row, chances @ (0.99 * stats.binom(2, 0.05).pmf([0, 1, 2]) + [0, 0, 0.01]))


def test_fragility_crest_flow_and_incremental_damage(work):
    site = yearly_dam(crest_overflow={"length": 200, "coefficient": 1.6},
                      fragility={"level": [124.5, 125, 126], "probability": [0, 0.1, 1]},
                      consequences={"damage": {"town": 900, "dam": 100}, "damage_without_failure": 200})
    row = annual(work, site)
    reference = dam(spillways=dam()["spillways"] + [{"crest_level": 125, "length": 200, "coefficient": 1.6}])
    nodes, weights = np.polynomial.hermite_e.hermegauss(9)
    scores = np.linspace(0, 6, 601)
    peaks = peak_levels(reference, SHAPE, FLOOD.isf(stats.norm.sf(scores))[:, None], 118 + 0.9 * nodes, steps=1000)
    expected = (0.01 * stats.norm.pdf(scores) @ np.interp(peaks, [124.5, 125, 126], [0, 0.1, 1])
                @ weights / weights.sum())
    assert row["failure_probability"] == approx(expected, abs=4 * row["failure_probability_se"] + 0.01 * expected)
    assert row["damage"] == approx(800 * row["failure_probability"])


def test_seasons_weigh_the_months(work):
    days = [datetime.date(2001, 1, 1) + datetime.timedelta(i) for i in range(730)]
    work.write("pool.csv", table("date,level", [(day, 121 if day.month == 6 else 112) for day in days]))
    season = [1, 0, 0, 0, 0, 3, 0, 0, 0, 0, 0, 0]
    curves = {"exceedance": [0, 1], "january": [112, 112], "june": [121, 121]}
    expected = FLOOD.sf(critical_floods(dam(), SHAPE, np.array([112.0, 121]), 125)) @ [0.25, 0.75]
    for level in ({"record": "pool.csv"}, {"by_month": curves}):
        assert_near(annual(work, yearly_dam(season=season, initial_level=level)), expected)


def test_bounds_come_from_reweighting(work):
    scales = np.linspace(80, 140, 101)
    sets = {"location": [300] * 101, "scale": scales.tolist(), "xi": [-0.15] * 50 + [0.1] * 51}
    row = annual(work, yearly_dam(initial_level=118, flood={**GEV, "xi": -0.3, "parameter_sets": sets}))
    chances = stats.genextreme(-np.array(sets["xi"]), 300, scales).sf(critical_floods(dam(), SHAPE, 118, 125))
    # The fitted curve cannot reach the crest, but others can.
    assert row["probability"] == 0
    assert (row["expected_probability"], row["upper"]) == approx((chances.mean(), np.quantile(chances, 0.95)), rel=0.01)


def test_a_starting_level_that_governs_from_far_out(work):
    small = {"distribution": "gumbel", "location": 3, "scale": 1}
    assert_near(annual(work, yearly_dam(flood=small)), stats.norm.sf(7 / 0.9))
    assert names(work.diagnostics("overtopped-at-start"), "initial_level max")


@pytest.mark.parametrize("seed", range(6))
def test_a_safer_design_is_never_riskier(work, seed):
    random = np.random.default_rng(seed)
    site = yearly_dam(flood={**GEV, "location": random.uniform(50, 400), "xi": random.uniform(0, 0.3)},
                      initial_level=normal(118, random.uniform(0.2, 2)), analyses=["annual"],
                      routing={"method": ["rk4", "puls"][seed % 2], "step": "30 min"},
                      spillways=gated(count=2, failure_probability=random.uniform(0, 0.2)))
    vary = {"crest_level": [124, 124.02, 126], "spillways.main.length": [30, 31], "initial_level": [118, 117.9]}
    rows = work.results(study(site, grid={"vary": vary}), "annual")
    chance, error = (np.reshape([row[name] for row in rows], (3, 2, 2)) for name in ("probability", "probability_se"))
    for axis in range(3):
        assert np.all(np.diff(chance, axis=axis) <= 3 * np.delete(error, 0, axis))
    assert chance[2, 1, 1] < 0.8 * chance[0, 0, 0]


def test_certain_and_impossible_overtopping(work):
    bounded = {"distribution": "uniform", "min": 10, "max": 50}
    never, always = work.results(study(yearly_dam(id="never", flood=bounded, initial_level=normal(115, 1, max=120)),
                                       yearly_dam(id="always", flood={**bounded, "min": 9000, "max": 9900})), "annual")
    assert [(row["probability"], row["probability_se"]) for row in (never, always)] == [(0, 0), (1, 0)]


def test_solar_hijri_levels_fall_in_their_gregorian_months(work):
    # Khordad's 11th is 1 June and Tir's 9th is 30 June, in these years.
    days = [(year, month, day) for year in (1401, 1402) for month in range(1, 13)
            for day in range(1, 32 if month < 7 else 31 if month < 12 else 30)]
    work.write("pool.csv", table("date,level", [("%d/%d/%d" % day, 121 if (3, 11) <= day[1:] <= (4, 9) else 112)
                                                for day in days]))
    row = annual(work, yearly_dam(season=[0] * 5 + [1] + [0] * 6, initial_level={"record": "pool.csv"}))
    assert_near(row, FLOOD.sf(critical_floods(dam(), SHAPE, 121, 125)))


def test_a_routing_that_ends_long_before_the_peak_is_warned_of(work):
    annual(work, yearly_dam(routing={"duration": "2 h"}))
    assert names(work.diagnostics("routing-cut-short"), "routing.duration")


def test_an_exact_state_adds_no_sampling_error(work):
    shapes = [{"shape": "gamma", "time_to_peak": "9 h", "exponent": 4, "weight": 0.9},
              {"shape": "gamma", "time_to_peak": normal("9 h", "0.1 h"), "exponent": 4, "weight": 0.1}]
    row = annual(work, yearly_dam(initial_level=118, hydrographs=shapes,
                                  fragility={"level": [123, 125], "probability": [0, 1]}))
    levels = np.linspace(123.01, 124.99, 100)
    expected = FLOOD.sf(critical_floods(dam(), SHAPE, 118 + 0 * levels, levels)).mean()
    assert row["failure_probability"] == approx(expected, rel=0.01)
    assert row["failure_probability_se"] < 0.001 * expected


@pytest.mark.parametrize("failure, share", [({}, 1), ({"fragility": {"level": [124.999, 125.001, 126],
                                                                     "probability": [0, 0.1, 0.1]}}, 0.1)])
@pytest.mark.parametrize("is_averaged, passed", [(True, "above"), (False, "possibly above")])
def test_the_limits_see_lives_at_risk_where_the_fitted_curve_does_not(work, failure, share, is_averaged, passed):
    sets = {"location": [300] * 40, "scale": [110] * 40, "xi": [0.14] * 40}
    site = yearly_dam(initial_level=118, flood={**GEV, "xi": -0.3, "parameter_sets": sets},
                      consequences={"life_loss": 1000}, flood_uncertainty=is_averaged, **failure)
    lives = 1000 * share * FLOOD.sf(critical_floods(dam(), SHAPE, 118, 125))
    for limit, verdict in ((0.9 * lives, passed), (1.1 * lives, "below")):
        rows = work.results(study(yearly_dam(id="other"), site,
                                  ranking={"probability_limit": 0.5, "life_loss_limit": limit}), "ranking")
        assert (rows[1]["probability"], rows[1]["limits"], rows[1]["rank"]) == (0, verdict, 1 if is_averaged else 2)


def test_an_assumed_loss_of_life_makes_a_limit_possibly_passed(work):
    lives = 500 * FLOOD.sf(critical_floods(dam(), SHAPE, 118, 125))
    for limit, verdict in ((0.9 * lives, "possibly above"), (1.1 * lives, "below")):
        limits = {"probability_limit": 0.5, "life_loss_limit": limit, "assumed_life_loss": {"high": 500}}
        (row,) = work.results(study(yearly_dam(initial_level=118, hazard="high"), ranking=limits), "ranking")
        assert row["limits"] == verdict
