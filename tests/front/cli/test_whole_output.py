"""A result that cannot be written whole is an error, and leaves no part of itself."""
import resource
import subprocess
import zipfile

import pytest

from support.program import CONFIGS, PROGRAM, every_export


def capped(work, size, *command, out=subprocess.PIPE):
    """A limit on the size of files fails a write as a full disk does."""
    return subprocess.run([PROGRAM, *command], cwd=work.path, stdout=out, stderr=subprocess.PIPE, text=True,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))


def names_in(work):
    return sorted(path.name for path in work.path.iterdir())


@pytest.mark.parametrize("command", [
    ["export", "out.h5", "overtopping"], ["export", "out.h5", "overtopping", "--format", "json", "-o", "rows.json"],
    ["report", "out.h5", "-o", "page.html"], ["init", "dam"], ["reference", "schema"], ["reference", "tables"],
    ["screen", "dams.csv", "--print-study"], ["fit", CONFIGS / "peaks.csv", "--distribution", "gumbel"],
    ["route", CONFIGS / "doroudzan.yaml", "--inflow", CONFIGS / "inflow.csv", "--initial-level", "50"]],
    ids=lambda command: command[0])
def test_a_cut_off_result_is_taken_back(work, command):
    if "out.h5" in command:
        work.run(CONFIGS / "undersized.yaml")
    printed = work.write("printed.txt", "earlier\n")
    before = names_in(work)
    for mode, left in (("a", "earlier\n"), ("w", "")):
        with open(printed, mode) as out:
            done = capped(work, 100, *command, out=out)
        assert done.returncode == 1 and "File too large" in done.stderr
        assert printed.read_text() == left and names_in(work) == before


def test_a_workbook_is_whole_or_leaves_the_earlier_one(work):
    work.run(CONFIGS / "undersized.yaml")
    command = ["export", "out.h5", "-o", "all.xlsx"]
    work.call(*command)
    earlier = (work.path / "all.xlsx").read_bytes()
    with zipfile.ZipFile(work.path / "all.xlsx") as book:
        largest = max(part.file_size for part in book.infolist())
    # Most of these let the packed workbook through, but not its largest sheet.
    assert len(earlier) < largest // 2
    for size in (largest - 1, largest - 20, largest - 500, largest // 2, len(earlier) - 100, 100):
        done = capped(work, size, *command)
        assert done.returncode == 1 and "all.xlsx" in done.stderr
        assert (work.path / "all.xlsx").read_bytes() == earlier and names_in(work) == ["all.xlsx", "out.h5"]
    assert capped(work, largest, *command).returncode == 0


def test_a_store_is_whole_or_absent_and_its_work_is_kept(work):
    study = CONFIGS / "undersized.yaml"
    work.run(study, store="whole.h5")
    whole = (work.path / "whole.h5").stat().st_size
    for size in (100, *range(whole // 8, whole, whole // 8), whole - 1):
        done = capped(work, size, "run", study, "-o", "out.h5", "--resume")
        assert done.returncode == 1 and "File too large" in done.stderr
        assert not (work.path / "out.h5").exists() and not list(work.path.rglob("*.tmp"))
    work.run(study, "--resume")
    assert every_export(work) == every_export(work, "whole.h5")
