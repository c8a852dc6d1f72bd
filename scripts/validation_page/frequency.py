"""Flood frequency fits beside textbooks and Bulletins 17B and 17C."""
from pathlib import Path

from .markdown import Blocks, bullets, joined, paragraph, scientific, table
from .program import DATA, Program, Row, read_csv

SAMPLES = {"harricana": "Harricana", "sugar_creek": "Sugar Creek", "white_river": "White River",
           "lmom_sample": "L-moment sample"}
FAMILIES = {"LP3": "log_pearson3", "Gumbel": "gumbel", "GEV": "gev"}
METHODS = {"MOM": "moments", "MLE": "mle", "LMOM": "lmoments"}


def published(folder: Path) -> Row:
    """An example's figures that belong to no exceedance probability, or to the 100-year flood."""
    return {row["quantity"]: row["value"] for row in read_csv(folder / "expected.csv") if row["aep"] in (None, 0.01)}


def regional(skew: float, mse: float) -> list[object]:
    return ["--regional-skew", skew, "--regional-skew-mse", mse]


def textbook_fits(program: Program) -> Blocks:
    rows = []
    for want in read_csv(DATA / "fits/expected.csv"):
        family, method = FAMILIES[want["distribution"]], METHODS[want["method"]]
        fit = program.fit(DATA / f"fits/{want['sample']}.csv", "--distribution", family, "--method", method)
        ours = [-value if name == "xi" else value for name, value in fit["parameters"].items()]
        rows.append([f"{SAMPLES[want['sample']]}, `{family}`, `{method}`",
                     " / ".join(format(value, ".2f" if value > 100 else ".5f") for value in ours),
                     joined((want[name] for name in ("p1", "p2", "p3") if want[name]), ".7g"),
                     *([f"{fit['q100']['se']:.4g}", f"{want['q99_se']:g}"] if want["q99_se"] else ["", ""])])
    yield "## Textbook fits"
    yield paragraph("""
        From Rao and Hamed (2000) and Bobée and Ashkar (1991). Parameters are the mean, sd and skew of log10, or the
        location, scale and Hosking's k (minus xi). Q100 is the 100-year flood and SE its standard error.""")
    yield table("Fit | Our parameters | Published | Our SE of Q100 | Published", rows)
    yield bullets(
        "Sugar Creek's location by moments differs because the source rounds a constant to 0.45.",
        "The GEV by L-moments differs because the source uses Hosking's polynomial for k; we solve for it.",
        """The Harricana and White River standard errors differ by up to 0.6%, for a cause not identified. For
        Harricana by moments, Bobée's closed form gives ours.""")


def bulletin_17b(program: Program) -> Blocks:
    history = program.write("history.csv", "start_year,end_year,lower\n1897,1929,18000\n")
    low_outliers = ["--low-outliers", "grubbs-beck"]
    examples: list[tuple[str, str, list[object]]] = [
        ("1, Fishkill Creek", "ex1_fishkill", regional(0.6, 0.302)),
        ("3, Back Creek", "ex3_back_creek", [*low_outliers, *regional(0.5, 0.302)]),
        ("4, Orestimba Creek", "ex4_orestimba", [*low_outliers, *regional(-0.3, 0.302)]),
        ("Appendix 6, Big Sandy River", "app6_big_sandy", ["--thresholds", history, *regional(-0.2, 0.302)])]
    rows = []
    for title, name, options in examples:
        folder = DATA / "bulletin17b" / name
        ours = program.fit(folder / "peaks.csv", "--method", "moments", *options)["q100"]["value"]
        want = published(folder)["quantile_cfs"]
        rows.append([title, f"{ours:,.0f}", f"{want:,.0f}", f"{abs(ours / want - 1):.1%}"])
    yield "## Bulletin 17B"
    yield table("Example | Our Q100, cfs | Published | Difference", rows)
    yield "Examples 1, 3 and 4 round the skew to a tenth, and we do not. Examples 3 and 4 also read values off a graph."


def ema(program: Program, name: str, *options: object) -> tuple[Row, Row]:
    folder = DATA / "bulletin17c" / name
    fit = program.fit(folder / "peaks.csv", "--method", "ema", "--thresholds", folder / "thresholds.csv", *options)
    return fit, published(folder)


def station_moments(program: Program) -> str:
    examples: list[tuple[str, str, list[object]]] = [
        ("1, Moose River", "ex1_moose", []), ("2, Orestimba Creek", "ex2_orestimba", []),
        ("3, Back Creek", "ex3_back_creek", []), ("4, Arkansas River", "ex4_arkansas_pueblo", []),
        ("5, Bear Creek, low threshold given as 1,200 cfs", "ex5_bear_creek", ["--low-outliers", 1200])]
    rows = []
    for title, name, options in examples:
        fit, want = ema(program, name, *options)
        ours, theirs = fit["parameters"].values(), [want[key] for key in ("mean_log", "sd_log", "station_skew")]
        gap = max(abs(a - b) for a, b in zip(ours, theirs))
        rows.append([title, joined(ours, ".5f"), joined(theirs, ".5f"),
                     "under 1e-5" if gap < 1e-5 else scientific(gap)])
    return table("Example | Our station mean / sd / skew of log10 | Published | Worst difference", rows)


def low_outlier_note(program: Program) -> str:
    fit, want = ema(program, "ex2_orestimba")
    outliers = fit["outliers"]
    rank = max(i for i, p in enumerate(outliers["exact_p_values"], 1) if p < 0.005)
    threshold = sorted(peak["value"] for peak in fit["peaks"])[rank]
    return f"""
        The multiple Grubbs-Beck test uses peakfq's normal approximation. At Orestimba Creek it finds
        {outliers['low_count']} low peaks under {outliers['low_threshold']:,.0f} cfs; the Bulletin has
        {want['n_low_outliers']:.0f} under {want['low_outlier_threshold_cfs']:,.0f}. The exact p-value at rank {rank}
        is {outliers['exact_p_values'][rank - 1]:.4f} against the approximation's {outliers['p_values'][rank - 1]:.4f},
        so an exact test at 0.005 would give {threshold:,.0f} cfs."""


def bulletin_17c(program: Program) -> Blocks:
    yield "## Bulletin 17C"
    yield station_moments(program)
    yield paragraph(low_outlier_note(program))
    fit, want = ema(program, "big_sandy_manual", *regional(-0.5, 0.3025))
    yield paragraph(f"""
        The Big Sandy River's weighted skew is {fit['parameters']['skew']:.3f}, and peakfq 8.1 gives -0.156. The 2012
        manual's {want['weighted_skew']:.3f} is from an older program, which took the station's skew to be as sure as if
        all 84 years had been gauged.""")
