"""A random levee on a rated river, and its years one by one."""
from typing import Any

import numpy as np

from .years import (Array, Figure, Site, Years, mean_of, median_of, normal, random_correlations, random_flood,
                    random_wind)

GROUND = 52.5


def on_rating(values: Array, xs: Array, ys: Array, is_flat: bool) -> Array:
    """Each year has a row of its own in `xs` and `ys`."""
    years = np.arange(len(values))
    i = np.clip((values[:, None] > xs).sum(axis=1) - 1, 0, xs.shape[1] - 2)
    share = (values - xs[years, i]) / (xs[years, i + 1] - xs[years, i])
    return np.asarray(ys[years, i] + (np.clip(share, 0, 1) if is_flat else share) * (ys[years, i + 1] - ys[years, i]))


class River:
    def __init__(self, site: Site, years: Years) -> None:
        rating = site["rating"]
        self.is_flat = rating["beyond"] == "flat"
        self.levels = np.array(rating["level"]) + years.score("rating")[:, None] * np.array(rating["sd"])
        self.flows = np.broadcast_to(np.array(rating["flow"], float), self.levels.shape)
        self.flood = np.maximum(years.draw("flood", site["flood"]), 0)
        self.level = on_rating(self.flood, self.flows, self.levels, self.is_flat)
        self.reach = self.level + years.wind_rise(site, self.level - site["bed_level"])

    def excess_above(self, level: Array) -> Array:
        capacity = np.maximum(on_rating(level, self.levels, self.flows, False), 0)
        return np.where(self.level > level, np.maximum(self.flood - capacity, 0), 0)


def random_levee(random: np.random.Generator, probability: float) -> Site:
    """Its top is set from a few trial years, so that it is overtopped about this often."""
    def sometimes(chance: float) -> bool:
        return bool(random.random() < chance)

    is_flat, sd = sometimes(0.35), random.uniform(0.1, 0.35)
    site: Site = {
        "kind": "levee", "analyses": ["levee_reliability", "levee_design"], "methods": ["rare_event"], "bed_level": 49,
        "flood": random_flood(random),
        "rating": {"flow": [0, 120, random.uniform(250, 400) if is_flat else 700], "level": [50, 53, 55.5],
                   "sd": [sd / 2, sd, sd * random.uniform(0.8, 1.3)], "beyond": "flat" if is_flat else "extend"}}
    if sometimes(0.5):
        site["wind"] = random_wind(random)
    top = float(np.quantile(River(site, Years(site, 20000, random)).reach, 1 - probability))
    site["top_level"] = normal(top, random.uniform(0.05, 0.3)) if sometimes(0.5) else top
    is_random = {"rating": True, "wind.speed": "wind" in site, "top_level": isinstance(site["top_level"], dict)}
    if sometimes(0.4) and sum(is_random.values()) > 1:
        site["correlations"] = random_correlations(random, [name for name in is_random if is_random[name]])
    if sometimes(0.5):
        first, width = top - random.uniform(0.1, 1), 10 ** random.uniform(-2, 0.2)
        site["fragility"] = {"level": [first, first + width], "probability": [0, random.uniform(0.1, 1)]}
    by_table = {"level": [GROUND, 54, 55, 58], "damage": [0, 200, 1000, 5000], "beyond": "flat"}
    site["levee_design"] = {"life": 50, "options": {"top_level": [top + 0.2], "cost": [100]}, "ground_level": GROUND,
                            "damage": by_table if sometimes(0.6) else {"fixed": 500, "per_excess_flow": 10}}
    return site


def simulate_levee(site: Site, years: Years) -> dict[str, Figure]:
    river, design = River(site, years), site["levee_design"]
    failure_level = years.draw("top_level", site["top_level"])
    if curve := site.get("fragility"):
        breach_level = np.interp(years.uniform("fragility"), curve["probability"], curve["level"], right=np.inf)
        failure_level = failure_level + np.minimum(breach_level - median_of(site["top_level"]), 0)
    raised = failure_level + design["options"]["top_level"][0] - median_of(site["top_level"])

    def damage(is_flooded: Any, level: Array) -> Figure:
        given = design["damage"]
        if "level" in given:
            return mean_of(is_flooded * np.interp(river.level, given["level"], given["damage"]))
        return mean_of(is_flooded * given["fixed"] + given["per_excess_flow"] * river.excess_above(level))

    return {"levee_reliability": mean_of(river.reach > failure_level),
            "annual_probability": mean_of(river.reach > raised),
            "expected_damage": damage(river.reach > raised, raised),
            "damage_without_levee": damage(river.level > GROUND, np.full(years.count, GROUND))}
