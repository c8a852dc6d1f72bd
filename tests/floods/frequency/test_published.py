"""Published fits, each to its printed precision unless docs/validation.md names the difference."""
import csv
import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from support.fitting import fit
from support.program import read_csv


def printed(text):
    """Half a unit of the last digit, and a little for the source's own rounding on the way."""
    return approx(float(text), abs=0.6 * 10 ** -len(text.partition(".")[2]))


def published(folder):
    rows = csv.DictReader((folder / "expected.csv").read_text().splitlines())
    return {(row["quantity"], float(row["aep"])) if row["aep"] else row["quantity"]: row["value"] for row in rows}


def fit_example(work, folder, *options):
    """The published figures, the report, its fit, and that fit's quantiles by exceedance probability."""
    want = published(folder)
    chances = sorted({key[1] for key in want if isinstance(key, tuple)}) or [0.01]
    report = fit(work, folder / "peaks.csv", *options, periods=",".join(repr(1 / chance) for chance in chances))
    return want, report, report["fits"][0], dict(zip(chances, report["fits"][0]["quantiles"]))


def series(want, quantity):
    return {key[1]: text for key, text in want.items() if isinstance(key, tuple) and key[0] == quantity}.items()


def regional(skew, mse):
    return ["--regional-skew", skew, "--regional-skew-mse", mse]


def textbook(work, data, sample, family, method):
    short = {"log_pearson3": "LP3", "gumbel": "Gumbel", "gev": "GEV", "moments": "MOM", "mle": "MLE",
             "lmoments": "LMOM"}
    (want,) = [row for row in csv.DictReader((data / "fits/expected.csv").read_text().splitlines())
               if (row["sample"], row["distribution"], row["method"]) == (sample, short[family], short[method])]
    result = fit(work, data / f"fits/{sample}.csv", "--distribution", family, "--method", method)["fits"][0]
    ours = [-value if name == "xi" else value for name, value in result["parameters"].items()]
    return want, ours, result["quantiles"][0]


@pytest.mark.parametrize("case", [
    ("harricana", "log_pearson3", "moments"), ("harricana", "log_pearson3", "mle"), ("sugar_creek", "gumbel", "mle"),
    ("white_river", "gev", "moments"), ("white_river", "gev", "mle"), ("lmom_sample", "gumbel", "lmoments")])
def test_textbook_fits(work, data, case):
    want, ours, quantile = textbook(work, data, *case)
    assert ours == [printed(want[name]) for name in ("p1", "p2", "p3") if want[name]]
    if want["q99"]:
        assert quantile["value"] == approx(float(want["q99"]), rel=1e-4)
    if want["q99_se"]:
        assert quantile["se"] == approx(float(want["q99_se"]), rel=0.006)


def test_two_textbook_fits_differ_by_their_rounded_constants(work, data):
    want, (location, scale), _ = textbook(work, data, "sugar_creek", "gumbel", "moments")
    assert scale == printed(want["p2"])
    assert location + scale * (np.euler_gamma - 0.45 * math.pi / 6 ** 0.5) == printed(want["p1"])
    want, (_, _, k), _ = textbook(work, data, "lmom_sample", "gev", "lmoments")
    c = 2 / (3 + 2 * (1 - 3 ** -k) / (1 - 2 ** -k) - 3) - math.log(2) / math.log(3)
    assert 7.8590 * c + 2.9554 * c * c == printed(want["p3"])


def test_the_moment_standard_error_is_bobees_formula(work, data):
    _, (_, sd, g), quantile = textbook(work, data, "harricana", "log_pearson3", "moments")
    k = stats.pearson3(g).ppf(0.99)
    slope = (stats.pearson3(g + 1e-3).ppf(0.99) - stats.pearson3(g - 1e-3).ppf(0.99)) / 2e-3
    factor = (1 + k * g + k * k / 2 * (1 + 0.75 * g * g) + 3 * k * slope * (g + g ** 3 / 4)
              + 3 * slope ** 2 * (2 + 3 * g * g + 5 * g ** 4 / 8))
    assert quantile["se"] == approx(quantile["value"] * math.log(10) * sd * math.sqrt(factor / 69), rel=1e-5)


def test_bulletin_17b_fishkill(work, data):
    folder = data / "bulletin17b/ex1_fishkill"
    want, report, result, _ = fit_example(work, folder, "--method", "moments", *regional(0.6, 0.302))
    assert list(result["parameters"].values()) == [
        printed(want[key]) for key in ("mean_log", "sd_log", "weighted_skew")]
    assert [result["details"][key] for key in ("station_skew", "station_skew_mse")] == [
        printed(want["station_skew"]), printed(want["station_skew_mse"])]
    assert [report["n"], *(report["outliers"][key] for key in ("k", "low_threshold", "high_threshold"))] == [
        printed(want[key]) for key in ("n", "K_N", "low_threshold_cfs", "high_threshold_cfs")]

    # The Bulletin goes on with its skew rounded to a tenth, and prints three figures.
    _, _, _, quantiles = fit_example(work, folder, "--method", "moments", *regional(0.7, 0))
    for quantity, key in [("quantile_cfs", "value"), ("upper_0.05_limit_cfs", "upper_17b"),
                          ("lower_0.95_limit_cfs", "lower_17b")]:
        for chance, text in series(want, quantity):
            assert quantiles[chance][key] == approx(float(text), rel=0.005)
    for chance, text in series(want, "K"):
        assert quantiles[chance]["frequency_factor"] == printed(text)
    for chance, text in series(want, "expected_probability"):
        assert quantiles[chance]["expected_probability"] == approx(float(text), abs=0.001)


@pytest.mark.parametrize("name, skew", [("ex3_back_creek", 0.5), ("ex4_orestimba", -0.3)])
def test_bulletin_17b_low_outliers_and_zeros(work, data, name, skew):
    want, report, result, quantiles = fit_example(work, data / "bulletin17b" / name, "--method", "moments",
                                                  "--low-outliers", "grubbs-beck", *regional(skew, 0.302))
    outliers, details = report["outliers"], result["details"]
    assert [peak["year"] for peak in report["peaks"] if 0 < peak["value"] < outliers["low_threshold"]] == [
        int(want["low_outlier_year"])]
    assert outliers["low_threshold"] == printed(want["low_threshold_cfs"])
    assert outliers["high_threshold"] == approx(float(want["high_threshold_cfs"]), rel=5e-4)
    assert [details[f"above_threshold_{key}"] for key in ("mean_log10", "sd_log10", "skew")] == [
        printed(want[f"trimmed_{key}"]) for key in ("mean_log", "sd_log", "skew")]
    assert details["share_above_threshold"] == printed(want["p_above_truncation"])
    # From here the Bulletin reads values off a graph.
    assert quantiles[0.01]["value"] == approx(float(want["quantile_cfs", 0.01]), rel=0.04)


def test_bulletin_17b_historic_weighting(work, data):
    history = work.write("history.csv", "start_year,end_year,lower\n1897,1929,18000\n")
    want, _, result, quantiles = fit_example(work, data / "bulletin17b/app6_big_sandy", "--method", "moments",
                                             "--thresholds", history, *regional(-0.2, 0.302))
    details = result["details"]
    for ours, theirs in [("systematic_mean_log10", "mean_log"), ("systematic_sd_log10", "sd_log"),
                         ("historic_weight", "historic_weight"), ("station_mean_log10", "historic_mean_log"),
                         ("station_sd_log10", "historic_sd_log")]:
        assert details[ours] == printed(want[theirs])
    assert result["parameters"]["skew"] == approx(float(want["weighted_skew"]), abs=1e-4)
    for chance, text in series(want, "quantile_cfs"):
        assert quantiles[chance]["value"] == approx(float(text), rel=5e-4)


def ema(work, data, name, *options):
    folder = data / "bulletin17c" / name
    return fit_example(work, folder, "--method", "ema", "--thresholds", folder / "thresholds.csv", *options)


@pytest.mark.parametrize("name, options", [
    ("ex1_moose", []), ("ex2_orestimba", []), ("ex3_back_creek", ["--low-outliers", 2000]), ("ex3_back_creek", []),
    ("ex4_arkansas_pueblo", []), ("ex5_bear_creek", ["--low-outliers", 1200])])
def test_bulletin_17c_station_moments(work, data, name, options):
    want, report, result, quantiles = ema(work, data, name, *options)
    assert list(result["parameters"].values()) == approx(
        [float(want[key]) for key in ("mean_log", "sd_log", "station_skew")], abs=1e-5)
    assert report["outliers"]["low_threshold"] == float(want.get("low_outlier_threshold_cfs", 0))
    if "n_low_outliers" in want:
        assert report["outliers"]["low_count"] == int(want["n_low_outliers"])
    for chance, text in series(want, "quantile_station_skew_cfs"):
        assert quantiles[chance]["value"] == approx(float(text), rel=5e-4)


def test_bulletin_17c_weighted_skews(work, data):
    want, _, result, _ = ema(work, data, "ex1_moose", *regional(0.44, 0.078))
    assert result["parameters"]["skew"] == printed(want["weighted_skew"])
    want, report, result, _ = ema(work, data, "mt_06328400_zeros", *regional(-0.3902, 0.4096))
    assert list(result["parameters"].values()) == [printed(want[f"weighted_{key}"])
                                                   for key in ("mean_log", "sd_log", "skew")]
    assert all(result["details"][key] == printed(want[key]) for key in ("station_skew", "station_skew_mse"))
    assert (report["outliers"]["low_threshold"], report["outliers"]["low_count"]) == (10, 3)
    # peakfq 8.1 gives -0.156. The manual's program is older than Bulletin 17C: it has other bias factors, and
    # takes the station's error from Bulletin 17B's formula at all 84 years.
    _, _, result, _ = ema(work, data, "big_sandy_manual", *regional(-0.5, 0.3025))
    assert result["parameters"]["skew"] == approx(-0.156, abs=0.003)
    want, _, _, quantiles = ema(work, data, "big_sandy_manual", *regional(-0.5, 0.3025),
                                "--station-skew-mse", 10 ** (-0.33 - 0.94 * math.log10(8.4)))
    for chance, text in series(want, "quantile_weighted_cfs"):
        assert quantiles[chance]["value"] == approx(float(text), rel=0.01)


def test_multiple_grubbs_beck_p_values(work, data):
    want, report, _, _ = ema(work, data, "mgbt_08066300")
    outliers = report["outliers"]
    assert (outliers["low_threshold"], outliers["low_count"]) == (284, 1)
    assert outliers["p_values"][0] == printed(want["peakfq71_p_smallest"])
    assert outliers["exact_p_values"] == approx([float(want[f"mgbt_p_rank_{i}"]) for i in range(1, 26)], abs=2e-6)


def test_every_usgs_file_is_read_and_fits(work, data):
    counts = read_csv(data / "usgs/counts.csv")
    assert len(counts) == len(list((data / "usgs").iterdir())) - 1
    for want in counts:
        report = fit(work, data / "usgs" / want["file"])
        peaks, blank = report["peaks"], report["years_without_value"]
        years = [peak["year"] for peak in peaks] + blank
        codes = want["codes"] if not isinstance(want["codes"], float) else str(int(want["codes"]))
        assert (report["n"], len(blank)) == (want["rows"] - want["blank_discharge"], want["blank_discharge"])
        assert (min(years), max(years)) == (want["first_water_year"], want["last_water_year"])
        assert max(years) - min(years) + 1 - len(set(years)) == want["missing_years"]
        assert report["outliers"]["zero_count"] == want["zero_flows"]
        assert max(peak["value"] for peak in peaks) == want["max_cfs"]
        if not blank:
            assert sum(peak["historic"] for peak in peaks) == want["code7_rows"]
            assert {peak["codes"] for peak in peaks} - {""} == set((codes or "").split())
        quantile = report["fits"][0]["quantiles"][0]
        assert 0 < quantile["lower"] < quantile["value"] < quantile["upper"]
