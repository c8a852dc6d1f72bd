"""Small studies that are easy to get wrong. Each folder's expect.yaml derives its right answer."""
import math
import re
import subprocess
from pathlib import Path

import pytest
import yaml

from support.program import PROGRAM

CASES = sorted((Path(__file__).parent / "wrong_numbers").iterdir())


def is_same(cell, wanted):
    return math.isclose(cell, float(wanted), rel_tol=1e-6) if isinstance(cell, float) else cell == str(wanted)


@pytest.mark.parametrize("folder", CASES, ids=lambda folder: folder.name)
def test_a_study_gives_its_right_answer_or_is_refused(work, folder):
    case = yaml.safe_load((folder / "expect.yaml").read_text())
    done = subprocess.run([PROGRAM, "run", "study.yaml", "-o", work.path / "out.h5"], cwd=folder, text=True,
                          capture_output=True)
    assert done.returncode == (0 if "expect" in case else 2), done.stderr
    for pattern in case.get("refused_with", []):
        assert re.search(pattern, done.stderr, re.IGNORECASE), done.stderr
    for line in case.get("expect", []):
        (row,) = [row for row in work.rows(line["table"])
                  if all(is_same(row[key], value) for key, value in line.get("where", {}).items())]
        got = row[line["column"]]
        if "text" in line:
            assert re.fullmatch(line["text"], "" if got is None else str(got)), line
        elif "value" in line:
            assert got == pytest.approx(float(line["value"]), rel=line.get("rel", 0), abs=line.get("abs", 0)), line
        else:
            assert float(line.get("at_least", "-inf")) <= got <= float(line.get("at_most", "inf")), line
