"""Rivers that are described in ways which could give a plausible wrong answer."""
import math

import pytest
from pytest import approx

from support.program import names
from support.river import by_site, cascade, codes_of, fixed_cascade, years

EARTHQUAKE = {"id": "quake", "hazard": {"load": [0.05, 0.2, 0.5, 1], "exceedance": [1e-2, 1e-3, 1e-4, 1e-5]},
              "pool": 120, "fragility": {"load": [0.2, 0.5, 1], "probability": [0, 0.02, 0.4]}}
STANDS_OVERTOPPING = {"id": "overtopping", "fragility": {"level": [100, 200], "probability": [0, 0]}}


def with_release(flow, **keys):
    """The upper dam, as a tank of 5 ha that releases a steady flow from 215.1 m up."""
    levels = [200, 215, 215.1, 260]
    return {"spillways": None, "crest_overflow": None, **keys,
            "reservoir": {"level": levels, "storage": [5e4 * (level - 200) for level in levels],
                          "outflow": [0, 0, flow, flow]}}


def warnings_of(work, site):
    return " ".join(row["message"] for row in work.rows("diagnostics") if row["site"] == site)


def dry_day_at_village(work, dam):
    return next(row for row in work.rows("breach")
                if (row["site"], row["case"], row["place"]) == (dam, "dry_day", "village"))


def test_a_rare_failure_at_an_everyday_level_floods_the_town_as_often_as_it_happens(work):
    piping = {"id": "piping", "event_tree": [{"id": "erodes", "probability": 1e-5}]}
    work.run(fixed_cascade(upper=None, gorge=None, lower={"failure_modes": [piping, STANDS_OVERTOPPING]}))
    assert dry_day_at_village(work, "lower")["depth"] > 1
    town = by_site(work, "towns")["village"]
    assert town["probability"] == approx(1e-5 + town["probability_without_failure"], rel=0.1)
    assert town["life_loss"] == approx(1e-5 * dry_day_at_village(work, "lower")["life_loss"], rel=0.1)


def test_a_dam_that_states_only_its_damage_takes_its_loss_of_life_from_below(work):
    plain = years(work, fixed_cascade())["upper"]
    stated = years(work, fixed_cascade(upper={"consequences": {"damage": 500}}))["upper"]
    assert stated["life_loss"] == approx(plain["life_loss"])
    assert stated["damage"] == approx(500 * stated["failure_probability"])


def test_a_reachs_long_step_does_not_echo_a_breach(work):
    peaks = []
    for step in ({}, {"step": "2 h"}):
        work.run(fixed_cascade(valley={"routing": {"method": "muskingum", "k": "2 h", "x": 0.1, **step}}))
        peaks.append(dry_day_at_village(work, "lower")["peak_flow"])
    assert peaks[1] == approx(peaks[0], rel=0.01)


def test_a_dam_that_lists_only_an_earthquake_still_fails_when_it_is_overtopped(work):
    plain = years(work, fixed_cascade())["lower"]
    shaken = years(work, fixed_cascade(lower={"failure_modes": [EARTHQUAKE]}))["lower"]
    alone = years(work, fixed_cascade(lower={"failure_modes": [EARTHQUAKE, STANDS_OVERTOPPING]}))["lower"]
    assert shaken["failure_probability"] == approx(plain["probability"] + alone["failure_probability"], rel=0.01)


def test_an_empty_reservoir_has_no_dry_day(work):
    work.run(fixed_cascade(upper={"initial_level": 200}))
    assert {row["case"] for row in work.rows("breach") if row["site"] == "upper"} == {"overtopping"}
    assert names(work.diagnostics("result-missing", "upper"), "breach initial_level")


def test_a_town_with_only_a_rating_has_no_yearly_chance_of_flooding(work):
    work.run(fixed_cascade(village={"people": None, "damage": None, "life_loss": None, "flooded_width": None}))
    assert names(work.diagnostics("result-missing", "village"), "towns people damage")
    assert dry_day_at_village(work, "lower")["peak_level"] > 66


def test_an_upgrade_that_adds_to_the_rivers_loss_is_warned_of(work):
    # Behind a higher crest the dam fails less often, but with enough water to break the lower one.
    study = fixed_cascade(upper={"crest_level": 217, "upgrades": [{"id": "raise", "crest_raise": 1, "cost": 100}]})
    work.run({**study, "upgrades": {"life": 50}, "grid": {"interest_rate": 0.03}})
    (row,) = work.rows("upgrades")
    assert row["risk_reduction"] < 0 and "upgrade-raises-risk" in codes_of(work, "upper")


@pytest.mark.parametrize("release", [150, 200, 250, 300])
def test_a_dam_whose_level_climbs_ever_faster_has_its_overtopping_case(work, release):
    triangle = {"time": [0, 12, 36], "flow": [0, 1, 0], "units": {"time": "h"}}
    work.run(fixed_cascade(upper=with_release(release, hydrographs=[triangle])))
    # The triangle's top holds 36 h (peak - release)^2 / (2 peak), and the tank has 2.9 m above its release.
    half_excess = 5e4 * 2.9 / (36 * 3600)
    peak = release + half_excess + math.sqrt(half_excess * (2 * release + half_excess))
    chance = -math.expm1(-(1 + 0.12 * (peak - 60) / 24) ** (-1 / 0.12))
    (case,) = (row for row in work.rows("breach_sizes") if (row["site"], row["case"]) == ("upper", "overtopping"))
    assert case["storm_probability"] == approx(chance, rel=0.005)


def test_rounding_at_the_foot_of_a_steep_release_is_not_taken_for_a_rising_flow(work):
    work.run(fixed_cascade(upper=with_release(200, initial_level=203, routing={"step": "20 s"})))
    assert not {"routing-cut-short", "routing-step-too-long"} & codes_of(work, "upper")


def test_the_error_of_a_dam_that_a_wave_only_just_overtops_covers_that_of_the_steps(work):
    reservoir = {"level": [100, 120, 123, 123.05, 126, 130], "storage": [0, 2.4e6, 3.35e6, 3.37e6, 4.5e6, 6.3e6],
                 "outflow": [0, 0, 0, 2500, 2600, 2700]}
    usual, fine = (years(work, fixed_cascade(lower={"reservoir": reservoir, "breach": None, **keys}))["lower"]
                   for keys in ({}, {"routing": {"step": "10 s"}}))
    assert usual["probability"] == approx(fine["probability"], abs=3 * usual["probability_se"])
    assert usual["probability_se"] < 0.05 * usual["probability"]


def test_a_lower_dam_that_fails_before_the_wave_arrives_is_warned_of(work):
    work.run(fixed_cascade())
    assert "lower-dam-fails-first" not in codes_of(work, "upper")
    work.run(fixed_cascade(lower={"crest_level": 120.5}))
    assert "lower-dam-fails-first" in codes_of(work, "upper")


def test_a_town_cannot_be_routed(work):
    result = work.call("route", work.study_path(cascade()), "--site", "village", "--breach-at", 0, status=2)
    assert names(result.stderr, "town route") and "reservoir" not in result.stderr
