"""Compares the program's yearly figures with brute-force simulation, on random dams, levees and rivers.

Each figure gives a deviate: its difference from the simulation, over their two standard errors together. If the
program is right and its errors are honest, about 4.6% of the deviates are beyond 2, and 0.3% beyond 3.
"""
import argparse
import json
import math
import tempfile
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from brute_force.dams import STAGE_PROBABILITIES, peak_levels, random_dam, simulate_dam
from brute_force.levees import random_levee, simulate_levee
from brute_force.modes import MODES, random_modes, simulate_modes
from brute_force.rivers import random_river, simulate_river
from brute_force.years import Figure, Site, Years, median_of
from validation_page.program import Program, only

# A dam's year costs a routing, so it gets enough years for this many overtoppings.
DAM_EVENTS = 300
LEAST_DAM_YEARS = 20_000
LEVEE_YEARS = 400_000
RIVER_YEARS = 8000
# The program states no error for a yearly loss on a river, and aims for this share of it.
RIVER_LOSS_CV = 0.02


def dam_figures(program: Program) -> dict[str, Figure]:
    row, stages = only(program.rows("annual")), program.rows("stage_frequency")
    failure = Figure(row["failure_probability"], row["failure_probability_se"])
    figures = {"probability": Figure(row["probability"], row["probability_se"]), "failure_probability": failure,
               "life_loss": Figure(row["life_loss"], row["life_loss"] * failure.error / max(failure.value, 1e-300))}
    for aep in STAGE_PROBABILITIES:
        stage = only(stages, aep=aep)
        figures[f"level at {aep}"] = Figure(stage["level"], stage["level_se"])
    return figures


def levee_figures(program: Program) -> dict[str, Figure]:
    """The tables of levee_design state no error, so none is allowed them."""
    method, option = only(program.rows("levee_reliability")), only(program.rows("levee_options"))
    return {"levee_reliability": Figure(method["probability"], method["probability_se"]),
            **{name: Figure(option[name], 0) for name in ("annual_probability", "expected_damage")},
            "damage_without_levee": Figure(only(program.rows("levee_design"))["damage_without_levee"], 0)}


def mode_deviates(program: Program, dam: Site, seed: int) -> dict[str, float]:
    """The same dam, with three failure modes in place of its fragility."""
    random = np.random.default_rng([seed, 1])
    site = {**dam, **random_modes(random, median_of(dam["crest_level"]))}
    site.pop("fragility", None)
    rows = {row["mode"]: row for row in program.results(study_of(site, seed), "risk")}
    cv = rows["all"]["failure_probability_se"] / rows["all"]["failure_probability"]
    ours = {"risk of failure": rows["all"]["failure_probability"], "incremental risk": rows["all"]["incremental"],
            "total risk": rows["all"]["total"], **{f"mode {name}": rows[name]["failure_probability"] for name in MODES}}
    years = Years(site, 2 * LEAST_DAM_YEARS, random)
    levels = peak_levels(site, years)
    simulated = simulate_modes(site, years, levels, levels + years.wind_rise(site, levels - site["bed_level"]))
    return deviates_from({name: Figure(value, cv * value) for name, value in ours.items()}, simulated)


def deviates_from(ours: dict[str, Figure], simulated: dict[str, Figure]) -> dict[str, float]:
    # With under 25 events, the simulation's own error is too poorly known to judge by.
    return {name: (ours[name].value - figure.value) / math.hypot(ours[name].error, figure.error)
            for name, figure in simulated.items() if figure.error < 0.2 * figure.value}


def make_case(seed: int) -> tuple[Site, Years]:
    """Even seeds give dams, and odd ones levees."""
    random = np.random.default_rng(seed)
    probability = 10 ** random.uniform(-3, -1)
    if seed % 2:
        site = random_levee(random, probability)
        return site, Years(site, LEVEE_YEARS, random)
    site = random_dam(random, probability)
    return site, Years(site, max(LEAST_DAM_YEARS, int(DAM_EVENTS / probability)), random)


def study_of(site: Site, seed: int) -> Site:
    return {"units": "si", "seed": seed, "grid": {"interest_rate": [0.05]}, "sites": [{"id": "site", **site}]}


def deviates_of(seed: int) -> dict[str, float]:
    site, years = make_case(seed)
    is_dam = site["kind"] == "dam"
    with tempfile.TemporaryDirectory() as folder:
        program = Program(Path(folder))
        program.results(study_of(site, seed), "diagnostics")
        ours = dam_figures(program) if is_dam else levee_figures(program)
        of_modes = mode_deviates(program, site, seed) if is_dam else {}
    return {**deviates_from(ours, simulate_dam(site, years) if is_dam else simulate_levee(site, years)), **of_modes}


def make_river(seed: int) -> tuple[dict[str, Site], float, np.random.Generator]:
    """Its upper dams overtop with a yearly chance from 0.02 to 3e-7."""
    random = np.random.default_rng([seed, 2])
    score = random.uniform(2, 5)
    return random_river(random, score), score, random


def river_study(river: dict[str, Site], seed: int) -> Site:
    return {"units": "si", "seed": seed, "sampling": {"target_cv": RIVER_LOSS_CV / 2}, "sites": list(river.values())}


def river_deviates(seed: int) -> dict[str, float]:
    river, score, random = make_river(seed)
    with tempfile.TemporaryDirectory() as folder:
        program = Program(Path(folder))
        years = program.results(river_study(river, seed), "annual")
        cascade, town = program.rows("cascade")[0], only(program.rows("towns"))
    lower, upper = only(years, site="lower"), only(years, site="left")
    unbroken = "probability_without_upstream_failure"
    ours = {"overtopping below": Figure(lower["probability"], lower["probability_se"]),
            "failure below": Figure(lower["failure_probability"], lower["failure_probability_se"]),
            "without upstream failure": Figure(cascade[unbroken], cascade[f"{unbroken}_se"])}
    for measure in ("life_loss", "damage"):
        for name, row in (("town's", town), ("upper dam's", upper)):
            ours[f"{name} {measure}"] = Figure(row[measure], RIVER_LOSS_CV * row[measure])
    return deviates_from(ours, simulate_river(river, RIVER_YEARS, score + 0.3, random))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=int, help="the number of cases")
    parser.add_argument("--first", type=int, default=0, help="the first case's seed")
    parser.add_argument("--rivers", action="store_true", help="check rivers in place of single dams and levees")
    parser.add_argument("--json", action="store_true", help="print every deviate in place of the summary")
    parser.add_argument("--show", action="store_true", help="print the first case's study, and stop")
    arguments = parser.parse_args()
    seeds = range(arguments.first, arguments.first + arguments.cases)
    if arguments.show:
        seed = seeds[0]
        study = river_study(make_river(seed)[0], seed) if arguments.rivers else study_of(make_case(seed)[0], seed)
        print(json.dumps(study, indent=1))
        return
    with ProcessPoolExecutor() as pool:
        cases = dict(zip(seeds, pool.map(river_deviates if arguments.rivers else deviates_of, seeds)))
    if arguments.json:
        print(json.dumps(cases))
        return
    by_figure = defaultdict(list)
    for seed, deviates in cases.items():
        for name, deviate in deviates.items():
            by_figure[name].append(deviate)
            if abs(deviate) > 3.5:
                print(f"seed {seed}: {name} is out by {deviate:.1f} standard errors")
    by_figure["all"] = [deviate for deviates in cases.values() for deviate in deviates.values()]
    print(f"{'figure':26} count   mean    sd  beyond 2  beyond 3")
    for name, values in by_figure.items():
        sizes = np.abs(values)
        print(f"{name:26} {len(values):5} {np.mean(values):6.2f} {np.std(values):5.2f} "
              f"{np.mean(sizes > 2):9.1%} {np.mean(sizes > 3):9.1%}")


if __name__ == "__main__":
    main()
