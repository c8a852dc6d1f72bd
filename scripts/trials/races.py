"""Races two runs for one store with file locks disabled, and compares the results with an undisturbed run's."""
import random
import subprocess
import time
from collections import Counter
from pathlib import Path

from trials.bench import Bench, Process, every_export, start_run, wait_until


def build_shim(folder: Path) -> Path:
    shim = folder / "no_locks.so"
    subprocess.run(["cc", "-shared", "-fPIC", "-o", shim, Path(__file__).with_name("no_locks.c"), "-ldl"], check=True)
    return shim


def how_it_ended(process: Process) -> str:
    errors = process.communicate(timeout=120)[1].decode()
    if process.returncode != 0:
        return f"FAILED: {errors}"
    if "so it is done again" in errors:
        return "runs that did lost work again"
    if "Another run has finished" in errors:
        return "runs that lost work and found the store finished"
    return "runs that lost nothing"


def races(bench: Bench, count: int, draw: random.Random) -> Counter[str]:
    shim = build_shim(bench.folder)
    tally: Counter[str] = Counter()

    def start(locks: str) -> Process:
        return start_run(bench.store, draw.choice(["--force", "--resume"]), "--checkpoint-seconds",
                         draw.choice([0, 0.05, 30]), ranks=draw.choice([1, 1, 1, 2]),
                         variables={"LD_PRELOAD": str(shim), "LOCKS": locks})

    for _ in range(count):
        locks = draw.choice(["local", "absent"])
        # Runs that start together also merge together.
        head_start = draw.choice([0, draw.uniform(0, bench.run_seconds)])
        with start(locks) as first:
            time.sleep(head_start)
            with start(locks) as second:
                # The store must be whole from the moment that it has its name.
                if wait_until(bench.store.exists, first):
                    early = bench.folder / "early.h5"
                    early.write_bytes(bench.store.read_bytes())
                    if every_export(early) != bench.exports:
                        tally["WRONG results at first"] += 1
                tally.update([how_it_ended(first), how_it_ended(second)])
        tally[bench.verdict()] += 1
    return tally
