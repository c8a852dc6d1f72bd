"""Kills a run several times, resumes it on any number of ranks, and compares its results with an undisturbed run's."""
import os
import random
import signal
import time
from collections import Counter
from pathlib import Path

from trials.bench import Bench, start_run, wait_until

RESUME = ["--resume", "--checkpoint-seconds", 0]


def ranks_of(launcher: int) -> dict[int, int]:
    """The launcher's own descendants, by rank. MPICH starts them through a proxy."""
    found = {}
    for task in Path(f"/proc/{launcher}/task").glob("*/children"):
        for child in task.read_text().split():
            found.update(ranks_of(int(child)))
            for entry in Path(f"/proc/{child}/environ").read_bytes().split(b"\0"):
                if entry.startswith((b"OMPI_COMM_WORLD_RANK=", b"PMI_RANK=")):
                    found[int(entry.split(b"=")[1])] = int(child)
    return found


def kill_one(bench: Bench, victim: str, draw: random.Random) -> bool:
    """Returns whether the kill came before the store was finished."""
    ranks = draw.choice({"at any time": [1], "of a worker": [2, 3]}.get(victim, [1, 1, 2]))
    watched = bench.unfinished_stores if victim == "in the merge" else bench.segments
    longest_delay = bench.run_seconds * {"at any time": 0.5, "in the merge": 0.03}.get(victim, 0.1)
    delay = draw.uniform(0, longest_delay)
    before = watched()
    with start_run(bench.store, *RESUME, ranks=ranks) as process:
        try:
            if victim == "at any time" or wait_until(lambda: watched() - before, process):
                target = process.pid
                if ranks > 1:
                    target = ranks_of(process.pid)[ranks - 1 if victim == "of a worker" else 0]
                time.sleep(delay)
                os.kill(target, signal.SIGKILL)
        except (ProcessLookupError, FileNotFoundError, KeyError):
            pass
        process.communicate(timeout=120)
    was_killed = process.returncode in (-signal.SIGKILL, signal.SIGKILL, 128 + signal.SIGKILL)
    return was_killed and not bench.store.exists()


def kills(bench: Bench, count: int, draw: random.Random) -> Counter[str]:
    tally: Counter[str] = Counter()
    landed: Counter[str] = Counter()
    # Most rounds land four kills, so this many are plenty.
    for _ in range(count + 10):
        for victim in [*draw.sample(["at any time", "of the master", "of a worker"], 3), "in the merge"]:
            if kill_one(bench, victim, draw):
                landed[f"kills {victim}"] += 1
        with start_run(bench.store, *RESUME, ranks=draw.choice([1, 2])) as process:
            errors = process.communicate(timeout=120)[1].decode()
        tally[bench.verdict() if process.returncode == 0 else f"FAILED to resume: {errors}"] += 1
        if landed.total() >= count and len(landed) == 4:
            return tally + landed
    tally["TOO FEW kills came in time"] += 1
    return tally + landed
