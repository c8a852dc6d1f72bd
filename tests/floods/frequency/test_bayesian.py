"""Bayesian fits, against RMC-BestFit, FLIKE, closed forms and sums over a grid."""
import numpy as np
import pytest
from pytest import approx
from scipy import stats

from support.dams import dam, study
from support.fitting import best, fit, yearly
from support.program import names, read_csv

BAYES = ["--method", "bayesian", "--distribution"]
FLOWS = np.array([412, 980, 655, 1720, 530, 820, 2410, 760, 1130, 590, 1480, 905, 690, 1260, 350, 840, 1010, 720])
TO_2001 = ["--exclude-years", "2002,2003,2004,2005"]


def record(folder, historic):
    return [folder / "peaks_historic.csv", "--thresholds", folder / "thresholds.csv"] if historic == "yes" else [
        folder / "peaks.csv"]


def bounds(result):
    return [result["quantiles"][0][key] for key in ("lower", "upper")]


def grid_bounds(floods, log_density):
    order = np.argsort(floods, axis=None)
    weights = np.exp(log_density - log_density.max()).ravel()[order]
    return np.interp([0.05, 0.95], (np.cumsum(weights) - weights / 2) / weights.sum(), floods.ravel()[order])


def test_the_kamp_matches_bestfit(work, data):
    folder = data / "bayesian/kamp"
    cases = [row for row in read_csv(folder / "expected.csv") if row["source"] == "bestfit"]
    assert len(cases) == 8
    for want in cases:
        options = TO_2001 if want["last_year"] == 2001 else []
        if want["prior_aep"]:
            options = [*options, "--prior-quantile", f"{1 / want['prior_aep']},{want['prior_mean']},{want['prior_sd']}"]
        result = best(work, *record(folder, want["historic"]), *BAYES, "gev", "--prior", "flat", *options,
                      periods="100,1000")
        for quantile in result["quantiles"]:
            assert [quantile[key] for key in ("value", "lower", "upper")] == approx(
                [want[f"q{quantile['return_period']:.0f}_{key}"] for key in ("mode", "p05", "p95")], rel=0.015)


def test_a_prior_for_each_parameter_matches_evdbayes(work, data):
    folder = data / "bayesian/kamp"
    priors = [word for prior in ("100,250,40", "10,100,20", "1000,500,60") for word in ("--prior-quantile", prior)]
    details = best(work, folder / "peaks.csv", "--distribution", "gev", *TO_2001, *priors)["details"]
    for want in read_csv(folder / "expected_three_priors.csv"):
        assert [details[f"{want['parameter']}_{key}"] for key in ("mean", "sd")] == approx(
            [want["mean"], want["sd"]], rel=0.005)


@pytest.mark.parametrize("case", [3, 4, 5])
def test_the_hunter_matches_flike(work, data, case):
    folder = data / "bayesian/hunter"
    rows = [row for row in read_csv(folder / "expected.csv") if row["case"] == case]
    skew = ["--regional-skew", 0, "--regional-skew-mse", 0.3 ** 2] if rows[0]["skew_prior_sd"] else []
    result = best(work, *record(folder, rows[0]["historic"]), *BAYES, "log_pearson3", *skew,
                  periods=",".join(str(1 / row["aep"]) for row in rows))
    for quantile, want in zip(result["quantiles"], rows, strict=True):
        assert [quantile["value_at_mean"], quantile["lower"]] == approx([want["value"], want["p05"]], rel=0.03)
        assert quantile["upper"] == approx(want["p95"], rel=0.08)


def test_the_hunters_predictive_curve(work, data):
    rows = read_csv(data / "bayesian/hunter/expected_predictive.csv")
    result = best(work, data / "bayesian/hunter/peaks.csv", *BAYES, "log_pearson3",
                  periods=",".join(str(1 / row["aep"]) for row in rows))
    assert [each["expected"] for each in result["quantiles"]] == approx([row["flow_m3s"] for row in rows], rel=0.03)


@pytest.mark.parametrize("family, options", [
    ("normal", []), ("lognormal", []), ("log_pearson3", ["--regional-skew", 0, "--regional-skew-mse", 0])])
def test_a_normal_posterior_is_students_t(work, family, options):
    forth, back = (np.array, np.array) if family == "normal" else (np.log, np.exp)
    n, mean, sd = len(FLOWS), forth(FLOWS).mean(), forth(FLOWS).std(ddof=1)
    result = best(work, yearly(work, FLOWS), *BAYES, family, *options)
    factors = stats.nct(n - 1, stats.norm.ppf(0.99) * n ** 0.5).ppf([0.05, 0.95]) / n ** 0.5
    assert bounds(result) == approx(back(mean + sd * factors), rel=0.004)
    assert result["quantiles"][0]["expected"] == approx(
        back(mean + sd * (1 + 1 / n) ** 0.5 * stats.t(n - 1).ppf(0.99)), rel=0.005)


@pytest.mark.parametrize("family, law, shapes", [
    ("gev", lambda shape, *rest: stats.genextreme(-shape, *rest), (-1, 1)), ("pearson3", stats.pearson3, (-2, 2))])
def test_a_posterior_with_limits_matches_a_grid(work, family, law, shapes):
    shape, location, log_scale = (stats.qmc.Sobol(3, seed=1).random_base2(18) * [shapes[1] - shapes[0], 1600, 2.7]
                                  + [shapes[0], 300, 4.8]).T
    members = law(shape, location, np.exp(log_scale))
    expected = grid_bounds(members.isf(0.01), sum(members.logpdf(flow) for flow in FLOWS))
    assert bounds(best(work, yearly(work, FLOWS), *BAYES, family)) == approx(expected, rel=0.02)


def test_errors_in_the_peaks_match_the_closed_form(work):
    # A lognormal error on a lognormal flood adds to the variance of the logarithm.
    work.write("errors.csv", "start_year,end_year,cv\n1951,1960,0.4\n")
    variances = np.where(np.arange(len(FLOWS)) < 10, np.log1p(0.4 ** 2), 0)
    mean, log_sd = np.meshgrid(np.linspace(5.7, 7.7, 500), np.linspace(-3, 0.7, 500))
    density = sum(stats.norm(mean, (np.exp(2 * log_sd) + variance) ** 0.5).logpdf(np.log(flow))
                  for flow, variance in zip(FLOWS, variances))
    result = best(work, yearly(work, FLOWS), "--distribution", "lognormal", "--peak-errors", "errors.csv")
    assert bounds(result) == approx(grid_bounds(np.exp(mean + np.exp(log_sd) * 2.326348), density), rel=0.005)


def test_a_palaeoflood_bound_is_many_years_without_a_flood(work):
    work.write("seen.csv", "start_year,end_year,lower\n-3000,1950,6000\n")
    mean, log_sd = np.meshgrid(np.linspace(5.7, 7.7, 500), np.linspace(-2, 0.5, 500))
    members = stats.norm(mean, np.exp(log_sd))
    density = sum(members.logpdf(np.log(flow)) for flow in FLOWS) + 4951 * members.logcdf(np.log(6000))
    result = best(work, yearly(work, FLOWS), *BAYES, "lognormal", "--thresholds", "seen.csv")
    assert bounds(result) == approx(grid_bounds(np.exp(members.ppf(0.99)), density), rel=0.005)


def test_the_result_is_seeded_and_too_few_draws_are_reported(work):
    path = yearly(work, FLOWS)
    first, again, other = (fit(work, path, *BAYES, "gev", "--seed", seed) for seed in (1, 1, 2))
    assert first == again != other
    assert bounds(other["fits"][0]) == approx(bounds(first["fits"][0]), rel=0.02)
    assert not any("converged" in warning for warning in first["warnings"])
    assert names(fit(work, path, *BAYES, "gev", "--draws", 100)["warnings"], "converged 100 draws")


def test_a_mode_on_the_edge_gives_way_to_the_mean(work):
    report = fit(work, yearly(work, [100, 101, 103, 110, 130, 190, 420]), *BAYES, "pearson3")
    quantile = report["fits"][0]["quantiles"][0]
    assert quantile["value"] == quantile["value_at_mean"]
    assert names(report["warnings"], "mode mean")


def test_annual_is_weighed_under_the_posterior(work):
    yearly(work, FLOWS / 3)
    site = dam(analyses=["annual"], initial_level=119,
               flood={"record": "peaks.csv", "distribution": "lognormal", "method": "bayesian"})
    (year,) = work.results(study(site, grid={}), "annual")
    n = len(FLOWS)
    # The flood that just overtops, in sample sds. The mode's variance divides by n + 1.
    k = stats.norm.isf(year["probability"]) * ((n - 1) / (n + 1)) ** 0.5
    assert year["expected_probability"] == approx(stats.t(n - 1).sf(k / (1 + 1 / n) ** 0.5), rel=0.02)
    for key, share in (("upper", 0.95), ("lower", 0.05)):
        assert stats.nct(n - 1, stats.norm.isf(year[key]) * n ** 0.5).cdf(k * n ** 0.5) == approx(share, abs=0.006)


def test_overtopping_is_weighed_under_the_posterior(work):
    yearly(work, FLOWS / 3)
    flood = {"record": "peaks.csv", "distribution": "lognormal", "method": "bayesian"}
    site = dam(analyses=["annual", "overtopping"], initial_level=119, flood=flood)
    (cell,) = work.results(study(site, grid={"return_period": [100]}), "overtopping")
    n = len(FLOWS)
    k = stats.norm.isf(work.rows("annual")[0]["probability"]) * ((n - 1) / (n + 1)) ** 0.5
    assert cell["probability"] == approx(stats.nct(n - 1, stats.norm.isf(0.01) * n ** 0.5).sf(k * n ** 0.5), rel=0.05)


def test_a_bare_prior_is_refused_where_its_unit_is_in_doubt(work):
    yearly(work, FLOWS)
    flood = {"record": "peaks.csv", "unit": "cfs", "distribution": "gev", "prior_quantile": [500, 100, 20]}
    assert names(work.errors(study(dam(analyses=["frequency"], flood=flood))), "flood.prior_quantile[2] unit")


def test_priors_in_a_study_carry_units(work):
    yearly(work, FLOWS)
    flood = {"record": "peaks.csv", "distribution": "gev", "prior_quantile": [500, "100000 cfs", "100 cfs"]}
    site = dam(analyses=["frequency"], flood=flood)
    (row,) = work.results(study(site, grid={"return_period": [500]}), "frequency")
    assert [row["lower"], row["upper"]] == approx(0.3048 ** 3 * stats.norm(1e5, 100).ppf([0.05, 0.95]), rel=2e-4)


@pytest.mark.parametrize("options, cause", [
    (["--prior", "flat", "--method", "mle"], "priors method bayesian"),
    (["--prior-quantile", "100,900"], "prior_quantile[1] period mean sd"),
    (["--prior-quantile", "100,900,50", "--prior-quantile", "500,800,50"], "prior_quantile means"),
    (["--distribution", "gev", "--prior-quantile", "500,100,10"], "peaks.csv gev 500-year 100"),
    (["--peak-errors", "0.9"], "peaks.csv errors spread"), (["--peak-errors", "errors.csv"], "errors.csv:2 cv 20"),
    ([*BAYES, "gev", "--regional-skew", 0, "--regional-skew-mse", 0.1], "log_pearson3")])
def test_bad_options_are_refused(work, options, cause):
    work.write("errors.csv", "year,cv\n1955,20\n")
    assert names(work.call("fit", yearly(work, FLOWS), *options, status=2).stderr, cause)
