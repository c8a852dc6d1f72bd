"""Reliability and levees beside textbook examples, two case studies and HEC-FDA."""
import numpy as np
from scipy import stats  # type: ignore[import]

from .markdown import Blocks, bullets, joined, paragraph, table
from .program import CONFIGS, DATA, EXPECTED, Program, Row, only, paired, read_csv, worst_gap, worst_share

FDA = DATA / "fda"
FDA_CASES = {"deterministic": "No uncertainty", "uncertain": "Uncertain curves", "levee": "With a levee",
             "levee_fragility": "With a levee and its fragility"}


def reliability(program: Program) -> Blocks:
    channel = only(program.results(CONFIGS / "textbook.yaml", "levee_reliability"), method="mfosm")
    parts = program.rows("load_resistance")

    def failure(site: str, method: str) -> str:
        return f"{only(parts, site=site, method=method)['probability']:#.3g}"

    yield "## Reliability"
    yield table("`textbook.yaml` | Ours | Textbook", [
        ["Channel by `mfosm`: depth in ft / its sd / probability",
         joined((channel[key] for key in ("level_mean", "level_sd", "probability")), ".3f"), "7.37 / 1.63 / 0.27"],
        ["Fixed capacity by `integration`", failure("fixed-capacity", "integration"), "0.02275"],
        ["Uncertain capacity by `integration`", failure("uncertain-capacity", "integration"), "0.052, by a coarse sum"],
        ["The same by `safety_margin`", failure("uncertain-capacity", "safety_margin"), "0.0548"],
        ["The same by `safety_factor`", failure("uncertain-capacity", "safety_factor"), "0.0610"]])
    yield "The C++ unit tests check that `rare_event` gives the indices of six of Waarts's problems within 0.05."


def case_studies(program: Program) -> Blocks:
    levels = program.results(CONFIGS / "sistan.yaml", "design_level")
    sistan = paired(levels, read_csv(EXPECTED / "sistan.design_level.csv"), "site", "return_period", "reliability")
    gheshlagh = paired(program.results(CONFIGS / "gheshlagh.yaml", "levee_options"),
                       read_csv(EXPECTED / "gheshlagh.levee_options.csv"), "site", "interest_rate", "top_level")
    designs = [row for row in program.rows("levee_design") if row["site"] == "gheshlagh-tabulated"]
    optima = [row["top_level"] for row in designs]

    def band(site: str, column: str) -> str:
        return " to ".join(f"{only(levels, site=site, reliability=share)[column]:.2f}" for share in (0.025, 0.975))

    yield "## Levees"
    yield paragraph("""
        The Sistan River is from Eftekharian, Abrishamchi and Tajrishy (2005), and the Gheshlagh River from Sanginabadi
        and Attari.""")
    yield table("Level, m | Ours | Published", [
        ["Sistan, 95% band of the Gumbel flood alone", band("sistan-gumbel", "level_hydrologic"), "493.68 to 495.25"],
        ["With a normal capacity", band("sistan-gumbel", "level"), "493.42 to 496.3"],
        ["With a lognormal capacity", band("sistan-gumbel-lognormal-capacity", "level"), "493.36 to 496.1"],
        ["Gheshlagh, best option at 5% to 20% interest",
         joined(sorted({row["best_option"] for row in designs}), "g"), "3.2"],
        ["Continuous optimum", f"{min(optima):.2f} to {max(optima):.2f}", "3.18 to 3.21"]])
    yield bullets(
        """Sistan's rating and capacity spread are inferred from the published levels, so the agreement is not
        independent. The paper's upper levels for its other two floods lie beyond that rating.""",
        """Gheshlagh's damages above 2.6 m are backed out of the published totals. Those totals match interest times
        cost rather than the stated 30-year recovery, so ours are higher at low rates.""",
        f"""Against independent calculations, Sistan's levels are within {max(worst_gap(sistan, 'level'), 1e-3):.3f} m
        and Gheshlagh's total costs within {max(worst_share(gheshlagh, 'total_cost'), 1e-4):.2%}.""")


def fda_study(case: Row) -> Row:
    uncertain = case["scenario"] != "deterministic"
    curve = only(read_csv(FDA / "flow_frequency_lp3.csv"))
    curve["record_length"] = curve.pop("record_years")
    site = {"id": "levee", "kind": "levee", "analyses": ["levee_design"],
            "flood": {"distribution": "log_pearson3", **curve},
            "rating": {"file": str(FDA / "rating.csv"), "flow": "flow", "level": "stage_mean", "beyond": "flat",
                       **({"sd": "stage_sd"} if uncertain else {})},
            "levee_design": {"life": 50, "flood_uncertainty": uncertain,
                             "options": {"top_level": [case["top_of_levee"] or 475], "cost": [1]},
                             "damage": {"file": str(FDA / "stage_damage.csv"), "level": "stage",
                                        "damage": "damage_mean", "sd": "damage_sd", "beyond": "flat"}}}
    if case["scenario"] == "levee_fragility":
        site["fragility"] = {"file": str(FDA / "fragility.csv"), "level": "stage", "probability": "p_fail"}
    return {"units": "us", "seed": 1, "sampling": {"samples": 2048}, "grid": {"interest_rate": [0.05]}, "sites": [site]}


def fda_damage_by_quadrature() -> float:
    """The case without uncertainty, sharing nothing with the program."""
    curve = only(read_csv(FDA / "flow_frequency_lp3.csv"))
    rating, damage = (np.loadtxt(FDA / name, delimiter=",", skiprows=1).T
                      for name in ("rating.csv", "stage_damage.csv"))
    law = stats.pearson3(curve["skew"], curve["mean_log10"], curve["sd_log10"])
    flows = 10 ** law.ppf((np.arange(100000) + 0.5) / 100000)
    return float(np.interp(np.interp(flows, rating[0], rating[1]), damage[0], damage[1]).mean())


def hec_fda(program: Program) -> Blocks:
    rows = []
    for case in read_csv(FDA / "expected.csv"):
        row = only(program.results(fda_study(case), "levee_options"))
        levee = case["top_of_levee"] is not None
        damage = row["expected_damage"] if levee else only(program.rows("levee_design"))["damage_without_levee"]
        rows.append([FDA_CASES[case["scenario"]], f"{damage:.2f}", f"{case['ead']:.2f}",
                     f"{damage / case['ead'] - 1:+.1%} ({case['ead_rel_tol']:.1%})",
                     *([f"{row['annual_probability']:.3f}", f"{case['mean_aep']:.4f}"] if levee else ["", ""])])
    yield table("HEC-FDA test case | Our yearly damage | Reference | Difference (its tolerance) | "
                "Our failure probability | Reference", rows)
    yield paragraph(f"""
        Direct quadrature of the first case gives {fda_damage_by_quadrature():.3f}, so its gap lies in the reference.
        The other gaps have the same sign; their cause is not identified.""")
