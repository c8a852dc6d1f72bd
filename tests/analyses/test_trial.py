"""One folder, trial/flood_volume, and one line in the registry make an analysis that reaches everything."""
import json
from pathlib import Path

import jsonschema
import pytest
from pytest import approx

from support import program
from support.dams import dam, study

STUDY = study({"id": "a", "kind": "dam", "analyses": ["flood_volume"], "flood": dam()["flood"], "flood_base": "1000 h"})


@pytest.fixture
def trial(work, monkeypatch):
    monkeypatch.setattr(program, "PROGRAM", str(Path(program.PROGRAM).parent / "tests/freeboard_trial"))
    return work


def test_the_released_program_does_not_know_it(work):
    errors = work.errors(STUDY)
    assert 'cannot be "flood_volume"' in errors and 'unknown key "flood_base"' in errors


def test_it_reaches_the_store_the_summary_and_the_page(trial, browser):
    assert "volume (m3)" in trial.run(STUDY).stdout
    assert [row["volume"] for row in trial.rows("flood_volume")] == [approx(700 * 1000 * 3600 / 2)]
    assert [row["code"] for row in trial.rows("diagnostics")] == ["flood-lasts-long"]
    trial.call("report", "out.h5", "-o", "page.html")
    browser.open(trial.path / "page.html")
    assert browser.texts(".answer") == ["The 1000-year flood brings 1,260,000,000 m³."]
    assert browser.series("Flood volume") == {"Volume": [[1000, 1.26e9]]}


def test_it_reaches_the_schema_and_the_manual(trial):
    validator = jsonschema.Draft7Validator(json.loads(trial.call("reference", "schema").stdout))
    assert validator.is_valid(STUDY)
    assert not validator.is_valid(study({"id": "a", "kind": "levee", "flood_base": "1 h"}))
    manual = trial.call("reference", "tables").stdout
    assert "| `volume` | m3, acre-ft | volume of a triangular hydrograph |" in manual
    assert "| `flood-lasts-long` |" in manual
