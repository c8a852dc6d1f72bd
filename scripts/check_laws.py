"""Checks on random studies that a site's verdict does not depend on how it is asked for, and that no added danger
makes it safer. It prints each breach of a law, and exits with 1 if there was any.
"""
import argparse
import json
import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from laws.laws import LAWS, Case
from laws.runs import Runs
from laws.studies import random_study


def breaches_of(seed: int) -> list[str]:
    random = np.random.default_rng(seed)
    try:
        case = Case(Runs(), random_study(random, seed), random)
        return [f"seed {seed}: {breach}" for law in LAWS for breach in law(case)]
    except (ArithmeticError, KeyError, RuntimeError, ValueError) as failure:
        return [f"seed {seed}: {failure!r}"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", type=int, nargs="?", default=1000, help="the number of studies")
    parser.add_argument("--first", type=int, default=0, help="the first study's seed")
    parser.add_argument("--show", action="store_true", help="print the first study, and stop")
    arguments = parser.parse_args()
    if arguments.show:
        print(json.dumps(random_study(np.random.default_rng(arguments.first), arguments.first), indent=1))
        return 0
    broken = 0
    with ProcessPoolExecutor() as pool:
        for breaches in pool.map(breaches_of, range(arguments.first, arguments.first + arguments.studies)):
            broken += bool(breaches)
            for breach in breaches:
                print(breach, flush=True)
    print(f"{arguments.studies - broken} of {arguments.studies} studies keep every law")
    return int(broken > 0)


if __name__ == "__main__":
    sys.exit(main())
