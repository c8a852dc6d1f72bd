#!/usr/bin/env python3
"""Tries the built program against bit flips, kills or races. It prints a tally, in which faults are in capitals."""
import argparse
import random
import sys
import tempfile
from pathlib import Path

from trials.bench import Bench
from trials.flips import flips
from trials.kills import kills
from trials.races import races

TRIALS = {"flips": flips, "kills": kills, "races": races}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("trial", choices=TRIALS)
    parser.add_argument("count", type=int)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        tally = TRIALS[arguments.trial](Bench(Path(folder)), arguments.count, random.Random(arguments.seed))
    for outcome, count in sorted(tally.items()):
        print(f"{count} {outcome}")
    return 0 if all(outcome[0].islower() for outcome in tally) else 1


if __name__ == "__main__":
    sys.exit(main())
