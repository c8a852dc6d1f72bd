"""How often each kind of 90% bound of the 100-year flood holds the truth, on simulated records.

    benchmarks/coverage.py COUNT > scripts/validation_page/coverage.csv
"""
import csv
import datetime
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import stats  # type: ignore[import]

from harness import PROGRAM

LENGTHS = (20, 50, 100)
REGIONAL_SKEW_SD = 0.35


@dataclass
class Trial:
    """The text of each file that a fit reads, and the true 100-year flood."""
    files: dict[str, str]
    truth: float


Simulation = Callable[[np.random.Generator, int], Trial]


def yearly(values: NDArray[np.float64], last_year: int = 2020) -> str:
    first = last_year + 1 - len(values)
    return "year,flow\n" + "".join(f"{first + i},{max(value, 0):.6g}\n" for i, value in enumerate(values))


def gev(xi: float) -> Simulation:
    law = stats.genextreme(-xi, 100, 35)
    return lambda random, years: Trial({"record.csv": yearly(law.rvs(years, random_state=random))}, law.isf(0.01))


def log_pearson3(skew: float, skew_sd: float = 0) -> Simulation:
    def simulate(random: np.random.Generator, years: int) -> Trial:
        law = stats.pearson3(random.normal(skew, skew_sd), 2, 0.3)
        return Trial({"record.csv": yearly(10 ** law.rvs(years, random_state=random))}, 10 ** law.isf(0.01))
    return simulate


def dry_river(random: np.random.Generator, years: int) -> Trial:
    values = np.where(random.random(years) < 0.35, 10 ** random.normal(2, 0.3, years), 0)
    return Trial({"record.csv": yearly(values)}, 10 ** stats.norm(2, 0.3).isf(0.01 / 0.35))


def paired_gauges(random: np.random.Generator, years: int) -> Trial:
    index = random.normal(size=years + 60)
    own = 0.9 * index[-years:] + (1 - 0.9 ** 2) ** 0.5 * random.normal(size=years)
    return Trial({"record.csv": yearly(10 ** (2 + 0.3 * own)), "index.csv": yearly(10 ** (3 + 0.25 * index))},
                 10 ** stats.norm(2, 0.3).isf(0.01))


def floods_over_100(random: np.random.Generator, years: int) -> Trial:
    """Three a year, listed by their dates."""
    law = stats.genpareto(0.1, 100, 30)
    days = np.unique(random.integers(0, 365 * years, random.poisson(3 * years)))
    rows = (f"{datetime.date(1900, 10, 1) + datetime.timedelta(int(day))},{law.rvs(random_state=random):.6g}\n"
            for day in days)
    return Trial({"record.csv": "date,flow\n" + "".join(rows)}, law.isf(-np.log(0.99) / 3))


BAYES = "--method bayesian --draws 4096 --distribution"
CASES: list[tuple[str, str, Simulation, str]] = [
    ("`auto`, bootstrap-t", "GEV, xi -0.1", gev(-0.1), "--bootstrap 500"),
    ("`auto`, bootstrap-t", "GEV, xi 0.15", gev(0.15), "--bootstrap 500"),
    ("`gev` by `mle`, bootstrap-t", "GEV, xi 0.15", gev(0.15), "--distribution gev --method mle --bootstrap 200"),
    ("Bulletin 17C, station skew", "LP3, skew -0.3", log_pearson3(-0.3), "--method ema"),
    ("Bulletin 17C, station skew", "LP3, skew 0.3", log_pearson3(0.3), "--method ema"),
    ("Bulletin 17C, weighted skew", "LP3, skew scattered as stated", log_pearson3(0, REGIONAL_SKEW_SD),
     f"--regional-skew 0 --regional-skew-mse {REGIONAL_SKEW_SD ** 2}"),
    ("Bulletin 17C after MOVE.3", "Lognormal, correlation 0.9", paired_gauges, "--method ema --extend-with index.csv"),
    ("Bayesian `log_pearson3`", "LP3, skew -0.3", log_pearson3(-0.3), f"{BAYES} log_pearson3"),
    ("Bayesian `gev`", "GEV, xi 0.15", gev(0.15), f"{BAYES} gev"),
    ("`averaged`", "GEV, xi -0.1", gev(-0.1), "--distribution averaged --draws 2048"),
    ("`averaged`", "GEV, xi 0.15", gev(0.15), "--distribution averaged --draws 2048"),
    ("Dry river, bootstrap-t", "Lognormal in 35% of years", dry_river, "--bootstrap 500"),
    ("Peaks over a threshold, bootstrap-t", "Pareto, xi 0.1", floods_over_100,
     "--peaks-over 100 --separation 0 --bootstrap 100"),
]


def outcome(trial: Trial, options: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in trial.files.items():
            (Path(folder) / name).write_text(text)
        command = [str(PROGRAM), "fit", "record.csv", "--return-periods", "100", "--format", "json", *options.split()]
        result = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    if result.returncode == 2:
        return "refused"
    result.check_returncode()
    bounds = json.loads(result.stdout)["fits"][0]["quantiles"][0]
    return "above" if trial.truth > bounds["upper"] else "below" if trial.truth < bounds["lower"] else "covered"


def main() -> None:
    count = int(sys.argv[1])
    outcomes = ["covered", "above", "below", "refused"]
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["bounds", "truth", "years", *outcomes])
    with ThreadPoolExecutor(2) as pool:
        for kind, truth, simulate, options in CASES:
            for years in LENGTHS:
                trials = [simulate(np.random.default_rng([seed, years]), years) for seed in range(count)]
                found = list(pool.map(outcome, trials, [options] * count))
                table.writerow([kind, truth, years, *map(found.count, outcomes)])
                sys.stdout.flush()


if __name__ == "__main__":
    main()
