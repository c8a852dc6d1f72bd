"""Total risk against closed forms, `annual`, and its own identities."""
import numpy as np
import pytest
import yaml
from pytest import approx
from scipy import stats

from support.dams import dam, gamma_shape, normal, peak_levels
from support.program import CONFIGS, SHARED, every_export, names
from support.risk import event, pooled, risks, strong, tree

RISKS = ("incremental", "failure", "non_failure", "background", "total")
FLOOD = {"distribution": "gumbel", "location": 300, "scale": 90, "record_length": 50}
WIND = {"speed": {"distribution": "gumbel", "location": 12, "scale": 3}, "fetch": "2 km", "upstream_slope": 3}


def pert(low, likely, high):
    return {"distribution": "pert", "min": low, "mode": likely, "max": high}


def random_site(random, name):
    def losses(key, most):
        return {period: {"level": [96, 103, 110], key: sorted(random.uniform(0, most, 3)), "beyond": "flat"}
                for period in ("day", "night")}
    modes = [strong(f"mode {i}", *random.uniform([102, 0.2], [108, 3]), consequences=losses("life_loss", 200))
             for i in range(random.integers(1, 7))]
    quake = {"id": "quake", "hazard": {"load": [0, 1], "exceedance": [0.1, 1e-4], "interpolate": "log"},
             "pool": normal(99, 1), "strength": normal(0.6, 0.2), "consequences": losses("life_loss", 200)}
    rule = str(random.choice(["competing", "joint", "common_cause", "exclusive"]))
    combine = {"rule": rule, "loss": str(random.choice(["sum", "mean", "max", "min"])),
               "dependence": str(random.choice(["independent", "positive", "negative", "0.5"]))}
    return pooled(*modes, *([quake] if random.random() < 0.3 else []), id=name, combine=combine,
                  day_weight=random.random(), consequences=losses("life_loss_without_failure", 30))


def test_the_risks_add_up_and_each_curve_has_its_mean_for_area(work):
    random = np.random.default_rng(5)
    sites = [random_site(random, f"dam {i}") for i in range(30)]
    rows = risks(work, *sites)
    curves = work.rows("fn_curves")
    for site in sites:
        whole = rows[site["id"], "all"]
        assert whole["total"] == approx(whole["failure"] + whole["non_failure"], rel=1e-12)
        assert whole["total"] <= (whole["incremental"] + whole["background"]) * (1 + 1e-9)
        for key in ("incremental", "failure", "share"):
            assert sum(rows[site["id"], mode["id"]][key] for mode in site["failure_modes"]) == approx(whole[key])
        for risk in RISKS:
            losses, chances = np.array([(row["loss"], row["probability"]) for row in curves
                                        if (row["site"], row["risk"]) == (site["id"], risk)]).T
            # F falls between two rows, so its area lies between those of the steps below it and above it.
            least = np.diff(losses, prepend=0) @ chances
            most = np.diff(losses, prepend=0, append=1.25 * losses[-1]) @ [chances[0], *chances]
            assert least <= whole[risk] * 1.001 and whole[risk] <= most * 1.001, (site["id"], risk)
            assert whole[risk] == approx(least, rel=0.1)


def test_an_even_loss_has_a_straight_fn_curve(work):
    site = pooled(tree(event("fails", 0.5)), pool={"distribution": "uniform", "min": 0, "max": 1},
                  consequences={"level": [0, 1], "life_loss": [0, 100]})
    assert risks(work, site)["all"]["incremental"] == approx(25)
    pairs = work.rows("fn_pairs")
    assert [row["probability"] for row in pairs] == approx([0.5 - row["life_loss"] / 200 for row in pairs], abs=1e-9)


@pytest.mark.parametrize("correlation", [-0.6, 0, 0.7])
def test_dependent_modes_compete_as_normal_strengths_do(work, correlation):
    rows = risks(work, pooled(strong("a", 108, 1.5), strong("b", 109, 2), combine={"dependence": correlation}))
    # Mode a is charged if its strength is below both the level and b's strength.
    covariance = correlation * 1.5 * 2
    for name, mean, sd, other_mean, other_sd in (("a", 108, 1.5, 109, 2), ("b", 109, 2, 108, 1.5)):
        margins = stats.multivariate_normal([mean - 100, mean - other_mean], [
            [sd ** 2 + 4, sd ** 2 - covariance], [sd ** 2 - covariance, sd ** 2 + other_sd ** 2 - 2 * covariance]])
        assert rows[name]["failure_probability"] == approx(margins.cdf([0, 0]), rel=0.005)


@pytest.mark.parametrize("changes", [
    {}, {"crest_level": normal(125, 0.2)}, {"wind": WIND},
    {"wind": WIND, "fragility": {"level": [124.5, 125, 126], "probability": [0, 0.2, 0.9]}}])
def test_a_site_without_modes_has_the_risk_of_annual(work, changes):
    losses = {"level": [120, 130], "life_loss": [10, 90], "life_loss_without_failure": [0, 8]}
    whole = risks(work, dam(analyses=["annual", "risk"], flood=FLOOD, consequences=losses, **changes))["all"]
    (year,) = work.rows("annual")
    error = 3 * np.hypot(whole["failure_probability_se"], year["failure_probability_se"]) / year["failure_probability"]
    assert whole["failure_probability"] == approx(year["failure_probability"], rel=error)
    assert whole["incremental"] == approx(year["life_loss"], rel=error + 0.01)
    if "fragility" not in changes:
        assert [whole[key] for key in ("failure_probability_lower", "failure_probability_upper",
                                       "expected_failure_probability")] == approx(
            [year[key] for key in ("lower", "upper", "expected_probability")], rel=error + 0.06)
    assert [row["modes"] for row in work.rows("ranking")] == ["overtopping alone"]


@pytest.mark.parametrize("correlation", [-0.7, 0.7])
def test_a_crest_may_be_correlated_with_the_flood(work, correlation):
    site = dam(analyses=["annual", "risk"], flood=FLOOD, crest_level=normal(125, 0.4), initial_level=118,
               correlations=[{"between": ["flood", "crest_level"], "coefficient": correlation}],
               consequences={"level": [120, 130], "life_loss": [0, 100]})
    whole = risks(work, site)["all"]
    (year,) = work.rows("annual")

    scores, step = np.linspace(0, 6, 601, retstep=True)
    peaks = peak_levels(site, gamma_shape(9, 4), stats.gumbel_r(300, 90).isf(stats.norm.sf(scores)), 118.0)
    crests = stats.norm(125 + 0.4 * correlation * scores, 0.4 * np.sqrt(1 - correlation ** 2))
    chances = step * stats.norm.pdf(scores) * crests.cdf(peaks)
    for row, loss in ((whole, "incremental"), (year, "life_loss")):
        assert row["failure_probability"] == approx(chances.sum(), abs=3 * row["failure_probability_se"])
        assert row[loss] / row["failure_probability"] == approx(np.average(10 * (peaks - 120), weights=chances),
                                                                rel=0.01)


@pytest.mark.parametrize("fragility", [{}, {"fragility": {"level": [53.5, 54.5], "probability": [0, 0.4]}}])
def test_a_levee_has_the_risk_of_its_reliability(work, fragility):
    (levee,) = yaml.safe_load((CONFIGS / "init/levee.yaml").read_text())["sites"]
    site = {key: value for key, value in levee.items() if key not in ("levee_design", "capacity")}
    site.update(analyses=["levee_reliability", "risk"], methods=["rare_event"], top_level=normal(54.5, 0.1),
                consequences={"damage": 500}, **fragility)
    whole = risks(work, site, measure="damage")["all"]
    (method,) = work.rows("levee_reliability")
    error = 3 * np.hypot(whole["failure_probability_se"], method["probability_se"])
    assert whole["failure_probability"] == approx(method["probability"], abs=error)
    assert whole["incremental"] == approx(500 * whole["failure_probability"])


def test_bounds_come_from_every_uncertain_input(work):
    def lognormal(mean, sigma):
        return {"distribution": "lognormal", "mean": mean, "cv": np.expm1(sigma ** 2) ** 0.5}
    site = pooled(tree(event("a", lognormal(1e-3, 0.8)), event("b", lognormal(0.01, 0.4))),
                  consequences={"life_loss": lognormal(50, 0.6)}, analyses=["risk", "sensitivity"])
    whole = risks(work, site)["all"]
    for key, mean, variance in (("failure_probability", 1e-5, 0.8), ("incremental", 5e-4, 1.16)):
        law = stats.lognorm(variance ** 0.5, scale=mean * np.exp(-variance / 2))
        assert whole[key] == approx(mean)
        assert [whole[f"{key}_lower"], whole[f"{key}_upper"]] == approx(law.ppf([0.05, 0.95]), rel=0.05)
    assert {row["input"]: row["first_order"] for row in work.rows("sensitivity")} == approx(
        {"failure_modes.tree.a": 0.64 / 1.16, "failure_modes.tree.b": 0.16 / 1.16,
         "consequences.life_loss": 0.36 / 1.16}, abs=0.03)
    assert work.rows("tolerable_risk")[1]["chance_above"] == approx(law.sf(1e-3), abs=0.01)


def test_a_pools_own_bounds_are_the_risks(work):
    pool = {"level": [100, 104, 108], "exceedance": [0.5, 1e-3, 1e-6], "lower": [0.4, 2e-4, 1e-8],
            "upper": [0.6, 3e-3, 2e-5], "interpolate": "normal"}
    whole = risks(work, pooled({"id": "crest", "strength": 104}, pool=pool))["all"]
    assert [whole[f"failure_probability{suffix}"] for suffix in ("", "_lower", "_upper")] == approx(
        [1e-3, 2e-4, 3e-3], rel=0.03)


def test_a_step_may_follow_the_dams_spillway(work):
    # The weir passes 2 · 30 · head^1.5, so 480 at a level of 124.
    by_flow, by_level = ({axis: [load, load * (1 + 1e-7)], "probability": [0, 0.5]}
                         for axis, load in (("flow", 480), ("level", 124)))
    rows = risks(work, *(dam(id=name, analyses=["risk"], flood=FLOOD, initial_level=119,
                             failure_modes=[tree(event("erodes", table))])
                         for name, table in (("flow", by_flow), ("level", by_level))))
    assert rows["flow", "all"]["failure_probability"] == approx(rows["level", "all"]["failure_probability"], rel=1e-3)


def test_modes_under_one_earthquake_share_it(work):
    quake = {"hazard": {"load": [0, 1], "exceedance": [0.01, 0]}, "pool": 100, "strength": 0.5}
    rows = risks(work, pooled({"id": "a", **quake}, {"id": "b", **quake}, pool=None))
    assert [rows[mode]["failure_probability"] for mode in ("a", "all")] == approx([0.0025, 0.005])


@pytest.mark.parametrize("keys, verdict", [({}, "possibly above"), ({"beyond": "flat"}, "below")])
def test_a_pool_that_ends_far_under_the_crest_does_not_clear_the_dam(work, keys, verdict):
    pool = {"level": [100, 101, 102], "exceedance": [0.5, 0.02, 2e-4], **keys}
    site = {"id": "a", "kind": "dam", "analyses": ["risk"], "crest_level": 104, "pool": pool,
            "consequences": {"life_loss": 1}}
    (row,) = work.results({"units": "si", "sites": [site]}, "ranking")
    assert row["failure_probability"] < 1e-8 and row["limits"] == verdict


@pytest.mark.parametrize("last, verdict", [(1e-3, "below"), (1.1e-3, "possibly above")])
def test_a_curve_that_is_still_rising_at_its_end_does_not_clear_the_dam(work, last, verdict):
    mode = {"id": "a", "fragility": {"level": [103, 104, 105], "probability": [0, 1e-3, last]}}
    (row,) = work.results({"units": "si", "sites": [pooled(mode)]}, "ranking")
    assert row["failure_probability"] < 1e-4 and row["limits"] == verdict


def test_a_fragility_that_is_still_rising_under_the_crest_does_not_clear_the_dam(work):
    site = pooled(crest_level=109, fragility={"level": [104, 105], "probability": [0, 1e-3]})
    (row,) = work.results({"units": "si", "sites": [site]}, "ranking")
    assert row["failure_probability"] < 1e-4 and row["limits"] == "possibly above"


def test_annual_takes_the_mean_of_uncertain_losses(work):
    site = dam(analyses=["annual"], flood=FLOOD, day_weight=0.25,
               consequences={"day": {"life_loss": pert(0, 6, 12)}, "night": {"life_loss": pert(6, 12, 54)}})
    (year,) = work.results({"units": "si", "sites": [site]}, "annual")
    assert year["life_loss"] == approx(year["probability"] * (0.25 * 6 + 0.75 * 18))


def test_the_ranking_uses_total_risk_and_says_what_it_counts(work):
    vary = {"vary": {"failure_modes.seep.strength": [106, 112]}}
    risks(work, pooled(strong("seep", 106), strong("crest", 120), id="modes", grid=vary),
          dam(analyses=["annual"], flood=FLOOD, consequences={"life_loss": 10}),
          ranking={"societal_limit": 1e-6, "societal_slope": 2})
    rows = sorted(work.rows("ranking"), key=lambda row: row["rank"])
    assert [row["modes"] for row in rows] == ["seep, crest", "overtopping alone", "seep, crest"]
    assert rows[0]["life_loss"] == approx(10 * stats.norm.sf(6 / 5 ** 0.5), rel=1e-3)
    # Only the steep line of this study is passed by the stronger dam.
    assert rows[2]["limit_ratio"] == approx(rows[2]["failure_probability"] * 100 / 1e-6)
    assert rows[2]["limits"] == "above"


def test_the_planned_studies_are_the_same_on_two_ranks(work, data):
    for name in ("failure_modes", "event_tree"):
        work.run(SHARED / f"studies/planned/{name}.yaml")
        work.run(SHARED / f"studies/planned/{name}.yaml", store="two.h5", ranks=2)
        assert every_export(work) == every_export(work, "two.h5")


@pytest.mark.parametrize("site, words", [
    (pooled(strong("a", 108), pool={"level": [98, 107], "exceedance": [0.9, 0.1], "interpolate": "log"}),
     "last level"),
    (pooled({"id": "a", "fragility": {"level": [90, 95], "probability": [0, 0.1]}}), "last response"),
    (pooled({"id": "a", "fragility": {"level": [105, 106], "probability": [0.01, 1], "beyond": "flat"}}),
     "first response"),
    (pooled(strong("a", 108), consequences={"level": [90, 101], "life_loss": [1, 5]}), "life_loss consequences"),
    (pooled({"id": "a", "fragility": {"level": [90, 91], "probability": [0, 1]}}), "")])
def test_risk_from_beyond_a_table_is_reported(work, site, words):
    risks(work, site)
    assert names(work.diagnostics("table-extended"), words) if words else not work.rows("diagnostics")


@pytest.mark.parametrize("lives, is_warned", [(3, True), (5, False)])
def test_a_mode_that_loses_less_than_its_flood_is_reported(work, lives, is_warned):
    site = pooled(strong("a", 108, consequences={"life_loss": lives}), consequences={"life_loss_without_failure": 4})
    row = risks(work, site)["a"]
    assert row["incremental"] == approx(max(lives - 4, 0) * row["failure_probability"])
    assert (names(work.diagnostics("input-unusual"), "100% life_loss_without_failure")) == is_warned


FALLING = {"level": [100, 105, 110], "probability": [0, 0.5, 0.4]}
QUAKE = {"id": "q", "hazard": {"load": [0, 1], "exceedance": [0.1, 0]}, "pool": 100}


@pytest.mark.parametrize("site, line_has, cause", [
    (pooled(tree({"any": [[event("a", 0.7)], [event("b", {"level": [100, 110], "probability": [0, 0.5]})]]})),
     "any", "any 1.2 110"),
    (pooled(tree(event("a", 1.3))), "1.3", "event_tree[1].probability 0 1"),
    (pooled(tree(event("a", normal(0.5, 0.3)))), "probability", "event_tree[1].probability 0 1"),
    (pooled(tree(event("a", {"level": [1, 2], "probability": pert([0, 0], [0.1, 0.5], [0.2, 1.5])}))),
     "probability", "probability.probability row 2"),
    (pooled({"id": "a", "fragility": FALLING}), "fragility", "fragility 105 competing"),
    (pooled(tree(event("a", "remainder"))), "remainder", "event_tree[1].probability remainder any"),
    (pooled(tree({"any": [[event("a", "remainder")], [event("b", "remainder")]]})), "any",
     "event_tree[1].any remainder"),
    (pooled(tree(event("a", {"flow": [0, 9], "probability": [0, 1]}))), "{", "failure_modes[1].rating missing"),
    (pooled(strong("a", 1), strong("a", 2)), '"a"', 'failure_modes[2].id "a"'),
    (pooled({"id": "a"}), "{", "fragility strength event_tree"),
    (pooled(strong("a", 1), strong("b", 2, consequences={"damage": 5})), "{", "failure_modes[1] damage"),
    (pooled(strong("a", 1), strong("b", 2), strong("c", 3), combine={"dependence": -0.8}), "-0.8",
     "combine.dependence -0.5 3"),
    (pooled(strong("a", 1), pool={"level": [1, 2], "exceedance": [0.1, 0.2]}), "exceedance", "pool.exceedance 0.2 0.1"),
    (pooled(strong("a", 1), consequences={"day": {"life_loss": 1}}), "consequences", "life_loss day night"),
    (pooled({**QUAKE, "fragility": {"load": [0, 1], "level": [1, 2], "probability": [[0, 0], [1]]}}),
     "[", "fragility.probability[2] levels"),
    (pooled(strong("a", 1), upgrades=[{"id": "u", "mode": "b", "probability_factor": 0.1, "cost": 1}],
            grid={"interest_rate": 0.03}), '"b"', "mode")])
def test_bad_input_gets_its_line_and_cause(work, site, line_has, cause):
    (error,) = [line for line in work.errors({"units": "si", "sites": [site]}).splitlines() if "study.yaml:" in line]
    assert names(error, cause)
    assert line_has in (work.path / "study.yaml").read_text().splitlines()[int(error.split(":")[1]) - 1]


def test_a_falling_curve_is_allowed_under_another_rule(work):
    assert risks(work, pooled({"id": "a", "fragility": FALLING}, combine={"rule": "joint"}))["a"]["incremental"] > 0


@pytest.mark.parametrize("kind, key", [("dam", "crest_level"), ("levee", "top_level")])
def test_a_varied_crest_moves_the_modes_that_follow_it(work, kind, key):
    sites = [pooled(mode, id=mode["id"], kind=kind, **{key: 208})
             for mode in (strong("crest", 109, follows_crest=True), strong("seep", 110))]
    rows = work.results({"units": "si", "grid": {"vary": {key: [207, 208, 210]}}, "sites": sites}, "risk")
    found = {(row["mode"], row[key]): row["failure_probability"] for row in rows}
    for crest in (207, 208, 210):
        assert found["crest", crest] == approx(stats.norm.sf(crest - 99, 100, 5 ** 0.5), rel=0.01)
        assert found["seep", crest] == approx(stats.norm.sf(110, 100, 5 ** 0.5), rel=0.01)
