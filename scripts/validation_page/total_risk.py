"""Total risk beside RMC-TotalRisk's cases. The tests hold each comparison to its tolerance."""
from collections.abc import Callable
from dataclasses import dataclass

from .markdown import Blocks, paragraph, table
from .program import DATA, STUDIES, Program, Row, only, read_csv

FOLDER = DATA / "total_risk"
RISKS = ("incremental", "background", "total", "failure", "non_failure")


@dataclass
class Comparison:
    name: str
    ours: float
    theirs: float
    tolerance: float

    @property
    def gap(self) -> float:
        return abs(self.ours / self.theirs - 1)


def dam(name: str, **keys: object) -> Row:
    return {"id": name, "kind": "dam", "analyses": ["risk"], **keys}


def sums(program: Program, sites: list[Row]) -> dict[str, Row]:
    """Each site's row for all its modes."""
    rows = program.results({"units": "us", "sites": sites}, "risk")
    return {row["site"]: row for row in rows if row["mode"] == "all"}


def chance_of_losing(program: Program, risk: str) -> Callable[[str, float], float]:
    rows = [row for row in program.rows("fn_curves") if row["risk"] == risk]
    return lambda site, loss: max((row["probability"] for row in rows if row["site"] == site and row["loss"] >= loss),
                                  default=0)


def verification_dam(name: str, modes: list[int], case: Row) -> Row:
    def losses(key: str, column: str) -> Row:
        return {"file": str(FOLDER / "modes/consequences.csv"), "level": "level", key: column, "beyond": "flat"}
    strengths = {int(row.pop("mode")): row for row in read_csv(FOLDER / "modes/responses.csv")}
    combine = {key: case[column] for key, column in (("rule", "rule"), ("dependence", "dependence"),
                                                     ("loss", "joint_loss")) if case.get(column)}
    return dam(name, pool=only(read_csv(FOLDER / "modes/hazard.csv")), combine=combine,
               consequences=losses("life_loss_without_failure", "no_failure"),
               failure_modes=[{"id": f"mode {mode}", "strength": strengths[mode],
                               "consequences": losses("life_loss", f"mode_{mode}")} for mode in modes])


def run_modes(program: Program, name: str) -> list[tuple[str, Row, Row]]:
    cases = {f"case {number}": case for number, case in enumerate(read_csv(FOLDER / "modes" / name), 1)}
    found = sums(program, [verification_dam(site, list(range(1, int(case["modes"]) + 1)), case)
                           for site, case in cases.items()])
    return [(site, found[site], case) for site, case in cases.items()]


def published_modes(program: Program) -> list[Comparison]:
    return [Comparison(f"{site} {risk}", ours[risk], want[risk], 0.005)
            for site, ours, want in run_modes(program, "expected.csv") for risk in RISKS]


def modes_by_quadrature(program: Program) -> list[Comparison]:
    return [Comparison(f"{site} {risk}", ours[risk], want[risk], 0.001)
            for site, ours, want in run_modes(program, "quadrature.csv") for risk in (*RISKS, "failure_probability")]


def fn_by_quadrature(program: Program) -> list[Comparison]:
    cases = run_modes(program, "quadrature.csv")
    chance = chance_of_losing(program, "failure")
    return [Comparison(f"{site} at {loss}", chance(site, loss), want[f"fn_{loss}"], 0.01)
            for site, _, want in cases for loss in (1, 10, 100, 500) if want[f"fn_{loss}"] > 1e-5]


def systems(program: Program) -> list[Comparison]:
    found = list(sums(program, [verification_dam(f"dam {mode}", [mode], {}) for mode in range(1, 6)]).values())
    return [Comparison(f"{want['dams']:.0f} dams {risk}", sum(row[risk] for row in found[:int(want["dams"])]),
                       want[risk], 0.005)
            for want in read_csv(FOLDER / "modes/systems_expected.csv") for risk in RISKS]


def three_point(rows: list[Row], family: str, prefix: str = "") -> Row:
    return {"distribution": family, **{key: [row[prefix + column] for row in rows]
                                       for key, column in (("min", "low"), ("mode", "likely"), ("max", "high"))}}


def event(rows: list[Row], name: str, axis: str, after: str | None = None) -> Row:
    own = [row for row in rows if row["name"] == name and after in (None, row.get("after"))]
    return {"id": name, "probability": {axis: [row[axis] for row in own],
                                        "probability": three_point(own, "triangular")}}


def guide_dam(intervention: str, hazard_column: str) -> Row:
    def losses(outcome: str, key: str) -> Row:
        rows = [row for row in read_csv(FOLDER / "event_tree/life_loss.csv") if row["outcome"] == outcome]
        return {period: {"level": [row["level"] for row in rows], key: three_point(rows, "pert", f"{period}_"),
                         "beyond": "flat"} for period in ("day", "night")}
    rows = read_csv(FOLDER / "event_tree/piping_tree.csv")
    names = [name for name in dict.fromkeys(row["name"] for row in rows)
             if intervention == "with" or name != "intervention_fails"]
    return dam(f"{intervention} {hazard_column}", day_weight=0.45,
               pool={"file": str(FOLDER / "event_tree/hazard.csv"), "level": "level", "exceedance": hazard_column,
                     "beyond": "flat"},
               consequences=losses("no_failure", "life_loss_without_failure"),
               failure_modes=[{"id": "piping", "event_tree": [event(rows, name, "level") for name in names],
                               "interpolate": "log", "beyond": "flat", "multiply": "at_rows",
                               "consequences": losses("failure", "life_loss")}])


def guide_risks(program: Program, source: str) -> list[Comparison]:
    found = sums(program, [guide_dam(intervention, column) for intervention in ("with", "without")
                           for column in ("aep_mean", "aep_50")])
    comparisons = []
    for want in read_csv(FOLDER / "event_tree/expected.csv"):
        site = f"{want['intervention']} {'aep_50' if want['source'].endswith('50') else 'aep_mean'}"
        comparisons += [Comparison(f"{want['source']} {site}", found[site][ours], want[theirs],
                                   want["relative_tolerance"])
                        for ours, theirs in (("failure_probability", "failure_probability"),
                                             ("incremental", "incremental_life_loss"))
                        if want["source"].startswith(source)]
    return comparisons


def spillway_dam(intervention: str) -> Row:
    rows = read_csv(FOLDER / "event_tree/spillway_tree.csv")
    rest = [name for name in dict.fromkeys(row["name"] for row in rows)
            if name not in ("uplift", "slab_lost") and (intervention == "with" or name != "intervention_fails")]
    branches = [[event(rows, "uplift", "flow"), event(rows, "slab_lost", "flow", "uplift")],
                [{"id": "no uplift", "probability": "remainder"}, event(rows, "slab_lost", "flow", "not uplift")]]
    return dam(f"spillway {intervention}", pool={"distribution": "normal", "mean": 100, "sd": 10}, failure_modes=[{
        "id": "erosion", "rating": {"level": [0, 300], "flow": [0, 300000]},
        "event_tree": [{"any": branches}, *(event(rows, name, "flow") for name in rest)]}])


def tree_responses(program: Program) -> list[Comparison]:
    kinds = ("with", "without")
    sums(program, [*(guide_dam(kind, "aep_mean") for kind in kinds), *map(spillway_dam, kinds)])
    rows = program.rows("response")
    comparisons = []
    for name, site, axis in (("piping", "{} aep_mean", "level"), ("spillway", "spillway {}", "flow")):
        for want in read_csv(FOLDER / f"event_tree/{name}_response_expected.csv"):
            for kind in (each for each in kinds if want[f"{each}_intervention"] > 0):
                (ours,) = [row for row in rows if row["site"] == site.format(kind) and
                           abs(row[axis] / want[axis] - 1) < 1e-8]
                comparisons.append(Comparison(f"{name} {kind} {want[axis]}", ours["probability"],
                                              want[f"{kind}_intervention"], 0.005))
    return comparisons


def earthquake(program: Program, source: str) -> list[Comparison]:
    def file(name: str, **columns: str) -> Row:
        return {"file": str(FOLDER / "seismic" / name), **columns}
    mode: Row
    mode = {"id": "quake", "hazard": file("hazard.csv", load="pga", exceedance="exceedance", interpolate="log"),
            "pool": file("pool_duration.csv", level="level", exceedance="exceedance", interpolate="normal"),
            "fragility": file("response.csv", load="pga", level="level", probability="probability", interpolate="log",
                              beyond="flat"),
            "consequences": file("life_loss.csv", level="level", life_loss="life_loss", beyond="flat")}
    certain = {**mode, "hazard": {"load": [0.8, 0.9], "exceedance": [0, 0]}}
    found = sums(program, [dam("yearly", failure_modes=[mode]), dam("certain", failure_modes=[certain])])
    chance = chance_of_losing(program, "incremental")
    ours = {"failure_probability_at_pga_0.8": found["certain"]["failure_probability"],
            "failure_probability": found["yearly"]["failure_probability"], "life_loss": found["yearly"]["incremental"],
            **{f"fn_{loss}": chance("yearly", loss) for loss in (50, 100, 150, 200)}}
    return [Comparison(want["quantity"], ours[want["quantity"]], want["value"], want["relative_tolerance"])
            for want in read_csv(FOLDER / "seismic/expected.csv") if want["source"] == source]


def common_cause(program: Program) -> list[Comparison]:
    cases = read_csv(FOLDER / "common_cause.csv")
    site = dam("dam", pool={"distribution": "normal", "mean": 100, "sd": 10}, combine={"rule": "common_cause"},
               failure_modes=[{"id": f"mode {want['mode']}", "event_tree": [{"id": "fails",
                                                                             "probability": want["probability"]}]}
                              for want in cases])
    rows = program.results({"units": "us", "sites": [site]}, "risk")
    return [Comparison(row["mode"], row["failure_probability"], want["adjusted"], 1e-9)
            for row, want in zip(rows, cases)]


def routed_tree(program: Program) -> list[Comparison]:
    rows = program.results(STUDIES / "planned/event_tree.yaml", "risk")
    return [Comparison(want["mode"], only(rows, mode=want["mode"], measure=want["measure"])["failure_probability"],
                       want["failure_probability"], 0.04)
            for want in read_csv(STUDIES / "expected/event_tree.risk.csv")]


CASES: dict[str, Callable[[Program], list[Comparison]]] = {
    "The five risks of the 22 published cases of two and five modes": published_modes,
    "The same and seven more cases, by independent quadrature": modes_by_quadrature,
    "Their F-N curves, by independent quadrature": fn_by_quadrature,
    "Published sums over two and five dams": systems,
    "Published responses of a piping tree and a spillway tree": tree_responses,
    "The piping tree's published risk": lambda program: guide_risks(program, "published"),
    "The same, by independent quadrature": lambda program: guide_risks(program, "quadrature"),
    "An earthquake's published chance of failure": lambda program: earthquake(program, "published"),
    "Its risk and F-N curve, by independent quadrature": lambda program: earthquake(program, "quadrature"),
    "The common-cause rule by hand": common_cause,
    "A routed dam's modes, by independent computation": routed_tree,
}


def rmc_cases(program: Program) -> Blocks:
    found = {title: compare(program) for title, compare in CASES.items()}
    yield "## Total risk"
    yield table("Case | Figures | Worst difference", [
        [title, str(len(each)), f"{max(one.gap for one in each):.2%}"] for title, each in found.items()])
    yield paragraph("""
        The published cases are from the verification report, the applications guide and the tests of RMC-TotalRisk.
        Most of them were sampled, which explains differences of a few tenths of a percent. The guide's own two runs of
        the piping tree differ by 2%, and the rest of that gap is unexplained; the quadrature has it too. The
        earthquake's published yearly probability is a count of 298 failures. The piping tree states that program's
        conventions, which are `multiply: at_rows` for the tree and `beyond: flat` for the pool.""")
