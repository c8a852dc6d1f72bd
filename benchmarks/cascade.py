"""What a chain of dams costs, beside the same dams alone, and how that grows with its length.

The dams are like the upper one of configs/cascade.yaml, with spillways that grow with the catchment. A reach lies below
each, and a village at the end. Each study has 50 dams, in as many rivers as that makes, so that starting up counts for
little.
"""
import json
import tempfile
from pathlib import Path
from typing import Any

import yaml  # type: ignore[import]

from harness import ROOT, measure, run, spread

Site = dict[str, Any]
DAMS, ROUNDS = 50, 7
LENGTHS = (5, 10, 25, 50)


def dam_like(model: Site, name: str, place: int, length: int, is_random: bool) -> Site:
    """`place` counts from the top of the river."""
    rise = 30 * (length - place)
    table, weir = model["reservoir"], model["spillways"][0]
    start = model["initial_level"] + rise
    return {"id": name, "kind": "dam", "analyses": ["annual"], "flood": model["flood"],
            "hydrographs": model["hydrographs"], "crest_overflow": model["crest_overflow"],
            "bed_level": model["bed_level"] + rise, "crest_level": model["crest_level"] + rise,
            "reservoir": {**table, "level": [level + rise for level in table["level"]]},
            "spillways": [{**weir, "crest_level": weir["crest_level"] + rise, "length": weir["length"] * (place + 1)}],
            "initial_level": {"distribution": "normal", "mean": start - 1, "sd": 0.7} if is_random else start}


def sites_of(length: int, is_random: bool, is_joined: bool) -> list[Site]:
    model, *_, village = yaml.safe_load((ROOT / "configs/cascade.yaml").read_text())["sites"]
    sites = []
    for river in range(DAMS // length):
        for place in range(length):
            dam = dam_like(model, f"dam {river}.{place}", place, length, is_random)
            reach = {"id": f"reach {river}.{place}", "kind": "reach",
                     "routing": {"method": "muskingum", "k": "1 h", "x": 0.2},
                     "downstream": f"dam {river}.{place + 1}" if place + 1 < length else f"village {river}"}
            breach = {**model["breach"], "floor_level": dam["bed_level"]}
            sites += [{**dam, "breach": breach, "downstream": reach["id"]}, reach] if is_joined else [dam]
        sites += [{**village, "id": f"village {river}"}] if is_joined else []
    return sites


def seconds_of(sites: list[Site], seed: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "study.yaml"
        path.write_text(json.dumps({"units": "si", "seed": seed, "sites": sites}))
        return measure(run(path)).processor_seconds


def main() -> None:
    for is_random in (False, True):
        studies = {length: sites_of(length or 5, is_random, length > 0) for length in (0, *LENGTHS)}
        # Each round has a seed of its own, since the size of a sample depends on its luck.
        rounds = [{length: seconds_of(sites, seed) for length, sites in studies.items()} for seed in range(ROUNDS)]
        print("Random starting levels:" if is_random else "Fixed inputs:")
        for length in LENGTHS:
            print(f"  a chain of {length}: {spread([each[length] / each[0] for each in rounds])} times its dams alone, "
                  f"and {spread([each[length] / each[5] for each in rounds])} times as many in chains of five")


if __name__ == "__main__":
    main()
