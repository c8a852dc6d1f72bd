"""One run is held still at a chosen moment, while another run or a user works in its folder."""
import contextlib
import os
import signal
import subprocess
import time

import pytest

from support.dams import dam, study
from support.program import ROOT, every_export, names

SLOW = study(dam(), sampling={"samples": 100000},
             grid={"return_period": [1000], "initial_level": [116 + i / 20 for i in range(60)]})


def preloading(folder, *sources):
    subprocess.run(["cc", "-shared", "-fPIC", "-o", folder / "shim.so", *sources, "-ldl"], check=True, cwd=ROOT)
    return {**os.environ, "LD_PRELOAD": str(folder / "shim.so")}


@pytest.fixture(scope="module")
def unlocked(tmp_path_factory):
    return preloading(tmp_path_factory.mktemp("shim"), "scripts/trials/no_locks.c")


@contextlib.contextmanager
def held_run(work, flag="--resume", status=0, **options):
    """Holds a run of SLOW once it has saved some work. Gives a list that has its messages once it has ended."""
    errors = []
    with work.start("run", work.write("slow.yaml", SLOW), "-o", "out.h5", flag, "--checkpoint-seconds", 0,
                    **options) as process:
        while not list(work.path.glob("out.h5.parts/segment-*.h5")):
            assert process.poll() is None, "the run ended too soon"
        process.send_signal(signal.SIGSTOP)
        try:
            yield errors
        finally:
            process.send_signal(signal.SIGCONT)
        errors.append(process.communicate(timeout=120)[1])
        assert process.returncode == status, errors


def assert_results_of_slow(work):
    work.run(SLOW, store="whole.h5")
    assert every_export(work) == every_export(work, "whole.h5")
    assert not (work.path / "out.h5.parts").exists()


def test_a_run_that_is_overtaken_keeps_its_unfinished_store(work, unlocked):
    held = preloading(work.path, "scripts/trials/no_locks.c", "tests/run/batch/hold_store.c")
    with work.start("run", work.write("slow.yaml", SLOW), "-o", "out.h5", "--force", env=held) as first:
        try:
            assert os.waitid(os.P_PID, first.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT).si_code == os.CLD_STOPPED
            unfinished, = work.path.glob("out.h5.parts/store.*.tmp")
            before = unfinished.read_bytes()
            work.run(SLOW, "--force", env=unlocked)
            assert unfinished.read_bytes() == before
        finally:
            first.send_signal(signal.SIGCONT)
        assert first.wait() == 0
    assert_results_of_slow(work)


def test_a_run_outlives_another_study_that_clears_its_folder(work, unlocked):
    with held_run(work, "--force", env=unlocked):
        work.run(study(dam(id="other")), "--force", env=unlocked)
    assert_results_of_slow(work)


def test_a_store_that_appears_meanwhile_is_not_replaced_without_force(work, unlocked):
    with held_run(work, "--quiet", status=2, env=unlocked) as errors:
        work.run(study(dam(id="other")), "--force", env=unlocked)
    assert "already exists" in errors[0] and work.rows("overtopping")[0]["site"] == "other"


@pytest.mark.parametrize("ranks", [None, 3])
def test_work_in_a_folder_that_is_removed_is_done_again(work, ranks):
    with held_run(work, ranks=ranks) as errors:
        (work.path / "out.h5.parts").rename(work.path / "gone")
    assert names(errors[0], "again")
    assert_results_of_slow(work)


def test_another_machines_temporary_is_removed_only_after_a_day(work):
    fresh, old = (work.write(f"out.h5.parts/store.0123456789ab-4194000-{token}.tmp", "x") for token in "12")
    os.utime(old, (0, time.time() - 25 * 3600))
    work.run(study(dam()))
    assert fresh.exists() and not old.exists()
    assert work.call("status", "out.h5").stdout.startswith("finished")
