"""Routing, overtopping and yearly risk beside HEC-HMS, independent quadrature and RMC-RFA."""
import math
from pathlib import Path

import numpy as np

from .markdown import Blocks, bullets, paragraph, scientific, span, table
from .program import (CONFIGS, DATA, EXPECTED, STUDIES, Program, Row, only, paired, parse_csv, parse_yaml, read_csv,
                      worst_gap, worst_share)

LEAST_VALIDATED = 1e-15


def routing(program: Program) -> Blocks:
    def worst(study: str, inflow: Path, start: float, expected: list[Row]) -> float:
        rows = parse_csv(program.call("route", STUDIES / study, "--inflow", inflow, "--initial-level", start))
        return float(max(abs(row["level"] - want["elevation_ft"]) for row, want in zip(rows, expected, strict=True)))

    def may_1955(scale: str) -> float:
        expected = [row for row in read_csv(DATA / "jmd/expected_hms_may1955.csv") if row["scale"] == scale]
        inflow = program.write("inflow.csv", "".join(f"{row['time_hr']},{row['inflow_cfs']}\n" for row in expected))
        return worst("jmd.yaml", inflow, 3830, expected)

    folder = DATA / "cherry_cricket"
    cherry = worst("cherry_cricket.yaml", folder / "inflow.csv", 5565, read_csv(folder / "expected_hms.csv"))
    yield "## Routing"
    yield table("Modified Puls beside HEC-HMS, from USACE-RMC's rfaR | Worst difference in level, ft", [
        ["Cherry Cricket", f"under {max(cherry, 1e-4):.4f}"],
        ["JMD, the May 1955 flood at four scales; HEC-HMS prints tenths",
         f"{max(map(may_1955, ['1x', '1.5x', '5x', '12x'])):.2f}"]])


def overtopping(program: Program) -> Blocks:
    rows, beyond = [], []
    for name in ("doroudzan", "undersized"):
        pairs = paired(program.results(CONFIGS / f"{name}.yaml", "overtopping"),
                       read_csv(EXPECTED / f"{name}.overtopping.csv"),
                       "return_period", "initial_level", "wind_return_period")
        within = [pair for pair in pairs if pair[1]["probability"] > LEAST_VALIDATED]
        beyond += [(name, *pair) for pair in pairs if pair not in within]
        rows.append([f"`{name}.yaml`", str(len(pairs)), f"{worst_gap(pairs, 'peak_level_mean'):.4f}",
                     f"{worst_share(pairs, 'beta'):.2%}", f"{worst_share(within, 'probability'):.2%}"])
    name, ours, want = max(beyond, key=lambda cell: abs(math.log(cell[1]["probability"] / cell[2]["probability"])))
    yield "## Overtopping"
    yield "Worst errors against the independent quadrature in `tests/analyses/expected`."
    yield table("Study | Cells | Mean peak level, m | `beta` | `probability`, where over 1e-15", rows)
    yield bullets(
        f"""Probabilities under 1e-15 are not validated. The worst is in `{name}.yaml`, for the
        {want['return_period']:.0f}-year flood from {want['initial_level']:g} m: ours is
        {scientific(ours['probability'])} and the reference {scientific(want['probability'])}.""",
        """The Doroudzan tables of Goodarzi, Shokri and Ziaei (2013) cannot be reproduced: the paper gives no storage
        curve, spillway size or hydrograph, so ours are assumed.""")


def stage_gap(curve: list[Row], rarest: float, commonest: float) -> float:
    """The worst difference from RMC-RFA's median curve over a range of yearly probabilities."""
    median = read_csv(DATA / "jmd/expected_rfa_median.csv")[::-1]
    logs, levels = [math.log(row["AEP"]) for row in median], [row["Median"] for row in median]
    return float(max(abs(point["level"] - np.interp(math.log(point["aep"]), logs, levels))
                     for point in curve if rarest <= point["aep"] <= commonest))


def jmd_with_parameter_sets() -> Row:
    study = parse_yaml((STUDIES / "jmd.yaml").read_text().replace("../data", str(DATA)))
    study["sites"][0]["flood"]["parameter_sets"] = {
        "file": str(DATA / "jmd/parameter_sets.csv"), "mean_log10": "mean_log", "sd_log10": "sd_log",
        "skew": "skew_log"}
    return study


def yearly_risk(program: Program) -> Blocks:
    def reference(name: str) -> str:
        return scientific(only(read_csv(STUDIES / f"expected/{name}.annual.csv"))["probability"], 3)

    undersized = only(program.results(CONFIGS / "undersized.yaml", "annual"))
    sets = only(program.results(jmd_with_parameter_sets(), "annual"))
    jmd = only(program.results(STUDIES / "jmd.yaml", "annual"))
    curve = program.rows("stage_frequency")
    yield "## A dam's yearly risk"
    yield "JMD is RMC-RFA's training dam. Its figures state no real dam's risk."
    yield table("Yearly chance of passing the crest | Ours | Independent calculation | RMC-RFA", [
        ["`undersized.yaml`", scientific(undersized["probability"], 3), reference("undersized"), ""],
        ["JMD", scientific(jmd["probability"], 3), reference("jmd"), "4.18e-5"],
        ["JMD, expected (90% bounds)",
         f"{scientific(jmd['expected_probability'])} ({span(jmd['lower'], jmd['upper'])})", "",
         "5.5e-5 (7.1e-6 to 1.5e-4)"],
        ["The same from rfaR's parameter sets",
         f"{scientific(sets['expected_probability'])} ({span(sets['lower'], sets['upper'])})", "about 4.8e-5", ""]])
    yield paragraph(f"""
        The third row bootstraps a 600-year record; the posterior sets of the fourth are a different model of the flood
        curve's uncertainty. JMD's stage curve is within {stage_gap(curve, 1e-3, 1):.2f} ft of RMC-RFA's median down to
        1e-3 a year, and within {stage_gap(curve, 1e-5, 9e-4):.2f} ft from there to 1e-5. Rarer levels are not
        compared, as RMC-RFA's curves stop at the reservoir table's top.""")
