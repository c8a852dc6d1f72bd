"""An input that is accepted is used or is named, and one that is absurd for the dam's size is named at `check`."""
import re

import pytest
import yaml

from support.dams import dam, normal, study
from support.program import CONFIGS, names

GUMBEL = {"distribution": "gumbel", "location": 200, "scale": 80}
LEVEE = {"id": "a", "kind": "levee", "analyses": ["levee_reliability"], "top_level": 56, "flow": normal(300, 50),
         "rating": {"flow": [0, 1000], "level": [50, 60]}}


def unused(work, document):
    return re.findall(r"(\S+) is not used by any", work.call("check", work.study_path(document)).stderr)


@pytest.mark.parametrize("document, keys", [
    (study(dam()), []),
    (study(dam(fragility={"level": [1, 2], "probability": [0, 1]}, consequences={"life_loss": 1})),
     ["fragility", "consequences"]),
    (study(dam(analyses=["annual"], flood=GUMBEL, methods=["form"])), ["methods"]),
    (study(dam(analyses=["frequency"], spillways=None, routing=None, initial_level=None, hydrographs=None)),
     ["bed_level", "crest_level", "reservoir"]),
    (study(dam(grid={"reliability": [0.9]})), ["grid"]),
    (study(dam(), ranking={"probability_limit": 0.01}, grid={"return_period": 1000, "interest_rate": 0.05}),
     ["grid.interest_rate", "ranking"]),
    (study(dam(), defaults={"spillway_design": {"life": 50}}), ["spillway_design"]),
    ({"units": "si", "sites": [{**LEVEE, "capacity": {"distribution": "normal"}}]}, ["capacity"]),
])
def test_a_key_that_no_analysis_takes_is_named(work, document, keys):
    assert unused(work, document) == keys


@pytest.mark.parametrize("path", sorted(CONFIGS.rglob("*.yaml")), ids=lambda path: str(path.relative_to(CONFIGS)))
def test_the_examples_have_nothing_unused_or_absurd(work, path):
    assert not re.search("is not used by any|check (its|the) unit", work.call("check", path).stderr)


def starter(change):
    document = yaml.safe_load((CONFIGS / "init/dam.yaml").read_text())
    change(document["sites"][0])
    return document


@pytest.mark.parametrize("change, facts", [
    (lambda site: site["reservoir"].pop("units"), "reservoir.storage 37.3333 m3 unit"),
    (lambda site: site["reservoir"].update(storage=[1e12 * i for i in range(9)]),
     "reservoir.storage 5.33333e+18 m3 unit"),
    (lambda site: site["flood"].update(location=5300, scale=1900), "flood 16397.9 480 units"),
    (lambda site: site["flood"].update(location=0.15, scale=0.055), "flood 0.471254 480 units"),
    (lambda site: site["spillways"][0].update(length=30000), "spillways[1].length 30000 unit"),
])
def test_a_size_in_the_wrong_unit_is_named_with_its_line(work, change, facts):
    said = work.call("check", work.study_path(starter(change))).stderr
    assert names(re.findall(r"study.yaml:\d+: (.*)", said), facts)


def test_a_reservoir_too_small_to_route_fails_with_the_cause(work):
    work.run(starter(lambda site: site["reservoir"].pop("units")), status=3)
    assert names(work.diagnostics("work-failed"), "units storage")
