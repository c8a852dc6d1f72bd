"""A small sample of each of the trials whose full figures the manual gives."""
import subprocess
import sys

import pytest

from support.program import ROOT


@pytest.mark.parametrize("trial, count, expected", [("flips", 30, "refused"), ("kills", 12, "kills in the merge"),
                                                    ("races", 4, "4 same results")])
def test_no_trial_finds_a_fault(trial, count, expected):
    done = subprocess.run([sys.executable, "-B", ROOT / "scripts/store_trials.py", trial, str(count), "--seed", "7"],
                          text=True, capture_output=True)
    assert done.returncode == 0 and expected in done.stdout, done.stdout + done.stderr
