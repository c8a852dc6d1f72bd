"""Invented records in the agencies' layouts. Each must give the peaks that were put into it."""
import json
import math

import pytest

from support.fitting import fit, table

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
    "Date,Flow\n2001-03-09,Eqp\n" + lines("{},{}e") + "2002-03-09,-9999.0\n"],
    ids=["bom", "grdc", "nrfa", "canada", "dataretrieval", "usgs", "flags"])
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
    assert "only one page" in refusal(work, usgs_json(rows, links=[{"rel": "next"}]))
    assert "not a whole JSON" in refusal(work, usgs_json(rows)[:-9])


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
    assert "like a daily series" in refusal(work, lines("{:.1f}", [(50 + 40 * math.sin(i / 9),) for i in range(730)]))


def test_the_year_since_which_a_peak_is_the_highest(work):
    cards = lines("301000001       {}0301{:>7}", PEAKS.items()) + f"{'301000001       19500427   82607':<59}1918\n"
    assert "1950 is the highest since 1918" in work.call("fit", work.write("record", cards)).stderr
