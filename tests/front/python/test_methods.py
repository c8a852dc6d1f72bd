"""Fits, routing and reliability from Python."""
import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.special import ndtr

import freeboard
from support.program import CONFIGS, parse_csv

pytestmark = pytest.mark.filterwarnings("ignore::freeboard.StudyWarning")

FLOWS = [812.5, 640, 1210, 455, 990, 702.25, 1530]
MARGIN = {"r": {"distribution": "normal", "mean": 10, "sd": 2}, "s": {"distribution": "normal", "mean": 2, "sd": 1}}


def test_a_fit_of_a_file_is_the_commands(work):
    path = CONFIGS / "peaks.csv"
    printed = work.call("fit", path, "--return-periods", "10,100", "--format", "json").stdout
    assert freeboard.fit(path, return_periods=[10, 100]).to_dict() == json.loads(printed)


@pytest.mark.parametrize("record", [FLOWS, np.array(FLOWS), pd.Series(FLOWS, index=range(2001, 2008)),
                                    pd.DataFrame({"year": range(2001, 2008), "flow": FLOWS}), pd.DataFrame(FLOWS),
                                    pd.DataFrame({"01646500": FLOWS}),
                                    pd.Series([*FLOWS, None], index=range(2001, 2009), dtype="Float64")])
def test_a_gumbel_by_moments_is_the_closed_form(record):
    fit = freeboard.fit(record, distribution="gumbel", method="moments", return_periods=[100])
    factor = -np.sqrt(6) / np.pi * (np.euler_gamma + np.log(-np.log(0.99)))
    assert fit.quantiles.loc[100, "value"] == approx(np.mean(FLOWS) + factor * np.std(FLOWS, ddof=1))
    assert "Gumbel" in fit._repr_html_() and "<table" in fit._repr_html_()


@pytest.mark.parametrize("record, cause", [([1, 2, np.nan, 4, 5, 6], "missing values"), ([[1, 2], [3, 4]], "one list"),
                                           (["a", "b"], "list of numbers"), ([1, 2, 3], "5|five"),
                                           (np.ma.masked_greater(FLOWS, 1500), "missing values"),
                                           (pd.DataFrame(np.c_[range(2001, 2008), FLOWS]), "needs a name")])
def test_a_bad_record_is_refused(record, cause):
    with pytest.raises(freeboard.InputError, match=cause):
        freeboard.fit(record)


@pytest.mark.parametrize("years", [pd.period_range("2001", periods=7, freq="Y"), np.arange(2001.0, 2008),
                                   [str(year) for year in range(2001, 2008)]])
def test_every_kind_of_index_keeps_its_years(years):
    for record in (pd.Series(FLOWS, years), pd.DataFrame({"flow": FLOWS}, years)):
        fit = freeboard.fit(record, distribution="gumbel", method="moments", exclude_years=[2007])
        assert fit.parameters == freeboard.fit(FLOWS[:-1], distribution="gumbel", method="moments").parameters


def test_monthly_values_are_not_fitted_as_yearly_peaks():
    months = pd.Series(np.arange(1.0, 121), pd.period_range("2001-01", periods=120, freq="M"))
    for record in (months, months.to_timestamp().to_frame("flow")):
        with pytest.raises(freeboard.InputError):
            freeboard.fit(record, distribution="gumbel")


def test_the_labels_of_an_inflow_give_its_units():
    hours, flows = np.array([0.0, 12, 48]), np.array([0.0, 900, 0])
    peaks = [freeboard.route(CONFIGS / "doroudzan.yaml", inflow, initial_level=52).attrs["peak_level"] for inflow in (
        (hours, flows), pd.Series(flows / 0.3048 ** 3, pd.Index(60 * hours, name="time (min)"), name="flow (cfs)"),
        pd.DataFrame({"flow": flows}, pd.to_timedelta(hours, "h")))]
    assert peaks[1:] == approx([peaks[0]] * 2, abs=1e-9)


def test_routing_from_arrays_or_a_file_is_the_commands(work):
    study, path = CONFIGS / "doroudzan.yaml", CONFIGS / "inflow.csv"
    printed = parse_csv(work.call("route", study, "--inflow", path, "--initial-level", 50).stdout)
    table = pd.read_csv(path, comment="#", float_precision="round_trip")
    for inflow in (path, (table.iloc[:, 0].to_numpy(), table.iloc[:, 1].to_numpy())):
        assert freeboard.route(study, inflow, initial_level=50).to_dict("records") == printed


def test_routing_tells_of_overtopping():
    # A steady 100 m3/s lifts a closed pool of 1 km2 by 0.36 m an hour.
    study = {"units": "si", "sites": [{"id": "a", "kind": "dam", "crest_level": 101,
                                       "reservoir": {"level": [100, 110], "storage": [0, 1e7]}}]}
    with pytest.warns(freeboard.StudyWarning, match="crest_level"):
        over = freeboard.route(study, ([0, 10], [100, 100]), initial_level=100).attrs
    assert (over["overtopping_depth"], over["overtopping_start"]) == approx((2.6, 1 / 0.36))
    under = freeboard.route(study, ([0, 2], [100, 100]), initial_level=100).attrs
    assert under["overtopping_depth"] == approx(-0.28) and np.isnan(under["overtopping_start"])


@pytest.mark.parametrize("method, share", [("mfosm", 1e-5), ("form", 1e-4), ("rare_event", 0.06)])
def test_a_linear_limit_state_is_the_closed_form(method, share):
    result = freeboard.assess_reliability(MARGIN, lambda s, r: r - s, method, correlations={("r", "s"): 0.25})
    assert result.probability == approx(ndtr(-8 / np.sqrt(4 + 1 - 2 * 0.25 * 2)), rel=share)


def test_the_limit_states_own_error_comes_through():
    with pytest.raises(ZeroDivisionError):
        freeboard.assess_reliability(MARGIN, lambda r, s: 1 / 0)


@pytest.mark.parametrize("function, cause", [(lambda r, s: 1.0, "one margin"), (lambda r, s: r * np.nan, "a number"),
                                             (lambda r, s: r > s, "true or false")])
def test_a_limit_state_with_no_margin_is_refused(function, cause):
    with pytest.raises(freeboard.InputError, match=cause):
        freeboard.assess_reliability(MARGIN, function, "mc")


def test_a_correlation_is_given_once():
    with pytest.raises(freeboard.InputError, match="once"):
        freeboard.assess_reliability(MARGIN, lambda r, s: r - s, correlations={("r", "s"): 0.5, ("s", "r"): -0.5})
