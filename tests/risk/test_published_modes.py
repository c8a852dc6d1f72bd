"""RMC-TotalRisk's cases, each within the tolerance that its data states."""
import sys

import pytest

from support.program import ROOT

sys.path.insert(0, str(ROOT / "scripts"))
from validation_page import program, total_risk  # noqa: E402


@pytest.mark.parametrize("title", total_risk.CASES)
def test_a_published_case(tmp_path, data, title):
    comparisons = total_risk.CASES[title](program.Program(tmp_path))
    assert comparisons and [each for each in comparisons if not each.gap <= each.tolerance] == []
