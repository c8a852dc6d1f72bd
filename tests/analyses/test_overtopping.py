import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from support.dams import critical_floods, dam, gamma_shape, normal, peak_levels, study
from support.program import CONFIGS, config, names, read_csv

EXPECTED = Path(__file__).parent / "expected"
KEY = ("return_period", "initial_level", "wind_return_period")


def by_key(rows):
    return {tuple(row[name] for name in KEY): row for row in rows}


def one_row(work, site, **changes):
    (row,) = work.results(study(site, **changes), "overtopping")
    return row


def assert_probability(row, expected):
    assert row["probability_se"] <= 0.02 * row["probability"]
    assert row["probability"] == approx(expected, abs=4 * row["probability_se"] + 0.004 * expected)


def midpoints(count):
    return (np.arange(count) + 0.5) / count


@pytest.mark.parametrize("name", ["doroudzan", "undersized"])
def test_studies_match_their_independent_quadrature(work, name):
    rows = by_key(work.results(CONFIGS / f"{name}.yaml", "overtopping"))
    expected = by_key(read_csv(EXPECTED / f"{name}.overtopping.csv"))
    assert rows.keys() == expected.keys()
    for key, want in expected.items():
        row = rows[key]
        assert row["peak_level_mean"] == approx(want["peak_level_mean"], abs=0.02)
        assert row["wind_rise_mean"] == approx(want["wind_rise_mean"], rel=0.01)
        assert row["beta"] == approx(want["beta"], rel=0.03)
        assert row["index_risk"] == approx(stats.norm.sf(row["beta"]), rel=1e-9, abs=0)
        assert row["probability"] >= row["probability_at_start"]
        for column in ("probability", "probability_at_start"):
            if want[column] > 1e-15:
                assert row[column] == approx(want[column], rel=0.08, abs=0), key
    assert names(work.diagnostics("overtopped-at-start"), "initial_level max")


def test_the_standard_error_covers_the_real_error(work):
    # Streams are keyed by site id, so copies of a site are independent seeds.
    copies = config("undersized.yaml")
    copies["sites"] = [{**copies["sites"][0], "id": f"copy-{i}"} for i in range(40)]
    copies["grid"].update(return_period=[1000, 10000], initial_level=[112, 121])
    copies["sampling"]["samples"] = 16
    expected = by_key(read_csv(EXPECTED / "undersized.overtopping.csv"))
    scores = np.array([(row["probability"] - expected[tuple(row[name] for name in KEY)]["probability"])
                       / row["probability_se"] for row in work.results(copies, "overtopping")])
    assert 0.88 < np.mean(abs(scores) < 2) < 0.99
    assert 0.8 < np.sqrt(np.mean(scores ** 2)) < 1.3


def test_a_small_fast_reservoir_with_a_capped_start(work):
    site = dam(crest_level=112, reservoir={"level": [100, 108, 115], "storage": [0, 4e5, 1.6e6]},
               spillways=[{"crest_level": 108, "length": 40, "coefficient": 1.8}],
               initial_level=normal(107, 1.5, min=102, max=109),
               flood={"quantiles": {"return_period": [1000], "value": [200], "sd": [30]},
                      "quantile_uncertainty": "lognormal"},
               hydrographs=[{"shape": "gamma", "time_to_peak": "2 h", "exponent": 3}], routing={"step": "1 h"})
    starts = stats.truncnorm(-5 / 1.5, 2 / 1.5, 107, 1.5).ppf(midpoints(100))
    floods = critical_floods(site, gamma_shape(2, 3), starts, 112, largest=2000, hours=4, steps=800)
    sigma = math.sqrt(math.log(1 + 0.15 ** 2))
    expected = stats.lognorm(sigma, scale=200 * math.exp(-sigma ** 2 / 2)).sf(floods).mean()
    assert expected < 1e-11
    assert_probability(one_row(work, site), expected)


def test_weighted_shapes_with_a_second_peak_and_an_outflow_table(work):
    hours, flows = [0, 6, 12, 30, 36, 48], [0, 1, 0.1, 0.1, 0.9, 0]
    site = dam(reservoir={**dam()["reservoir"], "outflow": [0, 10, 30, 60, 100]},
               hydrographs=[{"time": hours, "flow": flows, "units": {"time": "h"}, "weight": 1},
                            {"shape": "gamma", "time_to_peak": "9 h", "exponent": 4, "weight": 3}])
    z = np.linspace(-7, 7.5, 146)
    weights = stats.norm.pdf(z) * 0.1
    expected = mean_peak = 0
    nodes, node_weights = np.polynomial.hermite_e.hermegauss(15)
    for share, shape in [(0.25, lambda t: np.interp(t, hours, flows)), (0.75, gamma_shape(9, 4))]:
        expected += share * weights @ stats.norm(700, 100).sf(critical_floods(site, shape, 118 + 0.9 * z, 125))
        peaks = peak_levels(site, shape, 700 + 100 * nodes[:, None], 118 + 0.9 * nodes[None, :])
        mean_peak += share * node_weights @ peaks @ node_weights / (2 * math.pi)
    row = one_row(work, site)
    assert_probability(row, expected)
    assert row["peak_level_mean"] == approx(mean_peak, abs=0.005)


def test_an_uncertain_crest_and_weir_govern_a_fixed_flood(work):
    site = dam(crest_level=normal(125, 0.1), initial_level=119,
               flood={"quantiles": {"return_period": [1000], "value": [600]}},
               spillways=[{"crest_level": 120, "length": 30, "coefficient": normal(2, 0.2)}])
    z = np.linspace(-9, 5, 281)
    peaks = peak_levels(site, gamma_shape(9, 4), 600 + 0 * z, 119, conveyance=30 * (2 + 0.2 * z))
    assert_probability(one_row(work, site), 0.05 * stats.norm.pdf(z) @ stats.norm(125, 0.1).cdf(peaks))


def test_an_uncertain_time_to_peak(work):
    shape = {"shape": "gamma", "exponent": 4,
             "time_to_peak": {"distribution": "uniform", "min": "6 h", "max": "12 h"}}
    site = dam(initial_level=118, hydrographs=[shape])
    floods = critical_floods(site, gamma_shape(6 + 6 * midpoints(60), 4), np.full(60, 118.0), 125)
    assert_probability(one_row(work, site), stats.norm(700, 100).sf(floods).mean())


def test_an_uncertain_wind_over_a_still_reservoir(work):
    wind = {"speed": {"quantiles": {"return_period": [50], "value": [20], "sd": [3]}}, "fetch": "2 km",
            "upstream_slope": 3, "mean_depth": 10}
    site = dam(initial_level=122, wind=wind, flood={"quantiles": {"return_period": [1000], "value": [1]}})
    speed = np.linspace(1, 60, 20001)
    stress = 0.71 * speed ** 1.23
    fetch = 9.80665 * 2000 / stress ** 2
    height, period = 0.0016 * fetch ** 0.5 * stress ** 2 / 9.80665, 0.2857 * fetch ** (1 / 3) * stress / 9.80665
    rise = (3.6 * speed) ** 2 * 2 / 627720 + 1.65 / 3 * np.sqrt(height * 9.80665 / (2 * math.pi)) * 0.9 * period
    row = one_row(work, site, grid={"return_period": [1000], "wind_return_period": [50]})
    assert row["probability"] == approx(stats.norm(20, 3).sf(np.interp(3, rise, speed)), rel=1e-4, abs=0)
    assert row["wind_rise_mean"] == approx(np.trapz(rise * stats.norm(20, 3).pdf(speed), speed), rel=0.002)


def test_us_units_describe_the_same_dam(work):
    foot, si = 0.3048, dam()
    us = dam(bed_level=100 / foot, crest_level="125 m", initial_level=normal(118 / foot, "0.9 m"),
             reservoir={**si["reservoir"], "units": {"level": "m", "storage": "m3"}},
             spillways=[{"crest_level": 120 / foot, "length": 30 / foot, "coefficient": 2 / foot ** 0.5}],
             flood={"quantiles": {"return_period": [1000], "value": [700 / foot ** 3], "sd": ["100 m3/s"]}})
    in_si, in_us = one_row(work, si), one_row(work, us, units="us")
    assert in_us["peak_level_mean"] * foot == approx(in_si["peak_level_mean"], abs=1e-4)
    assert in_us["probability"] == approx(in_si["probability"], rel=1e-3)


def test_the_grid_moves_the_mean_and_keeps_the_spread_and_bounds(work):
    sites = [dam(id="offset", grid={"initial_level_offset": [0.1, 4]}),
             dam(id="capped", initial_level=normal(118, 0.9, max=124))]
    rows = work.results(study(*sites, grid={"return_period": [1000], "initial_level": [123]}), "overtopping")
    assert [(row["site"], row["initial_level"]) for row in rows] == [("offset", 118.1), ("offset", 122),
                                                                     ("capped", 123)]
    assert rows[1]["probability_at_start"] == approx(stats.norm.sf(3 / 0.9), rel=1e-6)
    assert rows[2]["probability_at_start"] == 0


def test_a_dam_with_nothing_random(work):
    fixed = {"initial_level": 118, "flood": {"distribution": "gumbel", "location": 300, "scale": 100}}
    rows = work.results(study(dam(**fixed), grid={"return_period": [100, 1e6]}), "overtopping")
    floods = stats.gumbel_r(300, 100).isf(np.array([1e-2, 1e-6]))
    assert [row["peak_level_mean"] for row in rows] == approx(
        peak_levels(dam(), gamma_shape(9, 4), floods, 118), abs=0.002)
    assert [(row["probability"], row["index_risk"], row["beta"]) for row in rows] == [(0, 0, None), (1, 1, None)]


@pytest.mark.parametrize("changes, code, facts", [
    ({"routing": {"step": "15 min", "duration": "8 h"}}, "routing-cut-short", "routing.duration"),
    ({"routing": {"method": "puls", "step": "12 h"}}, "routing-step-too-long", "routing.step"),
    ({"reservoir": {"level": [100, 120, 122], "storage": [0, 24e6, 30e6]}}, "table-extended", "peak reservoir 122"),
    ({"initial_level": normal(102, 2)}, "table-extended", "starting reservoir 100"),
])
def test_doubtful_results_carry_a_warning(work, changes, code, facts):
    work.run(study(dam()))
    assert not names(work.diagnostics(code), facts)
    work.run(study(dam(**changes)))
    assert sum(names(message, facts) for message in work.diagnostics(code)) == 1
