"""What the package raises, and what it warns with."""
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One fault of an input. A line of zero, or an empty file or site, means that none applies."""
    file: str
    line: int
    site: str
    message: str


class InputError(ValueError):
    """Bad input. Nothing was run, and `problems` holds every fault that was found."""

    def __init__(self, message: str, problems: Iterable[Problem] = ()) -> None:
        super().__init__(message)
        self.problems = list(problems) or [Problem("", 0, "", message)]


class StudyWarning(UserWarning):
    """A result is given, but its reader must know this."""
