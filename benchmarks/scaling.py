"""Many dams and many ranks: time and memory by size, two ranks' efficiency, and what the master can keep up with."""
import os
import shutil
import statistics
import tempfile
from pathlib import Path

from harness import (PROGRAM, ROOT, TWO_RANKS, invented_inventory, measure, output, run, screening_study, spread,
                     time_and_memory)

NATION = 90_000
BOTH = ["overtopping", "annual"]
SECONDS_PER_BATCH = 0.2
MANY_RANKS = 1000


def by_size(folder: Path, dams: list[str]) -> None:
    times = []
    for count in (NATION, 10 * NATION):
        study = screening_study(folder / "size.yaml", dams[:count + 1], ["annual"])
        seconds, megabytes = time_and_memory([*TWO_RANKS, *run(study)])
        store = study.with_suffix(".h5")
        print(f"annual, {count} dams on 2 ranks: {seconds:.1f} s, {megabytes:.0f} MB in the largest rank, "
              f"{store.stat().st_size / count:.0f} bytes a dam", flush=True)
        store.unlink()
        times.append(seconds)
    print(f"ten times the dams take {times[1] / times[0]:.1f} times as long")


def two_ranks(folder: Path, dams: list[str]) -> None:
    # Sorted by drainage area, so that skipped, quick and slow dams come in long runs. Alternate rows make fair halves.
    rows = sorted(dams[1:NATION // 2 + 1], key=lambda row: float(row.split(",")[11] or 0))
    whole, *halves = (screening_study(folder / f"part{i}.yaml", [dams[0], *part], BOTH)
                      for i, part in enumerate([rows, rows[::2], rows[1::2]]))
    # A shared machine's speed wanders by more than the ranks lose, so this needs many rounds.
    rounds = [(measure([*TWO_RANKS, *run(whole)]), measure(run(whole)), measure(*map(run, halves))) for _ in range(7)]
    of_one = [100 * one.seconds / (2 * two.seconds) for two, one, _ in rounds]
    of_two = [100 * apart.seconds / two.seconds for two, _, apart in rounds]
    busy = [100 * two.processor_seconds / (2 * two.seconds) for two, _, _ in rounds]
    print(f"two ranks have {spread(of_one)} percent of twice one rank's throughput, and {spread(of_two)} percent of "
          f"that of two separate processes; they keep their cores busy {spread(busy)} percent of the time", flush=True)


def master_limits(folder: Path, dams: list[str]) -> None:
    requests = float(output(*TWO_RANKS, ROOT / "build/benchmarks/dispatch_rate"))
    print(f"dispatch: {requests:.3g} requests a second, enough for {requests * SECONDS_PER_BATCH:.3g} ranks")

    study = screening_study(folder / "nation.yaml", dams[:NATION + 1], BOTH)
    sample = screening_study(folder / "sample.yaml", dams[:NATION // 10 + 1], BOTH)
    store, kept = study.with_suffix(".h5"), folder / "kept"
    kept.mkdir()
    measure(*([ROOT / "build/benchmarks/deal_segments", study, kept, MANY_RANKS, half] for half in (0, 1)))
    works, merges, readings = [], [], []
    for _ in range(3):
        works.append(10 * measure(run(sample)).processor_seconds)
        store.unlink(missing_ok=True)
        shutil.copytree(kept, f"{store}.parts")
        os.sync()
        readings.append(measure([PROGRAM, "check", study]).seconds)
        merges.append(measure(run(study, "--resume")).seconds - readings[-1])
    rows = sum(output(PROGRAM, "export", store, name).count("\n") - 1
               for name in output(PROGRAM, "export", store).split())
    work, merge, reading = (statistics.median(each) for each in (works, merges, readings))
    print(f"merge: {rows} rows from {MANY_RANKS} ranks' segments in {merge:.2f} s, {rows / merge:.3g} a second; "
          f"reading the study takes {reading:.2f} s and the work {work:.0f} core-seconds")
    print(f"the merge takes as long as the work at {spread([a / b for a, b in zip(works, merges)])} ranks")


def main() -> None:
    dams = invented_inventory(10 * NATION)
    with tempfile.TemporaryDirectory() as folder:
        for benchmark in (by_size, two_ranks, master_limits):
            benchmark(Path(folder), dams)


if __name__ == "__main__":
    main()
