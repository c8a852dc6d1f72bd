"""`freeboard atlas` on invented countries, whose floods are known."""
import math

import numpy
import pytest
from scipy.stats import pearson3

from support.atlas import atlas_study, csv_text, fit, floods, invented_gauges, printed_error, true_flood
from support.program import names

CFS = 0.3048 ** 3
MIDDLE = (-42.2, 172.1, "80 km2")


def fitted_text(work, gauges, *options):
    fit(work, gauges, *options)
    return (work.path / "own.atlas").read_text()


def renamed(gauges, **headers):
    return [{headers.get(key, key): value for key, value in gauge.items()} for gauge in gauges]


def with_columns(gauges, columns):
    """The gauges' ids, places and areas, with other floods."""
    return [{key: value for key, value in gauge.items() if key[0] != "q"} | columns(gauge) for gauge in gauges]


def test_it_recovers_a_known_law(work):
    fit(work, invented_gauges(150))
    for latitude, area in [(-43, 20), (-42, 100), (-41, 900)]:
        for row in floods(work, [(latitude, 172, f"{area} km2")], "own.atlas", [2, 10, 100]):
            assert row["value"] == pytest.approx(true_flood(latitude, area, row["return_period"]), rel=0.05)


def test_the_printed_error_and_the_bounds_are_those_of_the_scatter(work):
    count, rms, covered = printed_error(fit(work, invented_gauges(400, scatter=0.5)))
    assert count == 400
    # No method can beat the scatter, but for the 3.5% sampling error of 400 gauges.
    assert 0.9 < rms / (0.5 / math.log(10)) < 1.2
    assert 85 <= covered <= 95


def test_a_gauge_does_not_predict_itself_even_if_it_is_listed_twice(work):
    gauges = invented_gauges(100)
    gauges[7] |= {key: 100 * value for key, value in gauges[7].items() if key[0] == "q"}
    once = fit(work, gauges)
    assert names(once.stderr, "gauges.csv:9 100-year")
    assert printed_error(once)[1] >= 0.99 * math.sqrt(2 ** 2 / 100)
    assert printed_error(fit(work, gauges + gauges)) == printed_error(once)


def test_two_rows_of_a_gauge_count_as_their_geometric_mean(work):
    gauges = invented_gauges()

    def scaled(factor):
        return [gauge | {key: factor * value for key, value in gauge.items() if key[0] == "q"} for gauge in gauges]
    assert fitted_text(work, scaled(2) + scaled(0.5)) == fitted_text(work, gauges)


def test_the_error_grows_away_from_the_gauges(work):
    fit(work, invented_gauges(150, scatter=0.4))
    near, far = floods(work, [MIDDLE, (-42.2, 175.6, "80 km2")], "own.atlas")
    assert math.log(far["upper"] / far["value"]) > 1.2 * math.log(near["upper"] / near["value"])
    assert names(work.errors(
        atlas_study([(-42.2, 178, "80 km2")], "own.atlas")), "flood.atlas -42.2 178")


def test_a_country_may_span_the_date_line(work):
    fit(work, invented_gauges())
    expected = floods(work, [(-42, 171, "80 km2"), (-42, 173, "80 km2")], "own.atlas")
    fit(work, invented_gauges(west=178))
    found = floods(work, [(-42, 179, "80 km2"), (-42, -179, "80 km2")], "own.atlas")
    assert [row["value"] for row in found] == pytest.approx([row["value"] for row in expected])


def test_an_outline_bounds_the_atlas(work):
    work.write("outline.csv", "latitude,longitude\n-44,170\n-40,170\n-44,174\n")
    fit(work, invented_gauges(), "--outline", "outline.csv")
    assert len(floods(work, [(-42.01, 171.99, "80 km2"), (-43.99, 173.98, "80 km2")], "own.atlas")) == 2
    assert names(work.errors(atlas_study([(-41.99, 172.01, "80 km2")], "own.atlas")), "flood.atlas -41.99 172.01")
    work.write("outline.csv", "latitude,longitude\n44,170\n40,170\n44,174\n")
    assert names(fit(work, invented_gauges(), "--outline", "outline.csv", status=2).stderr, "gauge outline")


def test_units_come_from_headers_or_options(work):
    gauges = invented_gauges()
    expected = fitted_text(work, gauges)
    in_feet = with_columns(gauges, lambda gauge: {f"Q{years} (cfs)": gauge[f"q{years}_m3s"] / CFS
                                                  for years in (100, 10, 2)})
    assert fitted_text(work, in_feet, "--flow-unit", "m3/s") == expected
    bare = renamed([gauge | {"area_km2": 100 * gauge["area_km2"]} for gauge in gauges], area_km2="area")
    assert fitted_text(work, bare, "--area-unit", "ha") == expected
    assert names(fit(work, bare, status=2).stderr, 'gauges.csv:1 "area" --area-unit')
    assert names(fit(work, renamed(gauges, q10_m3s="q10"), status=2).stderr, '"q10" --flow-unit')


def test_log_moments_stand_for_their_quantiles(work):
    def mean(gauge):
        return math.log10(gauge["q2_m3s"] / CFS)
    moments = with_columns(invented_gauges(), lambda gauge: {"mean_log10": mean(gauge), "sd_log10": 0.3, "skew": -0.4})
    quantiles = with_columns(invented_gauges(), lambda gauge: {
        f"q{years}_cfs": 10 ** pearson3.isf(1 / years, -0.4, mean(gauge), 0.3) for years in (2, 10, 100)})
    assert fitted_text(work, moments, "--flow-unit", "cfs") == fitted_text(work, quantiles)


def test_other_return_periods_are_extended_with_a_warning(work):
    gauges = with_columns(invented_gauges(), lambda gauge: {
        f"q{years}_m3s": true_flood(gauge["latitude"], gauge["area_km2"], years) for years in (5, 50)})
    assert names(fit(work, gauges).stderr, "gauges.csv:2 quantiles 60")
    assert fitted_text(work, gauges) == fitted_text(work, invented_gauges())


def test_listed_gauges_are_left_out(work):
    gauges = invented_gauges(scatter=0.3)
    gauges[1]["id"] = "00123"
    work.write("unwanted.csv", "reason,id\ndammed,G0\nmoved,123\n")
    assert fitted_text(work, gauges, "--leave-out", "unwanted.csv") == fitted_text(work, gauges[2:])
    work.write("unwanted.csv", "id\nH0\n")
    assert names(fit(work, gauges, "--leave-out", "unwanted.csv").stderr, "unwanted.csv id")


def test_rainfall_is_kept_in_millimetres(work):
    stations = [{"lat": gauge["latitude"], "lon": gauge["longitude"], "p10_24h_in": 4, "p100_24h_mm": 150}
                for gauge in invented_gauges()]
    work.write("rain.csv", csv_text(stations))
    lines = fitted_text(work, invented_gauges(), "--rainfall", "rain.csv").splitlines()
    nodes = numpy.loadtxt([line for line in lines if not line[0].isalpha()])
    assert numpy.all(nodes[:, 20:] == numpy.round(100 * numpy.log([150, 150 / 101.6])))


@pytest.mark.parametrize("change, message", [
    ({"latitude": 172}, "latitude 172"),
    ({"longitude": ""}, '"longitude" empty'),
    ({"area_km2": -999}, "area -999"),
    ({"q10_m3s": "high"}, '"high" "q10_m3s"'),
    ({"q2_m3s": 0}, '"q2_m3s" 0'),
    ({"q100_m3s": 0.1}, '"q100_m3s" 0.1'),
    ({"q2_m3s": "", "q10_m3s": ""}, "floods mean_log10"),
    ({"q100_m3s": 1e9}, "100-year 1e+09 m3/s"),
    ({"id": "G0", "latitude": -30}, "G0 gauges.csv:2"),
])
def test_a_bad_row_is_named(work, change, message):
    gauges = invented_gauges()
    gauges[3] |= change
    assert names(fit(work, gauges, status=2).stderr, f"gauges.csv:5 {message}")
    assert not (work.path / "own.atlas").exists()


def test_gauges_that_cannot_support_an_atlas_are_refused(work):
    gauges = invented_gauges()
    assert names(fit(work, gauges[:19], status=2).stderr, "gauges 20 19")
    assert names(fit(work, [gauge | {"area_km2": 50} for gauge in gauges], status=2).stderr, "50 km2")
    specific = with_columns(gauges, lambda gauge: {key: gauge[key] / gauge["area_km2"]
                                                   for key in ("q2_m3s", "q100_m3s")})
    assert names(fit(work, specific, status=2).stderr, "power flows area")


def test_only_an_atlas_is_overwritten(work):
    fit(work, invented_gauges())
    fit(work, invented_gauges())
    refusal = work.call("atlas", "gauges.csv", "-o", "gauges.csv", status=2)
    assert names(refusal.stderr, "gauges.csv atlas")
    assert (work.path / "gauges.csv").read_text() == csv_text(invented_gauges())


@pytest.mark.parametrize("damage, message", [
    (lambda lines: lines[:20], "own.atlas:20 s00000"),
    (lambda lines: [*lines[:4], "1 2 3", *lines[5:]], "own.atlas:5 s00000 22"),
    (lambda lines: [*lines[:3], "row 9999 0 1", *lines[4:]], "own.atlas:4 grid"),
    (lambda lines: ["freeboard-atlas 2", *lines[1:]], "own.atlas:1 format"),
    (lambda lines: lines[1:], "flood.atlas own.atlas"),
])
def test_a_damaged_atlas_is_refused(work, damage, message):
    work.write("own.atlas", "\n".join(damage(fitted_text(work, invented_gauges()).splitlines())))
    assert names(work.errors(atlas_study([MIDDLE], "own.atlas")), message)
