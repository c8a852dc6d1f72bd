import datetime
import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from support.dams import dam, study
from support.fitting import fit, table
from support.program import CONFIGS, names

FLOWS = [float(line.split(",")[1]) for line in (CONFIGS / "peaks.csv").read_text().splitlines()[2:]]


def yearly(work, flows, first=1950):
    return work.write("peaks.csv", table("year,flow", enumerate(flows, first)))


def rdb(work, rows):
    rows = [*rows, *((f"{1950 + i}-04-01", flow, "", "") for i, flow in enumerate(FLOWS[:20]))]
    return work.write("peaks.rdb", "# USGS\nagency_cd\tsite_no\tpeak_dt\tpeak_va\tpeak_cd\tgage_ht\n"
                      "5s\t15s\t10d\t8s\t33s\t8s\n" + "".join("USGS\t01\t%s\t%s\t%s\t%s\n" % row for row in rows))


def test_partial_dates_blank_flows_codes_and_water_years(work):
    report = fit(work, rdb(work, [("1844-06-00", 900, "7,Bd", ""), ("1858-00-00", 800, "7,Bm", ""),
                                  ("1900-07-16", "", "7", 38.4), ("1939-09-30", 70, "", ""),
                                  ("1939-10-01", 80, "8", ""), ("1941-12-00", 5000, "3", "")]))
    assert [(peak["year"], peak["value"]) for peak in report["peaks"][:5]] == [
        (1844, 900), (1858, 800), (1939, 70), (1940, 80), (1942, 5000)]
    assert (report["n"], report["years_without_value"], report["outliers"]["zero_count"]) == (25, [1900], 0)
    assert report["peaks"][3]["upper"] is None and report["peaks"][4]["excluded"]
    assert report["fits"][0]["method"] == "ema"
    assert names(report["warnings"], "assumed 1844 1938")


@pytest.mark.parametrize("text, message", [
    (table("year,flow", enumerate([7] * 20, 1950)), "r.csv constant 7"),
    (table("year,flow", enumerate([7, 8, 9], 1950)), "r.csv 3 5"),
    (table("year,flow", [*enumerate(FLOWS, 1950), (1951, 5)]), "r.csv:62 1951 repeated"),
    (table("year,flow", enumerate([-12, *FLOWS], 1950)), "r.csv:2 -12"),
    (table("year,flow,stage", [(1950 + i, flow, 2) for i, flow in enumerate(FLOWS)]), "--column flow stage"),
    (table("date,flow", [(f"03/04/{1950 + i}", flow) for i, flow in enumerate(FLOWS)]), "--date-order"),
    (table("year,lower,upper", [(1940, 9, 8)] + [(1950 + i, q, q) for i, q in enumerate(FLOWS)]), "r.csv:2 8 9"),
])
def test_a_bad_record_names_its_cause(work, text, message):
    assert names(work.call("fit", work.write("r.csv", text), status=2).stderr, message)


@pytest.mark.parametrize("label", [lambda i: 1353 + i, lambda i: f"{1352 + i}-{(53 + i) % 100:02}",
                                   lambda i: f"{1352 + i}/08/15"])
def test_solar_hijri_years_are_labels(work, label):
    report = fit(work, work.write("r.csv", table("when,flow", [(label(i), q) for i, q in enumerate(FLOWS[:33])])))
    assert [peak["year"] for peak in report["peaks"]] == list(range(1353, 1386))
    assert report["fits"][0]["ks_critical"] == approx(0.230, abs=0.001)


def test_a_daily_series_gives_n_day_means_by_water_year(work):
    days = [datetime.date(1990, 1, 1) + datetime.timedelta(i) for i in range(4017)]
    flows = np.round(np.random.default_rng(1).lognormal(3, 1, len(days)), 2)
    rows = [(day.strftime("%d/%m/%Y"), "" if day == datetime.date(1995, 5, 5) else q) for day, q in zip(days, flows)]
    report = fit(work, work.write("daily.csv", table("date,flow", rows)), "--days", 3)
    water_years = np.array([day.year + (day.month >= 10) for day in days])
    assert report["years_without_value"] == [1990, 1995, 2001]
    assert sum("incomplete" in warning for warning in report["warnings"]) == 3
    assert {peak["year"]: peak["value"] for peak in report["peaks"]} == approx({
        year: np.convolve(flows[water_years == year], np.ones(3) / 3, "valid").max()
        for year in range(1991, 2001) if year != 1995})


def test_measures_of_fit_and_trend_agree_with_scipy(work):
    flows = np.array(FLOWS) + np.arange(60)
    report = fit(work, yearly(work, flows), "--distribution", "gev", "--method", "mle")
    result = report["fits"][0]
    law = stats.genextreme(-result["parameters"]["xi"], result["parameters"]["location"], result["parameters"]["scale"])
    assert law.args == approx(stats.genextreme.fit(flows, 0, loc=120, scale=40), rel=1e-3, abs=1e-3)
    assert result["log_likelihood"] == approx(law.logpdf(flows).sum())
    assert result["aic"] == approx(6 - 2 * law.logpdf(flows).sum())
    assert result["ks"] == approx(stats.kstest(flows, law.cdf).statistic)
    assert result["rss"] == approx(((np.sort(flows) - law.ppf(np.arange(1, 61) / 61)) ** 2).sum())
    counts = np.histogram(law.cdf(flows), bins=10, range=(0, 1))[0]
    assert (result["chi_square"], result["chi_square_p"]) == approx(tuple(stats.chisquare(counts, ddof=3)))
    assert math.log(report["trend_p_value"]) == approx(math.log(stats.kendalltau(range(60), flows).pvalue), abs=0.05)
    assert any("trend" in warning for warning in report["warnings"])


def test_normal_bounds_are_the_noncentral_t(work):
    quantile = fit(work, yearly(work, FLOWS[:20]), "--distribution", "normal", "--method", "moments",
                   "--bootstrap", 20000)["fits"][0]["quantiles"][0]
    factors = stats.nct(19, stats.norm.ppf(0.99) * 20 ** 0.5).ppf([0.05, 0.95]) / 20 ** 0.5
    assert [quantile["lower"], quantile["upper"]] == approx(
        np.mean(FLOWS[:20]) + factors * np.std(FLOWS[:20], ddof=1), rel=0.01)


def test_the_default_bounds_cover_the_truth(work):
    truth, generator = stats.gumbel_r(100, 30), np.random.default_rng(5)
    covered = 0
    for _ in range(100):
        bounds = fit(work, yearly(work, truth.rvs(40, random_state=generator)))["fits"][0]["quantiles"][0]
        covered += bounds["lower"] < truth.ppf(0.99) < bounds["upper"]
    assert 80 <= covered <= 97


def test_the_pmf_steers_the_choice(work):
    record = yearly(work, FLOWS)
    plain = fit(work, record, periods="30000")
    heaviest = max(plain["fits"], key=lambda each: each["quantiles"][0]["value"])
    assert heaviest is not plain["fits"][0] and "lowest AIC" in plain["reason"]
    assert any("extrapolated" in warning for warning in plain["warnings"])
    steered = fit(work, record, "--pmf", heaviest["quantiles"][0]["value"])["fits"][0]
    assert (steered["distribution"], steered["pmf_return_period"]) == (heaviest["distribution"], approx(30000))


@pytest.mark.parametrize("method", ["moments", "lmoments", "mle"])
@pytest.mark.parametrize("flows", [[1, 1.1, 1.2, 1.3, 2, 3, 9, 80, 7000], [1, 60, 90, 95, 97, 98, 99, 99.5, 100],
                                   [0, 0, 0, 3, 5, 9, 14, 30, 31, 80], [1e9 + i * i for i in range(8)]])
def test_awkward_records_give_numbers_or_named_failures(work, flows, method):
    report = fit(work, yearly(work, flows), "--distribution", "all", "--method", method, "--bootstrap", 50,
                 periods="1.1,2,1000")
    assert len(report["fits"]) + len(report["failed"]) == 16
    assert all(each["reason"] for each in report["failed"])
    for each in report["fits"]:
        assert None not in each["parameters"].values()
        assert all(q["se"] >= 0 and q["lower"] <= q["value"] <= q["upper"] for q in each["quantiles"])


def test_a_likelihood_without_a_maximum_is_named(work):
    flows = stats.pearson3(3, 100, 30).ppf((np.arange(40) + 0.5) / 40)
    report = fit(work, yearly(work, flows), "--distribution", "all", "--method", "mle", "--bootstrap", 50)
    assert names({each["distribution"]: each["reason"] for each in report["failed"]}["pearson3"], "bound")


def test_zero_years_lower_the_curve_by_their_share(work):
    options = ["--distribution", "gumbel", "--method", "moments"]
    with_zeros = fit(work, yearly(work, FLOWS[:30] + [0] * 10), *options, periods="1.2,100")["fits"][0]["quantiles"]
    without = fit(work, yearly(work, FLOWS[:30]), *options, periods="75")["fits"][0]["quantiles"]
    assert [each["value"] for each in with_zeros] == approx([0, without[0]["value"]])


def test_a_record_feeds_a_study(work):
    scale = np.std(FLOWS, ddof=1) * 6 ** 0.5 / math.pi
    value = np.mean(FLOWS) + scale * (stats.gumbel_r.ppf(0.999) - np.euler_gamma)
    k = (value - np.mean(FLOWS)) / np.std(FLOWS, ddof=1)
    se = np.std(FLOWS, ddof=1) * math.sqrt((1 + 1.13955 * k + 1.1 * k * k) / 60)
    options = {"distribution": "gumbel", "method": "moments"}
    wind = {"speed": {"record": {"file": "peaks.csv", "unit": "km/h", **options}}, "fetch": "1 km", "upstream_slope": 3}
    given = {"distribution": "gumbel", "mean": np.mean(FLOWS), "sd": np.std(FLOWS, ddof=1), "record_length": 60}
    yearly(work, FLOWS)
    work.run(study(dam(id="record", flood={"record": "peaks.csv", **options}, wind=wind), dam(id="given", flood=given),
                   dam(flood={"quantiles": {"return_period": [1000], "value": [value], "sd": [se]}}),
                   grid={"return_period": [1000], "wind_return_period": ["none", 1000]}))
    flood, speed, from_given, _ = work.rows("frequency")
    assert (flood["variable"], flood["value"], flood["se"]) == ("flood", approx(value), approx(se, rel=1e-4))
    assert (speed["variable"], speed["value"], speed["unit"]) == ("wind", approx(value / 3.6), "m/s")
    assert from_given["se"] == approx(se, rel=0.06)
    rows = work.rows("overtopping")
    assert rows[0]["peak_level_sd"] == approx(rows[-1]["peak_level_sd"], rel=0.01)
    assert names(work.diagnostics("curve-extrapolated"), "flood 1000")


def test_a_usgs_record_is_converted_to_the_studys_units(work):
    record = rdb(work, [])
    in_cfs = fit(work, record)["fits"][0]["quantiles"][0]["value"]
    site = {"id": "gauge", "kind": "dam", "analyses": ["frequency"], "flood": {"record": record.name}}
    (row,) = work.results(study(site, grid={"return_period": [100]}), "frequency")
    assert row["value"] == approx(in_cfs * 0.3048 ** 3)


def test_given_quantiles_make_a_curve(work):
    law = stats.lognorm(0.5, scale=300)
    periods = np.array([2, 10, 100])
    flood = {"quantiles": {"return_period": periods.tolist(), "value": law.isf(1 / periods).tolist()}}
    rows = work.results(study(dam(flood=flood), grid={"return_period": [5, 10, 1000]}), "frequency")
    assert [row["value"] for row in rows] == approx(law.isf([0.2, 0.1, 0.001]))
    assert names(work.diagnostics("curve-extrapolated"), "flood 1000")
    assert names(work.errors(study(dam(), grid={"return_period": [5]})), "flood 5 quantile")
