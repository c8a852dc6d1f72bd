"""A random dam, and its years routed one by one with the midpoint rule."""
import math

import numpy as np

from .years import (Array, Figure, Site, Years, along, mean_of, median_of, normal, random_correlations, random_flood,
                    random_wind)

STEPS = 160
TIMES_TO_PEAK = 4.5
STAGE_PROBABILITIES = (0.1, 0.01)


def failed_gates(years: Years, gates: Site) -> Array:
    count, each, common = gates["count"], gates["failure_probability"], gates["common_failure_probability"]
    chances = [(1 - common) * math.comb(count, k) * each ** k * (1 - each) ** (count - k) for k in range(count + 1)]
    chances[-1] += common
    return np.asarray(years.pick("spillways.main.gates", chances) / count)


def peak_levels(site: Site, years: Years) -> Array:
    table, weir = site["reservoir"], site["spillways"][0]
    shapes = site["hydrographs"]
    weights = np.array([shape["weight"] for shape in shapes])
    chosen = years.pick("hydrographs", list(weights / weights.sum()))
    hours_to_peak = np.array([float(shape["time_to_peak"].split()[0]) for shape in shapes])[chosen]
    step = 3600 * hours_to_peak * TIMES_TO_PEAK / STEPS
    exponents = np.array([shape["exponent"] for shape in shapes])
    flood = np.maximum(years.draw("flood", site["flood"]), 0)
    conveyance = weir["length"] * years.draw("spillways.main.coefficient", weir["coefficient"])
    gates = weir.get("gates", {})
    if gates:
        conveyance *= 1 - failed_gates(years, gates)
    crest = years.draw("crest_level", site["crest_level"])

    def net_inflow(steps_done: float, storage: Array) -> Array:
        time = steps_done * TIMES_TO_PEAK / STEPS
        inflow = flood * ((time * math.exp(1 - time)) ** exponents)[chosen]
        level = along(storage, table["storage"], table["level"])
        head = np.maximum(level - weir["crest_level"], 0)
        outflow = conveyance * head * np.sqrt(head)
        if rule := gates.get("opening"):
            by = "inflow" if "inflow" in rule else "level"
            outflow *= np.interp(inflow if by == "inflow" else level, rule[by], rule["fraction"])
        if overflow := site.get("crest_overflow"):
            head = np.maximum(level - crest, 0)
            outflow += overflow["length"] * overflow["coefficient"] * head * np.sqrt(head)
        return np.asarray(inflow - outflow)

    peak = storage = along(years.draw("initial_level", site["initial_level"]), table["level"], table["storage"])
    for i in range(STEPS):
        storage = storage + step * net_inflow(i + 0.5, storage + step / 2 * net_inflow(i, storage))
        peak = np.maximum(peak, storage)
    return along(peak, table["storage"], table["level"])


def random_gates(random: np.random.Generator, sill: float) -> Site:
    gates: Site = {"count": int(random.integers(1, 4)), "failure_probability": random.choice([0, 0.02, 0.15]),
                   "common_failure_probability": random.choice([0, 0.01])}
    rule, start = random.random(), random.uniform(150, 300)
    if rule < 0.35:
        gates["opening"] = {"inflow": [start, start + random.uniform(15, 80)], "fraction": [random.uniform(0, 0.3), 1]}
    elif rule < 0.6:
        gates["opening"] = {"level": [sill + 0.5, sill + random.uniform(1, 3)], "fraction": [0, 1]}
    return gates


def random_dam(random: np.random.Generator, probability: float) -> Site:
    """Its crest is set from a few trial years, so that it overtops about this often."""
    def sometimes(chance: float) -> bool:
        return bool(random.random() < chance)

    size, sill = 1e6 * 10 ** random.uniform(0, 0.9), random.uniform(116, 120)
    weir: Site = {"id": "main", "crest_level": sill, "length": random.uniform(10, 50),
                  "coefficient": normal(2, 0.1) if sometimes(0.5) else 2}
    start = sill - random.uniform(0, 2)
    site: Site = {
        "kind": "dam", "analyses": ["annual"], "bed_level": 100, "crest_level": 125, "spillways": [weir],
        "reservoir": {"level": [100, 115, 121, 140], "storage": [0, 5 * size, 11 * size, 45 * size]},
        "initial_level": normal(start, random.uniform(0.2, 1.2)) if sometimes(0.6) else start,
        "flood": random_flood(random),
        "hydrographs": [{"shape": "gamma", "time_to_peak": f"{random.uniform(3, 10):.2f} h",
                         "exponent": random.uniform(3.5, 5), "weight": random.uniform(1, 3)}
                        for _ in range(random.integers(1, 4))]}
    if sometimes(0.6):
        weir["gates"] = random_gates(random, sill)
    if sometimes(0.4):
        site["wind"] = random_wind(random)
    gates = weir.get("gates", {})
    may_fail = gates.get("failure_probability", 0) + gates.get("common_failure_probability", 0) > 0
    is_random = {"flood": True, "initial_level": isinstance(site["initial_level"], dict), "wind.speed": "wind" in site,
                 "spillways.main.coefficient": isinstance(weir["coefficient"], dict), "spillways.main.gates": may_fail,
                 "hydrographs": len(site["hydrographs"]) > 1}
    if sometimes(0.4) and sum(is_random.values()) > 1:
        site["correlations"] = random_correlations(random, [name for name in is_random if is_random[name]])

    years = Years(site, 6000, random)
    levels = peak_levels(site, years)
    crest = max(float(np.quantile(levels + years.wind_rise(site, levels - 100), 1 - probability)), sill + 0.3)
    site["crest_level"] = normal(crest, random.uniform(0.05, 0.3)) if sometimes(0.3) else crest
    if sometimes(0.3):
        site["crest_overflow"] = {"length": random.uniform(20, 100), "coefficient": 1.6}
    if sometimes(0.6):
        first, width = crest - random.uniform(0, 0.6), 10 ** random.uniform(-3, 0)
        site["fragility"] = {"level": [first, first + width / 2, first + width],
                             "probability": [0, random.uniform(0, 0.5), random.choice([0.6, 1])]}
    site["consequences"] = {"level": [crest - 4, crest, crest + 3], "life_loss": [2, 20, 100], "beyond": "flat"}
    return site


def simulate_dam(site: Site, years: Years) -> dict[str, Figure]:
    levels = peak_levels(site, years)
    reach = levels + years.wind_rise(site, levels - median_of(site["bed_level"]))
    overtops = fails = reach > years.draw("crest_level", site["crest_level"])
    if curve := site.get("fragility"):
        fails = years.uniform("fragility") < np.interp(reach, curve["level"], curve["probability"], left=0)
        if curve["level"][-1] <= median_of(site["crest_level"]):
            fails |= overtops
    losses = site["consequences"]
    figures = {"probability": mean_of(overtops), "failure_probability": mean_of(fails),
               "life_loss": mean_of(fails * np.interp(levels, losses["level"], losses["life_loss"]))}
    for aep in STAGE_PROBABILITIES:
        spread = 2 * math.sqrt(aep * (1 - aep) / years.count)
        low, middle, high = np.quantile(levels, [1 - aep - spread, 1 - aep, 1 - aep + spread])
        figures[f"level at {aep}"] = Figure(middle, (high - low) / 4)
    return figures
