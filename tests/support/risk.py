"""Small sites for the analysis `risk`."""
from .dams import normal


def pooled(*modes, **changes):
    """A dam whose yearly highest level is normal."""
    site = {"id": "dam", "kind": "dam", "analyses": ["risk"], "pool": normal(100, 2), "failure_modes": list(modes),
            "consequences": {"life_loss": 10}, **changes}
    return {key: value for key, value in site.items() if value}


def strong(name, mean, sd=1, **keys):
    return {"id": name, "strength": normal(mean, sd), **keys}


def tree(*steps, name="tree", **keys):
    return {"id": name, "event_tree": list(steps), **keys}


def event(name, probability):
    return {"id": name, "probability": probability}


def risks(work, *sites, measure="life_loss", **changes):
    """By mode for one site, and by site and mode for several."""
    rows = [row for row in work.results({"units": "si", "sites": list(sites), **changes}, "risk")
            if row["measure"] == measure]
    return {row["mode"] if len(sites) == 1 else (row["site"], row["mode"]): row for row in rows}
