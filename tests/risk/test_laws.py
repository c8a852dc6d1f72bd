"""A few dozen random studies against the laws in scripts/laws. scripts/check_laws.py runs a thousand."""
import subprocess
import sys

from support.program import ROOT


def test_a_verdict_does_not_depend_on_how_it_is_asked_for():
    done = subprocess.run([sys.executable, ROOT / "scripts/check_laws.py", "36"], text=True, capture_output=True)
    assert done.stdout == "36 of 36 studies keep every law\n", done.stdout + done.stderr
