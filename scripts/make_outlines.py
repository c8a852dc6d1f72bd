#!/usr/bin/env python3
"""Rewrites the outlines behind the report's map, from the archives that `npm pack us-atlas world-atlas` saves.

Those packages, by Mike Bostock, hold public-domain boundaries as TopoJSON: the states from the US Census Bureau, and
the countries from Natural Earth. src/front/report/web/outlines.js reads the result.
"""
import argparse
import json
import math
import tarfile
from pathlib import Path
from typing import Any

Point = tuple[float, float]

OUTPUT = Path(__file__).resolve().parents[1] / "src/front/report/web/outlines.json"
CREDIT = "Outlines: US Census Bureau and Natural Earth, by way of us-atlas and world-atlas."
# The states draw the first six in more detail. The last does not fit a Mercator map.
LEFT_OUT = {"United States of America", "Puerto Rico", "Guam", "U.S. Virgin Is.", "American Samoa",
            "N. Mariana Is.", "Antarctica"}


def read_topology(archive: Path, name: str) -> Any:
    with tarfile.open(archive) as package:
        member = package.extractfile(f"package/{name}")
        assert member is not None
        return json.load(member)


def arcs_in_degrees(topology: Any) -> list[list[Point]]:
    """TopoJSON keeps each border once, as an arc of whole steps from one point to the next."""
    (x_scale, y_scale), (west, south) = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = []
    for steps in topology["arcs"]:
        x = y = 0
        arc = []
        for dx, dy in steps:
            x, y = x + dx, y + dy
            arc.append((west + x * x_scale, south + y * y_scale))
        arcs.append(arc)
    return arcs


def simplified(arc: list[Point], tolerance: float) -> list[Point]:
    """Douglas and Peucker's method. It keeps an arc's ends, so neighbours still meet."""
    if len(arc) < 3:
        return arc
    (x0, y0), (x1, y1) = arc[0], arc[-1]
    chord = math.dist(arc[0], arc[-1])
    offsets = [abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / chord if chord else math.dist((x, y), arc[0])
               for x, y in arc]
    farthest = offsets.index(max(offsets))
    if offsets[farthest] <= tolerance:
        return [arc[0], arc[-1]]
    return simplified(arc[:farthest + 1], tolerance)[:-1] + simplified(arc[farthest:], tolerance)


def letters(number: int) -> str:
    """Five bits a letter from "?" on, lowest first. The lowest bit is the sign, and 32 means that more follow."""
    bits = 2 * abs(number) + (number < 0)
    text = ""
    while bits >= 32:
        text += chr(63 + 32 + bits % 32)
        bits //= 32
    return text + chr(63 + bits)


def encoded(ring: list[Point], per_degree: int) -> str:
    """The steps east and north from each point to the next. Empty for an island that has shrunk to nothing."""
    steps = []
    x = y = 0
    for longitude, latitude in ring:
        # A ring that crosses the date line goes on past 180 degrees, and not back across the map.
        dx = (round(longitude * per_degree) - x + 180 * per_degree) % (360 * per_degree) - 180 * per_degree
        dy = round(latitude * per_degree) - y
        if dx or dy:
            steps.append(letters(dx) + letters(dy))
        x, y = x + dx, y + dy
    return "".join(steps) if len(steps) > 3 else ""


def layer(topology: Any, name: str, tolerance: float, per_degree: int) -> dict[str, Any]:
    """Each area's rings, the longest first. The tolerance is in degrees."""
    arcs = [simplified(arc, tolerance) for arc in arcs_in_degrees(topology)]
    areas = {}
    for area in topology["objects"][name]["geometries"]:
        title = area["properties"]["name"]
        polygons = area["arcs"] if area["type"] == "MultiPolygon" else [area["arcs"]]
        rings = [encoded([point for i in ring for point in (arcs[i] if i >= 0 else arcs[~i][::-1])], per_degree)
                 for polygon in polygons for ring in polygon]
        if any(rings) and not (name == "countries" and title in LEFT_OUT):
            areas[title] = " ".join(sorted(filter(None, rings), key=len, reverse=True))
    return {"perDegree": per_degree, "areas": areas}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("us_atlas", type=Path, help="such as us-atlas-3.0.1.tgz")
    parser.add_argument("world_atlas", type=Path, help="such as world-atlas-2.0.2.tgz")
    given = parser.parse_args()
    layers = [layer(read_topology(given.world_atlas, "countries-50m.json"), "countries", 0.04, 50),
              layer(read_topology(given.us_atlas, "states-10m.json"), "states", 0.005, 200)]
    OUTPUT.write_text(json.dumps({"credit": CREDIT, "layers": layers}, indent=1) + "\n")


if __name__ == "__main__":
    main()
