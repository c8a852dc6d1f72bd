"""A few dozen random dams and levees against brute force. scripts/cross_check.py runs as many as you like."""
import json
import subprocess
import sys

import numpy as np

from support.program import ROOT


def test_yearly_figures_agree_with_brute_force_as_often_as_their_errors_predict():
    printed = subprocess.run([sys.executable, ROOT / "scripts/cross_check.py", "36", "--first", "5000", "--json"],
                             check=True, text=True, stdout=subprocess.PIPE).stdout
    deviates = {(seed, name): value for seed, case in json.loads(printed).items() for name, value in case.items()}
    assert len(deviates) > 150
    assert {key: value for key, value in deviates.items() if abs(value) > 4} == {}
    assert np.sqrt(np.mean(np.square(list(deviates.values())))) < 1.25
