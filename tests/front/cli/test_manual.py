"""The commands of the README and the tutorial work as they are printed."""
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support.manual import MPI_ENVIRONMENT, code_blocks
from support.program import CONFIGS, PROGRAM, ROOT, read_csv


def readme_lines(*starts):
    shell = "".join(code for language, code in code_blocks(ROOT / "README.md") if language == "sh")
    lines = [line for line in shell.replace("\\\n", "").splitlines() if line.startswith(starts)]
    assert lines
    return lines


@pytest.fixture
def execute(tmp_path):
    """Runs a block in a directory that has build/freeboard, and checks that the outputs it names appear."""
    (tmp_path / "build").mkdir()
    (tmp_path / "build" / "freeboard").symlink_to(Path(PROGRAM).resolve())
    environment = {**os.environ, **MPI_ENVIRONMENT, "PATH": f"{tmp_path / 'build'}:{os.environ['PATH']}"}

    def run(language, code, directory):
        command = [sys.executable] if language == "python" else ["bash", "-e", "-o", "pipefail"]
        result = subprocess.run([*command, "-c", code], cwd=directory, env=environment, text=True, timeout=300,
                                stdin=subprocess.DEVNULL, capture_output=True)
        assert result.returncode == 0, code + result.stderr
        words = shlex.split(code, comments=True) if language == "sh" else []
        outputs = [name for flag, name in zip(words, words[1:]) if flag in ("-o", "--report", ">")]
        assert outputs or result.stdout, code
        for name in outputs:
            assert (directory / name).stat().st_size > 0, name
        return result.stdout
    return run


def test_the_tutorial_runs_from_a_gauge_file_to_a_report(execute, tmp_path):
    directory = tmp_path / "tutorial"
    directory.mkdir()
    shutil.copy(CONFIGS / "peaks.csv", directory)
    printed = [execute(language, code, directory) for language, code in code_blocks(ROOT / "docs/tutorial.md")]

    for page in ("peaks.html", "dam.html"):
        assert "</html>" in (directory / page).read_text()
    quoted = re.search(r"100-year flood is about (\d+)", (ROOT / "docs" / "tutorial.md").read_text())
    fitted = re.search(r"^\s*100\s+([\d.]+)", printed[0], re.MULTILINE)
    assert float(fitted[1]) == pytest.approx(float(quoted[1]), abs=0.5)
    rows = read_csv(directory / "overtopping.csv")
    assert {row["return_period"]: row["probability"] for row in read_csv(directory / "worst.csv")} == {
        period: max(row["probability"] for row in rows if row["return_period"] == period)
        for period in {row["return_period"] for row in rows}}


def test_the_readme_commands_run(execute, tmp_path):
    (tmp_path / "configs").symlink_to(CONFIGS)
    for line in readme_lines("build/freeboard", "mpirun"):
        execute("sh", line, tmp_path)


def test_the_readme_scripts_are_executable():
    scripts = re.findall(r"scripts/[\w./-]+", "\n".join(readme_lines("scripts/", "sudo")))
    assert scripts
    for script in scripts:
        assert (ROOT / script).is_file() and os.access(ROOT / script, os.X_OK), script
