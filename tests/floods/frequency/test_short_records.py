"""MOVE.3 and peaks over a threshold."""
import datetime

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from support.dams import dam, study
from support.fitting import best, fit, table, yearly
from support.program import names, read_csv

FIRST_DAY = datetime.date(1990, 10, 1)


def daily(work, values, header="date,flow"):
    return work.write("daily.csv", table(header, ((FIRST_DAY + datetime.timedelta(day), value)
                                                  for day, value in enumerate(values))))


def river(peaks):
    """A flood every 100 days, which passes 100 for three days and again, lower, four days later."""
    values = np.full(100 * len(peaks), 20.0)
    for i, peak in enumerate(peaks):
        values[100 * i + 10:100 * i + 18] = [100.1, peak, 100.1, 50, 50, 50, 50, 100.2]
    return values


PEAKS = stats.genpareto(0.1, 101, 40).ppf((np.random.default_rng(1).permutation(40) + 0.5) / 40)


def test_move3_matches_bulletin_17c(work, data):
    folder = data / "bayesian/move3_suwanee"
    report = fit(work, folder / "suwanee.csv", "--extend-with", folder / "etowah.csv", "--method", "ema",
                 "--low-outliers", "none")
    published = read_csv(folder / "expected.csv")
    added = {row["water_year"]: row["value"] for row in published if row["water_year"]}
    assert {peak["year"]: peak["value"] for peak in report["peaks"] if peak["extended"]} == approx(added, rel=0.003)
    for row in published:
        if not row["water_year"]:
            assert report["extension"][row["quantity"]] == approx(row["value"], abs=5e-5)
    parameters = report["fits"][0]["parameters"]
    assert [parameters["mean_log10"], parameters["sd_log10"] ** 2] == approx([3.3024, 0.08105], abs=5e-5)


@pytest.mark.parametrize("shared, noise, cause", [(8, 0.1, "index.csv 8 10"), (15, 30, "index.csv correlation -0.50")])
def test_move3_refuses_a_poor_index(work, shared, noise, cause):
    random = np.random.default_rng(3)
    index = random.normal(size=60)
    yearly(work, np.exp(6 + index / 2), "index.csv")
    own = (index[-shared:] + noise * random.normal(size=shared)) / np.hypot(1, noise)
    path = yearly(work, np.exp(4 + own / 2), first_year=2011 - shared)
    error = work.call("fit", path, "--extend-with", "index.csv", status=2).stderr
    assert names(error, cause)


def test_the_threshold_example_matches_coles(work, data):
    want = {row["quantity"]: row["value"] for row in read_csv(data / "bayesian/pot_rain/expected.csv")}
    result = best(work, data / "bayesian/pot_rain/daily.csv", "--peaks-over", 30, "--bootstrap", 50)
    ours = {**result, **result["parameters"], **result["details"]}
    for name, last_digit in [("exceedances", 0), ("scale", 0.01), ("xi", 0.001), ("log_likelihood", 0.1),
                             ("var_scale", 1e-4), ("cov_scale_xi", 1e-4), ("var_xi", 1e-4)]:
        assert ours[name] == approx(want[name], abs=last_digit / 2)
    assert result["quantiles"][0]["value_by_recurrence"] == approx(want["level_100_years_mm"], abs=0.05)


def test_a_rivers_high_days_are_one_flood(work):
    path = daily(work, river(PEAKS))
    report = fit(work, path, "--peaks-over", 100, "--bootstrap", 50, periods="2,100")
    assert [peak["value"] for peak in report["peaks"]] == approx(PEAKS)
    assert names(report["warnings"], "7 separation")
    xi, _, scale = stats.genpareto.fit(PEAKS, floc=100)
    rate = len(PEAKS) / (4000 / 365.25)
    assert [each["value"] for each in report["fits"][0]["quantiles"]] == approx(
        stats.genpareto(xi, 100, scale).isf(-np.log([0.5, 0.99]) / rate), rel=1e-3)
    counts = [fit(work, path, "--peaks-over", 100, "--separation", days, "--draws", 500)["n"] for days in (0, 4, 5)]
    assert counts == [160, 80, 40]


def test_a_list_of_floods_spans_whole_years(work):
    rows = [(FIRST_DAY + datetime.timedelta(100 * i + 11), peak) for i, peak in enumerate(PEAKS)]
    report = fit(work, work.write("floods.csv", table("date,flow", rows)), "--peaks-over", 100, "--bootstrap", 50)
    assert report["fits"][0]["details"]["years"] == 11
    assert names(report["warnings"], "1991 2001")


def test_a_series_cut_down_to_its_high_days_keeps_its_years(work):
    rows = [(FIRST_DAY + datetime.timedelta(day), value) for day, value in enumerate(river(PEAKS)) if value > 100]
    result = best(work, work.write("high.csv", table("date,flow", rows)), "--peaks-over", 100, "--bootstrap", 50)
    assert (result["details"]["years"], result["details"]["exceedances"]) == (11, len(PEAKS))


def test_a_threshold_that_is_too_low_is_reported(work):
    mixed = np.concatenate([np.linspace(101, 110, 70), np.linspace(150, 400, 30)])
    report = fit(work, daily(work, river(mixed)), "--peaks-over", 100, "--draws", 2000)
    assert names(report["warnings"], "threshold low")


def test_a_study_takes_a_threshold_in_any_unit(work):
    daily(work, river(PEAKS), "date,flow (m3/s)")
    flood = {"record": "daily.csv", "peaks_over": f"{100 / 0.3048 ** 3} cfs", "method": "bayesian", "prior": "flat"}
    (row,) = work.results(study(dam(analyses=["frequency"], flood=flood), grid={"return_period": [100]}), "frequency")
    xi, _, scale = stats.genpareto.fit(PEAKS, floc=100)
    assert row["distribution"] == "generalized_pareto"
    assert row["value"] == approx(stats.genpareto(xi, 100, scale).isf(-np.log(0.99) * 4000 / 365.25 / 40), rel=1e-3)


@pytest.mark.parametrize("options, cause", [
    (["--peaks-over", 250], "daily.csv 250 10"),
    (["--peaks-over", 100, "--method", "lmoments"], "peaks_over generalized_pareto mle"),
    (["--separation", 3], "peaks_over"), (["--peaks-over", 100, "--exclude-years", 1995], "exclude_years peaks_over")])
def test_bad_options_are_refused(work, options, cause):
    assert names(work.call("fit", daily(work, river(PEAKS)), *options, status=2).stderr, cause)
