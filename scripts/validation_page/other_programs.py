"""Flood frequency beside PeakFQ, RMC-BestFit and FLIKE, and the examples for short records."""
import csv
from collections.abc import Iterable
from pathlib import Path

from .markdown import Blocks, paragraph, table
from .program import DATA, Program, Row, read_csv


def worst(pairs: Iterable[tuple[float, object]]) -> str:
    return f"{max(abs(ours / float(str(theirs)) - 1) for ours, theirs in pairs):.1%}"


def peakfq(program: Program) -> Blocks:
    reports = program.fitted(DATA / "peakfq/wymt_ffa_2022A.psf", "--skew-weighting", "inv", periods="10,100,500")
    published = list(csv.DictReader((DATA / "peakfq/expected.csv").read_text().splitlines()))
    stations = list(zip(reports, published))
    same = sum(ours["outliers"]["low_threshold"] == float(want["low_outlier_threshold"]) for ours, want in stations)
    yield "## PeakFQ"
    yield paragraph(f"""
        These are the worst differences from PeakFQ 7.4 over the {len(stations)} stations of the USGS's Wyoming and
        Montana test analyses, run from their `.psf` file with that version's weighting, `--skew-weighting inv`. The
        low-outlier threshold is the same at {same}.""")
    yield table("Return period, years | Value | 5% limit | 95% limit", [
        [str(period), *(worst((ours["fits"][0]["quantiles"][i][key], want[f"q{period}{suffix}"])
                              for ours, want in stations)
                        for key, suffix in (("value", ""), ("lower", "_lower"), ("upper", "_upper")))]
        for i, period in enumerate((10, 100, 500))])


def bayesian_fit(program: Program, folder: Path, case: Row, periods: str, *options: object) -> list[Row]:
    record = folder / "peaks.csv"
    if case["historic"] == "yes":
        record, options = folder / "peaks_historic.csv", (*options, "--thresholds", folder / "thresholds.csv")
    return list(program.fitted(record, "--method", "bayesian", *options, periods=periods)["fits"][0]["quantiles"])


def kamp(program: Program) -> list[str]:
    folder = DATA / "bayesian/kamp"
    found = []
    for case in read_csv(folder / "expected.csv"):
        if case["source"] == "bestfit":
            options = ["--exclude-years", "2002,2003,2004,2005"] if case["last_year"] == 2001 else []
            if case["prior_aep"]:
                options += ["--prior-quantile", f"{1 / case['prior_aep']},{case['prior_mean']},{case['prior_sd']}"]
            found += [(row, case) for row in bayesian_fit(program, folder, case, "100,1000", "--distribution", "gev",
                                                          "--prior", "flat", *options)]
    return ["The Kamp, GEV: RMC-BestFit's eight cases at 100 and 1,000 years", *(
        worst((row[key], case[f"q{row['return_period']:.0f}_{name}"]) for row, case in found)
        for key, name in (("value", "mode"), ("lower", "p05"), ("upper", "p95")))]


def hunter(program: Program) -> list[str]:
    folder = DATA / "bayesian/hunter"
    found: list[tuple[Row, Row]] = []
    for number in (3, 4, 5):
        rows = [row for row in read_csv(folder / "expected.csv") if row["case"] == number]
        sd = rows[0]["skew_prior_sd"]
        skew = ["--regional-skew", rows[0]["skew_prior_mean"], "--regional-skew-mse", sd ** 2] if sd else []
        periods = ",".join(str(1 / row["aep"]) for row in rows)
        found += zip(bayesian_fit(program, folder, rows[0], periods, "--distribution", "log_pearson3", *skew), rows)
    return ["The Hunter, log-Pearson III: FLIKE's three cases at 10 to 500 years", *(
        worst((ours[key], want[name]) for ours, want in found)
        for key, name in (("value_at_mean", "value"), ("lower", "p05"), ("upper", "p95")))]


def bayesian(program: Program) -> Blocks:
    yield "## Bayesian fits"
    yield table("Worst difference | Value | 5% bound | 95% bound", [kamp(program), hunter(program)])
    yield paragraph("""
        The Hunter's values are `value_at_mean`, as FLIKE's are. An independent sum over a grid also differs from
        FLIKE's upper bounds by up to 5%. The tests add closed forms, and evdbayes's fit with three priors.""")


def short_records(program: Program) -> Blocks:
    folder = DATA / "bayesian/move3_suwanee"
    report = program.fitted(folder / "suwanee.csv", "--extend-with", folder / "etowah.csv")
    published = read_csv(folder / "expected.csv")
    added = {peak["year"]: peak["value"] for peak in report["peaks"]}
    rain = program.fit(DATA / "bayesian/pot_rain/daily.csv", "--peaks-over", 30)
    coles = {row["quantity"]: row["value"] for row in read_csv(DATA / "bayesian/pot_rain/expected.csv")}
    statistics = ("correlation", "years_added", "intercept", "slope")
    want = {row["quantity"]: row["value"] for row in published}
    yield "## Short records"
    yield table("Case | Ours | Published", [
        ["MOVE.3 at Suwanee Creek (Bulletin 17C): correlation / years added / intercept / slope",
         *(" / ".join(f"{round(source[name], 4):g}" for name in statistics) for source in (report["extension"], want))],
        ["Its added peaks, worst difference",
         worst((added[row["water_year"]], row["value"]) for row in published if row["water_year"]), "three figures"],
        ["Daily rain over 30 mm (Coles, 2001): scale / xi / level passed once in 100 years",
         f"{rain['parameters']['scale']:.2f} / {rain['parameters']['xi']:.3f} / "
         f"{rain['q100']['value_by_recurrence']:.1f}",
         f"{coles['scale']} / {coles['xi']} / {coles['level_100_years_mm']}"]])
