"""The whole process on configs/throughput.yaml, against the scalar router on the same floods."""
import csv
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = ROOT / "build/freeboard"
FLOODS = 12 * 250_000
ROUNDS = 5


def output(*command: object) -> str:
    return subprocess.run([str(word) for word in command], check=True, text=True, capture_output=True).stdout


def main() -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as folder:
        store = Path(folder) / "throughput.h5"
        for target in ("", "AVX2"):
            os.environ["FREEBOARD_SIMD"] = target
            ratios = []
            for _ in range(ROUNDS):
                routing, *baseline = map(float, output(ROOT / "build/benchmarks/scalar_baseline").split())
                start = time.perf_counter()
                output(PROGRAM, "run", ROOT / "configs/throughput.yaml", "-o", store, "--force")
                seconds = time.perf_counter() - start
                ratios.append(routing * FLOODS / seconds)
                rows = csv.DictReader(output(PROGRAM, "export", store, "overtopping").splitlines())
                for row, mean in zip(rows, baseline, strict=True):
                    if abs(float(row["peak_level_mean"]) - mean) > 0.03:
                        raise SystemExit("the program and the baseline disagree")
            print(f"{target or 'best target'}: {statistics.median(ratios):.1f} times the scalar baseline "
                  f"({min(ratios):.1f} to {max(ratios):.1f}); last run {seconds:.2f} s, "
                  f"one scalar routing {1e6 * routing:.1f} microseconds")


if __name__ == "__main__":
    main()
