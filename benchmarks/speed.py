"""Whole runs of the program on one core, beside plain scalar routing, Numba and OpenTURNS."""
import csv
import json
import math
import os
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import yaml  # type: ignore[import]

from harness import PROGRAM, ROOT, SHARED, measure, output, spread, washington_study

THROUGHPUT = ROOT / "configs/throughput.yaml"
FLOODS = 12 * 250_000
ROUNDS = 9
# The flood's mean and sd, and the mean starting level, of a cell whose probability is near 1e-6.
RARE_CELL = (560, 70, 113)


def numbers(*command: object) -> list[float]:
    return [float(word) for word in output(*command).split()]


def scalar_routing() -> list[float]:
    return numbers(ROOT / "build/benchmarks/scalar_baseline")


class Program:
    def __init__(self, folder: Path):
        self.folder = folder

    def study(self, content: Any) -> Path:
        path = self.folder / "study.yaml"
        path.write_text(json.dumps(content))
        return path

    def seconds(self, study: Path) -> float:
        return measure([PROGRAM, "run", study, "-o", self.folder / "out.h5", "--force"]).seconds

    def column(self, table: str, name: str) -> list[float]:
        rows = csv.DictReader(output(PROGRAM, "export", self.folder / "out.h5", table).splitlines())
        return [float(row[name]) for row in rows]

    def check_peaks(self, means: list[float], whose: str) -> None:
        # Four standard errors of the baseline's smaller sample.
        if any(abs(a - b) > 0.035 for a, b in zip(self.column("overtopping", "peak_level_mean"), means, strict=True)):
            raise SystemExit(f"the program and {whose} disagree")


def throughput(program: Program) -> None:
    for target in ("AVX2", ""):
        os.environ["FREEBOARD_SIMD"] = target
        by_scalar, by_numba = [], []
        for turn in range(ROUNDS):
            routing, *means = scalar_routing()
            seconds = program.seconds(THROUGHPUT)
            program.check_peaks(means, "the baseline")
            by_scalar.append(routing * FLOODS / seconds)
            if turn % 2 == 0:
                peer, *means = numbers(sys.executable, ROOT / "benchmarks/peer_numba.py")
                program.check_peaks(means, "Numba")
                by_numba.append(peer / seconds)
        print(f"throughput, {target or 'best target'}: {spread(by_scalar)} times scalar, {spread(by_numba)} times "
              f"Numba; last run {seconds:.2f} s, one scalar routing {1e6 * routing:.1f} microseconds")


def yearly_risk(program: Program) -> None:
    if not (SHARED / "data").is_dir():
        print("jmd and washington: skipped, since ../shared/data is absent")
        return
    studies = {"jmd": SHARED / "studies/jmd.yaml",
               "washington": washington_study(program.folder / "region.yaml", "annual"),
               "washington, calibrated": washington_study(program.folder / "atlas.yaml", "annual", is_calibrated=True)}
    for name, study in studies.items():
        routings = [program.seconds(study) / scalar_routing()[0] for _ in range(ROUNDS)]
        dams = len(program.column("ranking", "rank"))
        print(f"{name}: {spread([each / dams for each in routings])} scalar routings for each of {dams} dams")


def rare_event(program: Program) -> None:
    mean, sd, level = RARE_CELL
    content = yaml.safe_load(THROUGHPUT.read_text())
    content.update(sampling={"samples": 1000}, grid={"return_period": [1000], "initial_level": [level]})
    content["sites"][0]["flood"]["quantiles"] = {"return_period": [1000], "value": [mean], "sd": [sd]}
    study = program.study(content)
    for method, rounds in (("importance", 3 * ROUNDS), ("directional", 1), ("subset", 1)):
        whole, work = [], []
        for _ in range(rounds):
            seconds = program.seconds(study)
            start = time.perf_counter()
            peer, theirs, their_error = numbers(sys.executable, ROOT / "benchmarks/peer_openturns.py", method,
                                                *RARE_CELL)
            whole.append((time.perf_counter() - start) / seconds)
            work.append(peer / seconds)
        (ours,), (error,) = (program.column("overtopping", name) for name in ("probability", "probability_se"))
        if error > 0.02 * ours or abs(ours - theirs) > 4 * math.hypot(error, their_error):
            raise SystemExit(f"the program ({ours}) and OpenTURNS's {method} method ({theirs}) disagree")
        print(f"{ours:.3g} ({error / ours:.1%}) in {seconds:.3f} s; OpenTURNS {method}: {theirs:.3g} "
              f"({their_error / theirs:.1%}), {spread(whole)} times as long, {spread(work)} without its start-up")


def main() -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as folder:
        for benchmark in (throughput, yearly_risk, rare_event):
            benchmark(Program(Path(folder)))


if __name__ == "__main__":
    main()
