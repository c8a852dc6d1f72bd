"""How often the 90% bounds of the 100-year flood hold the truth, on simulated 40-year records."""
import json
import math
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from statistics import NormalDist

from harness import PROGRAM

Quantile = Callable[[float], float]


def gev(xi: float) -> Quantile:
    return lambda p: 100 + 35 * (math.pow(-math.log(p), -xi) - 1) / xi


TRUTHS: dict[str, Quantile] = {
    "GEV, xi -0.1": gev(-0.1),
    "Gumbel": lambda p: 100 - 35 * math.log(-math.log(p)),
    "GEV, xi 0.15": gev(0.15),
    "lognormal, sd of log10 0.3": lambda p: math.pow(10, 2 + 0.3 * NormalDist().inv_cdf(p)),
}


def side_of_truth(truth: Quantile, seed: int, options: list[str]) -> int:
    """-1 or 1 if the truth is below or above the bounds, else 0."""
    generator = random.Random(seed)
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as record:
        record.write("flow\n" + "".join(f"{max(truth(generator.random()), 1)}\n" for _ in range(40)))
        record.flush()
        command = [str(PROGRAM), "fit", record.name, "--return-periods", "100", "--format", "json", *options]
        report = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    bounds = report["fits"][0]["quantiles"][0]
    return int(truth(0.99) > bounds["upper"]) - int(truth(0.99) < bounds["lower"])


def main() -> None:
    count, options = int(sys.argv[1]), sys.argv[2:]
    with ThreadPoolExecutor(2) as pool:
        for name, truth in TRUTHS.items():
            sides = list(pool.map(side_of_truth, [truth] * count, range(count), [options] * count))
            print(f"| {name} | " + " | ".join(f"{sides.count(side) / count:.1%}" for side in (0, 1, -1)) + " |")


if __name__ == "__main__":
    main()
