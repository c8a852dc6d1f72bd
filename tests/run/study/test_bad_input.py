import pytest

from support.dams import dam, normal, study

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
        'elsewhere.yaml:3: site "other": routing.step needs a unit',
        'study.yaml:8: site "mill-creek": crest_level must be above bed_level',
        'study.yaml:9: site "mill-creek": unknown key "crest_levl"; did you mean "crest_level"?',
        'study.yaml:12: site "mill-creek": reservoir.storage must rise, but row 3 (12.1) is below row 2 (12.4)',
        'study.yaml:13: site "mill-creek": initial_level.sd must not be negative',
        'study.yaml:16: site "mill-creek": hydrographs[1].file names absent.csv, which cannot be read',
        'study.yaml:17: site "mill-creek": repeated key "bed_level"',
        '7 errors']
    assert [line[:len(start)] for line, start in zip(lines, expected)] == expected
    assert sorted(path.name for path in work.path.iterdir()) == ["elsewhere.yaml", "study.yaml"]


@pytest.mark.parametrize("changes, message", [
    ({"crest_level": "12,5"}, 'must be a number, but is "12,5"'),
    ({"crest_level": "125 cfs"}, 'cannot be in "cfs"'),
    ({"crest_level": [125]}, "but is a list"),
    ({"flood": None}, "flood is missing, and overtopping needs it"),
    ({"flood": 700}, "flood must be a block of keys"),
    ({"kind": "weir"}, 'kind cannot be "weir"'),
    ({"analyses": ["overtoping"]}, 'did you mean "overtopping"'),
    ({"initial_level": {"distribution": "normal", "mean": 118}}, "normal takes exactly"),
    ({"initial_level": normal(118, 1, cv=0.1)}, "normal takes exactly"),
    ({"initial_level": normal(118, 1, min=140)}, "min and max leave only"),
    ({"initial_level": 18}, "below bed_level"),
    ({"reservoir": {"level": [100, 130], "storage": [0, 1, 2]}}, "has 3 values, but level has 2"),
    ({"reservoir": {"level": [100, 130], "storage": [0, 9], "outflow": [5, 4]}}, "outflow must not fall"),
    ({"routing": {"method": "puls"}}, "routing.step is missing"),
    ({"routing": {"step": "0.001 s"}}, "the limit is"),
    ({"hydrographs": [{"flow": [0, 0], "step": "1 h"}]}, "zero throughout"),
    ({"hydrographs": [{"flow": [0, 1], "time": [0, 1]}]}, "time needs a unit"),
    ({"grid": {"return_period": [1]}}, "must be above 1"),
    ({"grid": {"return_period": [1000, 1000]}}, "repeats an earlier value"),
    ({"sampling": {"samples": 10.5}}, "must be a whole number"),
])
def test_a_bad_value_is_named(work, changes, message):
    assert message in work.errors(study(dam(**changes)))


@pytest.mark.parametrize("text, message", [
    ("", "must be a block of keys"),
    ("units: si\nsites: [\n", "not valid YAML"),
    ("sites: [{id: a, kind: dam}]\n", "units is missing"),
    ("units: si\nsites: [none/*.yaml]\n", "matches no file"),
    ("units: si\nsites: [{id: a, kind: dam}, {id: a, kind: dam}]\n", "already used"),
])
def test_a_bad_study_is_named(work, text, message):
    assert message in work.errors(text)


def test_an_error_in_a_table_file_has_that_files_line(work):
    work.write("tables/pool.csv", "Stage,Volume\n100,0\n110,5\n130,4\n")
    site = dam(reservoir={"file": "../tables/pool.csv", "level": "stage", "storage": "volume"})
    work.write("sites/a.yaml", site)
    assert 'pool.csv:4: site "dam": reservoir.storage must rise' in work.errors(study("sites/*.yaml"))


def test_check_gives_the_size_and_the_warnings(work):
    site = dam(spillways=[{"crest_level": 120, "length": 30, "coefficient": 3.3}])
    result = work.call("check", work.write("s.yaml", study(site, dam(id="b"))))
    assert "2 sites" in result.stdout
    assert "coefficient is unusual" in result.stderr
