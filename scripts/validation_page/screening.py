"""The inventory's screening model beside the full one, and the regional flood model's own errors."""
import math
import re

import numpy as np

from .markdown import Blocks, paragraph, scientific, span, table
from .program import CONFIGS, DATA, STUDIES, Program, Row, only, parse_yaml, read_csv

# What an inventory would say of each dam, with the normal pool at its spillway's crest.
UNDERSIZED = {"height": 25, "max_storage": 41.17e6, "normal_storage": 24e6, "surface_area": 240,
              "drainage_area": 200, "max_discharge": 671}
JMD = {"height": 97, "max_storage": 788104, "normal_storage": 599852, "surface_area": 17000, "drainage_area": 19000,
       "max_discharge": 812250}
AREA_UNITS = {"si": {"surface_area": "ha", "drainage_area": "km2"},
              "us": {"surface_area": "acre", "drainage_area": "mi2"}}


def screened(program: Program, dam: Row, flood: Row, units: str, calibration: str = "none") -> Row:
    parameters = {key: value for key, value in flood.items() if key != "distribution"}
    for name, row in [("dams.csv", dam), ("floods.csv", parameters)]:
        program.write(name, f"id,{','.join(row)}\ndam,{','.join(map(str, row.values()))}\n")
    return only(program.results({"units": units, "inventory": {
        "file": "dams.csv", "columns": {key: key for key in ["id", *dam]}, "units": AREA_UNITS[units],
        "analyses": ["annual"], "calibration": calibration,
        "floods": {"file": "floods.csv", "id": "id", "distribution": flood["distribution"],
                   **{key: key for key in parameters}}}}, "ranking"))


def jmd_peak_ratio() -> float:
    """The mean ratio of peak to largest two-day flow over JMD's hydrographs."""
    ratios = []
    for path in sorted((DATA / "jmd").glob("hydrograph_*.csv")):
        flows, window = [row["Flow"] for row in read_csv(path)], 192 if "15min" in path.name else 48
        ratios.append(max(flows) / np.convolve(flows, np.ones(window) / window, "valid").max())
    return float(np.mean(ratios))


def against_full_models(program: Program) -> Blocks:
    small, large, ratio = CONFIGS / "undersized.yaml", STUDIES / "jmd.yaml", jmd_peak_ratio()
    gev = only(parse_yaml(small.read_text())["sites"], id="all-floods")["flood"]
    two_day = only(parse_yaml(large.read_text())["sites"])["flood"]
    peak = {**{key: two_day[key] for key in ("distribution", "sd_log10", "skew")},
            "mean_log10": two_day["mean_log10"] + math.log10(ratio)}
    full = {study: only(program.results(study, "annual"))["probability"] for study in (small, large)}
    rows = []
    for name, assumed, study, row in [
            ("Undersized", "Drainage area 200 km²; normal pool at the mean starting level, 118 m", small,
             screened(program, {**UNDERSIZED, "normal_storage": 19.2e6}, gev, "si")),
            ("Undersized", "The same, with the pool at the spillway's crest, 120 m", small,
             screened(program, UNDERSIZED, gev, "si")),
            ("JMD", f"Drainage area 19,000 mi²; pool at 3871.8 ft; peak {ratio:.2f} times the two-day flow", large,
             screened(program, JMD, peak, "us")),
            ("JMD", "The same, completed in 1948, with `calibration: us`", large,
             screened(program, {**JMD, "year_completed": 1948}, peak, "us", "us"))]:
        rows.append([name, assumed, f"{scientific(row['probability'])} ({span(row['lower'], row['upper'])})",
                     scientific(full[study]), "yes" if row["lower"] <= full[study] <= row["upper"] else "**no**"])
    yield "## The screening model"
    yield paragraph("""
        Each dam as a one-row [inventory](portfolios.md#the-screening-model) with its own flood curve, taken as
        exact. Two dams are a thin test of the bounds, which allow an assumed error for the model's simple form.""")
    yield table("Dam | Assumed | Screened yearly probability (90% bounds) | Full model | Within the bounds", rows)


def region(program: Program) -> Blocks:
    block = program.call("region", *sorted((DATA / "usgs").glob("pk04*")))
    index = parse_yaml(block)["region"]["index_flood"]
    errors = [float(line.split()[-1]) for line in block.splitlines() if line.startswith("# pk")]
    (heterogeneity,) = re.findall(r"H = (-?[\d.]+\d)", block)
    yield "## Regional floods"
    yield table(f"`freeboard region` on {len(errors)} USGS gauges in Michigan | Ours", [
        ["Index flood, cfs, from the area in mi²", f"{index['coefficient']:.2f}·area^{index['exponent']:.3f}"],
        ["Leave-one-out error in log10: RMS (range)",
         f"{index['sd_log10']:.3f} ({min(errors):+.3f} to {max(errors):+.3f})"],
        ["Heterogeneity H", f"{float(heterogeneity):.1f}"]])
    yield paragraph("""
        There is no published fit to compare with. An H above 2 means that these gauges are not one homogeneous region,
        and the command warns of it.""")
