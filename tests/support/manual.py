"""Runs the manual's pages, and compares the figures that they quote with the results."""
import re
import sys
from decimal import Decimal

from support.program import ROOT, Workspace, parse_csv

# The script that makes the manual's pictures runs the pages with the same code.
sys.path.append(str(ROOT / "scripts"))
from worked_examples.pages import EXAMPLES, MPI_ENVIRONMENT, code_blocks, run_example, steps  # noqa: E402
from worked_examples.pictures import PICTURES  # noqa: E402

__all__ = ["EXAMPLES", "MPI_ENVIRONMENT", "PICTURES", "Example", "code_blocks", "rounds_to", "steps"]

NUMBER = r"(\d+(?:,\d{3})*(?:\.\d+)?(?:e-\d+)?)"


def rounds_to(value, quoted):
    """Whether a figure is right to its last digit. A whole number's closing zeros count only to make two digits."""
    number = Decimal(quoted.replace(",", ""))
    _, digits, place = number.as_tuple()
    if "." not in quoted and "e" not in quoted:
        place = min(number.normalize().as_tuple().exponent, max(len(digits) - 2, 0))
    # A little over a half, so that a value on the edge may be rounded either way.
    return abs(value - float(number)) <= 0.55 * 10.0 ** place


class Example:
    """A page of docs/examples that has been run in a folder."""

    def __init__(self, name, folder, slurm=None):
        page = EXAMPLES / f"{name}.md"
        self.text = " ".join(page.read_text("utf-8").split())
        self.work = Workspace(folder)
        self.printed = run_example(page, folder, slurm)

    def rows(self, store, table, **wanted):
        rows = parse_csv(self.work.export(table, f"{store}.h5"))
        return [row for row in rows if wanted.items() <= row.items()]

    def row(self, store, table, **wanted):
        [row] = self.rows(store, table, **wanted)
        return row

    def says(self, words, *values):
        """The page has these words, with a figure at each {} that agrees with its value."""
        found = re.search(NUMBER.join(map(re.escape, words.split("{}"))), self.text)
        assert found, f"the page does not say: {words}"
        assert all(rounds_to(value, quoted) for value, quoted in zip(values, found.groups(), strict=True)), (
            f'the page says "{found[0]}", but the run gives {values}')
