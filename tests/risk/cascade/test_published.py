"""Breaches, reaches, runoff and cascades against published answers and brute force."""
import json
import subprocess
import sys

import numpy as np
from pytest import approx

from support.expected import assert_matches
from support.program import CONFIGS, ROOT, SHARED

sys.path.insert(0, str(ROOT / "scripts"))
from validation_page import rivers  # noqa: E402
from validation_page.program import Program  # noqa: E402


def test_every_channel_case_is_within_its_sources_tolerance(data, tmp_path):
    cases = rivers.channel_cases(Program(tmp_path))
    assert len(cases) == 10
    assert [case for case in cases if not case[1] <= case[2]] == []


def test_the_cascade_matches_its_reference(work):
    assert_matches(work.results(CONFIGS / "cascade.yaml", "annual"), "cascade.annual.csv", ["site"],
                   probability={"rel": 0.02})
    assert_matches(work.rows("cascade"), "cascade.cascade.csv", ["site", "upstream"],
                   probability_without_upstream_failure={"rel": 0.02})


def test_the_example_is_the_planned_study(data):
    assert (CONFIGS / "cascade.yaml").read_text() == (SHARED / "studies/planned/cascade.yaml").read_text()


def test_random_rivers_agree_with_brute_force():
    command = [sys.executable, ROOT / "scripts/cross_check.py", "6", "--rivers", "--first", "7000", "--json"]
    printed = subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE).stdout
    deviates = [value for case in json.loads(printed).values() for value in case.values()]
    assert len(deviates) > 30
    assert np.max(np.abs(deviates)) < 4
    assert np.sqrt(np.mean(np.square(deviates))) < 1.5


def test_a_screened_embankment_has_the_peak_of_its_breach_with_the_observed_scatter(work, data):
    observed = np.genfromtxt(data / "breach/froehlich_2016.csv", delimiter=",", skip_header=1, usecols=(-5, -4, -1))
    errors = np.log(observed[:, 2] / (0.607 * (1e6 * observed[:, 0]) ** 0.295 * observed[:, 1] ** 1.24))
    work.write("dams.csv", "id,height,max_storage,normal_storage,drainage_area,max_discharge\na,20,3e6,2e6,50,300\n")
    columns = {name: name for name in "id height max_storage normal_storage drainage_area max_discharge".split()}
    region = {"index_flood": {"coefficient": 2, "exponent": 0.8, "area_unit": "km2", "sd_log10": 0.1},
              "growth": {"distribution": "gev", "location": 0.76, "scale": 0.35, "xi": 0.1}}
    (row,) = work.results({"units": "si", "inventory": {"file": "dams.csv", "columns": columns, "region": region,
                                                        "units": {"drainage_area": "km2"}, "analyses": ["annual"]}},
                          "ranking")
    peak, factor = 0.607 * 3e6 ** 0.295 * 20 ** 1.24, np.exp(1.645 * np.sqrt(np.mean(errors ** 2)))
    assert [row[f"breach_peak_flow{end}"] for end in ("_lower", "", "_upper")] == approx(
        [peak / factor, peak, peak * factor], rel=0.01)
