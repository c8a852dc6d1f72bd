"""Runs the built program as a user would."""
import csv
import functools
import io
import json
import os
import re
import subprocess
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
CONFIGS = ROOT / "configs"
PROGRAM = os.environ.get("FREEBOARD_PROGRAM", str(ROOT / "build" / "freeboard"))


@functools.cache
def is_open_mpi():
    return "Open MPI" in subprocess.run(["mpirun", "--version"], capture_output=True, text=True).stdout


def launcher(ranks):
    if ranks is None:
        return []
    if not is_open_mpi():
        return ["mpirun", "-launcher", "fork", "-iface", "lo", "-genv", "UCX_TLS", "self,sm", "-n", str(ranks)]
    return ["mpirun", "--allow-run-as-root", "--oversubscribe", "--mca", "btl", "self,vader",
            "--mca", "oob_tcp_if_include", "lo", "--mca", "odls_base_sigkill_timeout", "0", "-n", str(ranks)]


def parse_csv(text):
    """Rows as dicts, with numbers as floats and missing values as None."""
    def value(cell):
        try:
            return float(cell) if cell else None
        except ValueError:
            return cell
    return [{key: value(cell) for key, cell in row.items()} for row in csv.DictReader(io.StringIO(text))]


def read_csv(path):
    return parse_csv(Path(path).read_text())


def config(name):
    return yaml.safe_load((CONFIGS / name).read_text())


def names(said, facts):
    """Whether one line of a text, or one message of a list, names every one of `facts`, which spaces part.

    A message may be reworded at any time. So give its file and line, its keys and its values, and a word of its own
    only where nothing else tells it from another. Each must stand whole: 5 is not found in 50, nor in 0.5.
    """
    patterns = [rf"(?<!\w)(?<!\d\.){re.escape(fact)}(?!\w|\.\d)" for fact in facts.split()]
    lines = said.splitlines() if isinstance(said, str) else said
    return any(all(re.search(pattern, line) for pattern in patterns) for line in lines)


def every_export(work, store="out.h5"):
    return {table: work.export(table, store) for table in work.call("export", store).stdout.split()}


class Workspace:
    def __init__(self, path):
        self.path = path

    def write(self, name, content):
        """Writes text as it is, and anything else as a study."""
        path = self.path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content if isinstance(content, str) else json.dumps(content, indent=1))
        return path

    def start(self, *arguments, ranks=None, **options):
        return subprocess.Popen([*launcher(ranks), PROGRAM, *map(str, arguments)], cwd=self.path, text=True,
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                **options)

    def call(self, *arguments, status=0, **options):
        with self.start(*arguments, **options) as process:
            try:
                out, err = process.communicate(timeout=300)
            finally:
                process.kill()
        assert process.returncode == status, err
        return subprocess.CompletedProcess(arguments, status, out, err)

    def study_path(self, study):
        return study if isinstance(study, Path) else self.write("study.yaml", study)

    def run(self, study, *flags, store="out.h5", **options):
        return self.call("run", self.study_path(study), "-o", store, *(flags or ["--force"]), **options)

    def export(self, table, store="out.h5"):
        return self.call("export", store, table).stdout

    def rows(self, table):
        return parse_csv(self.export(table))

    def results(self, study, table):
        self.run(study)
        return self.rows(table)

    def messages(self):
        return "\n".join(row["message"] for row in self.rows("diagnostics"))

    def diagnostics(self, code, site=None):
        """The messages that the last run stored under this code."""
        return [row["message"] for row in self.rows("diagnostics")
                if row["code"] == code and site in (None, row["site"])]

    def errors(self, study):
        return self.call("check", self.study_path(study), status=2).stderr
