"""Upgrades that are judged by total risk."""
from pytest import approx
from scipy import stats

from support.dams import dam
from support.program import names, read_csv
from support.risk import event, pooled, strong, tree

FLOOD = {"distribution": "gumbel", "location": 300, "scale": 90}


def upgrades(work, site, *options, rate=0.03):
    study = {"units": "si", "grid": {"interest_rate": rate}, "upgrades": {"life": 50, "options": list(options)},
             "sites": [site]}
    return {row["upgrade"]: row for row in work.results(study, "upgrades")}


def test_the_published_costs_per_life_saved(work, data):
    for want in read_csv(data / "total_risk/cost_per_life.csv"):
        site = pooled(tree(event("fails", 1e-3)), consequences={"life_loss": want["lives_saved"] * 1e3,
                                                                "damage": want["damage_saved"] * 1e3})
        row = upgrades(work, site, {"id": "fix", "mode": "tree", "probability_factor": 0,
                                    "yearly_cost": want["yearly_cost"], "yearly_saving": want["running_cost_saved"]})
        assert [row["fix"]["cost_per_life_saved"], row["fix"]["adjusted_cost_per_life_saved"]] == approx(
            [want["unadjusted"], want["adjusted"]])


def test_each_upgrade_moves_only_what_it_names(work):
    def chance(strength):
        return stats.norm.sf((strength - 100) / 5 ** 0.5)
    site = pooled(strong("crest", 109, follows_crest=True), strong("seep", 110), combine={"rule": "exclusive"})
    rows = upgrades(work, site, {"id": "raise", "crest_raise": 1, "cost": 100},
                    {"id": "anchor", "mode": "seep", "strength_raise": 2, "cost": 100},
                    {"id": "filter", "mode": "seep", "probability_factor": 0.25, "cost": 100},
                    {"id": "sirens", "life_loss_factor": 0.4, "cost": 100},
                    {"id": "other", "mode": "absent", "probability_factor": 0, "cost": 1},
                    {"id": "wider", "spillway_factor": 2, "cost": 1}, rate=0)
    before = chance(109) + chance(110)
    assert {name: row["probability"] for name, row in rows.items()} == approx(
        {"raise": 2 * chance(110), "anchor": chance(109) + chance(112), "filter": chance(109) + chance(110) / 4,
         "sirens": before}, rel=0.01)
    assert rows["sirens"]["risk_reduction"] == approx(6 * rows["sirens"]["probability"])
    assert rows["sirens"]["cost_per_life_saved"] == approx(100 / 50 / rows["sirens"]["risk_reduction"])
    assert names(work.diagnostics("upgrade-not-weighed"), "other absent")
    assert names(work.diagnostics("upgrade-not-weighed"), "wider reservoir")


def test_a_routed_upgrade_equals_the_dam_that_it_makes(work):
    def site(crest, length):
        modes = [strong("crest", crest + 0.3, 0.2, follows_crest=True),
                 tree(event("erodes", {"flow": [300, 1500], "probability": [0, 0.01]}))]
        return dam(analyses=["risk"], flood=FLOOD, crest_level=crest, failure_modes=modes,
                   spillways=[{"crest_level": 120, "length": length, "coefficient": 2}], consequences={"life_loss": 9})
    after = upgrades(work, site(125, 30), {"id": "both", "crest_raise": 0.5, "spillway_factor": 1.5, "cost": 1})
    built = work.results({"units": "si", "sites": [site(125.5, 45)]}, "risk")[-1]
    assert after["both"]["probability"] == approx(built["failure_probability"], rel=1e-6)


def test_an_upgrade_that_raises_the_total_risk_says_so(work):
    # The dam now breaks harmlessly at a low level. A stronger one would break later, with more water behind it.
    site = pooled(strong("early", 101, consequences={"life_loss": 1}),
                  strong("late", 104, consequences={"life_loss": 500}))
    rows = upgrades(work, site, {"id": "fix", "mode": "early", "probability_factor": 0.01, "cost": 1})
    assert rows["fix"]["risk_reduction"] < 0 and rows["fix"]["cost_per_life_saved"] is None
    assert [row["code"] for row in work.rows("diagnostics")] == ["upgrade-raises-risk"]


def test_annual_weighs_a_warning_system(work):
    site = dam(analyses=["annual"], flood=FLOOD, consequences={"life_loss": 20})
    row = upgrades(work, site, {"id": "sirens", "life_loss_factor": 0.25, "yearly_cost": 7})["sirens"]
    assert row["cost_per_life_saved"] == approx(7 / (15 * row["probability"]))
