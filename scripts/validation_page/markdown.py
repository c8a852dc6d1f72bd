"""Tables, paragraphs and numbers as the page prints them."""
import textwrap
from collections.abc import Iterable, Iterator, Sequence

Blocks = Iterator[str]


def table(header: str, rows: Iterable[Sequence[str]]) -> str:
    """The header's cells are separated by " | "."""
    names = header.split(" | ")
    lines = ["| " + " | ".join(row) + " |" for row in [names, *rows]]
    return "\n".join([lines[0], "|---" * len(names) + "|", *lines[1:]])


def paragraph(text: str, indent: str = "") -> str:
    return textwrap.fill(" ".join(text.split()), 120, subsequent_indent=indent, break_on_hyphens=False)


def bullets(*items: str) -> str:
    return "\n".join(paragraph(f"- {item}", "  ") for item in items)


def scientific(value: float, digits: int = 2) -> str:
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"{mantissa}e{int(exponent)}"


def span(lower: float, upper: float) -> str:
    return f"{scientific(lower)} to {scientific(upper)}"


def joined(values: Iterable[float], form: str) -> str:
    return " / ".join(format(value, form) for value in values)
