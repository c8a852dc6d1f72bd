"""Yearly risk through a network, and the network as a unit of work."""
import numpy as np
import pytest
from pytest import approx
from scipy.special import ndtr, ndtri

from support.dams import normal
from support.program import every_export, names
from support.river import by_site, cascade, codes_of, fixed_cascade, site_of, years

GUMBEL = {"distribution": "gumbel", "location": 100, "scale": 30}
# A gamma shape of exponent 4 holds this many times its peak times its time to peak.
VOLUME_FACTOR = np.exp(4) * 24 / 4 ** 5


def alone(study, name):
    site = {key: value for key, value in site_of(study, name).items() if key not in ("breach", "downstream")}
    return {**study, "sites": [site]}


def tank(name, room, **keys):
    """It stores all that comes. `room` is the flood that just fills it."""
    area = room * VOLUME_FACTOR * 4 * 3600 / 10
    return {"id": name, "kind": "dam", "analyses": ["annual"], "bed_level": 0, "crest_level": 10, "initial_level": 0,
            "reservoir": {"level": [0, 200], "storage": [0, 200 * area]}, "flood": GUMBEL,
            "hydrographs": [{"shape": "gamma", "time_to_peak": "4 h", "exponent": 4}], **keys}


def weir(name, **keys):
    """It stores next to nothing, and so hands its flood on."""
    spillway = {"crest_level": 1, "length": 500, "coefficient": 2}
    return tank(name, 5, **{"initial_level": 1, "spillways": [spillway], "downstream": "lake", **keys})


def flood_at(score):
    return 100 - 30 * np.log(-np.log1p(-ndtr(-score)))


def chance_of(flood):
    return -np.expm1(-np.exp(-(flood - 100) / 30))


def test_a_dam_at_the_top_has_the_probabilities_that_it_has_alone(work):
    study = cascade(upper={"initial_level": normal(214, 0.5)})
    joined, single = years(work, study)["upper"], years(work, alone(study, "upper"))["upper"]
    assert all(joined[key] == single[key] for key in ("probability", "probability_se", "failure_probability"))


@pytest.mark.parametrize("keys, breach", [
    ({}, {"method": "froehlich"}),
    ({"dam_type": "gravity", "dam_length": 200},
     {"floor_level": 200, "floor_width": 100, "side_slope": 0, "time": "12 min"}),
    ({"dam_type": "arch", "dam_length": 200},
     {"floor_level": 200, "floor_width": 200, "side_slope": 0, "time": "6 min"})])
def test_a_dam_without_a_breach_gets_the_usual_one_of_its_type(work, keys, breach):
    stated = years(work, fixed_cascade(upper={**keys, "breach": breach}))
    waves = work.rows("breach")
    assert years(work, fixed_cascade(upper={**keys, "breach": None})) == stated and work.rows("breach") == waves
    assert "assumed" in work.messages()


def test_the_sites_below_a_dam_that_cannot_be_computed_get_no_figures(work):
    reservoir = site_of(cascade(), "upper")["reservoir"]
    study = cascade(upper={"reservoir": {key: reservoir[key] for key in ("level", "storage")}})
    work.run(study, status=3)
    failed = {row["site"]: row["message"] for row in work.rows("diagnostics") if row["code"] == "work-failed"}
    assert all("upper" in failed[site] for site in ("lower", "village"))
    assert not {"annual", "ranking", "towns"} & set(work.call("export", "out.h5").stdout.split())


@pytest.mark.parametrize("score", [2, 4.5, 7])
def test_three_catchments_in_one_storm_fill_a_lake_as_the_closed_form_says(work, score):
    study = {"units": "si", "sites": [weir("left"), weir("right"), tank("lake", 3 * flood_at(score))]}
    lake = years(work, study)["lake"]
    assert lake["probability"] == approx(ndtr(-score), rel=0.01)
    assert abs(lake["probability"] - ndtr(-score)) < 3 * lake["probability_se"]


@pytest.mark.parametrize("correlation, room", [(0, 600), (0.6, 700), (0.3, 1000)])
def test_two_catchments_in_a_weaker_storm_match_quadrature(work, correlation, room):
    study = {"units": "si", "sites": [weir("left"), tank("lake", room, storm_correlation=correlation)]}
    scores = np.linspace(-6, 8, 5601)
    needed = -ndtri(chance_of(room - flood_at(scores)))
    others = ndtr(-(needed - correlation * scores) / np.sqrt(1 - correlation ** 2))
    expected = np.trapz(np.exp(-scores ** 2 / 2) / np.sqrt(2 * np.pi) * others, scores)
    lake = years(work, study)["lake"]
    assert lake["probability_se"] < 0.021 * lake["probability"]
    assert abs(lake["probability"] - expected) < 3.5 * lake["probability_se"]


@pytest.mark.parametrize("room", [500, 2500], ids=["stuck gates", "a start above the crest"])
def test_a_dam_that_only_a_rare_input_can_overtop_is_found(work, room):
    gated = {"crest_level": 6, "length": 200, "coefficient": 2,
             "gates": {"count": 1, "failure_probability": 0, "common_failure_probability": 1e-5}}
    lake = tank("lake", room, spillways=[gated], initial_level=normal(4, 0.8))
    single = years(work, {"units": "si", "sampling": {"target_cv": 0.005}, "sites": [lake]})["lake"]
    trickle = weir("left", flood={"distribution": "gumbel", "location": 0.01, "scale": 0.003})
    joined = years(work, {"units": "si", "sites": [trickle, lake]})["lake"]
    assert single["probability"] < 1e-6
    assert joined["probability"] == approx(single["probability"], abs=3.5 * joined["probability_se"])
    assert joined["probability_se"] < 0.021 * joined["probability"]


def test_every_dam_of_a_long_river_keeps_its_own_chance_of_starting_above_the_crest(work):
    # No flood can overtop these dams, and each has a rare region of its own for one sample to find.
    chain = [weir(f"dam {i}", initial_level=normal(1, 9 / (5 + i / 20)), downstream=f"dam {i + 1}",
                  flood={"distribution": "gumbel", "location": 1, "scale": 0.3}) for i in range(20)]
    del chain[-1]["downstream"]
    found = years(work, {"units": "si", "sites": chain})
    for i in range(20):
        assert found[f"dam {i}"]["probability"] == approx(ndtr(-5 - i / 20), rel=0.02)


def test_a_larger_storm_that_breaks_the_upper_dam_early_may_spare_the_lower(work):
    """The wave overtops the lower dam only when it meets that dam's own, later peak."""
    lower = {"crest_level": 125.6, "crest_overflow": None, "breach": None, "downstream": None,
             "flood": {"distribution": "gumbel", "location": 400, "scale": 0.01},
             "hydrographs": [{"shape": "gamma", "time_to_peak": "11 h", "exponent": 30}],
             "reservoir": {"level": [100, 120, 140], "storage": [0, 2e7, 5e7]},
             "spillways": [{"crest_level": 120, "length": 75, "coefficient": 2}]}
    upper = {"flood": {"distribution": "gumbel", "location": 200, "scale": 40}}
    study = cascade(upper=upper, lower=lower, valley=None, village=None)

    def level_below(flood):
        site_of(study, "upper")["flood"] = {"distribution": "gumbel", "location": flood, "scale": 0.001}
        return work.results(study, "stage_frequency")[20]["level"]

    floods = 292.9 + np.linspace(0, 13.7, 30) ** 2
    levels = np.array([level_below(flood) for flood in floods])
    crest = (levels.max() + levels[-1]) / 2
    assert levels[-1] < levels.max() - 0.05
    fine = np.linspace(floods[0], floods[-1], 4000)
    chances = -np.expm1(-np.exp(-(fine - 200) / 40))
    overtops = np.interp(fine, floods, levels) > crest
    lower["crest_level"] = crest
    found = years(work, cascade(upper=upper, lower=lower, valley=None, village=None))
    band = np.sum(-np.diff(chances) * overtops[1:])
    assert found["lower"]["probability"] == approx(band, rel=0.1)
    assert found["lower"]["probability"] < 0.85 * chances[overtops][0]


def test_the_bounds_are_those_of_running_the_river_with_every_flood_at_its_bound(work):
    def with_floods(factor, **doubt):
        values = {"upper": [120, 210, 320], "lower": [135, 230, 350]}
        return fixed_cascade(**{name: {"flood": {"quantiles": {
            "return_period": [10, 100, 1000], "value": [factor * each for each in own],
            **{key: [share * each for each in own] for key, share in doubt.items()}}}} for name, own in values.items()})

    bounded = years(work, with_floods(1, sd=0.1))["lower"]
    sigma = np.sqrt(np.log1p(0.01))
    for key, score in (("lower", -1.645), ("upper", 1.645)):
        expected = years(work, with_floods(np.exp(sigma * score - sigma ** 2 / 2)))["lower"]["probability"]
        assert bounded[key] == approx(expected, rel=0.08)


def test_a_lower_dam_may_have_no_flood_of_its_own(work):
    found = years(work, {"units": "si", "sites": [weir("left"), {
        key: value for key, value in tank("lake", flood_at(3)).items() if key not in ("flood", "hydrographs")}]})
    assert found["lake"]["probability"] == approx(ndtr(-3), rel=0.01)
    assert "input-assumed" in codes_of(work, "lake")


def test_results_are_the_same_on_any_ranks_and_in_any_order(work):
    study = cascade(upper={"initial_level": normal(214.5, 0.4)})
    work.run(study)
    first, lower = every_export(work), by_site(work, "annual")["lower"]
    work.run(study, ranks=3)
    assert every_export(work) == first
    assert years(work, {**study, "sites": study["sites"][::-1]})["lower"] == lower


def test_resume_redoes_the_whole_river_after_a_change_at_its_top(work):
    other = {**site_of(alone(cascade(), "upper"), "upper"), "id": "other"}
    before, after = (fixed_cascade(upper={"crest_level": crest}) for crest in (218, 219))
    work.run({**before, "sites": [*before["sites"], other]})
    study = {**after, "sites": [*after["sites"], other]}
    work.run(study, "--resume")
    resumed = every_export(work)
    work.run(study)
    assert resumed == every_export(work)


def test_one_sites_axis_varies_the_whole_river(work):
    work.run(fixed_cascade(upper={"grid": {"vary": {"crest_level": [218, 219]}}}))
    varied = {row["upper.crest_level"]: row["probability"] for row in work.rows("annual") if row["site"] == "lower"}
    assert varied[219] == years(work, fixed_cascade(upper={"crest_level": 219}))["lower"]["probability"]
    assert varied[218] != varied[219]


def test_a_dams_defaults_do_not_reach_a_reach_or_a_town(work):
    study = fixed_cascade(upper={"analyses": None}, lower={"analyses": None})
    assert set(years(work, {**study, "defaults": {"analyses": ["annual"], "hazard": "high"}})) == {"upper", "lower"}


@pytest.mark.parametrize("changes, words", [
    ({"gorge": {"downstream": "lowr"}}, 'downstream "lowr" "lower"'),
    ({"village": {"downstream": "upper"}}, "downstream loop upper gorge lower valley village"),
    ({"upper": {"downstream": "upper"}}, "downstream loop upper"),
    ({"village": {"kind": "levee"}}, 'downstream "village" levee'),
    ({"upper": {"flood": None}}, "flood missing"),
    ({"upper": {"breach": {"floor_level": 219, "floor_width": 1, "side_slope": 1, "time": "1 h"}}},
     "breach.floor_level crest_level 218"),
    ({"upper": {"breach": {"method": "froehlich", "floor_level": 150}}}, "breach.floor_level reservoir 200"),
    ({"upper": {"breach": {"floor_level": 200}}}, "breach.time missing"),
    ({"upper": {"storm_correlation": 0.5}, "lower": {"storm_correlation": 0.6}}, 'storm_correlation "upper"'),
    ({"valley": {"routing": {"method": "muskingum", "k": "2 h", "x": 0.6}}}, "routing.x 0.5 0.6"),
    ({"valley": {"routing": {"method": "muskingum", "k": 2, "x": 0.2}}}, "routing.k unit"),
    ({"village": {"people": {"level": [4, 6], "count": [0, 10]}}}, "people 60 datum"),
    ({"village": {"flooded_width": None}}, "flooded_width missing")], ids=lambda each: str(each)[:40])
def test_a_wrong_river_is_refused_with_the_line_and_the_cause(work, changes, words):
    errors = work.errors(cascade(**changes))
    assert names(errors, f"study.yaml {words}")


def test_backwater_is_warned_of(work):
    reservoir = site_of(cascade(), "lower")["reservoir"]
    raised = {"bed_level": 180, "crest_level": 205, "initial_level": 200,
              "spillways": [{"crest_level": 200, "length": 30, "coefficient": 2}],
              "reservoir": {**reservoir, "level": [level + 80 for level in reservoir["level"]]}}
    work.run(fixed_cascade(lower=raised))
    assert "backwater-ignored" in codes_of(work, "upper")
