"""The built-in flood atlas beside gauges that it has not seen."""
import math
import re
import statistics
import subprocess

from .markdown import Blocks, paragraph, table
from .program import DATA, ROOT, Program, Row, read_csv

GRAND_COULEE = {"latitude": 47.96, "longitude": -118.98, "drainage_area_mi2": 74_000}


def floods(program: Program, basins: list[Row]) -> list[Row]:
    """Each basin's 100-year flood in cfs."""
    sites = [{"id": f"basin-{number:04}", "kind": "dam", "analyses": "frequency",
              "latitude": basin["latitude"], "longitude": basin["longitude"],
              "flood": {"atlas": "us", "drainage_area": f"{basin['drainage_area_mi2']} mi2"}}
             for number, basin in enumerate(basins)]
    return program.results({"units": "us", "grid": {"return_period": 100}, "sites": sites}, "frequency")


def compared(program: Program, name: str, gauges: list[Row]) -> list[str]:
    pairs = [(ours, gauge["q100_cfs"]) for ours, gauge in zip(floods(program, gauges), gauges, strict=True)]
    errors = [math.log10(ours["value"] / flood) for ours, flood in pairs]
    covered = statistics.fmean(ours["lower"] <= flood <= ours["upper"] for ours, flood in pairs)
    return [name, str(len(gauges)), f"{math.hypot(*errors) / math.sqrt(len(errors)):.3f}",
            f"{statistics.fmean(errors):+.3f}", f"{covered:.0%}"]


def left_out(program: Program) -> list[list[str]]:
    """The rows that `freeboard atlas` prints when it makes the built-in atlas."""
    printed = subprocess.run([ROOT / "scripts/make_us_atlas.sh", program.folder / "us.atlas", program.path, DATA],
                             check=True, text=True, capture_output=True).stdout
    rows = [re.split(r" {2,}", line.strip()) for line in printed.splitlines() if line.rstrip().endswith("%")]
    return [[f"Each left out: {basins.replace('km2', 'km²')}", *figures] for basins, *figures in rows]


def us_floods(program: Program) -> Blocks:
    checks = read_csv(DATA / "national/check_gauges.csv")
    equations = [row for row in read_csv(DATA / "small_basins/gauges.csv") if row["source"] == "regression_estimate"]
    yield "## The flood atlas"
    yield paragraph("""
        The table gives the [US atlas's](atlas.md) error in log10 of the 100-year flood; 0.3 is a factor of two. The
        check gauges, in Michigan and the Northwest, played no part in the fit or in the choice of its settings. Nor did
        the estimates from the USGS's state equations, which are not observations. The other rows are the fit's own
        gauges, each predicted without itself. Every error includes that of the gauge's own record.""")
    yield table("Basins | Count | Root mean square | Bias | Within the 90% bounds", [
        compared(program, "Check gauges", checks),
        compared(program, "State equations, under 1 mi²", equations),
        *left_out(program)])
    (coulee,) = floods(program, [GRAND_COULEE])
    yield paragraph(f"""
        The atlas knows a basin only by its outlet, so it misjudges a great river that rises in another climate. For the
        Columbia at Grand Coulee it gives {round(coulee['value'], -4):,.0f} cfs, with bounds of
        {round(coulee['lower'], -4):,.0f} to {round(coulee['upper'], -4):,.0f}; the natural flood is very roughly
        650,000. Nothing tests the curve past 100 years.""")
