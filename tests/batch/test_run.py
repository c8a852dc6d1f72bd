import os
import pty
import subprocess

import pytest

from support.dams import dam, study
from support.program import CONFIGS, PROGRAM, every_export, launcher

SLOW = study(dam(), sampling={"samples": 100000},
             grid={"return_period": [1000], "initial_level": [110 + i / 4 for i in range(40)]})


@pytest.mark.parametrize("ranks", [2, 5])
def test_exports_are_identical_on_any_number_of_ranks(work, ranks):
    work.run(CONFIGS / "doroudzan.yaml", store="alone.h5")
    work.run(CONFIGS / "doroudzan.yaml", ranks=ranks)
    assert every_export(work) == every_export(work, "alone.h5")
    assert sorted(path.name for path in work.path.iterdir()) == ["alone.h5", "out.h5"]


def test_adding_a_site_changes_no_other(work):
    (alone,) = work.results(study(dam()), "overtopping")
    first, second = work.results(study(dam(id="new"), dam()), "overtopping")
    assert second == alone
    assert first["probability"] != alone["probability"]


def test_a_store_is_replaced_only_by_force(work):
    work.run(study(dam()))
    before = (work.path / "out.h5").read_bytes()
    assert "--force" in work.run(study(dam(crest_level=126)), "--quiet", status=2).stderr
    work.run(study(dam(crest_level=90)), "--force", status=2)
    assert "own inputs" in work.run(study(dam()), store="study.yaml", status=2).stderr
    assert (work.path / "out.h5").read_bytes() == before
    work.run(study(dam(crest_level=126)), "--force")
    assert (work.path / "out.h5").read_bytes() != before


def test_bad_input_under_mpirun_is_reported_once(work):
    assert work.run(study(dam(crest_level=90)), ranks=3, status=2).stderr.count("must be above bed_level") == 1


def test_a_failing_site_does_not_stop_the_others(work):
    puddle = dam(id="puddle", reservoir={"level": [100, 135], "storage": [0, 1e-4]})
    work.run(study(puddle, dam()), status=3)
    assert [row["site"] for row in work.rows("overtopping")] == ["dam"]
    assert [(row["site"], row["code"]) for row in work.rows("diagnostics")] == [
        ("puddle", "input-unusual"), ("puddle", "work-failed")]


def test_a_log_gets_plain_lines_and_quiet_gets_nothing(work):
    result = work.run(study(dam()))
    assert "100%" in result.stderr and "\r" not in result.stderr and "\x1b" not in result.stderr
    assert "overtopping: 1 row" in result.stdout
    quiet = work.run(study(dam()), "--force", "--quiet")
    assert quiet.stdout + quiet.stderr == ""


@pytest.mark.parametrize("ranks", [None, 2])
def test_a_terminal_gets_a_bar_with_the_time_left(work, ranks):
    ours, theirs = pty.openpty()
    subprocess.run([*launcher(ranks), PROGRAM, "run", work.write("s.yaml", SLOW), "-o", "out.h5"], check=True,
                   cwd=work.path, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=theirs,
                   env={**os.environ, "TERM": "xterm"})
    shown = os.read(ours, 65536).decode()
    os.close(ours)
    os.close(theirs)
    assert "\r[#" in shown and " s left" in shown
