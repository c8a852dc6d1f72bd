"""Invented countries whose floods are known, and floods from an atlas as a study gets them."""
import math
import random
import re

from scipy.stats import norm


def true_flood(latitude, area_km2, years):
    """Lognormal, in m3/s. It doubles with each four degrees to the north."""
    return 3 * area_km2 ** 0.7 * 2 ** ((latitude + 42) / 4) * math.exp(0.6 * norm.isf(1 / years))


def invented_gauges(count=60, scatter=0.0, west=170):
    """Gauges over four degrees each way. Each one's floods are wrong by a factor with this sd of its log."""
    draw = random.Random(1)
    gauges = []
    for number in range(count):
        latitude, longitude = draw.uniform(-44, -40), (draw.uniform(west, west + 4) + 180) % 360 - 180
        area, factor = 10 ** draw.uniform(0.5, 3.5), math.exp(draw.gauss(0, scatter))
        gauges.append({"id": f"G{number}", "latitude": latitude, "longitude": longitude, "area_km2": area,
                       **{f"q{years}_m3s": factor * true_flood(latitude, area, years) for years in (2, 10, 100)}})
    return gauges


def csv_text(rows):
    return "\n".join([",".join(rows[0]), *(",".join(map(str, row.values())) for row in rows)]) + "\n"


def fit(work, gauges, *options, status=0):
    work.write("gauges.csv", csv_text(gauges))
    return work.call("atlas", "gauges.csv", "-o", "own.atlas", *options, status=status)


def printed_error(result):
    """The count of gauges, the root mean square error and the percentage covered."""
    count, rms, covered = re.search(r"^ *all +(\d+) +(\S+) +\S+ +(\d+)%", result.stdout, re.MULTILINE).groups()
    return int(count), float(rms), int(covered)


def atlas_study(basins, atlas="us", years=100, units="si"):
    """Each basin is a latitude, a longitude and an area with its unit."""
    return {"units": units, "grid": {"return_period": years}, "sites": [
        {"id": f"s{number:05}", "kind": "dam", "analyses": "frequency", "latitude": latitude, "longitude": longitude,
         "flood": {"atlas": atlas, "drainage_area": area}}
        for number, (latitude, longitude, area) in enumerate(basins)]}


def floods(work, basins, *options, **named):
    return work.results(atlas_study(basins, *options, **named), "frequency")
