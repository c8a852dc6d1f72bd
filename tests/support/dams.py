"""A small dam to vary in tests, and a plain NumPy router that shares nothing with the program."""
import numpy as np


def normal(mean, sd, **bounds):
    return {"distribution": "normal", "mean": mean, "sd": sd, **bounds}


def dam(**changes):
    site = {
        "id": "dam", "kind": "dam", "analyses": ["overtopping"], "bed_level": 100, "crest_level": 125,
        "reservoir": {"level": [100, 110, 120, 126, 135], "storage": [0, 4.6e6, 24e6, 45e6, 90e6]},
        "spillways": [{"id": "main", "crest_level": 120, "length": 30, "coefficient": 2.0}],
        "initial_level": normal(118, 0.9),
        "flood": {"quantiles": {"return_period": [1000], "value": [700], "sd": [100]}},
        "hydrographs": [{"shape": "gamma", "time_to_peak": "9 h", "exponent": 4}],
        "routing": {"method": "rk4", "step": "15 min", "duration": "48 h"},
        **changes}
    return {key: value for key, value in site.items() if value is not None}


def study(*sites, **changes):
    return {"units": "si", "seed": 1, "sampling": {"samples": 2048}, "grid": {"return_period": [1000]},
            "sites": list(sites), **changes}


def gamma_shape(hours_to_peak, exponent):
    return lambda hours: (hours / hours_to_peak * np.exp(1 - hours / hours_to_peak)) ** exponent


def peak_levels(site, shape, flood, start, conveyance=None, hours=48, steps=400, opening=lambda level, inflow: 1):
    """The midpoint rule at a short step, over arrays of floods."""
    table = site["reservoir"]
    levels, storages = np.array(table["level"], float), np.array(table["storage"], float)
    outflows = np.array(table.get("outflow", 0 * levels), float)

    def along(x, xs, ys):
        i = np.clip(np.searchsorted(xs, x) - 1, 0, len(xs) - 2)
        return ys[i] + (x - xs[i]) * (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i])

    def net(time, storage):
        level = along(storage, storages, levels)
        flow = flood * shape(time) - along(level, levels, outflows)
        for weir in site.get("spillways", []):
            rate = weir["length"] * weir["coefficient"] if conveyance is None else conveyance
            flow = flow - opening(level, flood * shape(time)) * rate * np.maximum(level - weir["crest_level"], 0) ** 1.5
        return flow

    peak = storage = along(start + 0 * flood, levels, storages)
    step = hours / steps
    for time in np.arange(steps) * step:
        storage = storage + 3600 * step * net(time + step / 2, storage + 1800 * step * net(time, storage))
        peak = np.maximum(peak, storage)
    return along(peak, storages, levels)


def critical_floods(site, shape, start, level, largest=20000, **options):
    """The flood that just reaches `level` from each start; zero where the start is above it."""
    low = np.zeros(np.broadcast(start, options.get("conveyance", 0)).shape)
    high = low + largest
    for _ in range(26):
        middle = (low + high) / 2
        over = peak_levels(site, shape, middle, start, **options) > level
        low, high = np.where(over, low, middle), np.where(over, middle, high)
    return high
