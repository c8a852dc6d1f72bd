import os
import pty
import subprocess

import h5py
import pytest

from support.dams import dam, study
from support.inventory import national_study
from support.program import CONFIGS, PROGRAM, every_export, is_open_mpi, launcher, names

SLOW = study(dam(), sampling={"samples": 100000},
             grid={"return_period": [1000], "initial_level": [110 + i / 4 for i in range(40)]})
LOOPBACK = {"OMPI_MCA_btl": "self,vader", "OMPI_MCA_oob_tcp_if_include": "lo"}


@pytest.mark.parametrize("ranks", [2, 5])
def test_exports_are_identical_on_any_number_of_ranks(work, ranks):
    work.run(CONFIGS / "doroudzan.yaml", store="alone.h5")
    work.run(CONFIGS / "doroudzan.yaml", ranks=ranks)
    assert every_export(work) == every_export(work, "alone.h5")
    assert sorted(path.name for path in work.path.iterdir()) == ["alone.h5", "out.h5"]


def test_other_ranks_get_all_that_the_master_found_in_an_inventory(work):
    """Each kind of row comes often enough to reach every rank."""
    kinds = [{}, {"hazard": "dire"}, {"discharge": "lots"}, {"latitude": "north"}, {"state": "Iowa"}, {"id": "twin"},
             {"nid": "lake", "name": "Saddle Dike", "hazard": "High"}, {"nid": "lake", "hazard": "Low"}]
    rows = [{"id": f"d{i}", "height": 20 + i % 50, **kinds[i % len(kinds)]} for i in range(2400)]
    content = national_study(work, rows, filter={"state": "Ohio"})
    content["sites"] = [dam(id=f"d{i}", analyses=["overtopping"], grid={"return_period": [1000]})
                        for i in range(8, 2400, 400)]
    work.run(content, store="alone.h5")
    work.run(content, ranks=3)
    assert every_export(work) == every_export(work, "alone.h5")
    assert {"id-repeated", "input-assumed"} <= {row["code"] for row in work.rows("diagnostics")}


@pytest.mark.parametrize("ranks", [None, 2])
def test_timings_name_each_phase_once_and_add_up(work, ranks):
    title, *lines = work.run(study(dam()), "--timings", "--quiet", ranks=ranks).stderr.splitlines()
    phases = [line.strip().rsplit(maxsplit=3)[:2] for line in lines]
    assert title == ("Timings on 2 ranks" if ranks else "Timings on 1 rank")
    assert [name for name, _ in phases] == ["starting", "reading", "finding saved work", "computing", "merging",
                                            "cleaning up", "summarising", "total"]
    *parts, total = (float(seconds) for _, seconds in phases)
    assert min(parts) >= 0 and sum(parts) == pytest.approx(total, abs=0.0005 * len(phases))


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
    assert names(work.run(study(dam()), store="study.yaml", status=2).stderr, "study.yaml inputs")
    assert (work.path / "out.h5").read_bytes() == before
    work.run(study(dam(crest_level=126)), "--force")
    assert (work.path / "out.h5").read_bytes() != before


@pytest.mark.parametrize("flag", ["--force", "--resume", "--quiet"])
def test_no_other_kind_of_file_is_replaced(work, flag):
    work.write("notes.txt", "a year's work")
    with h5py.File(work.path / "theirs.h5", "w") as theirs:
        theirs.attrs["format_version"] = 1
    for name in ("notes.txt", "theirs.h5"):
        before = (work.path / name).read_bytes()
        assert names(work.run(study(dam()), flag, store=name, status=2).stderr, f"{name} store")
        assert (work.path / name).read_bytes() == before


def test_an_empty_file_may_be_replaced(work):
    work.write("out.h5", "")
    assert len(work.results(study(dam()), "overtopping")) == 1


@pytest.mark.parametrize("variables, sign", [
    ({"PMI_RANK": "0", "PMI_SIZE": "4"}, "PMI_SIZE=4"),
    ({"PMI_RANK": "2"}, "PMI_RANK=2"),
    ({"SLURM_STEP_NUM_TASKS": "3"}, "SLURM_STEP_NUM_TASKS=3")])
def test_a_launcher_of_another_mpi_library_is_refused(work, variables, sign):
    errors = work.run(study(dam()), status=2, env={**os.environ, **LOOPBACK, **variables}).stderr
    assert sign in errors and names(errors, "MPI library")
    assert [path.name for path in work.path.iterdir()] == ["study.yaml"]


def test_one_process_of_any_launcher_runs(work):
    work.run(study(dam()), env={**os.environ, **LOOPBACK, "PMI_RANK": "0", "PMI_SIZE": "1"})
    # An mpirun within a Slurm job passes on the variables of its daemons' step.
    work.run(study(dam()), ranks=1, env={**os.environ, "SLURM_STEP_NUM_TASKS": "3"})


def test_bad_input_under_mpirun_is_reported_once(work):
    assert work.run(study(dam(crest_level=90)), ranks=3, status=2).stderr.count("bed_level") == 1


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
    if ranks is None or is_open_mpi():
        assert "\r[#" in shown and " s left" in shown
    else:
        # MPICH gives its ranks pipes and not terminals, so they print lines.
        assert "\r[#" not in shown and "\n100%" in shown
