import pytest

from support.dams import dam, normal, study
from support.program import names

BROKEN = """\
units: si
grid: {return_period: [100]}
sites:
  - id: mill-creek
    kind: dam
    analyses: [overtopping]
    bed_level: 10
    crest_level: 5
    crest_levl: 7
    reservoir:
      level: [10, 11, 12]
      storage: [0, 12.4, 12.1]
    initial_level: {distribution: normal, mean: 11, sd: -1}
    flood: {distribution: gumbel, location: 5, scale: 1}
    hydrographs:
      - {file: absent.csv, flow: q, step: 1 h}
    bed_level: 10
  - elsewhere.yaml
"""


def test_every_error_comes_at_once_with_its_file_line_and_site(work):
    work.write("elsewhere.yaml", "id: other\nkind: dam\nrouting: {step: 30}\n")
    work.write("study.yaml", BROKEN)
    lines = work.call("run", "study.yaml", "-o", "out.h5", status=2).stderr.splitlines()
    expected = [
        'elsewhere.yaml:3 "other" routing.step unit',
        'study.yaml:8 "mill-creek" crest_level bed_level',
        'study.yaml:9 "mill-creek" crest_levl crest_level',
        'study.yaml:12 "mill-creek" reservoir.storage 3 12.1 2 12.4',
        'study.yaml:13 "mill-creek" initial_level.sd -1',
        'study.yaml:16 "mill-creek" hydrographs[1].file absent.csv',
        'study.yaml:17 "mill-creek" bed_level 7',
        '7 errors']
    for line, facts in zip(lines, expected, strict=True):
        assert names(line, facts)
    assert sorted(path.name for path in work.path.iterdir()) == ["elsewhere.yaml", "study.yaml"]


@pytest.mark.parametrize("changes, message", [
    ({"crest_level": "12,5"}, 'crest_level number "12,5"'),
    ({"crest_level": "125 cfs"}, 'crest_level "cfs" ft'),
    ({"crest_level": [125]}, "crest_level list"),
    ({"flood": None}, "flood missing overtopping"),
    ({"flood": 700}, "flood record distribution quantiles"),
    ({"kind": "weir"}, 'kind "weir" dam'),
    ({"analyses": ["overtoping"]}, 'analyses[1] "overtoping" "overtopping"'),
    ({"initial_level": {"distribution": "normal", "mean": 118}}, "initial_level normal mean sd"),
    ({"initial_level": normal(118, 1, cv=0.1)}, "initial_level normal mean sd"),
    ({"initial_level": normal(118, 1, min=140)}, "initial_level min max"),
    ({"initial_level": 18}, "initial_level 18 bed_level"),
    ({"reservoir": {"level": [100, 130], "storage": [0, 1, 2]}}, "reservoir.storage 3 level 2"),
    ({"reservoir": {"level": [100, 130], "storage": [0, 9], "outflow": [5, 4]}}, "reservoir.outflow 4 5"),
    ({"routing": {"method": "puls"}}, "routing.step missing"),
    ({"routing": {"step": "0.001 s"}}, "routing steps 1000000"),
    ({"hydrographs": [{"flow": [0, 0], "step": "1 h"}]}, "hydrographs[1].flow zero"),
    ({"hydrographs": [{"flow": [0, 1], "time": [0, 1]}]}, "hydrographs[1].time unit"),
    ({"grid": {"return_period": [1]}}, "grid.return_period[1] above"),
    ({"grid": {"return_period": [1000, 1000]}}, "grid.return_period[2]"),
    ({"sampling": {"samples": 10.5}}, "sampling.samples 10.5"),
])
def test_a_bad_value_is_named(work, changes, message):
    assert names(work.errors(study(dam(**changes))), message)


@pytest.mark.parametrize("text, message", [
    ("", "study.yaml:1 units sites"),
    ("units: si\nsites: [\n", "study.yaml:3 YAML"),
    ("sites: [{id: a, kind: dam}]\n", "study.yaml:1 units missing"),
    ("units: si\nsites: [none/*.yaml]\n", "sites[1] none/*.yaml"),
    ("units: si\nsites: [{id: a, kind: dam}, {id: a, kind: dam}]\n", 'study.yaml:2 site.id "a"'),
])
def test_a_bad_study_is_named(work, text, message):
    assert names(work.errors(text), message)


def test_an_error_in_a_table_file_has_that_files_line(work):
    work.write("tables/pool.csv", "Stage,Volume\n100,0\n110,5\n130,4\n")
    site = dam(reservoir={"file": "../tables/pool.csv", "level": "stage", "storage": "volume"})
    work.write("sites/a.yaml", site)
    assert names(work.errors(study("sites/*.yaml")), 'pool.csv:4 "dam" reservoir.storage')


def test_check_gives_the_size_and_the_warnings(work):
    site = dam(spillways=[{"crest_level": 120, "length": 30, "coefficient": 3.3}])
    result = work.call("check", work.write("s.yaml", study(site, dam(id="b"))))
    assert "2 sites" in result.stdout
    assert names(result.stderr, "spillways[1].coefficient 3.3")
