"""A random river with a confluence, and its years routed by the midpoint rule in short steps."""
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from .years import Array, Figure, Site, Years, along, mean_of, random_flood

HOURS = 42
# In seconds, with every dam holding and with breaches.
UNBROKEN_STEP, BREACH_STEP = 600, 150
DAMS = ("left", "right", "lower")
TOWN: Site = {
    "id": "town", "kind": "town", "rating": {"flow": [0, 1500, 6000, 30000], "level": [10, 14, 19, 27]},
    "people": {"level": [14, 20, 27], "count": [0, 500, 1500]},
    "damage": {"level": [13, 20, 27], "damage": [0, 50, 90]}, "flooded_width": 700,
    "life_loss": {"method": "graham", "warning": "30 min", "understanding": "vague", "mean_annual_flood": 400}}


def seconds(text: str) -> float:
    return 3600 * float(text.split()[0])


@dataclass
class Drawn:
    """One dam's inputs in each year."""
    flood: Array
    start: Array
    failure_level: Array
    breach_width: Array

    def of(self, years: Any) -> "Drawn":
        return Drawn(self.flood[years], self.start[years], self.failure_level[years], self.breach_width[years])


def draw_river(river: dict[str, Site], count: int, shift: float,
               random: np.random.Generator) -> tuple[dict[str, Drawn], Array]:
    """A year's floods are shifted up, all together or one at a time, and the weights put that right."""
    shared = river["lower"].get("storm_correlation", 1)
    # Each row gives a catchment's score from the storm's and from the three catchments' own.
    loadings = np.hstack([np.full((3, 1), math.sqrt(shared)), math.sqrt(1 - shared) * np.eye(3)])
    together = loadings.sum(axis=0)
    centres = shift * np.vstack([loadings, together / np.linalg.norm(together)])
    points = random.standard_normal((count, 4)) + centres[random.integers(4, size=count)]
    weights = 1 / np.exp(points @ centres.T - shift * shift / 2).mean(axis=1)
    drawn = {}
    for name, score in zip(DAMS, loadings @ points.T):
        dam, years = river[name], Years({}, count, random)
        years.scores["flood"] = np.minimum(score, 8)
        curve = dam.get("fragility", {"level": [dam["crest_level"]] * 2, "probability": [0, 1]})
        drawn[name] = Drawn(np.maximum(years.draw("flood", dam["flood"]), 0), years.draw("start", dam["initial_level"]),
                            np.interp(years.uniform("strength"), curve["probability"], curve["level"]),
                            years.draw("width", dam["breach"]["floor_width"]))
    return drawn, weights


def through_dam(dam: Site, drawn: Drawn, arriving: Array, step: float, may_breach: bool) -> tuple[Array, Array]:
    """Flows are means over each step, by step and then by year. Returns the outflow and the peak level."""
    table, weir, breach, crest = dam["reservoir"], dam["spillways"][0], dam["breach"], dam["crest_level"]
    time_to_peak, exponent = seconds(dam["hydrographs"][0]["time_to_peak"]), dam["hydrographs"][0]["exponent"]
    began = np.full(len(drawn.flood), np.inf)

    def outflow(level: Array, time: float) -> Array:
        flow = weir["length"] * weir["coefficient"] * np.maximum(level - weir["crest_level"], 0) ** 1.5
        flow += dam["crest_overflow"]["length"] * 1.5 * np.maximum(level - crest, 0) ** 1.5
        flow += np.interp(level, table["level"], table["outflow"])
        if np.any(began < time):
            grown = np.clip((time - began) / seconds(breach["time"]), 0, 1)
            head = np.maximum(level - crest + grown * (crest - breach["floor_level"]), 0) * (grown > 0)
            flow += head * np.sqrt(head) * (1.7118 * grown * drawn.breach_width + 1.3528 * breach["side_slope"] * head)
        return np.asarray(flow)

    peak = level = drawn.start
    storage = along(level, table["level"], table["storage"])
    leaving = np.empty_like(arriving)
    for i in range(len(arriving)):
        tau = (i + 0.5) * step / time_to_peak
        inflow = arriving[i] + drawn.flood * (tau * math.exp(1 - tau)) ** exponent
        middle = along(storage + step / 2 * (inflow - outflow(level, i * step)), table["storage"], table["level"])
        leaving[i] = outflow(middle, (i + 0.5) * step)
        storage = storage + step * (inflow - leaving[i])
        before, level = level, along(storage, table["storage"], table["level"])
        peak = np.maximum(peak, level)
        if may_breach and np.any(passed := np.isinf(began) & (level > drawn.failure_level)):
            began[passed] = step * (i + (drawn.failure_level - before)[passed] / (level - before)[passed])
    return leaving, peak


def along_reach(routing: Site, flows: Array, step: float) -> Array:
    """The textbook's Muskingum equation at the simulation's own step, though a weight may then be negative."""
    leaving = np.zeros_like(flows)
    if routing["method"] == "lag":
        steps = round(seconds(routing["lag"]) / step)
        leaving[steps:] = flows[:len(flows) - steps]
        return leaving
    k, x = seconds(routing["k"]), routing["x"]
    for i in range(1, len(flows)):
        leaving[i] = ((step - 2 * k * x) * flows[i] + (step + 2 * k * x) * flows[i - 1]
                      + (2 * k * (1 - x) - step) * leaving[i - 1]) / (2 * k * (1 - x) + step)
    return leaving


def down_river(river: dict[str, Site], drawn: dict[str, Drawn], may_breach: bool) -> dict[str, Array]:
    """The level that each dam would reach if it held, and the town's peak flow."""
    step = BREACH_STEP if may_breach else UNBROKEN_STEP
    dry = np.zeros((HOURS * 3600 // step, len(drawn["lower"].flood)))
    peaks, arriving = {}, dry
    for name in ("left", "right"):
        flows, peaks[name] = through_dam(river[name], drawn[name], dry, step, may_breach)
        arriving = arriving + along_reach(river[f"{name} reach"]["routing"], flows, step)
    flows, peaks["lower"] = through_dam(river["lower"], drawn["lower"], arriving, step, may_breach)
    if may_breach:
        peaks["lower"] = through_dam(river["lower"], drawn["lower"], arriving, step, False)[1]
    return {**peaks, "town": along_reach(river["lower reach"]["routing"], flows, step).max(axis=0)}


def town_losses(flow: Array) -> dict[str, Array]:
    level = along(flow, TOWN["rating"]["flow"], TOWN["rating"]["level"])
    is_medium = (flow - TOWN["life_loss"]["mean_annual_flood"]) / TOWN["flooded_width"] >= 4.6
    people = np.interp(level, TOWN["people"]["level"], TOWN["people"]["count"])
    return {"life_loss": people * np.where(is_medium, 0.04, 0.007),
            "damage": np.interp(level, TOWN["damage"]["level"], TOWN["damage"]["damage"])}


def random_river_dam(name: str, random: np.random.Generator) -> Site:
    is_lower = name == "lower"
    size, bed = 1e6 * random.uniform(0.4, 1.2) * (4 if is_lower else 1), 100 if is_lower else 200
    start = bed + 15 + random.uniform(-0.5, 0.5)
    # Half the dams also have gates, which open over the half metre above the sill to a steady release.
    release = random.uniform(40, 120) * (2 if is_lower else 1) * float(random.integers(2))
    heights = [0, 10, 15, 15.5, 16, 40]
    storages = size * np.interp(heights, [0, 10, 16, 40], [0, 3, 7, 45])
    return {
        "id": name, "kind": "dam", "analyses": ["annual"], "bed_level": bed, "crest_level": bed + 40,
        "reservoir": {"level": [bed + height for height in heights], "storage": storages.tolist(),
                      "outflow": [0, 0, 0, release, release, release]},
        "spillways": [{"crest_level": bed + 15, "length": random.uniform(25, 50) * (2 if is_lower else 1),
                       "coefficient": 2}],
        "crest_overflow": {"length": random.uniform(50, 200), "coefficient": 1.5},
        # An unbounded start would overtop in years that a sample of large floods never meets.
        "initial_level": {"distribution": "uniform", "min": start - random.uniform(1, 4), "max": start},
        "flood": random_flood(random),
        "hydrographs": [{"shape": "gamma", "time_to_peak": f"{random.uniform(4, 8):.2f} h", "exponent": 4}],
        "breach": {"floor_level": bed + 2, "side_slope": 1, "time": f"{random.uniform(0.8, 2):.2f} h",
                   "floor_width": {"distribution": "lognormal", "mean": random.uniform(20, 50), "cv": 0.3}},
        "downstream": f"{name} reach"}


def random_river(random: np.random.Generator, score: float) -> dict[str, Site]:
    """Its crests are set from trial years, so that the upper dams overtop in floods of about this normal score."""
    river = {name: random_river_dam(name, random) for name in DAMS}
    for name in DAMS:
        routings = [{"method": "lag", "lag": f"{random.integers(1, 5) / 2} h"},
                    {"method": "muskingum", "k": f"{random.uniform(0.5, 2):.2f} h", "x": random.uniform(0, 0.15)}]
        river[f"{name} reach"] = {"id": f"{name} reach", "kind": "reach", "routing": routings[random.integers(2)],
                                  "downstream": "town" if name == "lower" else "lower"}
    if random.random() < 0.4:
        river["lower"]["storm_correlation"] = random.uniform(0.3, 0.95)
    drawn, weights = draw_river(river, 1000, score, random)
    peaks = down_river(river, drawn, False)
    for name in DAMS:
        order = np.argsort(-peaks[name])
        own_score = score + (random.uniform(0.4, 1.2) if name == "lower" else random.uniform(-0.2, 0.2))
        place = np.searchsorted(np.cumsum(weights[order]) / len(order), math.erfc(own_score / math.sqrt(2)) / 2)
        crest = river[name]["crest_level"] = float(peaks[name][order[place]])
        if random.random() < 0.4:
            river[name]["fragility"] = {"level": [crest - 0.3, crest + 0.6], "probability": [0, 1]}
    return {**river, "town": TOWN}


def simulate_river(river: dict[str, Site], count: int, shift: float, random: np.random.Generator) -> dict[str, Figure]:
    drawn, weights = draw_river(river, count, shift, random)
    unbroken = down_river(river, drawn, False)
    begins = {name: unbroken[name] > drawn[name].failure_level for name in DAMS}
    broken = begins["left"] | begins["right"] | begins["lower"]
    actual = {name: values.copy() for name, values in unbroken.items()}
    for name, values in down_river(river, {name: drawn[name].of(broken) for name in DAMS}, True).items():
        actual[name][broken] = values
    lower, crest = actual["lower"], river["lower"]["crest_level"]
    events = {"overtopping below": lower > crest, "failure below": lower > drawn["lower"].failure_level,
              "without upstream failure": unbroken["lower"] > crest}
    figures = {name: mean_of(weights * event) for name, event in events.items()}

    volumes = {}
    for name in DAMS:
        table, floor = river[name]["reservoir"], np.array([river[name]["breach"]["floor_level"]])
        held = [along(level, table["level"], table["storage"]) for level in (drawn[name].failure_level, floor)]
        volumes[name] = begins[name] * (held[0] - held[1])
    share = volumes["left"] / np.maximum(sum(volumes.values()), 1)
    with_failure, without = town_losses(actual["town"]), town_losses(unbroken["town"])
    for measure in with_failure:
        added = weights * np.maximum(with_failure[measure] - without[measure], 0)
        figures |= {f"town's {measure}": mean_of(added), f"upper dam's {measure}": mean_of(added * share)}
    return figures
