import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, optimize, stats

from support.dams import dam, normal, study
from support.expected import assert_matches
from support.program import CONFIGS, config, names, read_csv

LEVEL, SHARE = {"abs": 0.005}, {"rel": 0.005}
RATING = {"flow": [0, 1000], "level": [0, 10]}


def levee(analysis, **keys):
    return {"id": "levee", "kind": "levee", "analyses": [analysis], **keys}


def by_method(rows, site=None):
    return {row["method"]: row for row in rows if site in (None, row["site"])}


def test_textbook(work):
    channel = by_method(work.results(CONFIGS / "textbook.yaml", "levee_reliability"))
    assert (channel["mfosm"]["level_mean"], channel["mfosm"]["level_sd"]) == approx((7.37, 1.63), abs=0.005)
    assert channel["mfosm"]["probability"] == approx(0.27, **SHARE)
    area = 50 * 8.37
    conveyance = 1.49 * 0.1 * area * (area / (50 + 2 * 8.37)) ** (2 / 3)
    exact = stats.norm(0.035, 0.00525).expect(lambda n: stats.norm(5000, 1500).sf(conveyance / n), lb=1e-3, ub=0.08)
    assert channel["integration"]["probability"] == approx(exact, rel=1e-4)
    for method in ("mc", "lhs", "sobol", "rare_event"):
        assert channel[method]["probability"] == approx(exact, abs=4 * channel[method]["probability_se"])

    fixed, uncertain = (by_method(work.rows("load_resistance"), site)
                        for site in ("fixed-capacity", "uncertain-capacity"))
    assert len(fixed) == len(uncertain) == 11
    for method in ("mfosm", "rosenblueth", "harr", "form", "integration", "safety_margin", "rare_event"):
        assert (fixed[method]["probability"], uncertain[method]["probability"]) == approx((0.02275, 0.0548), **SHARE)
    assert uncertain["safety_factor"]["probability"] == approx(0.0610, **SHARE)


def test_sistan(work):
    assert_matches(work.results(CONFIGS / "sistan.yaml", "design_level"), "sistan.design_level.csv",
                   ("site", "return_period", "reliability"), flow={"rel": 1e-4}, level=LEVEL, level_hydrologic=LEVEL)
    assert names(work.diagnostics("table-extended"), "rating 518 2674")


def test_gheshlagh(work):
    assert_matches(work.results(CONFIGS / "gheshlagh.yaml", "levee_options"), "gheshlagh.levee_options.csv",
                   ("site", "interest_rate", "top_level"), annual_probability=SHARE, expected_damage_hydrologic=SHARE,
                   expected_damage=SHARE, total_cost=SHARE)
    published = [row for row in work.rows("levee_design") if row["site"] == "gheshlagh-tabulated"]
    assert [row["best_option"] for row in published] == [3.2] * 5
    assert all(3.175 <= row["top_level"] <= 3.215 for row in published)
    assert work.diagnostics("optimum-at-edge")


def test_a_normal_capacity_has_a_limit(work):
    sistan = config("sistan.yaml")
    sistan["defaults"]["capacity"]["cv"] = 0.6
    rows = work.results(sistan, "design_level")
    assert [row["level"] is None for row in rows[:4]] == [False, False, False, True]
    assert names(work.diagnostics("result-missing"), "0.975 normal")


def test_a_narrow_load_against_a_wide_resistance(work):
    site = {"id": "part", "kind": "component", "analyses": ["load_resistance"], "methods": ["integration", "form"],
            "load": {"distribution": "lognormal", "mean": 3, "cv": 0.01},
            "resistance": {"distribution": "lognormal", "mean": 30, "cv": 0.3},
            "correlations": [{"between": ["load", "resistance"], "coefficient": -0.5}]}
    s, r = math.sqrt(math.log(1.0001)), math.sqrt(math.log(1.09))
    beta = (math.log(10) + (s * s - r * r) / 2) / math.sqrt(s * s + r * r + s * r)
    assert [row["beta"] for row in work.results(study(site), "load_resistance")] == approx([beta] * 2, abs=2e-4)
    site["correlations"][0]["between"][0] = "lode"
    assert names(work.errors(study(site)), '"lode" load resistance')


def test_a_compound_sections_capacity_has_the_published_cv(work):
    section = {"station": [0, 0, 40, 42, 62, 64, 94], "elevation": [5, 2, 2, 0, 0, 2, 2], "breaks": [40, 64],
               "slope": {"distribution": "lognormal", "mean": 0.001, "cv": 0.04},
               "roughness": [{"distribution": "hec", "mean": n} for n in (0.06, 0.035, 0.05)],
               "survey_cv": {"x": 0.03, "y": 0.05, "z": 0.02}}
    # At a level of 4 m, by hand.
    areas, perimeters = np.array([80, 92, 60]), np.array([42, 20 + 2 * 8 ** 0.5, 32])
    n = np.array([0.06, 0.035, 0.05])
    k = areas ** (5 / 3) / (n * perimeters ** (2 / 3))
    n_variance = np.expm1((0.582 + 0.10 * np.log(n)) ** 2)
    assert n_variance[1] ** 0.5 == approx(0.251, abs=5e-4)
    cv = math.sqrt((0.04 ** 2 + 0.03 ** 2 + 0.05 ** 2) / 4
                   + ((k / k.sum()) ** 2 * (25 / 9 * (0.05 ** 2 + 0.02 ** 2) + n_variance + 4 / 9 * 0.02 ** 2)).sum())
    capacity = 0.001 ** 0.5 * k.sum()
    flood = capacity * (1 - cv * stats.norm.ppf(0.9))
    site = levee("design_level", section=section, capacity={"distribution": "normal"},
                 flood={"quantiles": {"return_period": [100], "value": [flood]}})
    (row,) = work.results(study(site, grid={"return_period": [100], "reliability": [0.9]}), "design_level")
    assert (row["level"], row["flow"]) == approx((4, capacity), rel=1e-4)
    assert row["depth_increase"] == approx(4 / row["level_hydrologic"] - 1, abs=1e-3)


def trapezoids(slope, distances, /, **keys):
    sections = [{"distance": x, "station": [0, 20, 30, 50], "elevation": [slope * x + z for z in (10, 0, 0, 10)],
                 "top_level": slope * x + 6} for x in distances]
    return {"roughness": 0.03, "sections": sections, **keys}


def gradually_varied(slope, flow, start, distances):
    def rise(_, depth):
        area, width = depth * (10 + 2 * depth), 10 + 4 * depth
        friction = (0.03 * flow / area) ** 2 / (area / (10 + 2 * 5 ** 0.5 * depth)) ** (4 / 3)
        return (friction - slope) / (1 - flow ** 2 * width / (9.80665 * area ** 3))
    return integrate.solve_ivp(rise, (0, distances[-1]), [start], t_eval=distances, rtol=1e-10, atol=1e-10).y[0]


@pytest.mark.parametrize("start", [6, 2])
@pytest.mark.parametrize("spacing", [50, 1500])
def test_backwater_matches_the_differential_equation(work, start, spacing):
    distances = np.arange(0, 6001, spacing)
    site = levee("profile", flow=100, reach=trapezoids(0.001, distances.tolist(), downstream_level=start))
    rows = work.results(study(site, grid={}), "profile")
    assert [row["level"] - row["bed_level"] for row in rows] == approx(gradually_varied(0.001, 100, start, distances),
                                                                       abs=0.001)
    assert not work.diagnostics("supercritical-flow")


def test_supercritical_flow_is_reported(work):
    site = levee("profile", flow=100, reach=trapezoids(0.03, [0, 50, 400], downstream_level=5))
    assert [row["supercritical"] for row in work.results(study(site, grid={}), "profile")] == [0, 0, 1]
    assert names(work.diagnostics("supercritical-flow"), "section 3")


def test_the_critical_section_decides_a_reach(work):
    distances = [0, 500, 1000, 1500]
    reach = trapezoids(0.001, distances, downstream_level=5)
    reach["sections"][2]["top_level"] = 5.6
    site = levee("levee_reliability", flow=normal(100, 20), reach=reach, methods=["integration"],
                 analyses=["levee_reliability", "profile"])
    (row,) = work.results(study(site, grid={}), "levee_reliability")
    capacity = optimize.brentq(lambda flow: gradually_varied(0.001, flow, 5, distances)[2] - 4.6, 50, 300)
    assert row["beta"] == approx((capacity - 100) / 20, abs=0.01)
    assert [row["critical_section"] for row in work.rows("profile")] == [0, 0, 1, 0]


def test_wind_and_bed_change_add_to_the_level(work):
    wind = {"speed": {"distribution": "normal", "mean": 20, "sd": 2}, "fetch": "2 km", "upstream_slope": 3,
            "mean_depth": 4}
    section = {"station": [0, 50], "elevation": [0, 0], "slope": 0.001, "roughness": 0.03}
    common = {"flow": normal(300, 40), "top_level": 6, "methods": ["mfosm"]}
    calm, windy, silted = work.results(study(
        levee("levee_reliability", id="calm", section=section, **common),
        levee("levee_reliability", id="windy", section=section, wind=wind, **common),
        levee("levee_reliability", id="silted", section={**section, "bed_change": normal(0.2, 0.1)}, **common)),
        "levee_reliability")
    # Run-up is in proportion to V^1.025 and set-up to V²; see the hand calculation in wind_test.cpp.
    runup, setup = 0.6463 * 1.65 / 3 / 0.08921 ** 0.5, 72 ** 2 * 2 / 62772 / 4
    assert windy["level_mean"] - calm["level_mean"] == approx(runup + setup, abs=0.002)
    assert windy["level_sd"] == approx(math.hypot(calm["level_sd"], 0.1 * (1.025 * runup + 2 * setup)), abs=0.001)
    assert (silted["level_mean"], silted["level_sd"]) == approx(
        (calm["level_mean"] + 0.2, math.hypot(calm["level_sd"], 0.1)))


def test_benefits_upkeep_and_the_four_designs(work):
    flood = stats.gumbel_r(300, 80)
    design = {"life": 50, "ground_level": 3, "damage": {"fixed": {"homes": 600, "roads": 400}},
              "traditional": {"return_period": 100, "freeboard": 0.5, "reliability": 0.9},
              "options": {"top_level": [5, 7, 9], "cost": {"wall": [100, 300, 500], "land": 50}, "upkeep": 2}}
    site = levee("levee_design", rating=RATING, levee_design=design, capacity={"distribution": "normal", "cv": 0},
                 flood={"distribution": "gumbel", "location": 300, "scale": 80})
    row = work.results(study(site, grid={"interest_rate": [0]}), "levee_options")[1]
    assert (row["annual_cost"], row["expected_damage"]) == approx((9, 1000 * flood.sf(700)))
    assert row["benefit_cost_ratio"] == approx(1000 * (flood.sf(300) - flood.sf(700)) / 9)
    assert row["chance_30_years"] == approx(1 - flood.cdf(700) ** 30)
    designs = {row["design"]: row for row in work.rows("levee_comparison")}
    assert list(designs) == ["traditional", "second_moment", "integration", "least_cost"]
    top = flood.isf(0.01) / 100 + 0.5
    assert (designs["traditional"]["top_level"], designs["traditional"]["total_cost"]) == approx(
        (top, (100 * top - 350) / 50 + 2 + 1000 * flood.sf(100 * top)))
    assert 1e5 * flood.pdf(100 * designs["least_cost"]["top_level"]) == approx(2, rel=1e-3)


def test_an_uncertain_rating_with_fragility_and_a_damage_table(work):
    design = {"life": 50, "options": {"top_level": [8], "cost": [1]},
              "damage": {"level": [4, 6, 12], "damage": [0, 100, 160], "sd": [0, 20, 30], "beyond": "flat"}}
    site = levee("levee_design", rating={**RATING, "sd": [0.4, 0.4]}, levee_design=design,
                 flood={"distribution": "normal", "mean": 400, "sd": 90},
                 fragility={"level": [5, 8], "probability": [0, 0.6]})
    (row,) = work.results(study(site, grid={"interest_rate": [0.05]}), "levee_options")
    levels = np.linspace(3, 12, 90001)
    fails = np.where(levels > 8, 1, np.interp(levels, [5, 8], [0, 0.6]))
    for column, sd in [("expected_damage", math.hypot(0.9, 0.4)), ("expected_damage_hydrologic", 0.9)]:
        damage = np.interp(levels, [4, 6, 12], [0, 100, 160])
        assert row[column] == approx(np.trapz(stats.norm(4, sd).pdf(levels) * fails * damage, levels), **SHARE)
    assert row["annual_probability"] == approx(
        np.trapz(stats.norm(4, math.hypot(0.9, 0.4)).pdf(levels) * fails, levels), **SHARE)
    assert row["damage_lower"] < 0.75 * row["expected_damage"] < 0.6 * row["damage_upper"]


def fda_site(data, want):
    folder, uncertain = data / "fda", want["scenario"] != "deterministic"
    (curve,) = read_csv(folder / "flow_frequency_lp3.csv")
    curve["record_length"] = curve.pop("record_years")
    site = levee("levee_design", flood={"distribution": "log_pearson3", **curve},
                 rating={"file": str(folder / "rating.csv"), "flow": "flow", "level": "stage_mean", "beyond": "flat",
                         **({"sd": "stage_sd"} if uncertain else {})},
                 levee_design={"life": 50, "flood_uncertainty": uncertain,
                               "options": {"top_level": [want["top_of_levee"] or 475], "cost": [1]},
                               "damage": {"file": str(folder / "stage_damage.csv"), "level": "stage",
                                          "damage": "damage_mean", "sd": "damage_sd", "beyond": "flat"}})
    if want["scenario"] == "levee_fragility":
        site["fragility"] = {"file": str(folder / "fragility.csv"), "level": "stage", "probability": "p_fail"}
    return site


def test_hec_fda_cases(work, data):
    for want in read_csv(data / "fda/expected.csv"):
        (row,) = work.results(study(fda_site(data, want), units="us", grid={"interest_rate": [0.05]}), "levee_options")
        damage = (row["expected_damage"] if want["top_of_levee"]
                  else work.rows("levee_design")[0]["damage_without_levee"])
        assert damage == approx(want["ead"], rel=want["ead_rel_tol"])
        if want["scenario"] == "deterministic":
            rating, table = (np.loadtxt(data / "fda" / name, delimiter=",", skiprows=1).T
                             for name in ("rating.csv", "stage_damage.csv"))
            flows = 10 ** stats.pearson3(0.075, 3.537, 0.438).ppf((np.arange(20000) + 0.5) / 20000)
            assert damage == approx(np.interp(np.interp(flows, *rating[:2]), *table[:2]).mean(), rel=5e-4)
        if want["mean_aep"]:
            assert row["annual_probability"] == approx(want["mean_aep"], abs=want["aep_abs_tol"])


def test_hec_fda_equivalent_annual_damages(work, data):
    for want in read_csv(data / "fda/equivalent_annual_damage.csv"):
        site = levee("levee_design", levee_design={
            "life": want["period_years"], "future": {"years": want["future_year"] - want["base_year"]},
            "options": {"top_level": [1], "cost": [0], "expected_damage": [want["base_ead"]],
                        "future_damage": [want["future_ead"]]}})
        (row,) = work.results(study(site, grid={"interest_rate": [want["discount_rate"]]}), "levee_options")
        assert row["equivalent_annual_damage"] == row["total_cost"] == approx(want["expected_eqad"], abs=0.05)


def test_overtopping_compares_the_methods_with_correlated_inputs(work):
    site = dam(methods="all", crest_level=124,
               correlations=[{"between": ["flood", "initial_level"], "coefficient": 0.6}])
    independent, correlated = work.results(study(dam(id="plain", crest_level=124), site), "overtopping")
    assert correlated["probability"] > 1.3 * independent["probability"]
    methods = by_method(work.rows("overtopping_methods"))
    assert len(methods) == 11
    exact = methods["integration"]["probability"]
    for row in (correlated, methods["mc"], methods["sobol"]):
        assert row["probability"] == approx(exact, abs=4 * row["probability_se"])
    assert methods["form"]["probability"] == approx(exact, rel=0.03)


@pytest.mark.parametrize("keys, message", [
    ({}, "rating section reach levee_reliability"),
    ({"section": {"station": [0, 9], "elevation": [0, 0], "slope": 0.01, "roughness": [0.03, 0.04]}},
     "section.roughness 2 1"),
    ({"section": {"station": [0, 9], "elevation": [0, 0], "slope": 0.01, "roughness": 0.03, "breaks": [9]}},
     "section.breaks[1] station"),
    ({"section": {"station": [0, 9], "elevation": [7, 7], "slope": 0.01, "roughness": 0.03}}, "top_level bed"),
    ({"reach": trapezoids(0.001, [0, 0], slope=0.001)}, "reach.sections[2].distance"),
    ({"reach": trapezoids(0.001, [0, 9])}, "reach slope downstream_level downstream_rating"),
    ({"rating": RATING, "methods": ["safety_factor"]}, "methods[1] safety_factor"),
])
def test_a_bad_levee_is_named(work, keys, message):
    assert names(work.errors(study(levee("levee_reliability", flow=normal(9, 1), top_level=5, **keys))), message)


def test_extending_a_floods_quantiles_is_said(work):
    flood = {"quantiles": {"return_period": [2, 10], "value": [200, 400]}}
    work.run(study(levee("levee_reliability", rating=RATING, top_level=5, methods=["form"], flood=flood), grid={}))
    assert names(work.diagnostics("curve-extrapolated"), "flood quantiles")


def test_the_moments_of_capacity_extend_a_flat_rating(work):
    def level(beyond):
        site = levee("design_level", rating={**RATING, "sd": [0, 1], "beyond": beyond}, flood=normal(700, 80),
                     capacity={"distribution": "lognormal", "moments": "sobol"})
        return work.results(study(site, grid={"return_period": [10], "reliability": [0.9]}), "design_level")[0]["level"]
    assert level("extend") == approx(level("flat")) and names(work.diagnostics("table-extended"), "capacity rating")


@pytest.mark.parametrize("bed_change", [0, 1e-6])
def test_a_flat_bank_never_lowers_the_capacity(work, bed_change):
    section = {"station": [0, 0, 100, 100, 120, 120, 220, 220], "elevation": [6, 3, 3, 0, 0, 3, 3, 6],
               "roughness": 0.035, "slope": 0.001, "bed_change": bed_change}
    design = {"life": 50, "damage": {"fixed": 1}, "options": {"top_level": [2.9, 3.1], "cost": [1, 2]}}
    work.run(study(levee("levee_design", section=section, flood=normal(70, 10), levee_design=design),
                   *(levee("levee_reliability", id=top, section=section, flood=normal(70, 10), top_level=top,
                           methods=["integration"]) for top in (2.9, 3.1)), grid={"interest_rate": [0.05]}))
    # Until the banks add to it, the capacity is the full channel's.
    chances = [stats.norm(70, 10).sf(0.001 ** 0.5 / 0.035 * (20 * depth) ** (5 / 3) / (20 + 2 * depth) ** (2 / 3))
               for depth in (2.9, 3)]
    assert [row["annual_probability"] for row in work.rows("levee_options")] == approx(chances, rel=1e-3)
    assert [row["probability"] for row in work.rows("levee_reliability")] == approx(chances, rel=1e-3)
    assert names(work.diagnostics("input-unusual"), "breaks")
    assert not names(work.diagnostics("input-unusual"), "section.elevation")


def test_ground_behind_the_levee_is_warned_of(work):
    section = {"station": [0, 10, 50, 60, 66, 200], "elevation": [6, 0, 0, 6, 3, 3], "roughness": 0.035, "slope": 0.001}
    work.run(study(levee("profile", section=section, flow=100)))
    assert names(work.diagnostics("input-unusual"), "section.elevation 3 m")


def test_an_input_of_both_load_and_resistance_cancels_in_the_safety_factor(work):
    def beta(bed):
        site = dam(bed_level=bed, methods=["safety_factor"])
        return work.results(study(site), "overtopping_methods")[0]["beta"]
    assert beta(normal(101, 0.5)) == approx(beta(101), rel=0.005)
