"""Inputs that could pass for something else, and give a plausible wrong number."""
import pytest

from support.dams import dam, normal, study
from support.fitting import fit, table
from support.program import names

PEAKS = [(1980 + i, 100 + 37 * (i * 7 % 20)) for i in range(20)]
FLOOD = {"distribution": "gumbel", "location": 300, "scale": 100}


def lines(header, rows, gap=" "):
    return table(header, rows).replace(",", gap)


@pytest.mark.parametrize("text, cause", [
    (lines("year,peak,stage", [(year, "" if year == 1983 else peak, 4) for year, peak in PEAKS]), ":5 2 3"),
    (table("year,peak", [*PEAKS[:4], ("gauge moved", "see", "note"), *PEAKS[4:]]), ":6 3 2"),
    (table("peak,kind", [(2000, "historic"), *[(peak, "") for _, peak in PEAKS]]), ":2 historic year"),
], ids=["gap", "note", "historic"])
def test_a_record_in_doubt_is_refused(work, text, cause):
    work.write("peaks.txt", text)
    assert names(work.call("fit", "peaks.txt", "--column", "peak", status=2).stderr, "peaks.txt" + cause)


@pytest.mark.parametrize("above", ["Water Year Peak", "Annual peaks at Big River", "Peaks at Big River\nyear flow",
                                   "01234567\n2024\nyear flow"])
def test_words_above_a_table_of_blanks_do_not_shift_it(work, above):
    work.write("plain.csv", table("year,peak", PEAKS))
    work.write("peaks.txt", lines(above, PEAKS))
    assert fit(work, "peaks.txt")["fits"] == fit(work, "plain.csv")["fits"]


def test_a_usgs_file_saved_as_csv_keeps_its_unit_and_codes(work):
    def usgs(date):
        return [("5s", "10d", "8s", "33s"),
                *[("USGS", date.format(year), peak, "3" if year == 1985 else "") for year, peak in PEAKS]]
    work.write("peaks.rdb", lines("agency_cd,peak_dt,peak_va,peak_cd", usgs("{}-11-20"), "\t"))
    work.write("peaks.csv", table("agency_cd,peak_dt,peak_va,peak_cd", usgs("11/20/{}")))
    assert fit(work, "peaks.csv")["fits"] == fit(work, "peaks.rdb")["fits"]
    work.write("peaks.tsv", lines("agency_cd,peak_dt,peak_va,peak_cd", usgs("2/11/{}"), "\t"))
    assert "ambiguous" in work.call("fit", "peaks.tsv", status=2).stderr
    assert fit(work, "peaks.tsv", "--date-order", "dmy")["fits"] == fit(work, "peaks.rdb")["fits"]
    rdb, saved = (work.results(study(dam(analyses=["frequency"], flood={"record": name})), "frequency")
                  for name in ("peaks.rdb", "peaks.csv"))
    assert saved == rdb
    assert "peak_va" in work.call("fit", "peaks.rdb", "--column", "gage_ht", status=2).stderr


@pytest.mark.parametrize("changes, cause", [
    ({"consequences": {"life_loss": {"min": 5, "mode": 12, "max": 40}}}, "consequences.life_loss.mode"),
    ({"flood": {**FLOOD, "location": -300}}, "flood negative"),
    ({"wind": {"speed": normal(20, 3), "return_period": 2, "fetch": "1 km", "upstream_slope": 3},
      "correlations": [{"between": ["flood", "wind.speed"], "coefficient": 0.5}]},
     'correlations[1].between[2] "wind.speed"'),
])
def test_a_site_in_doubt_is_refused(work, changes, cause):
    assert names(work.errors(study(dam(**{"analyses": ["annual"], "flood": FLOOD, **changes}))), cause)


@pytest.mark.parametrize("site, grid, code, facts", [
    (dam(crest_overflow={"length": 100, "coefficient": 2.7}), {}, "input-unusual", "crest_overflow.coefficient 2.7"),
    (dam(hydrographs=[{"flow": [0, 6, 10, 9], "step": "3 h"}]), {}, "input-unusual", "hydrographs[1].flow"),
    (dam(initial_level=normal(118, 1, min=120)), {}, "input-unusual", "initial_level min distribution"),
    (dam(upgrades=[{"id": "raise", "crest_raise": 1, "cost": 1}]), {}, "input-unused", "upgrade annual"),
    (dam(), {"initial_level": [118], "vary": {"initial_level": [110, 115]}}, "input-unused",
     "grid.vary.initial_level overtopping"),
    (dam(analyses=["annual"], flood=FLOOD, upgrades=[{"id": "tall", "crest_raise": 11, "cost": 1}]),
     {"interest_rate": [0]}, "table-extended", "tall reservoir 135"),
])
def test_an_input_that_may_not_do_what_was_meant_is_warned_of(work, site, grid, code, facts):
    work.run(study(site, grid={"return_period": [1000], **grid}))
    assert names(work.diagnostics(code), facts)


@pytest.mark.parametrize("header, cause", [
    ("time (moons),stage,flow", 'inflow.csv:1 "moons"'), ("time,stage,flow (ft)", "inflow.csv:1 ft m3/s"),
    ("time,stage,rate", "inflow.csv:2 time inflow"),
    ("time,Q_100yr,Q_PMF", "inflow.csv:2 time inflow"), ("no,elapsed,flow", "inflow.csv:2 time inflow")])
def test_route_does_not_guess_its_columns(work, header, cause):
    work.write("inflow.csv", table(header, [(0, 1, 0), (1, 2, 50), (2, 1, 0)]))
    arguments = ["route", work.write("study.yaml", study(dam())), "--inflow", "inflow.csv", "--initial-level", 118]
    assert names(work.call(*arguments, status=2).stderr, cause)
    work.write("inflow.csv", table("time,Q_out,Qin", [(0, 1, 0), (1, 2, 50), (2, 1, 0)]))
    assert "\n1,50," in work.call(*arguments).stdout
