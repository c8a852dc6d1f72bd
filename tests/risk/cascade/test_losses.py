"""Towns, and how their losses are charged to dams, total risks and upgrades."""
import numpy as np
import pytest
from pytest import approx
from scipy.special import ndtr

from support.dams import normal
from support.program import parse_csv, read_csv
from support.river import by_site, cascade, codes_of, fixed_cascade, site_of, years


def wave(work, dam, case, place):
    (row,) = [row for row in work.rows("breach") if (row["site"], row["case"], row["place"]) == (dam, case, place)]
    return row


def just_below_upper(**town):
    """The village an hour below the upper dam."""
    return cascade(upper={"analyses": None}, gorge={"downstream": "village"}, lower=None, valley=None, village=town)


def test_the_dry_day_is_the_routed_breach_and_a_town_reads_its_tables(work):
    work.run(just_below_upper())
    series = parse_csv(work.call("route", "study.yaml", "--site", "upper", "--breach-at", 0).stdout)
    times, flows = (np.array([row[key] for row in series]) for key in ("time", "outflow"))
    town = wave(work, "upper", "dry_day", "village")
    assert town["peak_flow"] == approx(flows.max(), rel=0.01)
    rising = slice(0, flows.argmax())
    assert town["arrival_time"] == approx(1 + np.interp(0.05 * flows.max(), flows[rising], times[rising]), abs=0.01)
    level = np.interp(town["peak_flow"], [1500, 6000], [66, 70])
    people = np.interp(level, [66, 70], [120, 900])
    assert [town[key] for key in ("peak_level", "depth", "people", "life_loss", "damage")] == approx(
        [level, level - 64, people, 0.007 * people, np.interp(level, [66, 70], [4000, 60000])])


def test_grahams_rates_are_those_of_his_table(work, data):
    warnings = {"none": "10 min", "15_to_60_min": "1 h", "over_60_min": "61 min"}
    rows = [row for row in read_csv(data / "breach/graham_1999.csv") if row["fatality_rate"]]
    assert len(rows) == 11
    for row in rows:
        # The breach's 2,400 m3/s is over 4.6 m2/s only in the narrower valley.
        rule = {"method": "graham", "warning": warnings[row["warning"]],
                "understanding": row["understanding"] or "vague",
                **({"severity": "high"} if row["severity"] == "high" else {})}
        work.run(just_below_upper(life_loss=rule, flooded_width=450 if row["severity"] == "medium" else 550))
        town = wave(work, "upper", "dry_day", "village")
        assert town["life_loss"] == approx(row["fatality_rate"] * town["people"]), row


def test_jonkmans_method_gives_each_band_of_ground_its_own_depth(work):
    work.run(just_below_upper(life_loss={"method": "jonkman", "evacuated": 0.25}))
    town = wave(work, "upper", "dry_day", "village")
    grounds = np.linspace(64, town["peak_level"], 20001)
    depths = town["peak_level"] - (grounds[1:] + grounds[:-1]) / 2
    rates = np.where(depths >= 2.1, ndtr((np.log(depths) - 1.46) / 0.28), ndtr((np.log(depths) - 7.6) / 2.75))
    people = np.diff(np.interp(grounds, [64, 66, 70], [0, 120, 900]))
    assert town["life_loss"] == approx(0.75 * people @ rates, rel=0.01)


def test_no_wave_arrives_before_its_breach_starts(work):
    valley = {"method": "muskingum_cunge", "length": "30 km", "slope": 0.002, "bottom_width": 100, "side_slope": 10,
              "roughness": 0.05}
    work.run(cascade(valley={"routing": valley}))
    for case in ("dry_day", "overtopping"):
        dam, village = (wave(work, "upper", case, place)["arrival_time"] for place in ("lower", "village"))
        assert village > dam + 1


def test_the_dams_losses_add_up_to_the_towns(work):
    dams = years(work, fixed_cascade())
    (town,) = work.rows("towns")
    for measure in ("life_loss", "damage"):
        assert dams["upper"][measure] + dams["lower"][measure] == approx(town[measure], rel=0.005)
    assert "losses-charged-upstream" in codes_of(work, "lower")
    assert by_site(work, "ranking")["upper"]["rank"] == 1


def test_the_upper_dam_takes_the_stated_losses_of_the_failures_that_it_causes_below(work):
    lower = {"consequences": {"life_loss": 10}, "downstream": None}
    dams = years(work, fixed_cascade(lower=lower, valley=None, village=None))
    unbroken = work.rows("cascade")[0]["probability_without_upstream_failure"]
    # Where both would fail by themselves, they share by the 8.6 and the 41.2 hm3 that they hold.
    caused = dams["lower"]["probability"] - unbroken * (1 - 8.6 / (8.6 + 41.17))
    assert dams["upper"]["life_loss"] == approx(10 * caused, rel=0.005)
    assert dams["lower"]["life_loss"] == approx(10 * dams["lower"]["probability"])
    assert dams["upper"]["damage"] is None


def test_a_town_below_a_dam_with_stated_losses_is_not_counted_twice(work):
    plain = years(work, fixed_cascade())["upper"]
    stated = years(work, fixed_cascade(lower={"consequences": {"life_loss": 1000}}))["upper"]
    assert stated["life_loss"] == approx(plain["life_loss"], rel=0.005)


@pytest.mark.parametrize("analysis", ["annual", "risk"])
@pytest.mark.parametrize("measure", ["life_loss", "probability"])
def test_an_upgrade_above_is_worth_what_it_saves_on_the_whole_river(work, analysis, measure):
    def river_risk(**upper):
        dams = years(work, fixed_cascade(upper=upper))
        return sum(dam["probability" if measure == "probability" else measure] for dam in dams.values())

    longer = [{**site_of(cascade(), "upper")["spillways"][0], "length": 50}]
    before, after = river_risk(), river_risk(spillways=longer)
    work.run(fixed_cascade(upper={"analyses": [analysis], "upgrades": [{"id": "a", "spillway_factor": 2.5, "cost": 1}]},
                           grid={"interest_rate": [0.05]}, upgrades={"measure": measure}))
    (row,) = work.rows("upgrades")
    assert (row["river_risk"], row["risk_reduction"]) == approx((before, before - after), rel=0.02)


def test_two_upgrades_never_remove_more_than_the_rivers_risk(work):
    work.run(fixed_cascade(upper={"upgrades": [{"id": "a", "spillway_factor": 3, "cost": 1}]},
                           lower={"upgrades": [{"id": "b", "crest_raise": 2, "cost": 1}]},
                           grid={"interest_rate": [0.05]}, upgrades={"measure": "life_loss"}))
    rows = work.rows("upgrades")
    assert sum(row["risk_reduction"] for row in rows) > rows[0]["river_risk"]
    assert max(row["cumulative_reduction"] or 0 for row in rows) < rows[0]["river_risk"]


@pytest.mark.parametrize("windy", [False, True])
def test_risk_without_modes_agrees_with_annual_at_both_dams(work, windy):
    both = {"analyses": ["annual", "risk"]}
    wind = {"speed": {"distribution": "gumbel", "location": 12, "scale": 3}, "fetch": "1 km", "upstream_slope": 3}
    dams = years(work, fixed_cascade(upper=both, lower={**both, "wind": wind if windy else None}))
    risks = {row["site"]: row for row in work.rows("risk") if (row["mode"], row["measure"]) == ("all", "damage")}
    for name, dam in dams.items():
        assert risks[name]["failure_probability"] == approx(dam["failure_probability"], rel=0.03)
        assert risks[name]["incremental"] == approx(dam["damage"], rel=0.08 if windy else 0.03)
    assert risks["lower"]["background"] == approx(work.rows("towns")[0]["background_damage"], rel=0.05)


def test_failure_modes_start_the_breach_as_the_same_fragility_curve_does(work):
    curve = {"level": [216.5, 218, 219], "probability": [0, 0.05, 1]}
    precise = {"sampling": {"target_cv": 0.005}}
    by_curve = years(work, fixed_cascade(upper={"fragility": curve}, **precise))
    modes = [{"id": "erosion", "fragility": curve, "follows_crest": True}]
    by_modes = years(work, fixed_cascade(upper={"analyses": ["risk"], "failure_modes": modes}, **precise))
    assert by_modes["lower"]["probability"] == approx(by_curve["lower"]["probability"], rel=0.025)
    (risk,) = [row for row in work.rows("risk") if (row["mode"], row["measure"]) == ("all", "damage")]
    assert risk["incremental"] == approx(by_curve["upper"]["damage"], rel=0.05)


def test_an_earthquake_costs_what_the_dry_day_does(work):
    quake = {"id": "quake", "hazard": {"load": [0, 1], "exceedance": [1e-3, 1e-4]}, "pool": 120,
             "fragility": {"load": [0.4, 0.5], "probability": [0, 1]}}
    modes = [quake, {"id": "flood", "strength": normal(125.3, 0.2), "follows_crest": True}]
    work.run(fixed_cascade(lower={"analyses": ["risk"], "failure_modes": modes}))
    (row,) = [row for row in work.rows("risk") if (row["mode"], row["measure"]) == ("quake", "damage")]
    assert row["incremental"] / row["failure_probability"] == approx(
        wave(work, "lower", "dry_day", "village")["damage"], rel=0.02)
