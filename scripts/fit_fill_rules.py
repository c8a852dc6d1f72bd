"""Fits the rules that fill an inventory's gaps, and writes src/sites/inventory/fill_rules.json or the file named.

Each rule is a robust regression of a logarithm on other logarithms (base 10, in SI) and on what kind of dam it is, over
the rows of the 2013 US National Inventory of Dams that report them all.
"""
import csv
import gzip
import json
import math
import re
import sys
from pathlib import Path
from typing import Any

import numpy as np

ROOT = Path(__file__).resolve().parents[1]
NATIONAL = ROOT.parent / "shared/data/national"
FOOT, ACRE = 0.3048, 4046.8564224
SIZES = {"height": (["Dam_Height", "NID_Height"], FOOT), "max_storage": (["Max_Storage", "NID_Storage"], ACRE * FOOT),
         "normal_storage": (["Normal_Storage"], ACRE * FOOT), "surface_area": (["Surface_Area"], ACRE),
         "drainage_area": (["Drainage_Area"], 640 * ACRE), "max_discharge": (["Max_Discharge"], FOOT ** 3),
         "spillway_width": (["Spillway_Width"], FOOT)}
# These two give most drainage areas in acres.
AGENCIES_IN_ACRES = {"MO", "GA"}
KIND = ["river_works", "concrete", "on_river"]
# For each unknown, the sets of predictors. The program takes the first whose predictors a row has.
RULES = {
    "height": [["max_storage"]],
    "max_storage": [["height", "surface_area"], ["height"]],
    "surface_area": [["height", "max_storage"]],
    "room_over_normal": [["height", "flood_control", "river_works"]],
    "room": [["height", "normal_storage", "surface_area", "flood_control"],
             ["height", "normal_storage", "flood_control"]],
    "drainage_area": [["height", "max_storage", *KIND]],
    "expected_drainage_area": [["height", "max_storage", "surface_area", "max_discharge", *KIND],
                               ["height", "max_storage", "max_discharge", *KIND],
                               ["height", "max_storage", "surface_area", *KIND], ["height", "max_storage", *KIND]],
    "max_discharge": [["height", "max_storage", "drainage_area", "spillway_width"]]}


def number(row: dict[str, str], *headers: str) -> float:
    values = [float(row[header]) for header in headers if re.fullmatch(r"[\d.]+(e[-+]?\d+)?", row[header])]
    return next((value for value in values if value > 0), math.nan)


def describe(row: dict[str, str]) -> dict[str, float]:
    size = {name: number(row, *headers) * unit for name, (headers, unit) in SIZES.items()}
    if row["Source_Agency"] in AGENCIES_IN_ACRES:
        size["drainage_area"] = math.nan
    room = size["max_storage"] - size["normal_storage"]
    size["room"] = room if room > 0 else math.nan
    size["room_over_normal"] = size["room"] / size["normal_storage"]
    size["expected_drainage_area"] = size["drainage_area"]
    river = set(re.findall("[a-z]+", row["River"].lower()))
    return {**{name: math.log10(value) for name, value in size.items()},
            "flood_control": row["Primary_Purpose"] in ("Flood Control", "Debris Control"),
            "river_works": row["Primary_Purpose"] in ("Hydroelectric", "Navigation"),
            "concrete": row["Dam_Type"] not in ("", "Earth", "Rockfill", "Other"),
            "on_river": "river" in river and not river & {"tr", "trib", "tributary", "unt", "unnamed", "os", "off",
                                                          "offstream"}}


def fit(dams: list[dict[str, float]], unknown: str, predictors: list[str]) -> dict[str, Any]:
    table = np.array([[dam[unknown], 1, *(dam[name] for name in predictors)] for dam in dams], float)
    table = table[np.isfinite(table).all(axis=1)]
    known, design, weights = table[:, 0], table[:, 1:], np.ones(len(table))
    # Huber's weights, since inventories hold gross errors.
    for _ in range(25):
        coefficients = np.linalg.lstsq(design * weights[:, None], known * weights, rcond=None)[0]
        errors = known - design @ coefficients
        weights = np.sqrt(np.minimum(1, 2 * np.median(np.abs(errors)) / np.maximum(np.abs(errors), 1e-12)))
    low, high = np.quantile(errors, [0.05, 0.95])
    return {"rows": len(table), "sd": round((high - low) / 3.29, 3),
            "median_error": round(float(np.median(np.abs(errors))), 3), "constant": round(coefficients[0], 3),
            "slopes": {name: round(value, 3) for name, value in zip(predictors, coefficients[1:])}}


def crest_over_rated_discharge() -> dict[str, Any]:
    """What a weir passes at the dam's crest over what it passes at its rated level, at Reclamation's dams."""
    ratios = []
    with open(NATIONAL / "reclamation_dams.csv", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            crest, sill, rated = (number(row, name) for name in ("crest_ft", "spillway_crest_ft",
                                                                 "spillway_capacity_at_ft"))
            if sill < rated <= crest:
                ratios.append(1.5 * math.log10((crest - sill) / (rated - sill)))
    low, median, high = np.quantile(ratios, [0.05, 0.5, 0.95])
    return {"rows": len(ratios), "sd": round((high - low) / 3.29, 3), "constant": round(median, 3), "slopes": {},
            "median_error": round(float(np.median(np.abs(np.array(ratios) - median))), 3)}


def main() -> None:
    with gzip.open(NATIONAL / "inventory_2013.csv.gz", "rt", encoding="utf-8", errors="replace") as file:
        dams = [describe(row) for row in csv.DictReader(file)]
    rules = {unknown: [fit(dams, unknown, each) for each in choices] for unknown, choices in RULES.items()}
    rules["crest_over_rated_discharge"] = [crest_over_rated_discharge()]
    credit = ("Fitted by scripts/fit_fill_rules.py to the 2013 US National Inventory of Dams and to the Bureau of "
              "Reclamation's project data, both in the public domain.")
    blocks = [f' "{name}": [\n' + ",\n".join(f"  {json.dumps(rule)}" for rule in each) + "]"
              for name, each in rules.items()]
    path = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "src/sites/inventory/fill_rules.json"
    path.write_text(f'{{"credit": "{credit}",\n' + ",\n".join(blocks) + "}\n")


if __name__ == "__main__":
    main()
