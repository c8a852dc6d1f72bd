"""`freeboard route` along reaches and through breaches, against closed forms."""
import numpy as np
import pytest
from pytest import approx

from support.program import names, parse_csv

HOURS = np.arange(0, 60, 0.05)
PULSE = 10 + 2000 * np.exp(-((HOURS - 4) / 0.6) ** 2)
AREA = 2e6
TANK = {"kind": "dam", "bed_level": 0, "crest_level": 10, "initial_level": 10,
        "reservoir": {"level": [0, 20], "storage": [0, 20 * AREA]}}


def route(work, site, *options, inflow=None, **keywords):
    study = work.study_path({"units": "si", "sites": [{"id": "a", **site}]})
    if inflow is not None:
        rows = "".join(f"{time:.3f},{flow}\n" for time, flow in zip(*inflow))
        options = (*options, "--inflow", work.write("inflow.csv", "time,flow\n" + rows))
    result = work.call("route", study, *options, **keywords)
    rows = parse_csv(result.stdout)
    return {key: np.array([row[key] for row in rows]) for key in (rows[0] if rows else [])}, result.stderr


def along(work, inflow=(HOURS, PULSE), **routing):
    return route(work, {"kind": "reach", "routing": routing}, inflow=inflow)


def moments(flows):
    weights = (flows - 10) / np.sum(flows - 10)
    mean = weights @ HOURS
    return mean, weights @ (HOURS - mean) ** 2


def test_a_lag_only_delays(work):
    series, _ = along(work, method="lag", lag="90 min")
    assert list(series) == ["time", "inflow", "outflow"]
    assert series["outflow"] == approx(np.interp(HOURS - 1.5, HOURS, PULSE), rel=1e-9)


def test_a_lag_keeps_a_peak_that_comes_between_two_rows(work):
    _, messages = along(work, inflow=([0, 6, 12, 18], [0, 300, 0, 0]), method="lag", lag="1 h")
    assert "Peak outflow 300" in messages


@pytest.mark.parametrize("x, parts", [(0, 1), (0.2, 1), (0.45, 1), (0.2, 4)])
def test_muskingum_never_dips_before_a_sharp_wave_and_keeps_its_volume_delay_and_spread(work, x, parts):
    series, _ = along(work, method="muskingum", k="3 h", x=x, parts=parts)
    assert series["outflow"].min() > 10 - 1e-9
    assert series["outflow"].sum() == approx(PULSE.sum(), rel=1e-6)
    (mean_in, spread_in), (mean, spread) = moments(PULSE), moments(series["outflow"])
    assert (mean - mean_in, spread - spread_in) == approx((3, 9 * (1 - 2 * x) / parts), rel=2e-3)


def test_a_stated_step_is_taken_literally_and_warned_of(work):
    series, messages = along(work, method="muskingum", k="3 h", x=0.3, step="6 min")
    assert series["time"][1] == approx(0.1) and series["outflow"].min() < 0
    assert "outside the 1.8 h to 4.2 h" in messages


def test_a_long_row_is_cut_into_steps_that_do_not_ring(work):
    series, _ = along(work, ([0, 6, 12, 18, 24, 30], [0, 0, 100, 100, 100, 100]), method="muskingum", k="2 h", x=0)
    # A linear reservoir's answer to a ramp.
    assert series["outflow"][2] == approx(100 * (1 - 2 / 6 * (1 - np.exp(-3))), rel=0.01)
    assert series["outflow"].max() <= 100


def test_muskingum_cunge_follows_the_diffusion_wave_of_a_wide_channel(work):
    length, slope, width, flow = 30000, 0.001, 2000, PULSE.max()
    depth = (flow * 0.04 / width / np.sqrt(slope)) ** 0.6
    speed, diffusion = 5 / 3 * flow / (width * depth), flow / (2 * width * slope)
    seconds = 3600 * HOURS[1:]
    response = length / np.sqrt(4 * np.pi * diffusion * seconds ** 3) * np.exp(
        -(length - speed * seconds) ** 2 / (4 * diffusion * seconds))
    expected = 10 + np.convolve(PULSE - 10, [0, *response * 180])[:len(HOURS)]
    series, _ = along(work, method="muskingum_cunge", length="30 km", slope=slope, bottom_width=width, side_slope=0,
                      roughness=0.04)
    assert series["outflow"] == approx(expected, abs=0.05 * expected.max())
    assert series["outflow"].max() == approx(expected.max(), rel=0.02)


def test_a_flat_reach_and_a_short_routing_are_warned_of(work):
    _, messages = along(work, (HOURS[:200], PULSE[:200]), method="muskingum_cunge", length="40 km", slope=0.0002,
                        celerity=1, top_width=900)
    assert "backwater" in messages and "still in the reach" in messages


def test_a_sudden_breach_drains_a_tank_as_the_closed_form_does(work):
    breach = {"floor_level": 0, "floor_width": 40, "side_slope": 0, "time": "1 s"}
    series, _ = route(work, {**TANK, "breach": breach, "routing": {"step": "10 min", "duration": "12 h"}},
                      "--breach-at", "2 h")
    head = (10 ** -0.5 + 1.7118 * 40 / (2 * AREA) * 3600 * np.maximum(series["time"] - 2, 0)) ** -2
    assert series["level"] == approx(head, rel=2e-4)
    assert series["breach_flow"] == approx(1.7118 * 40 * head ** 1.5 * (series["time"] > 2), rel=5e-4)
    assert series["outflow"] == approx(series["breach_flow"])


def test_a_pipe_flows_as_an_orifice_and_a_sine_grows_slowly_at_first(work):
    sea = {**TANK, "reservoir": {"level": [0, 20], "storage": [0, 2e12]}, "routing": {"step": "15 min"}}
    sizes = {"floor_level": 0, "floor_width": 20, "side_slope": 0, "time": "1 h"}
    series, _ = route(work, {**sea, "breach": {**sizes, "cause": "piping", "pipe_level": 2}}, "--breach-at", 0)
    # A quarter grown, it is 5 m wide from 1.5 m to 4 m.
    assert series["breach_flow"][1] == approx(0.6 * 5 * 2.5 * np.sqrt(2 * 9.80665 * (10 - 2.75)), rel=1e-4)
    series, _ = route(work, {**sea, "breach": {**sizes, "growth": "sine"}}, "--breach-at", 0)
    grown = (1 - np.cos(np.pi / 4)) / 2
    assert series["breach_flow"][1] == approx(1.7118 * 20 * grown * (10 * grown) ** 1.5, rel=1e-4)


def test_a_dry_day_runs_until_the_reservoir_has_drained(work):
    series, messages = route(work, {**TANK, "breach": {"method": "froehlich"}}, "--breach-at", 0)
    assert series["outflow"][-1] < 0.01 * series["outflow"].max()
    assert 3600 * np.trapz(series["outflow"], series["time"]) == approx(AREA * (10 - series["level"][-1]), rel=1e-3)
    assert "Peak outflow" in messages


def test_a_breach_can_wait_for_the_crest(work):
    site = {**TANK, "initial_level": 9, "breach": {"method": "froehlich"}}
    series, _ = route(work, site, "--breach-at", "crest", inflow=([0, 20], [200, 200]))
    assert series["time"][series["breach_flow"] > 0][0] == approx(AREA / 200 / 3600, abs=0.1)
    _, messages = route(work, site, "--breach-at", "crest", inflow=([0, 1], [1, 1]), status=2)
    assert names(messages, "--breach-at crest overtopped")


@pytest.mark.parametrize("site, options, words", [
    (TANK, [], "--inflow --breach-at"),
    (TANK, ["--breach-at", "0"], "breach missing"),
    ({**TANK, "breach": {"method": "froehlich"}}, ["--breach-at", "soon"], "--breach-at"),
    ({"kind": "reach", "routing": {"method": "lag", "lag": "1 h"}}, ["--breach-at", "0"], "reach --breach-at")])
def test_a_request_that_cannot_be_met_is_refused(work, site, options, words):
    assert names(route(work, site, *options, status=2)[1], words)
