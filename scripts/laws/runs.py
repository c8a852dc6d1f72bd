"""Runs studies through the built Python package, since starting the program would take longer than most of them."""
import os
import sys
import warnings
from pathlib import Path
from typing import Any

from validation_page.program import ROOT, Row

from .studies import Study

sys.path.insert(0, str(Path(os.environ.get("FREEBOARD_PROGRAM", ROOT / "build/freeboard")).resolve().parent / "python"))
import freeboard  # type: ignore[import]  # noqa: E402

warnings.simplefilter("ignore", freeboard.StudyWarning)


class Runs:
    store: Any

    def results(self, study: Study, table: str) -> list[Row]:
        self.store = freeboard.run(study, progress=False)
        return self.rows(table)

    def rows(self, table: str) -> list[Row]:
        """A table of the last study run, with missing values as None."""
        return [{key: None if value != value else value for key, value in row.items()}
                for row in self.store.table(table).to_dict("records")]
