"""The result of scripts/cross_check.py, which is too slow to repeat for each page."""
from .markdown import Blocks, paragraph, table
from .program import Program

MEASURED = [("Dam: probability of overtopping", "495", "-0.01", "0.99", "5.3%", "0.0%"),
            ("Dam: probability of failure", "496", "-0.01", "1.02", "5.2%", "0.0%"),
            ("Dam: yearly loss of life", "496", "-0.01", "1.01", "5.2%", "0.2%"),
            ("Dam: 10-year level", "500", "+0.06", "0.85", "2.6%", "0.0%"),
            ("Dam: 100-year level", "500", "-0.01", "1.01", "4.6%", "0.6%"),
            ("Levee: probability of failure", "500", "+0.09", "1.06", "5.8%", "0.4%"),
            ("Levee: the same after a raise", "498", "+0.07", "1.01", "5.0%", "0.2%"),
            ("Levee: yearly damage after a raise", "498", "+0.10", "0.99", "4.4%", "0.2%"),
            ("Levee: yearly damage without it", "500", "+0.04", "0.98", "4.0%", "0.0%"),
            ("**All**", "4,483", "+0.04", "0.99", "4.7%", "0.2%"),
            ("Expected if the errors are honest", "", "0", "1", "4.6%", "0.3%")]


def random_cases(_: Program) -> Blocks:
    yield "## Random dams and levees against brute force"
    yield paragraph("""
        `scripts/cross_check.py 1000` invents 500 dams and 500 levees that mix gates, wind, fragility, correlations and
        flat ratings, with yearly probabilities from about 1e-3 to 1e-1. It simulates each one year by year in NumPy,
        with none of the program's code. A deviate is the program's figure less the simulated one, over their two
        standard errors together. A figure is left out if the simulation met under 25 events.""")
    yield table("Figure | Cases | Mean deviate | Its sd | Beyond 2 | Beyond 3", MEASURED)
    yield paragraph("""
        The largest deviate is 4.7, for the levee of seed 177. It is chance: over 200 other random streams that levee's
        results scatter by 0.97 of their stated error, and their mean agrees with a longer simulation.""")
