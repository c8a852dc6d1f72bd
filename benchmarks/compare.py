"""Times this build beside an earlier one, in turns and on one core, on a study of each kind."""
import argparse
import json
import os
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import cascade
import total_risk
from harness import PROGRAM, ROOT, SHARED, measure, run, spread, washington_study

SECONDS_PER_CASE, LEAST_ROUNDS, MOST_ROUNDS = 20, 3, 21


@dataclass
class Case:
    # Writes any input into a folder, and gives the program's arguments.
    prepare: Callable[[Path], list[object]]
    needs_shared_data: bool = False
    instruction_set: str = ""


def running(study: Path, folder: Path) -> list[object]:
    return ["run", study, "-o", folder / "out.h5", "--force", "--quiet"]


def throughput(folder: Path) -> list[object]:
    return running(ROOT / "configs/throughput.yaml", folder)


def screening(analysis: str, is_calibrated: bool = False) -> Case:
    return Case(lambda folder: run(washington_study(folder / "study.yaml", analysis, is_calibrated))[1:], True)


def of_sites(sites: object) -> Case:
    def prepare(folder: Path) -> list[object]:
        (folder / "study.yaml").write_text(json.dumps({"units": "si", "sites": sites}))
        return running(folder / "study.yaml", folder)
    return Case(prepare)


CASES = {
    "throughput": Case(throughput),
    "throughput-avx2": Case(throughput, instruction_set="AVX2"),
    "jmd": Case(lambda folder: running(SHARED / "studies/jmd.yaml", folder), True),
    "screening-annual": screening("annual"),
    "screening-overtopping": screening("overtopping"),
    "atlas": screening("annual", is_calibrated=True),
    "bayesian": Case(lambda _: ["fit", ROOT / "configs/peaks.csv", "--distribution", "gev", "--method", "bayesian"]),
    "total-risk": of_sites(total_risk.studies()["competing and independent"]),
    "cascade": of_sites(cascade.sites_of(5, is_random=False, is_joined=True)),
}


def compare(case: Case, earlier: Path, folder: Path) -> str:
    if case.needs_shared_data and not (SHARED / "data").is_dir():
        return "skipped, since ../shared/data is absent"
    arguments = case.prepare(folder)
    os.environ["FREEBOARD_SIMD"] = case.instruction_set
    trial = subprocess.run([str(word) for word in (earlier, *arguments)], capture_output=True, text=True, check=False)
    if trial.returncode != 0:
        reason = trial.stderr.strip().partition("\n")[0].replace(f"{folder}/", "")
        return f"{measure([PROGRAM, *arguments]).seconds:.3f} s; the earlier program cannot run it ({reason[:80]})"
    before: list[float] = []
    now: list[float] = []
    while len(now) < LEAST_ROUNDS or (len(now) < MOST_ROUNDS and sum(before + now) < SECONDS_PER_CASE):
        for program, times in ((earlier, before), (PROGRAM, now)):
            # Neither program is to spend time on a store that the other has left.
            for store in folder.glob("*.h5"):
                store.unlink()
            times.append(measure([program, *arguments]).seconds)
    ratios = [old / new for old, new in zip(before, now)]
    return (f"{spread(ratios, digits=2)} times as fast; "
            f"{statistics.median(now):.3f} s against {statistics.median(before):.3f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("earlier", type=Path, help="the earlier program")
    parser.add_argument("cases", nargs="*", help=f"any of {', '.join(CASES)} (default all)")
    arguments = parser.parse_args()
    if unknown := set(arguments.cases) - set(CASES):
        parser.error(f"there is no case {min(unknown)}; choose from {', '.join(CASES)}")
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    for name in arguments.cases or CASES:
        with tempfile.TemporaryDirectory() as folder:
            print(f"{name}: {compare(CASES[name], arguments.earlier.resolve(), Path(folder))}", flush=True)


if __name__ == "__main__":
    main()
