"""Bulletin 17C and PeakFQ's specification files."""
import csv
import json

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from support.dams import dam, study
from support.fitting import best, fit, table
from support.program import names, parse_csv

FLOWS = [412, 980, 655, 1720, 530, 820, 2410, 760, 1130, 590, 1480, 905, 690, 1260, 3050, 840]
HEAD = "I ASCI peaks.txt\n"
PLAIN = "  PCPT_Thresh 1951 1966 0 1E+20 Default\n  SkewOpt Station\n"


def cards(station, codes=None):
    return "".join(f"3{station:<15}{year}0401{flow:>7}{(codes or {}).get(year, ''):<12}\n"
                   for year, flow in enumerate(FLOWS, 1951))


def specified(work, lines, codes=None, **options):
    work.write("peaks.txt", cards("01000001", codes))
    return fit(work, work.write("a.psf", HEAD + "Station 01000001\n" + lines), **options)


def test_all_of_peakfqs_test_stations(work, data):
    reports = fit(work, data / "peakfq/wymt_ffa_2022A.psf", "--skew-weighting", "inv", periods="10,100,500")
    published = list(csv.DictReader((data / "peakfq/expected.csv").read_text().splitlines()))
    assert [report["site"] for report in reports] == [want["site"] for want in published]
    for report, want in zip(reports, published):
        result, outliers = report["fits"][0], report["outliers"]
        assert (outliers["low_threshold"], outliers["low_count"]) == (
            float(want["low_outlier_threshold"]), int(want["low_outliers"]))
        figures = {**result["parameters"], **result["details"]}
        for name in ("mean_log10", "sd_log10", "skew", "station_skew", "station_skew_mse"):
            assert figures[name] == approx(float(want[name]), abs=0.001), (want["site"], name)
        for quantile in result["quantiles"]:
            name = f"q{quantile['return_period']:.0f}"
            assert quantile["value"] == approx(float(want[name]), rel=0.002)
            assert [quantile["lower"], quantile["upper"]] == approx(
                [float(want[f"{name}_lower"]), float(want[f"{name}_upper"])], rel=0.01)
            # Nearer zero, PeakFQ prints the variance at a skew of 0.0632, and we interpolate.
            if abs(figures["skew"]) > 0.0632:
                assert quantile["variance_log10"] == approx(float(want[f"{name}_var_log10"]), abs=1e-4, rel=0.002)


def test_code_4_needs_no_specification(work, data):
    # PeakFQ's figures for this station come from thresholds that only restate its code 4 peaks.
    result = best(work, data / "peakfq/wymt_ffa_2022A_WATSTORE.txt", "--site", "06177820.00",
                  "--regional-skew", -0.397702, "--regional-skew-mse", 0.4096)
    assert [result["quantiles"][0][key] for key in ("value", "lower", "upper")] == approx([253.9, 166.5, 572.9], 0.005)


def test_the_bounds_of_annual_are_the_limits_of_the_flood(work, data):
    site = dam(analyses=["annual"], initial_level=119, flood={
        "record": str(data / "peakfq/wymt_ffa_2022A.psf"), "site": "06324500.00", "skew_weighting": "inv"})
    (year,) = work.results(study(site, grid={}), "annual")
    periods = [1 / year[key] for key in ("probability", "upper", "lower")]
    at_probability, at_upper, at_lower = best(work, data / "peakfq/wymt_ffa_2022A.psf", "--site", "06324500.00",
                                              "--skew-weighting", "inv",
                                              periods=",".join(map(str, periods)))["quantiles"]
    # One flood just overtops this dam, and each of the three curves reaches it at its own probability.
    assert [at_upper["upper"], at_lower["lower"]] == approx([at_probability["value"]] * 2, rel=0.003)
    assert year["lower"] < year["probability"] < year["expected_probability"] < year["upper"]


def test_ten_thousand_peaks_take_the_low_outlier_test(work):
    values = 10 ** stats.norm(3, 0.3).ppf((np.arange(10000) + 0.5) / 10000)
    values[:3] = 0.5
    report = fit(work, work.write("peaks.csv", table("flow", zip(values))), "--method", "ema")
    assert report["outliers"]["low_count"] == 3
    assert report["fits"][0]["quantiles"][0]["value"] == approx(10 ** stats.norm(3, 0.3).ppf(0.99), rel=0.01)


def test_a_complete_record_has_its_sample_moments(work):
    logs = np.log10(FLOWS)
    assert list(specified(work, PLAIN)["fits"][0]["parameters"].values()) == approx(
        [logs.mean(), logs.std(ddof=1), stats.skew(logs, bias=False)])


@pytest.mark.parametrize("lines, codes, kept", [
    ("", {1953: "6", 1954: "C", 1955: "3", 1956: "O"}, FLOWS[:2] + FLOWS[6:]),
    ("Urb/Reg Yes\n", {1953: "6", 1954: "C"}, FLOWS),
    ("Interval 1951 0 1E+20 unknown\n", {}, FLOWS[1:]),
    ("Peak 1951 -8888\n", {}, FLOWS[1:]),
    ("PCPT_Thresh 1951 1952 1E+20 1E+20 MISSING\n", {}, FLOWS[2:]),
    ("Interval 1951 500 500\nPeak 1951 450\n", {1951: "3"}, [500] + FLOWS[1:])])
def test_codes_and_overrides(work, lines, codes, kept):
    result = specified(work, PLAIN + "LOType NONE\n" + lines, codes)["fits"][0]
    assert result["parameters"]["mean_log10"] == approx(np.log10(kept).mean())


def test_version_7s_own_words(work):
    coded = specified(work, f"Verbose\n{PLAIN}UseSkewMap NO\nPeak 1951 5000 4\nPeak 1952 980 1978 survey\n")
    assert coded["fits"] == specified(work, PLAIN + "Interval 1951 0 5000\n")["fits"]


def test_thresholds_set_the_period(work):
    report = specified(work, "PCPT_Thresh 1955 1966 0 1E+20\nSkewOpt Station\n")
    assert report["fits"][0]["parameters"]["mean_log10"] == approx(np.log10(FLOWS[4:]).mean())
    assert names(report["warnings"], "1951-1954 period")


def test_a_generalized_skew_is_used_as_it_is(work):
    lines = PLAIN.replace("Station", "Generalized") + "GenSkew -0.3\nSkewSE 0.4\n"
    assert specified(work, lines)["fits"][0]["parameters"]["skew"] == -0.3


def test_effective_record_lengths_weigh_the_skew(work):
    lines = PLAIN.replace("Station", "Weighted") + "GenSkew 0\nSkewSE 0.5\nWeightOpt ERL\n"
    details = specified(work, lines)["fits"][0]["details"]
    g, mse, share = details["station_skew"], details["station_skew_mse"], details["station_skew_weight"]
    n = len(FLOWS) * 0.25 / mse * (1 / share - 1)
    # Griffis and others (2004), equation 2, gives the station's error at its effective length.
    assert (6 / n - 17.75 / n ** 2 + 50.06 / n ** 3) * (
        1 + (1.5 + 3.93 / n ** 0.3 - 30.97 / n ** 0.6 + 37.1 / n ** 0.9) * g ** 2
        + (15 / 48 - 6.16 / n ** 0.56 + 36.83 / n ** 1.12 - 66.9 / n ** 1.68) * g ** 4) == approx(mse)


def test_the_files_confidence_is_used_and_stated(work):
    usual = specified(work, PLAIN)["fits"][0]["quantiles"][0]
    report = specified(work, PLAIN + "O ConfInterval 0.95\n")
    wider = report["fits"][0]["quantiles"][0]
    assert report["confidence"] == 0.95 and wider["lower"] < usual["lower"] and wider["upper"] > usual["upper"]
    assert "97.5%" in work.call("fit", "a.psf").stdout


def test_a_file_from_windows_is_found_beside_the_specification(work):
    work.write("runs/PEAKS.TXT", cards("01000001"))
    path = work.write("runs/A.PSF", "i asci C:\\My Studies\\peaks.txt\r\nstation 01000001\r\n" + PLAIN)
    assert fit(work, path)["n"] == len(FLOWS)


def test_one_bad_station_does_not_stop_the_others(work, browser):
    work.write("peaks.txt", cards("01000001") + cards("01000003"))
    work.write("a.psf", HEAD + "".join(f"Station 0100000{i}\n{PLAIN}" for i in (1, 2, 3)))
    result = work.call("fit", "a.psf", "--format", "csv", "--return-periods", 100, "--report", "page.html", status=3)
    assert [row["site"] for row in parse_csv(result.stdout)] == [1000001, 1000003]
    assert 'site "01000002"' in result.stderr
    browser.open(work.path / "page.html")
    assert "01000002" in browser.texts(".warnings")[0]
    browser.all("td a")[1].click()
    assert "Station 01000003" in browser.texts("h2")
    assert len(browser.series("Frequency")["Observed: gauged"]) == len(FLOWS)
    assert json.loads(work.call("fit", "a.psf", "--site", "01000003", "--format", "json").stdout)["site"] == "01000003"


@pytest.mark.parametrize("line, cause", [
    ("GenSkw 0.1", "GenSkw GenSkew"), ("PCPT_Thresh 1900 1950 high 1E+20", 'PCPT_Thresh "high" number'),
    ("PCPT_Thresh 1950 1900 5 1E+20", "PCPT_Thresh period"), ("Interval 1955 900 800", "Interval upper lower"),
    ("Interval 1955 900", "Interval upper"), ("Interval 1800 900 950", "1800 1951 1966"),
    ("SkewOpt Weighted", "SkewOpt repeated 4"), ("LOType FIXED", "LOType LoThresh"), ("Peak 1955 -3", "negative"),
    ("Station 01000001", "Station 01000001 repeated 2"), ("I RDB absent.txt", "absent.txt")])
def test_a_bad_line_is_named(work, line, cause):
    work.write("peaks.txt", cards("01000001"))
    work.write("a.psf", f"{HEAD}Station 01000001\n{PLAIN}{line}\n")
    error = work.call("fit", "a.psf", status=2).stderr
    assert names(error, f"a.psf:5 {cause}")


def test_an_option_cannot_contradict_the_specification(work):
    specified(work, PLAIN)
    assert names(work.call("fit", "a.psf", "--low-outliers", "none", status=2).stderr, "low_outliers .psf")


def test_a_file_that_names_no_weighting_takes_hwn(work):
    lines = PLAIN.replace("Station", "Weighted") + "PCPT_Thresh 1900 1950 2500 1E+20\nGenSkew -0.4\nSkewSE 0.4\n"
    fits = {name: specified(work, f"{lines}WeightOpt {name}\n")["fits"] for name in ("HWN", "INV")}
    assert specified(work, lines)["fits"] == fits["HWN"] != fits["INV"]


def test_the_limits_of_a_short_and_heavily_censored_record(work, data):
    # War Dance Creek, with the thresholds and the answers of PeakFQ 7.4's own test analyses. Newton's method cannot
    # reach a covariance at two of its eight points, and the programs stop at slightly different places.
    (peaks,) = (data / "peakfq").glob("*WATSTORE.txt")
    work.write("a.psf", f"I ASCI {peaks}\nStation 06328900.00\nPCPT_Thresh 1958 1980 0 1E+20\n"
               "PCPT_Thresh 1974 1980 240 1E+20\nSkewOpt Weighted\nGenSkew -0.3934269\nSkewSE 0.64\nWeightOpt INV\n")
    quantiles = best(work, "a.psf", periods="10,100,500")["quantiles"]
    assert [each["lower"] for each in quantiles] == approx([35.2, 125.8, 214], rel=0.005)
    assert [each["upper"] for each in quantiles] == approx([296.6, 6967, 50380], rel=0.04)
