"""Random failure modes for a dam or a levee, and their failures drawn year by year."""
from collections.abc import Callable

import numpy as np
from scipy.special import ndtr  # type: ignore[import]

from .years import Array, Figure, Site, Years, mean_of

MODES = ("crest", "seep", "slide")
JOINT_LOSSES: dict[str, Callable[..., Array]] = {
    "sum": np.nansum, "mean": np.nanmean, "max": np.nanmax, "min": np.nanmin}


def random_modes(random: np.random.Generator, top: float) -> Site:
    """The keys of a site whose water seldom passes `top`."""
    def losses(key: str, low: float, high: float) -> Site:
        return {"level": [top - 4, top + 2], key: [low, high], "beyond": "flat"}

    seep = {"level": [top - random.uniform(1, 3), top + 1], "probability": [0.02, random.uniform(0.3, 0.9)],
            "interpolate": "log"}
    rule = str(random.choice(["competing", "competing", "joint", "common_cause", "exclusive"]))
    combine: Site = {"rule": rule}
    if rule in ("competing", "joint"):
        combine["dependence"] = random.choice([0, 0, 1, random.uniform(-0.5, 0.9)])
    if rule == "joint":
        combine["loss"] = str(random.choice(list(JOINT_LOSSES)))
    modes: list[Site] = [
        {"fragility": {"level": [top, top + random.uniform(0.05, 1)], "probability": [0, 1]}, "follows_crest": True},
        {"event_tree": [{"id": "flaw", "probability": random.uniform(0.2, 1)}, {"id": "grows", "probability": seep}]},
        {"strength": {"distribution": "normal", "mean": top + random.uniform(0, 1), "sd": random.uniform(0.3, 0.9)},
         "with_wind": False}]
    return {"analyses": ["risk"], "combine": combine, "consequences": losses("life_loss_without_failure", 0, 4),
            "failure_modes": [{"id": name, **mode, "consequences": losses("life_loss", *random.uniform([5, 20], 50))}
                              for name, mode in zip(MODES, modes)]}


def responses(modes: list[Site], levels: Array, reach: Array) -> Array:
    """By mode and year."""
    curve, (flaw, grows), strength = modes[0]["fragility"], modes[1]["event_tree"], modes[2]["strength"]
    seep = grows["probability"]
    growth = np.exp(np.interp(levels, seep["level"], np.log(seep["probability"]), left=-np.inf))
    return np.array([np.interp(reach, curve["level"], curve["probability"]), flaw["probability"] * growth,
                     ndtr((levels - strength["mean"]) / strength["sd"])])


def first_to_fail(modes: list[Site], strengths: Array, levels: Array) -> Array:
    """Raises each year's water until a mode's response passes its strength."""
    low, high = levels - 30, levels.copy()
    for _ in range(40):
        middle = (low + high) / 2
        fails = (strengths < responses(modes, middle, middle)).any(axis=0)
        low, high = np.where(fails, low, middle), np.where(fails, middle, high)
    return np.asarray(strengths < responses(modes, high, high))


def failed_modes(site: Site, years: Years, levels: Array, reach: Array) -> Array:
    """By mode and year: whether the mode is charged with a failure."""
    modes, combine = site["failure_modes"], site["combine"]
    chances = responses(modes, levels, reach)
    if combine["rule"] in ("exclusive", "common_cause"):
        total = np.maximum(chances.sum(axis=0), 1e-300)
        union = np.minimum(total, 1) if combine["rule"] == "exclusive" else 1 - (1 - chances).prod(axis=0)
        tops = np.cumsum(chances * union / total, axis=0)
        return np.asarray(np.diff(years.uniform("mode") < tops, axis=0, prepend=False))
    covariance = combine["dependence"] + (1 - combine["dependence"]) * np.eye(len(modes))
    strengths = ndtr(years.random.multivariate_normal(np.zeros(len(modes)), covariance, years.count).T)
    fails = strengths < chances
    if combine["rule"] == "competing":
        some = fails.any(axis=0)
        fails[:, some] = first_to_fail(modes, strengths[:, some], levels[some])
    return np.asarray(fails)


def simulate_modes(site: Site, years: Years, levels: Array, reach: Array) -> dict[str, Figure]:
    def loss(block: Site, key: str) -> Array:
        return np.asarray(np.interp(levels, block["consequences"]["level"], block["consequences"][key]))

    if "wind" in site:
        # With waves, the order of the failures and the level of their losses are approximate.
        return {"risk of failure": mean_of(failed_modes(
            {**site, "combine": {**site["combine"], "rule": site["combine"]["rule"].replace("competing", "joint")}},
            years, levels, reach).any(axis=0))}
    fails = failed_modes(site, years, levels, reach)
    some, calm = fails.any(axis=0), loss(site, "life_loss_without_failure")
    own = np.where(fails, [loss(mode, "life_loss") for mode in site["failure_modes"]], np.nan)
    lost = np.zeros(years.count)
    lost[some] = JOINT_LOSSES[site["combine"].get("loss", "max")](own[:, some], axis=0)
    return {"risk of failure": mean_of(some), "incremental risk": mean_of(some * (lost - calm)),
            "total risk": mean_of(np.where(some, lost, calm)),
            **{f"mode {name}": mean_of(fails[i] / np.maximum(fails.sum(axis=0), 1)) for i, name in enumerate(MODES)}}
