from pytest import approx

from support.program import ROOT, read_csv

EXPECTED = ROOT / "tests/analyses/expected"


def assert_matches(rows, file, key, **tolerances):
    """Every expected row is there, with each named column within its tolerance."""
    ours = {tuple(row[name] for name in key): row for row in rows}
    expected = read_csv(EXPECTED / file)
    assert len(ours) == len(rows) == len(expected)
    for want in expected:
        row = ours[tuple(want[name] for name in key)]
        for column, tolerance in tolerances.items():
            assert row[column] == (None if want[column] is None else approx(want[column], **tolerance)), (want, column)
