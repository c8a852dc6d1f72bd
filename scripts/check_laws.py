"""Checks on random studies that a site's verdict does not depend on how it is asked for, and that no added danger
makes it safer. It prints each breach of a law, and exits with 1 if there was any.
"""
import argparse
import json
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from laws.laws import LAWS, Case
from laws.studies import random_study
from validation_page.program import Program


def breaches_of(seed: int) -> list[str]:
    random = np.random.default_rng(seed)
    with tempfile.TemporaryDirectory() as folder:
        try:
            case = Case(Program(Path(folder)), random_study(random, seed), random)
            return [f"seed {seed}: {breach}" for law in LAWS for breach in law(case)]
        except SystemExit as failure:
            return [f"seed {seed}: {failure}"]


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
