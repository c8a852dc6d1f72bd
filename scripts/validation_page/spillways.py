"""The four economic methods beside the Pishin study."""
from .markdown import Blocks, paragraph, table
from .program import CONFIGS, EXPECTED, Program, only, paired, parse_yaml, read_csv, worst_share

# The paper's expected damage by capacity.
DAMAGES = {
    "asce": {3500: 26.42, 4500: 18.26, 5600: 12.76, 6700: 9.26, 8100: 6.41, 9000: 5.17, 10000: 4.12, 11300: 3.12},
    "pmrm": dict(zip(range(3000, 16501, 1500), [98.758, 43.043, 30.495, 20.784, 12.172, 5.688, 1.601, 0.209, 0.006, 0]))
}


def choice_from_published_damages(program: Program, method: str) -> str:
    study = parse_yaml((CONFIGS / "pishin.yaml").read_text())
    study["sites"][0]["spillway_design"].update(methods=[method], capacities=list(DAMAGES[method]),
                                                expected_damage=list(DAMAGES[method].values()))
    return f"{only(program.results(study, 'spillway_design'), interest_rate=0.12)['best_option']:,.0f}"


def pishin(program: Program) -> Blocks:
    designs = program.results(CONFIGS / "pishin.yaml", "spillway_design")
    costs = paired(program.rows("spillway_options"), read_csv(EXPECTED / "pishin.spillway_options.csv"),
                   "interest_rate", "method", "capacity")
    nrc, unit, asce, pmrm = (only(designs, method=method, interest_rate=0.12)
                             for method in ("nrc", "unit_curve", "asce", "pmrm"))
    yield "## Spillway design"
    yield paragraph("""
        Pishin dam, from Faghih, Kholghi and Kouchakzadeh (2009), at 12% interest. The flood curve and the 60-year life
        are inferred from the paper's tables, so the agreement is not wholly independent.""")
    yield table("Method | Our design flood, m³/s | Published", [
        ["`nrc`", f"{nrc['best_option']:,.0f} (continuous optimum {nrc['capacity']:,.0f})", "8,000"],
        ["`unit_curve`", f"{unit['capacity']:,.0f} ({unit['return_period']:.0f} years)", "8,030 (975 years)"],
        ["`asce`, given the published damages", choice_from_published_damages(program, "asce"), "8,100"],
        ["`pmrm`, given the published damages", choice_from_published_damages(program, "pmrm"), "12,000"]])
    yield paragraph(f"""
        The published ASCE and PMRM damage columns cannot be derived: the paper gives neither the damage function's
        further loss L nor the partition. With those that `pishin.yaml` assumes, the optima are
        {asce['capacity']:,.0f} and {pmrm['capacity']:,.0f}. The second lies past the options, and the run warns of it.
        That study's total costs are within {max(worst_share(costs, 'total_cost'), 1e-4):.2%} of an independent
        calculation.""")
