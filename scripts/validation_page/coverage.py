"""The result of benchmarks/coverage.py, which is too slow to repeat for each page."""
from .markdown import Blocks, paragraph, table
from .program import Program

MEASURED = [("GEV, xi -0.1", "92.6%", "2.5%", "4.9%"), ("Gumbel", "92.6%", "2.8%", "4.6%"),
            ("GEV, xi 0.15", "88.7%", "5.8%", "5.5%"), ("Lognormal, sd of log10 0.3", "92.6%", "2.1%", "5.3%")]


def bounds(_: Program) -> Blocks:
    yield "## Coverage of the bounds"
    yield paragraph("""
        How often the default 90% bounds of the 100-year flood hold the truth, over 1,000 simulated 40-year records
        each, from `benchmarks/coverage.py 1000 --bootstrap 500`. A covered share has a standard error of about one
        point.""")
    yield table("True distribution | Covered | Truth above | Truth below", MEASURED)
