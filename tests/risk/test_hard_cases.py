"""Studies whose responses jump, bend or mix features. The values are from independent simulation or quadrature."""
from pathlib import Path

import pytest
import yaml
from pytest import approx
from scipy import stats

from support.dams import normal
from support.program import names

STUDIES = Path(__file__).with_name("studies")


@pytest.fixture(params=[1, 2, 3], ids="seed {}".format)
def case(request):
    return lambda name: {**yaml.safe_load((STUDIES / f"{name}.yaml").read_text()), "seed": request.param}


def column(rows, name, key="site"):
    return {row[key]: row[name] for row in rows}


def test_the_peak_just_before_gates_open_is_not_cut_off(work, case):
    row, = work.results(case("inflow_gates_fragility"), "ranking")
    assert (row["failure_probability"], row["life_loss"]) == approx((0.028, 2.8), rel=0.05)
    assert row["limits"] == "above" and work.rows("annual")[0]["failure_probability_se"] > 0
    assert column(work.rows("stage_frequency"), "level", "aep")[0.01] == approx(123.34, abs=0.03)


def test_rare_levels_that_the_start_governs_lie_within_their_errors(work, case):
    rows = work.results(case("stage_frequency_rare_levels"), "stage_frequency")
    for site, levels in {"d4": [53.77, 54.50, 55.17], "s2": [122.86, 123.31, 123.72]}.items():
        for row, level in zip([row for row in rows if row["site"] == site][-3:], levels):
            assert 0 < row["level_se"] < 0.07
            assert row["level"] == approx(level, abs=min(0.15, 0.01 + 3.5 * row["level_se"]))


def test_correlations_with_gates_and_shapes_are_used(work, case):
    yearly = column(work.results(case("correlated_gates_ignored"), "annual"), "probability")
    assert yearly == approx({"independent": 9.6e-4, "gates": 7.0e-3, "shapes": 3.1e-3}, rel=0.05)
    given = column(work.rows("overtopping"), "probability")
    assert (given["gates"], given["shapes"]) == approx((0.033, 0.077), rel=0.05)


def test_wind_counts_toward_failure_by_a_fragility_curve(work, case):
    failures = column(work.results(case("dam_fragility_drops_wind"), "ranking"), "failure_probability")
    assert 1.2e-3 < failures["plain"] < failures["fragile"] < 2 * failures["plain"]


def test_a_rare_failure_that_the_start_governs_matches_the_closed_form(work, case):
    study = case("stage_frequency_rare_levels")
    site = {**study["sites"][0], "flood": {"distribution": "normal", "mean": 0.01, "sd": 0.001},
            "fragility": {"level": [123.4999, 123.5], "probability": [0, 0.5]}}
    row, = work.results({**study, "sites": [site]}, "annual")
    # The other half fail at the crest, which is six deviations up.
    assert row["failure_probability"] == approx(stats.norm.sf([5.49995, 6]).mean(),
                                                abs=4 * row["failure_probability_se"])
    assert row["failure_probability_se"] < 0.02 * row["failure_probability"]


def test_a_choice_of_shape_has_no_slope(work, case):
    shares = column(work.results(case("variance_share_of_shapes"), "sensitivity"), "variance_share", "input")
    assert shares == {"flood": 1, "hydrographs": 0}
    methods = column(work.rows("overtopping_methods"), "probability", "method")
    assert methods["sobol"] == approx(0.0144, rel=0.05)
    assert names(work.diagnostics("method-doubtful"), "form hydrographs")
    study = case("variance_share_of_shapes")
    del study["sites"][0]["hydrographs"][0]
    alone = column(work.results(study, "overtopping_methods"), "probability", "method")
    assert (methods["mfosm"], methods["form"]) == approx((alone["mfosm"], alone["form"]), rel=1e-3)


def test_a_sampled_capacity_keeps_the_jump_at_the_top_of_a_flat_rating(work, case):
    rows = work.results(case("flat_rating_sampled_capacity"), "levee_options")
    assert [row["annual_probability"] for row in rows] == approx([0.0353, 0.00864, 0.00212, 0.000504], rel=0.01)


def test_each_option_carries_the_spread_of_the_top(work, case):
    row, = work.results(case("levee_design_random_top"), "levee_options")
    assert row["annual_probability"] == approx(0.00298, rel=0.03)


def test_damage_follows_the_river_and_not_the_waves(work, case):
    without = column(work.results(case("levee_damage_with_runup"), "levee_design"), "damage_without_levee")
    assert without == approx({"calm": 87.2, "windy": 87.2}, rel=0.01)
    assert column(work.rows("levee_options"), "expected_damage")["windy"] == approx(20.9, rel=0.03)


def test_a_design_level_counts_the_fragility_and_the_spread_of_the_top(work):
    # The level is normal, with a mean of 54 and an sd of 0.5 with the top's. Half of the levees fail 1 m below the top.
    site = {"id": "a", "kind": "levee", "analyses": ["design_level"], "top_level": normal(56, 0.4),
            "rating": {"flow": [0, 1000], "level": [50, 60]},
            "flood": {"quantiles": {"return_period": [100], "value": [400], "sd": [30]}},
            "fragility": {"level": [54.9999, 55], "probability": [0, 0.5]}}
    row, = work.results({"units": "si", "grid": {"return_period": 100, "reliability": 0.95}, "sites": [site]},
                        "design_level")
    assert stats.norm(54, 0.5).cdf([row["level"] - 1, row["level"]]).mean() == approx(0.95, abs=1e-3)


def test_resuming_after_a_dam_changes_its_region(work):
    dams = (STUDIES / "dams.csv").read_text()
    study = work.write("study.yaml", (STUDIES / "resume_region_change.yaml").read_text())
    work.write("dams.csv", dams)
    before, = work.results(study, "annual")
    work.write("dams.csv", dams.replace("east", "west"))
    work.run(study, "--resume")
    resumed = work.rows("annual")
    assert resumed == work.results(study, "annual") and resumed[0]["upper"] > 10 * before["upper"]
