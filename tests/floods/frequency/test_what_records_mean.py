"""Regulated peaks, daily means and the dates of floods."""
import datetime

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from support.dams import dam, gamma_shape, study
from support.fitting import best, fit, table, yearly

PEAKS = np.random.default_rng(5).permutation(stats.gumbel_r(200, 70).ppf((np.arange(40) + 0.5) / 40)).round(1)
GUMBEL = {"distribution": "gumbel", "method": "moments", "bootstrap": 50}
DAYS = [datetime.date(1980, 10, 1) + datetime.timedelta(day) for day in range(14610)]


def usgs(work, codes, months=None):
    return work.write("peaks.rdb", "agency_cd\tsite_no\tpeak_dt\tpeak_va\tpeak_cd\n5s\t15s\t10d\t8s\t33s\n" + "".join(
        f"USGS\t1\t{1951 + i}-{months[i] if months else 4:02}-15\t{peak}\t{codes.get(i, '')}\n"
        for i, peak in enumerate(PEAKS)))


def daily(work, values):
    """Year i has values[i], from 10 May on."""
    rows = dict.fromkeys(DAYS, 0)
    for year, flood in enumerate(values, 1981):
        rows.update((datetime.date(year, 5, 10 + day), value) for day, value in enumerate(flood))
    return work.write("daily.csv", table("date,value", rows.items())).name


def levee(**flood):
    return {"id": "bank", "kind": "levee", "analyses": ["frequency"], "flood": flood}


def flood_of(work, site, variable="flood", **settings):
    rows = work.results(study(site, grid={"return_period": [100]}, **settings), "frequency")
    return next(row["value"] for row in rows if row["variable"] == variable)


def by_moments(values):
    return np.mean(values) + 3.1367 * np.std(values, ddof=1)


@pytest.mark.parametrize("option, used", [([], PEAKS[:25]), (["--regulated", "only"], PEAKS[25:]),
                                          (["--regulated", "keep"], PEAKS)])
def test_regulated_peaks_are_not_pooled_unless_asked(work, option, used):
    path = usgs(work, dict.fromkeys(range(25, 40), "6"))
    result = best(work, path, "--distribution", "gumbel", "--method", "moments", *option)
    assert result["quantiles"][0]["value"] == approx(by_moments(used), rel=1e-4)


def test_a_real_gauge_loses_its_regulated_peaks(work, data):
    report = fit(work, data / "usgs/pk04058100.txt")
    assert sum(peak["excluded"] for peak in report["peaks"]) == 35


@pytest.mark.parametrize("codes", [dict.fromkeys(range(25, 40), "C"), dict.fromkeys(range(4, 40), "6")])
def test_urban_peaks_or_few_natural_ones_need_a_choice(work, codes):
    assert "regulated" in work.errors(study(levee(record=usgs(work, codes).name)))


def test_a_levee_refuses_every_kind_of_mean(work):
    work.write("maxima.csv", table("year,max daily flow", enumerate(PEAKS, 1951)))
    for flood in ({"record": daily(work, PEAKS[:, None])}, {"record": "maxima.csv"},
                  {"record": usgs(work, {int(PEAKS.argmax()): "1"}).name},
                  {"distribution": "gumbel", "mean": 200, "sd": 70, "duration": "1 d"}):
        assert "peak_factor" in work.errors(study(levee(**flood)))


def test_a_peak_factor_multiplies_the_means_alone(work):
    site = levee(record=daily(work, PEAKS[:, None]), peak_factor=1.8, **GUMBEL)
    assert flood_of(work, site) == approx(1.8 * by_moments(PEAKS), rel=1e-4)
    site = levee(record=usgs(work, dict.fromkeys(range(10), "1")).name, peak_factor=1.8, **GUMBEL)
    assert flood_of(work, site, units="us") == approx(by_moments([*1.8 * PEAKS[:10], *PEAKS[10:]]), rel=1e-4)


def test_a_dam_finds_the_peaks_behind_daily_means(work):
    hours = np.arange(0.05, 120, 0.1)
    shapes = [gamma_shape(9, 4)(np.maximum(hours - start, 0)).reshape(5, -1).mean(axis=1) for start in range(24)]
    share = np.mean([shape.max() for shape in shapes])
    peaks = []
    for record in (daily(work, share * PEAKS[:, None]), yearly(work, PEAKS).name):
        site = dam(flood={"record": record, **GUMBEL}, initial_level=120)
        peaks.append(max(row["inflow"] for row in work.results(study(site, sampling={"samples": 256}), "hydrograph")))
    assert peaks[0] == approx(peaks[1], rel=0.005)


def test_daily_rain_is_summed_over_the_storm(work):
    rain = {"record": daily(work, np.outer(PEAKS, [0.2, 0.1])), **GUMBEL}
    flood = {"rainfall": rain, "storm_duration": "48 h", "drainage_area": "9 km2", "curve_number": 74, "lag": "2 h"}
    assert flood_of(work, levee(**flood), "rainfall") == approx(0.3 * by_moments(PEAKS) * 2 / 1.875, rel=1e-4)
    assert "storm_duration" in work.errors(study(levee(**{**flood, "storm_duration": "6 h"})))


def test_a_study_does_not_leave_out_a_historic_flood(work):
    site = levee(record=usgs(work, {0: "7"}).name, distribution="gev", method="lmoments")
    assert "method" in work.errors(study(site))
    work.run(study(levee(**site["flood"], exclude_years=[1951])))


def seasonal_dam(work, record, **changes):
    """Its reservoir stands at 110 m in January, and 0.5 m higher in each month after."""
    months = "jan,feb,mar,apr,may,jun,jul,aug,sep,oct,nov,dec"
    work.write("levels.csv", table("chance," + months, ([chance, *110 + np.arange(12) / 2] for chance in (0, 1))))
    return study(dam(flood={"record": record, **GUMBEL}, sampling={"samples": 256}, **changes,
                     initial_level={"by_month": {"file": "levels.csv", "exceedance": "chance"}}))


def dated(work, months, day=lambda i: 1 + i % 28, header="date,flow"):
    rows = [(1951 + i, f"{1951 + i}-{month:02}-{day(i):02}", PEAKS[i]) for i, month in enumerate(months)]
    return work.write("dated.csv", table(header, (row[-1 - header.count(","):] for row in rows))).name


@pytest.mark.parametrize("record, counts", [
    (lambda work: dated(work, [3, 9] * 20), {3: 20, 9: 20}),
    (lambda work: dated(work, [6] * 40, header="year,date,flow"), {6: 40}),
    (lambda work: usgs(work, {}, [7] * 40).name, {7: 40}),
    (lambda work: daily(work, PEAKS[:, None] / 2), {5: 40}),
    (lambda work: dated(work, np.where(PEAKS > np.sort(PEAKS)[29], 9, 3)), {9: 10})],
    ids=["dates", "years and dates", "usgs", "daily", "largest apart"])
def test_floods_come_in_the_months_of_their_dates(work, record, counts):
    name = record(work)
    season = [counts.get(month, 0) for month in range(1, 13)]
    assert work.results(seasonal_dam(work, name), "overtopping") == work.results(
        seasonal_dam(work, name, season=season), "overtopping")


def test_monthly_levels_need_a_season_or_dates(work):
    for record in (yearly(work, PEAKS).name, dated(work, [9] * 40, day=lambda i: 30)):
        assert "season" in work.errors(seasonal_dam(work, record))
