import hashlib
import os
import resource
import signal
import time

import netCDF4
import pytest

from support.dams import dam, study
from support.program import CONFIGS, config, every_export, is_open_mpi, names

SLOW = study(dam(), sampling={"samples": 100000},
             grid={"return_period": [1000], "initial_level": [110 + i / 8 for i in range(80)]})
START = ["run", "study.yaml", "-o", "out.h5", "--resume", "--checkpoint-seconds", 0]


def segments(work):
    return list(work.path.glob("out.h5.parts/segment-*.h5"))


def wait_until(condition, process):
    """Returns False if the process ended first."""
    while not condition():
        if process.poll() is not None:
            return False
        time.sleep(0.001)
    return True


def portfolio():
    example = config("portfolio.yaml")
    example["inventory"]["file"] = str(CONFIGS / "portfolio.csv")
    return example


@pytest.mark.parametrize("stop, ranks", [(signal.SIGTERM, None), (signal.SIGINT, None), (signal.SIGUSR1, 3)])
def test_a_signal_stops_cleanly_and_keeps_the_work(work, stop, ranks):
    work.run(SLOW, store="whole.h5")
    progress = work.path / "out.h5.parts/progress"
    with work.start("run", "study.yaml", "-o", "out.h5", ranks=ranks) as process:
        assert wait_until(progress.exists, process)
        time.sleep(0.15)
        process.send_signal(stop)
        # MPICH's launcher may hide the status of ranks that it has signalled.
        assert process.wait() in ({75} if ranks is None or is_open_mpi() else {0, 75})
    assert segments(work) and work.call("status", "out.h5").stdout.startswith("stopped")
    assert "--resume" in work.run(SLOW, "--quiet", status=2).stderr
    assert "Resuming with" in work.run(SLOW, "--resume").stderr
    assert every_export(work) == every_export(work, "whole.h5")


def test_status_and_a_second_run_leave_a_run_alone(work):
    work.write("study.yaml", SLOW)
    assert names(work.call("status", "out.h5", status=2).stderr, "out.h5 exist")
    with work.start(*START) as process:
        assert wait_until(lambda: segments(work), process)
        process.send_signal(signal.SIGSTOP)
        try:
            assert work.call("status", "out.h5").stdout.startswith("running")
            assert "another run" in work.run(SLOW, "--force", status=2).stderr
            assert len(segments(work)) <= 2
        finally:
            process.send_signal(signal.SIGCONT)
        assert process.wait() == 0
    assert work.call("status", "out.h5").stdout.startswith("finished")
    before = (work.path / "out.h5").stat().st_mtime_ns
    assert "already finished" in work.call(*START).stderr
    assert (work.path / "out.h5").stat().st_mtime_ns == before


def test_shards_join_and_a_damaged_segment_is_done_again(work):
    work.run(portfolio(), store="whole.h5")
    shards = [work.start("run", "study.yaml", "-o", "out.h5", "--shard", f"{i}/4") for i in (1, 2, 3)]
    assert [(shard.communicate(), shard.returncode)[1] for shard in shards] == [0, 0, 0]
    damaged = segments(work)[0]
    content = bytearray(damaged.read_bytes())
    content[-100] ^= 1
    damaged.write_bytes(content)
    assert "is damaged" in work.call(*START).stderr
    assert every_export(work) == every_export(work, "whole.h5")


@pytest.mark.parametrize("first_run", [["--force"], ["--shard", "1/1"]])
def test_only_changed_sites_are_done_again(work, first_run):
    example = portfolio()
    rows = (CONFIGS / "portfolio.csv").read_text().splitlines(keepends=True)
    example["inventory"]["file"] = work.write("dams.csv", "".join(rows)).name
    example["sites"][0]["hydrographs"] = [{"file": "shape.csv", "flow": "q", "step": "3 h"}]
    work.write("shape.csv", "q\n0\n1\n0.5\n0\n")
    work.run(example, *first_run)

    work.write("shape.csv", "q\n0\n1\n0.7\n0\n")
    rows[3] = rows[3].replace("Invented", "Renamed")
    work.write("dams.csv", "".join([rows[0], *rows[:1:-1]]))
    assert names(work.run(example, "--resume", ranks=2).stderr, "2 sites XX000003 XX000007")
    work.run(example, store="whole.h5")
    assert every_export(work) == every_export(work, "whole.h5")
    assert names(work.run({**example, "seed": 2}, "--resume").stderr, "59 sites")


@pytest.mark.parametrize("limit", [20_000, 200_000])
def test_a_full_disk_is_an_error_that_can_be_resumed(work, limit):
    # The smaller limit stops a segment, and the larger the store.
    work.run(portfolio(), store="whole.h5")
    result = work.call(*START, status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
    assert "File too large" in result.stderr and "--resume" in result.stderr
    assert "Resuming with" in work.call(*START).stderr
    assert every_export(work) == every_export(work, "whole.h5")


def test_ranks_that_cannot_save_do_not_hang(work):
    work.write("study.yaml", SLOW)
    # The folder is on another disk, which then goes away.
    (work.path / "scratch").mkdir()
    (work.path / "out.h5.parts").symlink_to("scratch")
    with work.start(*START, ranks=3) as process:
        assert wait_until(lambda: segments(work), process)
        (work.path / "scratch").rename(work.path / "gone")
        assert "cannot" in process.communicate(timeout=60)[1] and process.returncode == 1


def test_32_ranks_give_the_same_exports_from_inputs_that_only_the_master_reads(work):
    work.run(portfolio(), store="whole.h5")
    # A pipe can be read once, so a second rank that opened the study would wait for ever.
    os.mkfifo(work.path / "piped.yaml")
    with work.start("run", "piped.yaml", "-o", "out.h5", ranks=32) as process:
        (work.path / "piped.yaml").write_text((work.path / "study.yaml").read_text())
        process.communicate(timeout=200)
    assert process.returncode == 0 and every_export(work) == every_export(work, "whole.h5")


def test_a_store_whose_rows_were_sorted_is_not_resumed(work):
    sites = study(dam(id="a"), dam(id="b"), grid={"return_period": [1000], "initial_level": [117, 118]})
    work.run(sites)
    with netCDF4.Dataset(work.path / "out.h5", "r+") as store:
        store["overtopping/site"][1], store["overtopping/site"][2] = "b", "a"
    assert names(work.run({**sites, "study": "changed"}, "--resume", status=2).stderr, "edited")


def test_a_segment_of_another_layout_is_passed_over(work):
    netCDF4.Dataset(work.path / "other.h5", "w").close()
    digest = hashlib.sha256((work.path / "other.h5").read_bytes()).hexdigest()
    (work.path / "out.h5.parts").mkdir()
    (work.path / "other.h5").rename(work.path / f"out.h5.parts/segment-{digest[:32]}.h5")
    assert work.call("status", "out.h5").stdout.startswith("stopped")
    assert "damaged" not in work.run(study(dam()), "--resume").stderr
