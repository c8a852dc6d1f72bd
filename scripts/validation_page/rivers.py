"""Breaches, reaches, runoff and cascades, against published and independent answers."""
import json
import math
import statistics
from collections.abc import Iterator

import numpy as np

from .markdown import Blocks, paragraph, table
from .program import CONFIGS, DATA, EXPECTED, Program, Row, only, parse_csv, read_csv

CHANNEL = DATA / "channel"
# A case's name, its worst difference, what the source allows, and their unit.
Case = tuple[str, float, float, str]


def routed(program: Program, site: Row, inflow: list[tuple[float, float]], *options: object,
           units: str = "si") -> list[Row]:
    """The inflow is in hours."""
    program.write("route.yaml", json.dumps({"units": units, "sites": [{"id": "site", **site}]}))
    if inflow:
        program.write("inflow.csv", "time,flow\n" + "".join(f"{time},{flow}\n" for time, flow in inflow))
        options = (*options, "--inflow", "inflow.csv")
    return parse_csv(program.call("route", "route.yaml", *options))


def gap(ours: list[Row], column: str, times: list[float], values: list[float]) -> float:
    found = np.interp(times, [row["time"] for row in ours], [row[column] for row in ours])
    return float(np.max(np.abs(found - values)))


def reach_cases(program: Program) -> Iterator[Case]:
    rows = read_csv(CHANNEL / "muskingum.csv")
    times = [24 * row["time_days"] for row in rows]
    ours = routed(program, {"kind": "reach", "routing": {"method": "muskingum", "k": "2 d", "x": 0.2}},
                  [(time, row["inflow_cfs"]) for time, row in zip(times, rows)], units="us")
    yield "Muskingum", gap(ours, "outflow", times, [row["outflow_cfs"] for row in rows]), 1, "cfs"

    rows = read_csv(CHANNEL / "muskingum_cunge.csv")
    times = [row["time_hours"] for row in rows]
    for parts in (1, 2, 3):
        routing = {"method": "muskingum_cunge", "length": f"{6 * parts} km", "slope": 0.001, "celerity": 2,
                   "top_width": 25.3, "reference_flow": 150, "step": "2 h", "parts": parts}
        ours = routed(program, {"kind": "reach", "routing": routing},
                      [(row["time_hours"], row["inflow_m3s"]) for row in rows])
        wanted = [row[f"at_{6 * parts}_km"] for row in rows]
        yield f"Muskingum-Cunge at {6 * parts} km", gap(ours, "outflow", times, wanted), 0.05, "m³/s"


def breach_cases(program: Program) -> Iterator[Case]:
    reservoir = {"file": str(CHANNEL / "breach/reservoir.csv"), "level": "level_m", "storage": "storage_m3"}
    sizes = {"floor_width": 60, "side_slope": 1, "time": "2.83 h"}
    dams: dict[str, Row] = {
        "overtopping": {"crest_level": 170.9, "initial_level": 170.7248, "breach": {"floor_level": 134.9, **sizes}},
        "sunny_day": {"crest_level": 170.9, "initial_level": 154, "routing": {"duration": "290 h"},
                      "breach": {"floor_level": 135, "floor_time": "1.4936 h", "cause": "piping", "pipe_level": 154,
                                 **sizes}}}
    for (name, dam), allowed in zip(dams.items(), (0.1, 0.5)):
        rows = read_csv(CHANNEL / f"breach/{name}.csv")
        # The source's other outflows are imposed, so they are taken off its inflow.
        inflow = [(row["time_hours"], row["inflow_m3s"] - row["other_outflow_m3s"]) for row in rows
                  if "inflow_m3s" in row]
        site = {"kind": "dam", "reservoir": reservoir, **dam, "routing": {"step": "30 s", **dam.get("routing", {})}}
        ours = routed(program, site, inflow, "--breach-at", 0)
        flows = [row["breach_flow_m3s"] for row in rows]
        worst = gap(ours, "breach_flow", [row["time_hours"] for row in rows], flows)
        yield f"Breach hydrograph, {name.replace('_', ' ')}", 100 * worst / max(flows), allowed, "% of the peak"

    (wanted,) = read_csv(CHANNEL / "breach/froehlich_2008.csv")
    study = {"units": "si", "sites": [{"id": "site", **full_dam(wanted["volume_m3"], wanted["breach_height_m"],
                                                                wanted["breach_height_m"], "overtopping")}]}
    sized = only(program.results(study, "breach_sizes"), case="dry_day")
    worst = max(abs(sized["floor_width"] / wanted["floor_width_m"] - 1), abs(sized["time"] / wanted["time_hours"] - 1))
    yield "Froehlich's sizes", 100 * worst, 0.2, "%"


def full_dam(volume: float, depth: float, height: float, cause: str) -> Row:
    """Its storage grows as the square of the depth, and it has no spillway."""
    shares = [*np.linspace(0, 1, 21), 3]
    return {"kind": "dam", "bed_level": 0, "crest_level": height, "initial_level": depth,
            "reservoir": {"level": [depth * share for share in shares],
                          "storage": [volume * share ** 2 for share in shares]},
            "breach": {"method": "froehlich", "cause": cause}}


def inflow_from_rain(program: Program, inches: float, **catchment: object) -> list[Row]:
    """In hours and cfs, from 10 square miles."""
    flood: dict[str, object] = {"rainfall": {"quantiles": {"return_period": [100], "value": [inches]}},
                                "drainage_area": "10 mi2", **catchment}
    dam = {"id": "site", "kind": "dam", "analyses": ["overtopping"], "bed_level": 0, "crest_level": 90, "flood": flood,
           "reservoir": {"level": [0, 100], "storage": [0, 50000]}, "initial_level": 0}
    return program.results({"units": "us", "grid": {"return_period": [100]}, "sites": [dam]}, "hydrograph")


def runoff_cases(program: Program) -> Iterator[Case]:
    worst = 0.0
    for row in read_csv(CHANNEL / "curve_number.csv"):
        flows = inflow_from_rain(program, row["rain_in"], storm_duration="6 h", pattern="uniform", lag="1 h",
                                 curve_number=row["curve_number"])
        # The dam releases nothing, and each foot of it holds 500 acre-feet.
        worst = max(worst, abs(flows[-1]["level"] * 500 * 12 / 6400 - row["runoff_in"]))
    yield "Runoff by curve number, 20 cases", worst, 0.005, "in"

    # At a curve number of 78, this rain gives an inch of runoff.
    retention = 1000 / 78 - 10
    flows = inflow_from_rain(program, 0.2 * retention + 0.5 + math.sqrt(0.25 + retention), storm_duration="2 h",
                             step="2 h", curve_number=78, flow_length="26400 ft", land_slope=0.019)
    rows = read_csv(CHANNEL / "unit_hydrograph.csv")
    peak = max(row["flow_cfs"] for row in rows)
    yield "Unit hydrograph's peak", 100 * abs(max(row["inflow"] for row in flows) / peak - 1), 0.5, "%"
    worst = gap(flows, "inflow", [4.36 * row["time_over_peak_time"] for row in rows], [row["flow_cfs"] for row in rows])
    yield "Unit hydrograph's shape", 100 * worst / peak, 7, "% of the peak"


def channel_cases(program: Program) -> list[Case]:
    return [*reach_cases(program), *breach_cases(program), *runoff_cases(program)]


def observed_peaks(program: Program) -> dict[str, list[float]]:
    """The natural logarithm of each observed peak over each method's, and the spread that the scatter gives."""
    found: dict[str, list[float]] = {"routed": [], "formula": [], "scatter": []}
    for row in read_csv(DATA / "breach/froehlich_2016.csv"):
        volume, depth, observed = 1e6 * row["volume_million_m3"], row["water_height_m"], row["peak_outflow_m3s"]
        cause = "piping" if row["mode"] == "IE" else "overtopping"
        dam = full_dam(volume, depth, row["breach_height_m"], cause)

        def log_peak(width_factor: float = 1, time_factor: float = 1) -> float:
            slope, height = 0.7 if cause == "piping" else 1, dam["crest_level"]
            width = width_factor * 0.27 * (1 if cause == "piping" else 1.3) * volume ** 0.32 * height ** 0.04
            sizes = {"floor_width": max(width - slope * height, 0), "side_slope": min(slope, width / height),
                     "time": f"{time_factor * 63.2 * math.sqrt(volume / 9.80665) / height} s"}
            changed = {} if width_factor == time_factor == 1 else sizes
            flows = routed(program, {**dam, "breach": {**dam["breach"], **changed}}, [], "--breach-at", 0)
            return math.log(max(each["outflow"] for each in flows))

        found["routed"].append(math.log(observed) - log_peak())
        found["formula"].append(math.log(observed / (0.607 * volume ** 0.295 * depth ** 1.24)))
        found["scatter"].append(math.hypot(log_peak(math.exp(0.4)) - log_peak(math.exp(-0.4)),
                                           log_peak(1, math.exp(0.6)) - log_peak(1, math.exp(-0.6))) / 2)
    return found


def root_mean_square(values: list[float]) -> float:
    return math.sqrt(statistics.fmean(value * value for value in values))


def published_cases(program: Program) -> Blocks:
    yield "## Breaches, reaches and runoff"
    yield paragraph("""
        The reaches and the unit hydrograph are examples of Bedient, Huber and Vieux, the runoff is table 2-1 of NRCS
        TR-55, and the sizes are the example of the HEC-RAS manual. The breach hydrographs are from the test model of
        Sunwater's dam failure program. Freeboard's unit hydrograph is the gamma shape, and not the NRCS table.""")
    yield table("Case | Worst difference | Allowed",
                [(name, f"{worst:.2g} {unit}".replace(" %", "%"), f"{allowed:g} {unit}".replace(" %", "%"))
                 for name, worst, allowed, unit in channel_cases(program)])


def observed_breaches(program: Program) -> Blocks:
    errors = observed_peaks(program)
    yield "## Observed breaches"
    yield paragraph(f"""
        Froehlich (2016) lists the peak flows of {len(errors['routed'])} embankments that failed. Each is routed here
        with Froehlich's sizes, from its observed volume and depth, with no inflow, and with a storage that is assumed
        to grow as the square of the depth. Many of these failures were used to fit his formulas, so new ones will
        scatter more.""")
    yield table("Method | Observed over predicted, geometric mean | Root mean square of the logarithm | Within a "
                "factor of two",
                [(name, f"{math.exp(statistics.fmean(errors[key])):.2f}", f"{root_mean_square(errors[key]):.2f}",
                  f"{sum(abs(error) < math.log(2) for error in errors[key])} of {len(errors[key])}")
                 for name, key in (("Routed breach", "routed"), ("Peak formula of 1995, in `ranking`", "formula"))])
    inside = sum(abs(error) < 1.645 * sd for error, sd in zip(errors["routed"], errors["scatter"]))
    yield paragraph(f"""
        The scatter that `method: froehlich` gives to the width and the time spreads the logarithm of a routed peak by
        {root_mean_square(errors['scatter']):.2f}, and its 90% bounds hold {inside} of the observed peaks.""")


def cascade(program: Program) -> Blocks:
    years = program.results(CONFIGS / "cascade.yaml", "annual")
    key = "probability_without_upstream_failure"
    pairs = [(f"The {row['site']} dam overtops", only(years, site=row["site"])["probability"], row["probability"])
             for row in read_csv(EXPECTED / "cascade.annual.csv")]
    pairs.append(("The same, if the upper dam could not fail", only(program.rows("cascade"))[key],
                  only(read_csv(EXPECTED / "cascade.cascade.csv"))[key]))
    yield "## Two dams in cascade"
    yield paragraph("`configs/cascade.yaml` against an independent computation.")
    yield table("Yearly probability | Freeboard | Reference",
                [(name, f"{ours:.3e}", f"{wanted:.3e}") for name, ours, wanted in pairs])
