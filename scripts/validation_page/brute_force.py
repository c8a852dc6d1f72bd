"""The result of scripts/cross_check.py, which is too slow to repeat for each page."""
from .markdown import Blocks, paragraph, table
from .program import Program

MEASURED = [("Dam: probability of overtopping", "148", "+0.07", "0.96", "4.7%", "0.0%"),
            ("Dam: probability of failure", "148", "+0.07", "1.01", "4.7%", "0.0%"),
            ("Dam: yearly loss of life", "148", "+0.07", "1.00", "6.8%", "0.0%"),
            ("Dam: 10-year level", "150", "+0.12", "0.89", "4.7%", "0.0%"),
            ("Dam: 100-year level", "150", "-0.01", "0.98", "4.7%", "1.3%"),
            ("Three modes: probability of failure", "150", "0.00", "1.05", "6.0%", "0.7%"),
            ("Three modes: incremental risk", "94", "+0.02", "1.15", "8.5%", "1.1%"),
            ("Three modes: total risk", "94", "+0.02", "0.99", "3.2%", "0.0%"),
            ("The fragility curve's part", "81", "-0.11", "1.04", "4.9%", "1.2%"),
            ("The event tree's part", "91", "+0.07", "0.97", "1.1%", "0.0%"),
            ("The strength's part", "87", "-0.04", "1.07", "5.7%", "0.0%"),
            ("Levee: probability of failure", "150", "+0.05", "1.07", "5.3%", "1.3%"),
            ("Levee: the same after a raise", "150", "+0.07", "1.04", "6.7%", "0.0%"),
            ("Levee: yearly damage after a raise", "150", "+0.16", "1.02", "5.3%", "0.0%"),
            ("Levee: yearly damage without it", "150", "+0.07", "1.01", "4.7%", "0.0%"),
            ("**All**", "1,941", "+0.05", "1.02", "5.2%", "0.4%"),
            ("Expected if the errors are honest", "", "0", "1", "4.6%", "0.3%")]


def random_cases(_: Program) -> Blocks:
    yield "## Random dams and levees against brute force"
    yield paragraph("""
        `scripts/cross_check.py 300` invents 150 dams and 150 levees that mix gates, wind, fragility, correlations and
        flat ratings, with yearly probabilities from about 1e-3 to 1e-1. It simulates each one year by year in NumPy,
        with none of the program's code. A deviate is the program's figure less the simulated one, over their two
        standard errors together. A figure is left out if the simulation met under 25 events. Each dam is also given
        three failure modes, under a random rule and dependence. With wind, only the chance that any of them fails is
        compared.""")
    yield table("Figure | Cases | Mean deviate | Its sd | Beyond 2 | Beyond 3", MEASURED)
    yield paragraph("""
        The largest deviate is 4.7, for the levee of seed 177. It is chance: over 200 other random streams that levee's
        results scatter by 0.97 of their stated error, and their mean agrees with a longer simulation.""")


RIVERS = [("Lower dam: probability of overtopping", "100", "+0.14", "0.92", "3.0%", "0.0%"),
          ("The same without upstream failure", "100", "+0.04", "0.90", "3.0%", "0.0%"),
          ("Lower dam: probability of failure", "100", "+0.15", "0.99", "5.0%", "0.0%"),
          ("Town: yearly loss of life", "100", "+0.02", "0.96", "5.0%", "0.0%"),
          ("Town: yearly damage", "100", "+0.12", "0.84", "2.0%", "0.0%"),
          ("Upper dam: yearly loss of life", "99", "+0.03", "1.04", "7.1%", "0.0%"),
          ("Upper dam: yearly damage", "100", "+0.10", "0.94", "3.0%", "0.0%"),
          ("**All**", "699", "+0.09", "0.95", "4.0%", "0.0%")]


def random_rivers(_: Program) -> Blocks:
    yield "## Random rivers against brute force"
    yield paragraph("""
        `scripts/cross_check.py 100 --rivers` invents rivers on which two dams drain to a third, above a town. They have
        random starting levels and breach widths, and some have tabulated releases, fragility curves or a weaker storm
        correlation. The upper dams overtop with yearly probabilities from 0.02 to 3e-7. Each river is simulated for
        8,000 weighted years in NumPy, which gives its figures to about 5%. Freeboard's losses are allowed an error of
        2%.""")
    yield table("Figure | Cases | Mean deviate | Its sd | Beyond 2 | Beyond 3", RIVERS)
