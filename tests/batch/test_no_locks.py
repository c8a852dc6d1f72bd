"""One run is held still at a chosen moment, while another run or a user works in its folder."""
import contextlib
import os
import signal
import subprocess
import time

import pytest

from support.dams import dam, study
from support.program import ROOT, every_export

SLOW = study(dam(), sampling={"samples": 100000},
             grid={"return_period": [1000], "initial_level": [116 + i / 20 for i in range(60)]})


@pytest.fixture(scope="module")
def unlocked(tmp_path_factory):
    shim = tmp_path_factory.mktemp("shim") / "no_locks.so"
    subprocess.run(["cc", "-shared", "-fPIC", "-o", shim, ROOT / "scripts/trials/no_locks.c", "-ldl"], check=True)
    return {**os.environ, "LD_PRELOAD": str(shim)}


@contextlib.contextmanager
def held_run(work, pattern, flag="--resume", status=0, **options):
    """Holds a run of SLOW once its folder has such a file. Gives a list that has its messages once it has ended."""
    errors = []
    with work.start("run", work.write("slow.yaml", SLOW), "-o", "out.h5", flag, "--checkpoint-seconds", 0,
                    **options) as process:
        while not list(work.path.glob(f"out.h5.parts/{pattern}")):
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
    with held_run(work, "store.*.tmp", env=unlocked):
        unfinished = list(work.path.glob("out.h5.parts/*.tmp"))
        work.run(SLOW, "--force", env=unlocked)
        assert list(work.path.glob("out.h5.parts/*.tmp")) == unfinished
    assert_results_of_slow(work)


def test_a_run_outlives_another_study_that_clears_its_folder(work, unlocked):
    with held_run(work, "segment-*.h5", "--force", env=unlocked):
        work.run(study(dam(id="other")), "--force", env=unlocked)
    assert_results_of_slow(work)


def test_a_store_that_appears_meanwhile_is_not_replaced_without_force(work, unlocked):
    with held_run(work, "segment-*.h5", "--quiet", status=2, env=unlocked) as errors:
        work.run(study(dam(id="other")), "--force", env=unlocked)
    assert "already exists" in errors[0] and work.rows("overtopping")[0]["site"] == "other"


@pytest.mark.parametrize("ranks", [None, 3])
def test_work_in_a_folder_that_is_removed_is_done_again(work, ranks):
    with held_run(work, "segment-*.h5", ranks=ranks) as errors:
        (work.path / "out.h5.parts").rename(work.path / "gone")
    assert "so it is done again" in errors[0]
    assert_results_of_slow(work)


def test_another_machines_temporary_is_removed_only_after_a_day(work):
    fresh, old = (work.write(f"out.h5.parts/store.0123456789ab-4194000-{token}.tmp", "x") for token in "12")
    os.utime(old, (0, time.time() - 25 * 3600))
    work.run(study(dam()))
    assert fresh.exists() and not old.exists()
    assert work.call("status", "out.h5").stdout.startswith("finished")
