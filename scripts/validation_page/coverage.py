"""The result of benchmarks/coverage.py, which is too slow to repeat for each page."""
from itertools import groupby
from pathlib import Path

from .markdown import Blocks, paragraph, table
from .program import Program, Row, read_csv


def shares(row: Row) -> str:
    fitted = row["covered"] + row["above"] + row["below"]
    refused = f"; {row['refused']:.0f} refused" if row["refused"] else ""
    return f"{row['covered'] / fitted:.0%} ({row['above'] / fitted:.0%}){refused}"


def bounds(_: Program) -> Blocks:
    rows = read_csv(Path(__file__).with_name("coverage.csv"))
    yield "## Coverage of the bounds"
    yield paragraph("""
        This is how often each kind of 90% bound holds the true 100-year flood, over 500 simulated records of each
        length, from `benchmarks/coverage.py 500`. In brackets is how often the truth is above the upper bound, which
        is the unsafe side and should be 5%. A covered share has a standard error of 1.3 points. A record is refused
        if it cannot be fitted.""")
    yield table("Bounds | True distribution | 20 years | 50 years | 100 years", [
        [*case, *map(shares, lengths)] for case, lengths in groupby(rows, lambda row: (row["bounds"], row["truth"]))])
