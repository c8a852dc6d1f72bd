"""What the benchmarks share."""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import yaml  # type: ignore[import]

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = ROOT / "build/freeboard"
SHARED = ROOT.parent / "shared"
TWO_RANKS = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", "2"]


@dataclass
class Cost:
    seconds: float
    processor_seconds: float


def output(*command: object) -> str:
    return subprocess.run([str(word) for word in command], check=True, text=True, capture_output=True).stdout


def measure(*commands: list[object]) -> Cost:
    """Runs commands side by side."""
    start = time.perf_counter()
    children = [subprocess.Popen([str(word) for word in command], stdin=subprocess.DEVNULL,
                                 stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) for command in commands]
    cost = Cost(0, 0)
    for child in children:
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = status
        if status != 0:
            raise SystemExit(f"failed: {child.args!r}")
        cost.processor_seconds += usage.ru_utime + usage.ru_stime
    cost.seconds = time.perf_counter() - start
    return cost


def time_and_memory(command: list[object]) -> tuple[float, float]:
    """In seconds, and megabytes of the largest process. A direct child's peak would start from this interpreter's."""
    with tempfile.NamedTemporaryFile("r") as report:
        seconds = measure(["time", "-f", "%M", "-o", report.name, *command]).seconds
        return seconds, float(report.read()) / 1024


def spread(ratios: list[float], digits: int = 1) -> str:
    return f"{statistics.median(ratios):.{digits}f} ({min(ratios):.{digits}f} to {max(ratios):.{digits}f})"


def run(study: Path, *options: object) -> list[object]:
    return [PROGRAM, "run", study, "-o", study.with_suffix(".h5"), "--quiet", *(options or ["--force"])]


def washington_study(path: Path, analysis: str, is_calibrated: bool = False) -> Path:
    """Without a region of its own, a national inventory takes the atlas."""
    study = yaml.safe_load((SHARED / "studies/washington.yaml").read_text())
    study["inventory"].update(analyses=[analysis], file=str(SHARED / "data/nid/washington.csv"))
    if is_calibrated:
        del study["inventory"]["region"]
    else:
        study["inventory"]["calibration"] = "none"
    path.write_text(json.dumps(study))
    return path


def invented_inventory(count: int) -> list[str]:
    return output(sys.executable, ROOT / "scripts/make_inventory.py", count).splitlines(keepends=True)


def screening_study(path: Path, inventory: list[str], analyses: list[str]) -> Path:
    """With the grid and the region of the Washington study."""
    path.with_suffix(".csv").write_text("".join(inventory))
    path.write_text(json.dumps({
        "units": "us",
        "grid": {"return_period": [100, 1000, 10000], "initial_level_offset": [-3, 0]},
        "inventory": {"file": path.with_suffix(".csv").name, "analyses": analyses, "calibration": "none", "region": {
            "index_flood": {"coefficient": 60, "exponent": 0.8, "area_unit": "mi2", "sd_log10": 0.2},
            "growth": {"distribution": "gev", "location": 0.76, "scale": 0.35, "xi": 0.1}}}}))
    return path
