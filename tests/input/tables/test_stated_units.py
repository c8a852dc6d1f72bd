import pytest
from pytest import approx

from support import atlas
from support.dams import dam, study
from support.fitting import table
from support.program import names, parse_csv

CFS, ACRE_FT = 0.3048 ** 3, 43560 * 0.3048 ** 3
PEAKS = list(enumerate([310, 120, 450, 280, 190, 720, 260, 380], 2001))


def flood(work, header, rows=PEAKS, **keys):
    work.write("peaks.csv", table(header, rows))
    return {"units": "si", "grid": {"return_period": 100}, "sites": [{
        "id": "gauge", "kind": "dam", "analyses": "frequency",
        "flood": {"record": "peaks.csv", "distribution": "gumbel", "bootstrap": 50, **keys}}]}


def hundred_year(work, *arguments, **keys):
    return work.results(flood(work, *arguments, **keys), "frequency")[0]["value"]


@pytest.mark.parametrize("header, size", [
    ("Year,Peak [ft^3/s]", CFS), ("year,peak_flow_cfs", CFS), ("Year,Peak in cusecs", CFS), ("year,q_m3s", 1),
    ("Year,Peak (cumecs)", 1), ("Year,Peak (ML/d)", 1000 / 86400), ("Year,Peak (1000 cfs)", 1000 * CFS),
    ("Year,Peak (m³ s⁻¹)", 1), ("Year,Peak (observed) (L/s)", 1e-3), ("Year,Peak\n-,[kcfs]", 1000 * CFS),
    ("Water,Annual\nyear,peak\n,cfs", CFS), ("Year,Peak (observed)", 1), ("Year,Peak (1950-2020)", 1),
    ("Year,Peak（cfs）", CFS), ("Year,Peak\n,［cfs］", CFS), ("Year,PeakCFS", CFS), ("year,flow_cfs_obs", CFS),
    ("Year,Flow/cfs", CFS), ("Mill Creek: peaks in cfs\n\nYear,Peak", CFS), ("# Units: L/s\nYear,Peak", 1e-3),
    ("Mill Creek (cfs)\n\nYear,Peak (m3/s)", 1), ("Year,Peak 24 h", 1), ("Year,Flow Millbrook", 1),
    ("Year,Flow Q100", 1)])
def test_a_record_is_in_the_unit_that_it_states(work, header, size):
    assert hundred_year(work, header) == approx(size * hundred_year(work, "year,flow"))


def test_a_column_of_units(work):
    rows = [(*row, "cfs") for row in PEAKS]
    assert hundred_year(work, "year,flow,unit", rows) == approx(CFS * hundred_year(work, "year,flow"))
    assert names(work.errors(flood(work, "year,flow,unit", [*rows, (2020, 9, "m3/s")])), "peaks.csv:1 cfs m3/s")


@pytest.mark.parametrize("header, keys, words", [
    ("Year,Peak (cfs)", {"unit": "m3/s"}, ["flood.unit m3/s cfs"]), ("Year,Peak (ft)", {}, ["peaks.csv:1 ft m3/s"]),
    ("Year,Peak (gal/day)", {}, ["flood.unit gal/day"]), ("Year,Peak\n,buckets", {}, ["buckets"]),
    ("Year,Peak (10000 cfs)", {}, ["10000 cfs"]), ("year,peak_10000_cfs", {}, ["peak_10000_cfs"]),
    ("Year,Peak (cfs/mi2)", {}, ["cfs/mi2"]), ("Year,Peak (cfs x 1000)", {}, ["cfs x 1000"]),
    ("Year,Peak MGD", {}, ["MGD"]), ("year,flow_m3/day", {}, ["flow_m3/day"]), ("Year,Peak mm", {}, ["Peak mm"]),
    ("Year,Peak (cfs) x1000", {}, ["x1000"]), ("Year,Peak cfs (thousands)", {}, ["thousands"]),
    ("Year,Peak cfs per mi2", {}, ["per mi2"]), ("Year,Flow CMD", {}, ["CMD"])])
def test_a_contradicted_or_unknown_unit_is_refused(work, header, keys, words):
    errors = work.errors(flood(work, header, **keys))
    assert all(names(errors, word) for word in words), errors


def test_the_study_may_say_what_an_unknown_unit_is(work):
    assert hundred_year(work, "Year,Peak (pcs)", unit="cfs") == approx(CFS * hundred_year(work, "year,flow"))


def test_parameter_sets_are_in_the_unit_that_they_state(work):
    work.write("sets.csv", table("Mean (cfs),SD (cfs)", [(1000, 200)] * 20))
    sets = {"file": "sets.csv", "mean": "Mean", "sd": "SD"}
    site = dam(analyses=["frequency"], flood={"distribution": "normal", "mean": 28, "sd": 6, "parameter_sets": sets})
    assert work.results(study(site, grid={"return_period": 2}), "frequency")[0]["upper"] == approx(1000 * CFS)


def route(work, inflow, storage_header="Storage", status=0):
    work.write("table.csv", table(f"Level,{storage_header}", [(100, 0), (110, 1e6), (130, 9e6)]))
    site = dam(reservoir={"file": "table.csv", "level": "Level", "storage": "Storage"})
    printed = work.call("route", work.write("study.yaml", study(site)), "--inflow", work.write("in.csv", inflow),
                        "--initial-level", 110, status=status)
    return parse_csv(printed.stdout) if status == 0 else printed.stderr


@pytest.mark.parametrize("header, size", [
    ("Storage (AF)", ACRE_FT), ("Storage (ac-ft)", ACRE_FT), ("Storage (Mm3)", 1e6), ("Storage (ML)", 1e3),
    ("Storage (10³ m³)", 1e3), ("Storage (million m3)", 1e6), ("Storage (x1000 acre-feet)", 1e3 * ACRE_FT),
    ("Storage (MG)", 3785.411784), ("Storage (thousands of acre-feet)", 1e3 * ACRE_FT)])
def test_a_table_is_in_the_unit_that_it_states(work, header, size):
    assert route(work, "hours,flow\n0,0\n1,10\n", header)[0]["storage"] == approx(1e6 * size)


@pytest.mark.parametrize("header, times", [
    ("time_min", ["0", "720", "1440"]), ("Time (days)", ["0", "0.5", "1"]), ("Time", ["18:00", "06:00", "18:00"]),
    ("Date,Time", ["28Feb2020,24:00", "29Feb2020,12:00", "29Feb2020,24:00"]),
    ("Date,Time", ["3/1/2020,0600", "3/1/2020,1800", "3/2/2020,0600"]),
    ("Timestamp", ["2020-03-28T18:00+00:00", "2020-03-29T07:00+01:00", "2020-03-29T19:00+01:00"]),
    ("Date", ["1/3/2020 12:00 AM", "1/3/2020 12:00 PM", "2/3/2020 12:00 AM"]),
    ("Date", ["43891.25", "43891.75", "43892.25"]), ("Time (hhmm)", ["630", "1830", "630"]),
    ("Timestamp", ["202003011800", "202003020600", "202003021800"]),
    ("Time", ["20200328T1800Z", "20200329T0700+01", "20200329T1900+0100"]),
    ("Time", ["2020-10-24 18:00 CEST", "2020-10-25 05:00 CET", "2020-10-25 17:00 CET"]),
    ("Date,Time,Time zone", ["3/7/2020,6 PM,PST", "3/8/2020,7 AM,PDT", "3/8/2020,7 PM,PDT"]),
    ("Date,Hour", ["2020-03-01,18", "2020-03-02,6", "2020-03-02,18"]),
    ("Year,Month,Day,Hour,Minute", ["2020,2,29,18,30", "2020,3,1,6,30", "2020,3,1,18,30"])])
def test_every_kind_of_time_gives_the_same_routing(work, header, times):
    flows = [0, 300, 0]
    assert route(work, table(f"{header},Flow", zip(times, flows))) == route(
        work, table("hours,flow", zip([0, 12, 24], flows)))


@pytest.mark.parametrize("header", ["Elapsed (hours),Stage,Flow", "Hours,Days,Flow"])
def test_a_column_of_hours_is_found_among_others(work, header):
    assert route(work, f"{header}\n0,0,0\n12,0.5,300\n") == route(work, "hours,flow\n0,0\n12,300\n")


@pytest.mark.parametrize("header, times", [
    ("Time (hrs)", [2230, 2300, 2330, 0]), ("Time", [0, 100, 200, 300]), ("Time", ["6.30", "7.00", "7.30", "8.00"]),
    ("Time", [1030, 1045, 1130, 1300]), ("Time", [0, 1800, 3600, 5400]), ("Time", [0.25, 0.2917, 0.3333, 0.375]),
    ("Time", [f"2020-03-08 0{hour}:00" for hour in (0, 1, 3, 4)]),
    ("Time", [f"2020-06-01 0{hour}:00 {zone}" for hour, zone in enumerate(["CDT", "CDT", "EDT", "EDT"])])])
def test_times_that_could_be_misread_are_refused(work, header, times):
    assert "in.csv:" in route(work, table(f"{header},Flow", zip(times, [0, 300, 100, 0])), status=2)


def test_a_share_in_percent_is_refused(work):
    work.write("opening.csv", "Level,Open (%)\n120,0\n122,0.5\n124,1\n")
    gates = {"count": 2, "opening": {"file": "opening.csv", "level": "Level", "fraction": "Open"}}
    site = dam(spillways=[{"crest_level": 120, "length": 30, "coefficient": 2, "gates": gates}])
    assert "Open (%)" in work.errors(study(site))


def test_a_clock_that_steps_back_is_refused(work):
    assert names(route(work, "Time,Flow\n01:00,0\n03:00,9\n02:00,0\n", status=2), "in.csv:4 time")


def test_check_says_how_it_read_a_file(work):
    said = work.call("check", work.study_path(flood(work, "Year,Peak (cfs)", [*PEAKS, (2009, "NA")]))).stdout
    assert "A table of 9 rows, on lines 2 to 10" in said
    assert 'yearly maxima in column "Peak (cfs)", in cfs. It has 9 years, of which 1 is left out' in said


@pytest.mark.parametrize("periods, is_refused", [
    ("[50,100,500]", False), ("[50, 100, 500]", False), ("[2,500, 100]", True), ("[10,1,000]", True)])
def test_a_thousands_separator_in_a_list(work, periods, is_refused):
    work.write("peaks.csv", table("year,flow", PEAKS))
    path = work.write("study.yaml", f"units: si\ngrid: {{return_period: {periods}}}\nsites:\n"
                      "- {id: a, kind: dam, analyses: frequency, flood: {record: peaks.csv}}\n")
    assert names(work.call("check", path, status=2 * is_refused).stderr, "thousands separator") == is_refused


def test_control_characters_never_reach_the_terminal(work):
    errors = work.errors(flood(work, "year,flow", [*PEAKS, (2020, "\x1b[2Jx\u009b")]))
    assert names(errors, 'peaks.csv:10 "flow"') and not {"\x1b", "\u009b"} & set(errors)


def test_an_atlas_takes_the_units_that_its_table_states(work):
    plain = atlas.invented_gauges(scatter=0.2)

    def headed(header, size):
        return [{header if key == "q100_m3s" else key: value / size if key == "q100_m3s" else value
                 for key, value in {**gauge, "Q100 (upper cfs)": 1e9}.items()} for gauge in plain]
    expected = atlas.printed_error(atlas.fit(work, plain))
    assert atlas.printed_error(atlas.fit(work, headed("Q100 (in 1000 cfs)", 1000 * CFS))) == expected
    assert '"buckets", which is no known unit' in atlas.fit(work, headed("Q100 (buckets)", 1), status=2).stderr
