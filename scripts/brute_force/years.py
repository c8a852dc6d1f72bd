"""Draws a site's random inputs for many years, and the wind rise that they give."""
import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr  # type: ignore[import]

Site = dict[str, Any]
Array = NDArray[np.float64]
GRAVITY = 9.80665


@dataclass
class Figure:
    """A simulated value and its standard error."""
    value: float
    error: float


def mean_of(values: Any) -> Figure:
    return Figure(float(np.mean(values)), float(np.std(values) / math.sqrt(len(values))))


def normal(mean: float, sd: float) -> Site:
    return {"distribution": "normal", "mean": mean, "sd": sd}


def median_of(given: Any) -> float:
    return float(given["mean"] if isinstance(given, dict) else given)


class Years:
    """Each input has a normal score in each year. An input may be in one correlation at most."""

    def __init__(self, site: Site, count: int, random: np.random.Generator) -> None:
        self.count = count
        self.random = random
        self.scores: dict[str, Array] = {}
        for correlation in site.get("correlations", []):
            (first, second), rho = correlation["between"], correlation["coefficient"]
            self.scores[second] = rho * self.score(first) + math.sqrt(1 - rho * rho) * random.standard_normal(count)

    def score(self, name: str) -> Array:
        if name not in self.scores:
            self.scores[name] = self.random.standard_normal(self.count)
        return self.scores[name]

    def uniform(self, name: str) -> Array:
        return np.asarray(ndtr(self.score(name)))

    def draw(self, name: str, given: Any) -> Array:
        if not isinstance(given, dict):
            return np.full(self.count, float(given))
        if given["distribution"] == "normal":
            return np.asarray(given["mean"] + given["sd"] * self.score(name))
        if given["distribution"] == "uniform":
            return np.asarray(given["min"] + (given["max"] - given["min"]) * self.uniform(name))
        if given["distribution"] == "lognormal":
            sigma = math.sqrt(math.log1p(given["cv"] ** 2))
            return np.asarray(given["mean"] * np.exp(sigma * self.score(name) - sigma * sigma / 2))
        reduced = -np.log(self.uniform(name))
        growth = (reduced ** -given["xi"] - 1) / given["xi"] if "xi" in given else -np.log(reduced)
        return np.asarray(given["location"] + given["scale"] * growth)

    def pick(self, name: str, chances: list[float]) -> NDArray[np.int64]:
        return np.minimum(np.searchsorted(np.cumsum(chances), self.uniform(name)), len(chances) - 1)

    def wind_rise(self, site: Site, depth: Array) -> Array:
        """Set-up by the Zuider Zee formula, waves by the Shore Protection Manual and run-up by EurOtop."""
        if "wind" not in site:
            return np.zeros(self.count)
        wind = site["wind"]
        speed, fetch = np.maximum(self.draw("wind.speed", wind["speed"]), 1e-6), float(wind["fetch"].split()[0])
        depth = np.maximum(depth, 1e-9)
        setup = np.minimum(depth, (3.6 * speed) ** 2 * fetch / 1000 / (62772 * depth / 2))
        stress = 0.71 * speed ** 1.23
        reach = GRAVITY * fetch / stress ** 2
        height, period = 0.0016 * reach ** 0.5 * stress ** 2 / GRAVITY, 0.2857 * reach ** (1 / 3) * stress / GRAVITY
        surf = 0.9 * period * np.sqrt(GRAVITY / (2 * math.pi * height)) / wind["upstream_slope"]
        rough = wind["roughness_factor"]
        surging = np.interp(surf, [1.8, 10], [rough, 1]) * (4 - 1.5 / np.sqrt(surf))
        breaking = 1.65 * rough * surf
        return np.asarray(setup + height * np.where(surf < 1, breaking, np.minimum(breaking, surging)))


def along(x: Array, xs: list[float], ys: list[float]) -> Array:
    """Linear, and continued past the last point."""
    far = 1e4
    return np.asarray(np.interp(x, [*xs, xs[-1] + far * (xs[-1] - xs[-2])], [*ys, ys[-1] + far * (ys[-1] - ys[-2])]))


def random_flood(random: np.random.Generator) -> Site:
    location = random.uniform(100, 200)
    flood = {"distribution": "gumbel", "location": location, "scale": location * random.uniform(0.25, 0.45)}
    return {**flood, "distribution": "gev", "xi": random.uniform(-0.15, 0.15)} if random.random() < 0.5 else flood


def random_wind(random: np.random.Generator) -> Site:
    return {"speed": {"distribution": "gumbel", "location": random.uniform(8, 14), "scale": random.uniform(2, 4)},
            "fetch": f"{random.integers(300, 2500)} m", "upstream_slope": random.uniform(1.5, 4),
            "roughness_factor": random.uniform(0.5, 1)}


def random_correlations(random: np.random.Generator, names: list[str]) -> list[Site]:
    order = [str(name) for name in random.permutation(names)]
    return [{"between": [first, second], "coefficient": random.uniform(-0.8, 0.8)}
            for first, second in zip(order[::2], order[1::2])]
