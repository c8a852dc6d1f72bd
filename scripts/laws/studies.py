"""Random studies. The site under test is always called `site`."""
from typing import Any

from numpy.random import Generator

Site = dict[str, Any]
Study = dict[str, Any]

WIND = {"speed": {"distribution": "gumbel", "mean": 14, "sd": 2}, "return_period": 2, "fetch": "1.5 km",
        "upstream_slope": 3, "mean_depth": 10}
TOWN = {"id": "town", "kind": "town", "rating": {"flow": [0, 400, 1500, 6000, 60000], "level": [60, 63, 66, 70, 80]},
        "people": {"level": [64, 70, 80], "count": [0, 300, 900]}, "flooded_width": 500,
        "damage": {"level": [64, 70, 80], "damage": [0, 5000, 9000]},
        "life_loss": {"method": "jonkman", "evacuated": 0.9}}


def normal(mean: float, sd: float) -> Site:
    return {"distribution": "normal", "mean": mean, "sd": sd}


def random_fragility(random: Generator, crest: float) -> Site:
    """About half of them stop at the crest or below it."""
    first = crest - random.uniform(0.3, 1.5)
    return {"level": [first, first + random.uniform(0.3, 2.5)], "probability": [0, random.choice([1, 0.3])]}


def piping(random: Generator, crest: float, name: str = "piping") -> Site:
    starts = {"level": [crest - random.uniform(2, 4), crest], "probability": [0, random.uniform(0.01, 0.2)]}
    return {"id": name, "event_tree": [{"id": "flaw", "probability": random.uniform(0.05, 0.5)},
                                       {"id": "starts", "probability": starts}]}


def random_modes(random: Generator, crest: float) -> list[Site]:
    earthquake = {"id": "earthquake", "pool": crest - 4, "strength": normal(random.uniform(0.4, 0.9), 0.1),
                  "hazard": {"load": [0.1, 0.3, 1.0], "exceedance": [1e-2, 1e-3, 1e-5], "interpolate": "log"}}
    modes = [piping(random, crest), earthquake, {"id": "slope", "strength": normal(crest + 0.5, 0.6)},
             {"id": "overtopping", "fragility": random_fragility(random, crest + 0.5)}]
    return [mode for mode in modes if random.random() < 0.5] or modes[:1]


def with_failure(random: Generator, site: Site, crest: float) -> Site:
    kind = random.random()
    if kind < 0.25:
        site["fragility"] = random_fragility(random, crest)
    elif kind < 0.65:
        site["failure_modes"] = random_modes(random, crest)
        site["combine"] = {"rule": str(random.choice(["competing", "competing", "common_cause", "exclusive"]))}
        if site["combine"]["rule"] != "exclusive":
            site["combine"]["dependence"] = float(random.choice([0, 0, 1, 0.5]))
    if random.random() < 0.25:
        site["wind"] = WIND
    site["consequences"] = ({"life_loss": 12, "damage": 900} if random.random() < 0.6 else
                            {"level": [crest - 3, crest + 2], "life_loss": [5, 30], "damage": [400, 1500]})
    return site


def random_flood(random: Generator) -> Site:
    flood = {"distribution": "gumbel", "location": random.uniform(50, 80), "scale": random.uniform(25, 40)}
    return {**flood, "record_length": 50} if random.random() < 0.25 else flood


def random_dam(random: Generator, name: str, bed: float) -> Site:
    crest = bed + 18
    spillway: Site = {"id": "main", "crest_level": bed + 15, "length": random.uniform(18, 30), "coefficient": 2}
    if random.random() < 0.2:
        spillway["gates"] = {"count": 2, "failure_probability": 0.03}
    hours = random.permutation([4, 6, 11])[:random.choice([1, 1, 2])]
    site = {"id": name, "kind": "dam", "bed_level": bed, "crest_level": crest, "spillways": [spillway],
            "reservoir": {"level": [bed + depth for depth in (0, 10, 15, 18, 30)],
                          "storage": [0, 2e6, 5.5e6, 8.5e6, 26e6]},
            "initial_level": normal(bed + 14, 0.6) if random.random() < 0.35 else bed + 15,
            "hydrographs": [{"shape": "gamma", "time_to_peak": f"{time} h", "exponent": 4} for time in hours],
            "flood": random_flood(random)}
    return with_failure(random, site, crest)


def random_levee(random: Generator) -> Site:
    rating: Site = {"flow": [0, 250, 330, 2000], "level": [50, 54, 54.6, 62]}
    if random.random() < 0.5:
        rating["sd"] = [0, 0.15, 0.2, 0.3]
    return with_failure(random, {"id": "site", "kind": "levee", "top_level": 55, "rating": rating, "bed_level": 50,
                                 "flood": random_flood(random)}, 55)


def random_pool(random: Generator) -> Site:
    """Its table bends either way."""
    levels = (113 + random.uniform(0.3, 2.2, 7).cumsum()).tolist()
    pool = {"level": levels, "exceedance": [0.5, 0.1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-7]}
    return with_failure(random, {"id": "site", "kind": "dam", "bed_level": 100, "crest_level": 118, "pool": pool}, 118)


def random_river(random: Generator) -> list[Site]:
    upper, lower = random_dam(random, "upper", 200), random_dam(random, "lower", 100)
    (upper if random.random() < 0.5 else lower)["id"] = "site"
    lower["spillways"][0]["length"] *= 2.5
    for dam, below in ((upper, lower), (lower, TOWN)):
        dam["downstream"] = below["id"]
        if random.random() < 0.8:
            dam["breach"] = {"floor_level": dam["bed_level"], "floor_width": 25, "side_slope": 1, "time": "1.5 h"}
        if random.random() < 0.6:
            del dam["consequences"]
    return [upper, lower, dict(TOWN)]


def random_study(random: Generator, seed: int) -> Study:
    kind = random.random()
    if kind < 0.3:
        sites = random_river(random)
    elif kind < 0.75:
        sites = [random_dam(random, "site", 100)]
    else:
        sites = [random_levee(random) if kind < 0.87 else random_pool(random)]
    site = next(each for each in sites if each["id"] == "site")
    site["analyses"] = ["risk" if site["kind"] == "levee" else str(random.choice(["annual", "risk"]))]
    return {"units": "si", "seed": seed, "grid": {"interest_rate": [0.04], "return_period": [100]}, "sites": sites}
