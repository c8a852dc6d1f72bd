"""Small invented inputs that were once misread, a folder each in cases/.

A folder's case.yaml says `what` went wrong, and gives a `command`. Its result, or for a run its `table`, must be that
of the clean command `same_as`, with any warnings that match `warns_with`. Or it must be refused with a message that
matches `refused_with`.
"""
import csv
import io
import json
import re
import shutil
from pathlib import Path

import pytest
import yaml

CASES = sorted(path.parent for path in Path(__file__).parent.glob("cases/*/case.yaml"))


def outcome(work, command, table):
    """The status, the messages, and the rows of the result."""
    with work.start(*command, *(["-o", "out.h5", "--force", "--quiet"] if command[0] == "run" else [])) as process:
        printed, messages = process.communicate(timeout=300)
    if process.returncode != 0:
        return process.returncode, messages, []
    if command[0] == "fit":
        report = json.loads(printed)
        rows = [[each["return_period"], each["value"]] for each in report["fits"][0]["quantiles"]]
        return 0, "\n".join([messages, *report["warnings"]]), [["n", report["n"]], *rows]
    return 0, messages, list(csv.reader(io.StringIO(work.export(table) if command[0] == "run" else printed)))[1:]


def roughly(cell):
    try:
        return pytest.approx(float(cell), rel=1e-6, abs=0, nan_ok=True)
    except ValueError:
        return cell


def number_or_text(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


@pytest.mark.parametrize("folder", CASES, ids=lambda folder: folder.name)
def test_a_case(work, folder):
    shutil.copytree(folder, work.path, dirs_exist_ok=True)
    case = yaml.safe_load((folder / "case.yaml").read_text(encoding="utf-8"))
    status, messages, rows = outcome(work, case["command"], case.get("table"))
    if status == 2 and "refused_with" in case:
        patterns = case["refused_with"]
    else:
        assert status == 0 and "same_as" in case, messages
        _, clean_messages, clean = outcome(work, case["same_as"], case.get("table"))
        assert clean, clean_messages
        assert [list(map(number_or_text, row)) for row in rows] == [list(map(roughly, row)) for row in clean]
        patterns = case.get("warns_with", [])
    assert all(re.search(str(each), messages, re.IGNORECASE) for each in patterns), messages
