"""A levee's analyses see its modes, its capacity's spread and what stands today."""
import numpy as np
import pytest
from pytest import approx
from scipy import stats

from support.dams import normal, study

FLOOD = stats.gumbel_r(300, 80)
GRID = {"interest_rate": [0], "return_period": [100], "reliability": [0.9]}
MODES = [{"id": "seepage", "strength": normal(8, 0.8)},
         {"id": "slope", "follows_crest": True, "fragility": {"level": [5, 7], "probability": [0, 0.4]}}]


def levee(*analyses, design=None, **keys):
    """Its level is a hundredth of its flow."""
    return {"id": "levee", "kind": "levee", "analyses": list(analyses), "top_level": 7,
            "rating": {"flow": [0, 1000], "level": [0, 10]},
            "flood": {"distribution": "gumbel", "location": 300, "scale": 80}, **keys,
            "levee_design": {"life": 50, "damage": {"fixed": 1000}, "options": {"top_level": [7, 8], "cost": [0, 50]},
                             **(design or {})}}


def breach(level, top):
    holds = stats.norm(8, 0.8).sf(level) * (1 - np.interp(level - top, [-2, 0], [0, 0.4]))
    return np.where(level >= top, 1, 1 - holds)


def yearly_failure(top):
    flows = np.arange(0.01, 2500, 0.02)
    return 0.02 * FLOOD.pdf(flows) @ breach(flows / 100, top)


def test_every_analysis_counts_the_modes(work):
    site = levee("levee_reliability", "design_level", "levee_design", "risk", failure_modes=MODES,
                 methods=["form", "integration"])
    work.run(study(site, grid=GRID))
    assert [row["probability"] for row in work.rows("levee_reliability")] == approx([yearly_failure(7)] * 2, rel=0.005)
    assert [row["annual_probability"] for row in work.rows("levee_options")] == approx(
        [yearly_failure(7), yearly_failure(8)], rel=0.005)
    assert work.rows("ranking")[0]["failure_probability"] == approx(yearly_failure(7), rel=0.01)


def test_a_design_level_counts_the_modes(work):
    flood = {"quantiles": {"return_period": [100], "value": [600], "sd": [50]}}
    (row,) = work.results(study(levee("design_level", failure_modes=MODES, flood=flood), grid=GRID), "design_level")
    levels = stats.norm(6, 0.5).ppf((np.arange(20000) + 0.5) / 20000)
    assert breach(levels, row["level"]).mean() == approx(0.1, rel=0.005)


def test_a_varied_top_moves_the_modes_that_follow_it(work):
    site = levee("levee_reliability", failure_modes=MODES, methods=["integration"])
    rows = work.results(study(site, grid={"vary": {"top_level": [7, 8]}}), "levee_reliability")
    assert [row["probability"] for row in rows] == approx([yearly_failure(7), yearly_failure(8)], rel=0.005)


def test_the_capacitys_own_spread_counts_everywhere(work):
    site = levee("levee_reliability", "levee_design", "risk", capacity={"distribution": "lognormal", "cv": 0.15},
                 methods=["integration"])
    work.run(study(site, grid=GRID))
    exact = stats.lognorm(np.log(1.0225) ** 0.5, scale=700 / 1.0225 ** 0.5).expect(FLOOD.sf)
    assert [work.rows("levee_reliability")[0]["probability"],
            work.rows("levee_options")[0]["annual_probability"]] == approx([exact] * 2, rel=1e-3)
    assert work.rows("ranking")[0]["failure_probability"] == approx(exact, rel=0.05)


@pytest.mark.parametrize("cost, pays", [(50, True), (5000, False)])
def test_a_raise_is_weighed_against_the_levee_that_stands(work, cost, pays):
    work.run(study(levee("levee_design", design={"options": {"top_level": [8], "cost": [cost]}}), grid=GRID))
    today, raised = 1000 * FLOOD.sf([700, 800])
    assert work.rows("levee_options")[0]["benefit_cost_ratio"] == approx((today - raised) / (cost / 50))
    (best,) = work.rows("levee_design")
    assert (best["top_level"], best["total_cost"]) == approx((8, raised + cost / 50) if pays else (7, today))
    assert bool(work.diagnostics("no-option-pays")) != pays


def test_tabulated_damages_must_cover_the_levee_that_stands(work):
    def tabulated(tops):
        options = {"top_level": tops, "cost": [0, 100], "expected_damage": [9, 4]}
        return study({**levee("levee_design"), "levee_design": {"life": 50, "options": options}}, grid=GRID)
    assert work.results(tabulated([7, 8]), "levee_options")[1]["benefit_cost_ratio"] == approx(5 / 2)
    assert "top_level" in work.errors(tabulated([7.5, 8]))


@pytest.mark.parametrize("site, design, is_averaged", [
    ({}, {}, True), ({"flood_uncertainty": False}, {}, False), ({}, {"flood_uncertainty": False}, False)])
def test_the_flood_curves_uncertainty_counts_unless_it_is_turned_off(work, site, design, is_averaged):
    values = 300 * np.exp(0.3 * stats.norm.isf([0.1, 0.01]))
    errors = values * np.expm1(0.04) ** 0.5
    flood = {"quantiles": {"return_period": [10, 100], "value": list(values), "sd": list(errors)}}
    row = work.results(study(levee("levee_design", flood=flood, design=design, **site), grid=GRID), "levee_options")[0]
    sd = np.hypot(0.3, 0.2) if is_averaged else 0.3
    assert row["annual_probability"] == approx(stats.lognorm(sd, scale=300).sf(700), rel=0.005)


def test_a_damage_without_limit_is_refused_on_a_wild_curve(work):
    flood = {"distribution": "log_pearson3", "mean_log10": 2, "sd_log10": 0.6, "skew": 0.5, "record_length": 10}
    work.run(study(levee("levee_design", flood=flood, design={"damage": {"per_excess_flow": 1}}), grid=GRID), status=3)
    assert "beyond" in work.diagnostics("work-failed")[0]
