"""Many dams and many ranks: time and memory by size, two ranks' efficiency, and what the master can keep up with."""
import shutil
import statistics
import tempfile
from pathlib import Path

from harness import PROGRAM, ROOT, TWO_RANKS, invented_inventory, measure, output, run, screening_study

NATION = 92_000
BOTH = ["overtopping", "annual"]
SECONDS_PER_BATCH = 0.2


def by_size(folder: Path, dams: list[str]) -> None:
    for count in (NATION // 10, NATION):
        cost = measure([*TWO_RANKS, *run(screening_study(folder / "size.yaml", dams[:count + 1], ["annual"]))])
        print(f"annual, {count} dams on 2 ranks: {1000 * cost.seconds / count:.3f} ms a dam, "
              f"{cost.megabytes:.0f} MB a rank")
    for samples in (10_000, 100_000):
        cost = measure(run(screening_study(folder / "size.yaml", dams[:41], ["overtopping"], samples)))
        print(f"overtopping, 40 dams with {samples} samples: {cost.seconds:.2f} s, {cost.megabytes:.0f} MB")


def two_ranks(folder: Path, dams: list[str]) -> None:
    # Sorted by drainage area, so that skipped, quick and slow dams come in long runs. Alternate rows make fair halves.
    rows = sorted(dams[1:1601], key=lambda row: float(row.split(",")[11] or 0))
    whole, *halves = (screening_study(folder / f"part{i}.yaml", [dams[0], *part], BOTH)
                      for i, part in enumerate([rows, rows[::2], rows[1::2]]))
    shares = [measure(*map(run, halves)).seconds / measure([*TWO_RANKS, *run(whole)]).seconds for _ in range(3)]
    print(f"two ranks have {statistics.median(shares):.0%} of the throughput of two separate processes")


def master_limits(folder: Path, dams: list[str]) -> None:
    requests = float(output(*TWO_RANKS, ROOT / "build/benchmarks/dispatch_rate"))
    print(f"dispatch: {requests:.3g} requests a second, enough for {requests * SECONDS_PER_BATCH:.3g} ranks")
    sample = measure(run(screening_study(folder / "sample.yaml", dams[:921], BOTH)))
    work = sample.processor_seconds * NATION / 920

    # The rows, and so the merge, are the same for any number of samples.
    study = screening_study(folder / "nation.yaml", dams, BOTH, samples=2)
    measure(run(study, "--shard", "1/2"), run(study, "--shard", "2/2"))
    parts, kept = folder / "nation.h5.parts", folder / "kept"
    shutil.copytree(parts, kept)
    merges = []
    for _ in range(3):
        study.with_suffix(".h5").unlink(missing_ok=True)
        shutil.copytree(kept, parts, dirs_exist_ok=True)
        merges.append(measure(run(study, "--resume")).seconds - measure([PROGRAM, "check", study]).seconds)
    tables = output(PROGRAM, "export", study.with_suffix(".h5")).split()
    rows = sum(output(PROGRAM, "export", study.with_suffix(".h5"), table).count("\n") - 1 for table in tables)
    merge = statistics.median(merges)
    print(f"merge: {rows} rows in {merge:.2f} s, {rows / merge:.3g} a second; the work is {work:.0f} core-seconds, "
          f"so the merge takes as long as the work at {work / merge:.0f} ranks")


def main() -> None:
    dams = invented_inventory(NATION)
    with tempfile.TemporaryDirectory() as folder:
        for benchmark in (by_size, two_ranks, master_limits):
            benchmark(Path(folder), dams)


if __name__ == "__main__":
    main()
