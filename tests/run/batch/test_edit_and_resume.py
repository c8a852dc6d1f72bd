"""Whatever key or cell is edited, `--resume` must give what a fresh run gives."""
import copy
import re

import netCDF4
import pytest

from support.dams import dam, normal, study

GROWTH = {"distribution": "gev", "location": 0.76, "scale": 0.35, "xi": 0.1}
GUMBEL = {"distribution": "gumbel", "location": 200, "scale": 80}
INVENTORY = {
    "units": "si", "seed": 3, "sampling": {"samples": 16},
    "grid": {"return_period": [100], "initial_level_offset": [-1], "interest_rate": [0.05]},
    "ranking": {"probability_limit": 1e-4, "assumed_life_loss": {"high": 5}},
    "upgrades": {"budget": 100, "options": [{"id": "raise", "crest_raise": 1, "cost_per_dam_length": 0.49}]},
    "inventory": {
        "file": "dams.csv", "analyses": ["annual", "overtopping"], "region_column": "region",
        "columns": {name: name for name in "id name hazard latitude longitude height max_storage normal_storage "
                    "drainage_area max_discharge dam_length life_loss".split()},
        "units": {"drainage_area": "km2"}, "time_to_peak": {"coefficient": "2 h", "exponent": 0.3},
        "regions": {name: {"index_flood": {"coefficient": 2, "exponent": 0.8, "area_unit": "km2", "sd_log10": sd},
                           "growth": dict(GROWTH)} for name, sd in (("east", 0.05), ("west", 0.5))},
        "floods": {"file": "floods.csv", "id": "id", "distribution": "gumbel", "mean": "mean", "sd": "sd",
                   "error_sd_log10": 0.1}},
    "sites": [{key: value for key, value in dam(id="C", initial_level=118, routing=None, flood=GUMBEL).items()
               if key != "analyses"}]}
DAM = study(dam(
    analyses=["overtopping", "annual"], initial_level=118, hazard="high",
    reservoir={"file": "reservoir.csv", "level": "level", "storage": "storage"},
    flood={"record": "peaks.csv", "distribution": "gumbel", "bootstrap": 50},
    fragility={"level": [124, 126], "probability": [0, 0.9]}, consequences={"life_loss": 4}),
    sampling={"samples": 16, "target_cv": 0.2}, grid={"return_period": [100], "vary": {"crest_level": [125]}})
LEVEE = {
    "units": "si", "grid": {"interest_rate": [0.05]}, "sites": ["more.yaml"],
    "defaults": {"kind": "levee", "analyses": ["levee_reliability", "levee_design"], "methods": ["form"],
                 "flood": GUMBEL, "top_level": normal(55, 0.2),
                 "rating": {"flow": [0, 2000], "level": [50, 62]},
                 "levee_design": {"life": 50, "options": {"top_level": [55], "cost": [9]}, "damage": {"fixed": 1000}}}}
SAMPLES = {
    "inventory": (INVENTORY, {
        "dams.csv": "id,name,hazard,latitude,longitude,height,max_storage,normal_storage,drainage_area,"
                    "max_discharge,dam_length,life_loss,region\n"
                    "A,Mill,high,47,-120,20,3000000,2000000,50,300,100,3,east\n"
                    "B,Pond,low,46,-121,10,300000,200000,5,30,100,,east\n"
                    "C,Lake,high,45,-122,,,,,,80,,east\n"
                    "D,Lost,high,44,-123,20,3000000,,50,300,,,north\n",
        "floods.csv": "id,mean,sd\nB,10,4\n"}),
    "dam": (DAM, {"reservoir.csv": "level,storage\n100,0\n120,24000000\n135,90000000\n",
                  "peaks.csv": "year,flow\n1990,310\n1991,450\n1992,280\n1993,620\n1994,390\n1995,505\n"}),
    "levee": (LEVEE, {"more.yaml": '[{id: a}, {id: b}]'})}
OTHER_WORDS = {"east": "west", "high": "low", "low": "high", "north": "south", "si": "us", "gumbel": "lognormal",
               "km2": "mi2", "form": "mfosm", "rk4": "puls", "overtopping": "frequency", "sd": "mean"}


def edited(value):
    """A nearby value of the same kind."""
    if isinstance(value, int):
        return value + max(1, abs(value) // 50)
    if isinstance(value, float):
        return value * 1.05
    if number := re.fullmatch(r"(-?\d+)(.*)", value):
        return f"{edited(int(number[1]))}{number[2]}"
    return OTHER_WORDS.get(value, value + "2")


def changes(node):
    """Copies of a document, each with one value changed or one key taken out."""
    for key in node if isinstance(node, dict) else range(len(node)):
        child = node[key]
        for changed in changes(child) if isinstance(child, (dict, list)) else [edited(child)]:
            other = copy.copy(node)
            other[key] = changed
            yield other
        if isinstance(node, dict):
            yield {name: value for name, value in node.items() if name != key}


def edits(document, files):
    yield from ((changed, files) for changed in changes(document))
    for name, text in files.items():
        for cell in re.finditer(r"[^,\n]+|(?<=,)(?=[,\n])", text) if name.endswith(".csv") else []:
            yield document, {**files, name: text[:cell.start()] + edited(cell[0]) + text[cell.end():]}


def contents(path):
    with netCDF4.Dataset(path) as store:
        store.set_auto_mask(False)
        tables = {(name, column): repr(values[:].tolist())
                  for name, group in store.groups.items() for column, values in group.variables.items()}
        return {**tables, "inputs": store.input_sha256, "warnings": store.study_warnings}


@pytest.mark.parametrize("sample", SAMPLES)
def test_an_edit_and_resume_equals_a_fresh_run(work, sample):
    def run(document, files, store, flag):
        for name, text in files.items():
            work.write(name, text)
        with work.start("run", work.study_path(document), "-o", store, flag, "--quiet") as process:
            process.communicate()
        return process.returncode

    assert run(*SAMPLES[sample], "first.h5", "--force") == 0
    first = (work.path / "first.h5").read_bytes()
    compared = 0
    for document, files in edits(*SAMPLES[sample]):
        status = run(document, files, "fresh.h5", "--force")
        if status == 2:
            continue
        (work.path / "resumed.h5").write_bytes(first)
        assert run(document, files, "resumed.h5", "--resume") == status
        assert contents(work.path / "resumed.h5") == contents(work.path / "fresh.h5"), (document, files)
        compared += 1
    assert compared > 10
