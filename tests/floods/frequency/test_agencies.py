"""Invented records in the agencies' layouts. Each must give the peaks that were put into it."""
import json
import math
import re

import openpyxl
import pytest

from support.fitting import fit, table
from support.program import names

PEAKS = dict(enumerate([310.5, 120.25, 450.0, 280.0, 190.0, 720.0, 260.0], 2001))
DAYS = [(f"{year}-03-{day:02}", peak / (1 + abs(day - 3))) for year, peak in PEAKS.items() for day in range(1, 7)]
GAPS = ["--max-missing-days", 365]


def lines(form, rows=DAYS):
    return "".join(form.format(*row) + "\n" for row in rows)


def peaks_of(work, text, *options):
    report = fit(work, work.write("record", text), "--distribution", "gumbel", *options)
    return {peak["year"]: peak["value"] for peak in report["peaks"]}


def refusal(work, text, *options):
    return work.call("fit", work.write("record", text), *options, status=2).stderr


def usgs_json(rows, **more):
    usual = {"monitoring_location_id": "USGS-01000001", "parameter_code": "00060", "unit_of_measure": "ft^3/s"}
    return json.dumps({"features": [{"properties": {**usual, **row}} for row in rows], **more}, indent=1)


@pytest.mark.parametrize("text", [
    "#Station Number,1\n#Unit Symbol,ML/day\n#Timestamp,Value,Quality Code\n2001-03-09T09:00:00+10:00,,255\n"
    + lines("{}T09:00:00.000+10:00,{},10"),
    "# GRDC-No.: 1\nYYYY-MM-DD;hh:mm; Original; Calculated; Flag\n" + lines("{};--:--; {}; -999.000; -999"),
    "file,timestamp,2020-01-01T00:00:00\nstation,id,1\ndataType,units,m3/s\n" + lines("{},{}") + "2007-03-09,,M\n",
    " ID,PARAM,Date,Value,SYM\n" + lines("01AA001,2,{},9999.5,") + lines("01AA001,1,{},{},E"),
    "datetime,00060_Mean,00060_Mean_cd,site_no\n" + lines("{} 00:00:00+00:00,{},A,01000001"),
    usgs_json([{"time": day, "value": str(flow), "statistic_id": "00003"} for day, flow in reversed(DAYS)]),
    "ID,PARAM,Date,Value\n" + lines("01AA001,1.0,{},{}"), "Value,#Timestamp,Quality Code\n" + lines("{1},{0},10"),
    "Date,Flow\n2001-03-09,Eqp\n" + lines("{},{}e") + "2002-03-09,-9999.0\n"],
    ids=["bom", "grdc", "nrfa", "canada", "dataretrieval", "usgs", "pandas", "reordered", "flags"])
def test_a_daily_file(work, text):
    assert peaks_of(work, text, *GAPS) == PEAKS


def test_files_that_other_programs_have_saved_again(work):
    assert peaks_of(work, "#Timestamp;Value\n" + lines("{};{}").replace(".", ","), *GAPS) == PEAKS
    from_r = "peak_dt,peak_va,peak_cd,year_last_pk\n2000-03-01,NA,NA,NA\n" + lines("{}-03-01,{},NA,NA", PEAKS.items())
    assert peaks_of(work, from_r) == PEAKS


def test_the_archives_rejected_years_are_named_for_their_start(work):
    values = lines("15 Feb {}, {}, 1.5", PEAKS.items())
    text = f"[STATION NUMBER]\n1\n[END]\n[AM Rejected]\n2002,2003\n[END]\n[AM Values]\n{values}[END]\n"
    assert peaks_of(work, text) == {year: peak for year, peak in PEAKS.items() if year not in (2003, 2004)}
    assert "cut short" in refusal(work, text.removesuffix("[END]\n"))


def test_a_dam_failure_is_left_out_and_a_partial_reply_refused(work):
    rows = [{"water_year": year, "value": peak, "qualifier": ["ESTIMATED", "DAMFAILURE"] if peak > 700 else None}
            for year, peak in PEAKS.items()]
    plain = table("year,flow", [row for row in PEAKS.items() if row[1] < 700])
    ours, expected = (fit(work, work.write("record", text), "--distribution", "gumbel")["fits"][0]["quantiles"][0]
                      for text in (usgs_json(rows), plain))
    assert ours["value"] == expected["value"]
    assert names(refusal(work, usgs_json(rows, links=[{"rel": "next"}])), "page limit")
    assert names(refusal(work, usgs_json(rows)[:-9]), "JSON whole")


@pytest.mark.parametrize("header, form", [
    ("Station ID,Year,Peak\n", "{0},{1},{2}"), ("site_no\tpeak_dt\tpeak_va\n", "{0}\t{1}-03-01\t{2}"),
    ("", "3{0:<15}{1}0301{2:>7}")])
def test_stations_are_chosen_and_never_pooled(work, header, form):
    text = header + lines(form, [("01000001", year - 20, 5) for year in PEAKS]
                          + [("01000002", *row) for row in PEAKS.items()])
    assert "01000001, 01000002" in refusal(work, text)
    assert 'no station "7"' in refusal(work, text, "--site", 7)
    assert peaks_of(work, text, "--site", "1000002") == PEAKS


def test_quantities_are_chosen_and_never_pooled(work):
    text = "year,parameter,value\n" + lines("{},stage,2.5", [(1990,), (1991,)]) + lines("{},flow,{}", PEAKS.items())
    assert "stage, flow" in refusal(work, text)
    assert peaks_of(work, text, "--column", "flow") == PEAKS


def test_a_daily_series_with_no_dates_is_not_taken_for_yearly_peaks(work):
    assert names(refusal(work, lines("{:.1f}", [(50 + 40 * math.sin(i / 9),) for i in range(730)])), "daily dates")


def test_the_year_since_which_a_peak_is_the_highest(work):
    cards = lines("301000001       {}0301{:>7}", PEAKS.items()) + f"{'301000001       19500427   82607':<59}1918\n"
    said = warnings_of(work, cards)
    assert names(said, "1950 1918 thresholds") and '"1919,1950,8260"' in said


def warnings_of(work, text, *options):
    return work.call("fit", work.write("record", text), "--bootstrap", 50, *options).stderr


def am_file(values, details="Year Type,Water Year,Oct"):
    return f"[STATION NUMBER]\n1\n[END]\n[AM Details]\n{details}\n[End]\n[AM Values]\n{values}[END]\n"


def archive_csv(kind, values):
    return f"file,timestamp,2020-01-01T00:00:00\nstation,id,1\ndataType,id,{kind}\ndataType,units,m3/s\n{values}"


BUREAU = ("#Station Number,1\n#Timeseries Name,DMQaQc.Merged.DailyMean.24HR\n#Unit Symbol,cumec\n#,\n"
          "#Timestamp,Value,Quality Code,Interpolation Type\n" + lines("{}T00:00:00.000+10:00,{},10,603"))
CENTRE = ("# GRDC-No.:   1\n# Data Set Content:  MEAN DAILY DISCHARGE (Q)\n# DATA\nYYYY-MM-DD;hh:mm; Value\n"
          + lines("{};--:--;  {}"))
ARCHIVE = archive_csv("gdf", lines("{},{}"))
DESCRIBED = pytest.mark.parametrize("text", [BUREAU, CENTRE, ARCHIVE], ids=["bom", "grdc", "nrfa"])


@DESCRIBED
def test_a_described_series_that_a_spreadsheet_has_saved(work, text):
    rows = [re.split("[,;]", line) for line in text.splitlines()]
    assert peaks_of(work, "".join('"' + '"\t"'.join(row) + '"\t\t\n' for row in rows), *GAPS) == PEAKS
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(work.path / "saved.xlsx")
    assert {peak["year"]: peak["value"] for peak in fit(work, "saved.xlsx", *GAPS)["peaks"]} == PEAKS


@DESCRIBED
def test_joined_files_and_the_wrong_quantity_are_refused(work, text):
    assert names(refusal(work, text + text.replace("200", "198"), *GAPS), "second series")
    assert names(refusal(work, text, "--column", "level", *GAPS), "levels")


@pytest.mark.parametrize("text, words", [
    (BUREAU.replace("DailyMean.24HR", "YearlyMean"), "YearlyMean"), (BUREAU.replace(",720.0,", ",1,720.0,"), "quotes"),
    (ARCHIVE.replace(",720.0", ",1,720.0"), "quotes"), (CENTRE.replace("DAILY", "MONTHLY"), "monthly"),
    (CENTRE.replace(";", ",").replace("720.0", "1,720.0"), "quotes"),
    (archive_csv("pot-flow", lines("{}-03-01,{}", PEAKS.items())), "pot-flow"),
    (am_file(lines("15 Feb {}, {}, 1.5", PEAKS.items())).replace("AM", "POT"), "threshold .AM"),
    (am_file(lines("15 Feb {}, {}, 1.5", PEAKS.items()), "Year Type,Calendar Year"), "record:5 October")])
def test_what_would_pass_for_a_record_of_floods_is_refused(work, text, words):
    assert names(refusal(work, text, *GAPS), words)


@pytest.mark.parametrize("text, words", [
    (BUREAU.replace("720.0,10", "720.0,210"), "1 quality"),
    (BUREAU.replace("#Unit Symbol,cumec\n", ""), "unit"),
    ("# GRDC-No.: 1\n" + lines("{};--:--; 1.5; {}; 99"), "42 flag 99"),
    (ARCHIVE.replace("720.0", '720.0,"E"'), "flag estimated 1"),
    (usgs_json([{"time": day, "value": flow, "qualifier": ["ICE"]} for day, flow in DAYS]), "ICE"),
    (" ID,PARAM,Year,MM--DD,MAX,SYM,MM--DD,MIN,SYM\n" + lines("01AA001,1,{},03--03,{},,08--01,2.5,B", PEAKS.items()),
     "daily means")], ids=["bom", "bom unit", "grdc", "nrfa", "usgs", "canada"])
def test_doubtful_values_are_used_and_reported(work, text, words):
    assert peaks_of(work, text, *GAPS) == PEAKS
    assert names(warnings_of(work, text, *GAPS), words)


def test_the_bureaus_web_service_states_its_unit(work):
    work.write("record", "#station_no;1\n#ts_unitsymbol;ML/d\n#Timestamp;Value\n" + lines("{};{}"))
    site = {"id": "a", "kind": "dam", "analyses": "frequency",
            "flood": {"record": "record", "max_missing_days": 365, "unit": "m3/s"}}
    assert "in ML/d" in work.errors({"units": "si", "sites": [site]})


def test_canadas_data_explorer_ends_with_a_disclaimer(work):
    text = " ID,PARAM,Date,Flow,SYM\n" + lines("01AA001,1,{},{},").replace("-", "/") + "Use at your own risk\n"
    assert peaks_of(work, text, *GAPS) == PEAKS


@pytest.mark.parametrize("date, year", [
    ("2007-10-01 08:45:00Z", 2007), ("2008-10-01 09:00:00Z", 2009), ("01 Oct 2008", 2009)])
def test_the_archives_water_year_starts_at_nine(work, date, year):
    earlier = {year: peak for year, peak in PEAKS.items() if year < 2007}
    text = am_file(lines("{}-02-15 12:00:00Z, {}, 1.5", earlier.items()) + f"{date}, 55.5, 1.0\n")
    assert peaks_of(work, text) == {**earlier, year: 55.5}


def test_a_second_peak_shows_that_one_of_1_october_ended_the_old_year(work):
    text = am_file("01 Oct 2000, 55.5, 1.0\n" + lines("15 Feb {}, {}, 1.5", PEAKS.items()))
    assert peaks_of(work, text) == {2000: 55.5, **PEAKS}


def test_a_peak_level_is_historic_if_its_flow_is(work):
    level = {"parameter_code": "00065", "unit_of_measure": "ft"}
    rows = [{**level, "water_year": year, "value": peak} for year, peak in {1950: 900, **PEAKS}.items()]
    text = usgs_json([*rows, {"water_year": 1950, "value": 5000, "qualifier": ["DAYUNKNOWN", "HISTORIC"]}])
    assert names(warnings_of(work, text, "--column", "level"), "historic 1950")


def option_card(station="01000001", skew="", period="", high="", low="", base="", error="", letters="", years=""):
    return f"I{station:<15}{skew:>8}{period:>8}{high:>8}{low:>8}{base:>8}{error:>8}{letters:<6}{years}\n"


CARDS = lines("301000001       {}0301{:>7}", PEAKS.items()) + "301000001       19500427   82607\n"


@pytest.mark.parametrize("fields, words", [
    ({"skew": -0.2}, ["regional_skew -0.2", "regional_skew_mse 0.3025"]),
    ({"skew": 0.1, "error": 0.4}, ["regional_skew_mse 0.16"]),
    ({"skew": 0.1, "letters": "SG"}, ["regional_skew_mse 0"]),
    ({"skew": 0.1, "letters": "S"}, ["station's regional_skew"]),
    ({"period": 100}, ["1908 2007", '"1908,2000,8260"']),
    ({"period": 100, "high": 5000, "years": "    2010"}, ['"1911,2000,5000" and "2008,2010,5000"']),
    ({"low": 150, "base": 90}, ["low_outliers 150", "base 90"]), ({"years": "20032006"}, ["2001, 2002, 2007"]),
    ({"skew": "steep"}, ["card columns"])])
def test_an_option_card_changes_nothing_and_names_the_options_that_would(work, fields, words):
    text = option_card(**fields) + CARDS
    said = warnings_of(work, text)
    assert all(names(said, word) for word in words), said
    assert fit(work, work.write("record", text))["fits"] == fit(work, work.write("record", CARDS))["fits"]


def test_an_option_card_with_no_station_is_for_the_one_before_it(work):
    text = "N01000001\n" + option_card("", low=150) + CARDS + CARDS.replace("01000001", "01000002")
    assert "low_outliers" in warnings_of(work, text, "--site", "01000001")
    assert "I card" not in warnings_of(work, text, "--site", "01000002")


@pytest.mark.parametrize("header, form", [
    ("id,param,year,flow", "a,Q,{},{}"), ("year,quantity", "{},{}"), ("When,,Values\nYear,Time,Flow", "{},06:30,{}")])
def test_a_table_of_ones_own_that_resembles_another_layout(work, header, form):
    assert peaks_of(work, header + "\n" + lines(form, PEAKS.items())) == PEAKS
