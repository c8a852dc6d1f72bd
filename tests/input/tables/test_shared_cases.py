"""The project's collection of small inputs that were once misread."""
import subprocess
import sys

from support.program import PROGRAM


def test_the_shared_cases(data):
    cases = data.parent / "cases"
    folders = [path.parent for path in sorted(cases.glob("*/case.yaml"))]
    checked = subprocess.run([sys.executable, cases / "check", PROGRAM, *folders], text=True, capture_output=True)
    assert f"{len(folders)} passed, 0 failed" in checked.stdout, checked.stdout + checked.stderr
