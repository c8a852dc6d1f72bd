"""Each starter study runs as it stands, alone in a directory, and gives a report."""
import pytest

from support.program import CONFIGS

TABLES = {
    "dam": ["overtopping", "annual", "sensitivity"],
    "levee": ["levee_reliability", "design_level", "levee_design"],
    "spillway": ["spillway_options", "spillway_design"],
    "risk": ["risk", "response", "event_trees", "fn_curves", "upgrades"],
    "cascade": ["annual", "cascade", "breach", "breach_hydrographs", "towns", "upgrades"],
    "portfolio": ["ranking", "upgrades"],
}


@pytest.mark.parametrize("kind", TABLES)
def test_a_starter_study_runs_and_gives_a_report(work, kind):
    study = work.call("init", kind).stdout
    assert study == (CONFIGS / "init" / f"{kind}.yaml").read_text()
    work.run(study)
    # The cascade shows what a user is told of a dam whose losses are counted upstream.
    assert not work.rows("diagnostics") or kind == "cascade"
    for table in TABLES[kind]:
        assert work.rows(table), table
    work.call("report", "out.h5", "-o", "page.html")
    page = (work.path / "page.html").read_text()
    assert "</html>" in page
    assert f"Example {kind}" in page


def test_an_unknown_kind_is_refused_with_the_choices(work):
    result = work.call("init", "aqueduct", status=2)
    assert result.stdout == ""
    assert all(kind in result.stderr for kind in TABLES)
