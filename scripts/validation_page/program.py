"""Runs the built program in a scratch folder, and reads its results and the references."""
import csv
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import yaml  # type: ignore[import]

ROOT = Path(__file__).resolve().parents[2]
CONFIGS = ROOT / "configs"
EXPECTED = ROOT / "tests/analyses/expected"
DATA = ROOT.parent / "shared/data"
STUDIES = ROOT.parent / "shared/studies"
Row = dict[str, Any]


def parse_csv(text: str) -> list[Row]:
    """Rows with numbers as floats and missing values as None."""
    def value(cell: str) -> float | str | None:
        try:
            return float(cell) if cell else None
        except ValueError:
            return cell
    return [{key: value(cell) for key, cell in row.items()} for row in csv.DictReader(text.splitlines())]


def read_csv(path: Path) -> list[Row]:
    return parse_csv(path.read_text())


def parse_yaml(text: str) -> Row:
    return dict(yaml.safe_load(text))


def only(rows: list[Row], **values: object) -> Row:
    (row,) = [row for row in rows if all(row[key] == value for key, value in values.items())]
    return row


def paired(rows: list[Row], references: list[Row], *key: str) -> list[tuple[Row, Row]]:
    """Each reference, after our row with the same key."""
    return [(only(rows, **{name: want[name] for name in key}), want) for want in references]


def worst_gap(pairs: list[tuple[Row, Row]], column: str) -> float:
    return float(max(abs(ours[column] - want[column]) for ours, want in pairs))


def worst_share(pairs: list[tuple[Row, Row]], column: str) -> float:
    return float(max(abs(ours[column] / want[column] - 1) for ours, want in pairs if want[column]))


class Program:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.path = Path(os.environ.get("FREEBOARD_PROGRAM", ROOT / "build/freeboard")).resolve()
        if not self.path.is_file():
            sys.exit(f"there is no program at {self.path}; build it or set FREEBOARD_PROGRAM")

    def call(self, *arguments: object) -> str:
        words = list(map(str, arguments))
        result = subprocess.run([self.path, *words], cwd=self.folder, text=True, capture_output=True)
        if result.returncode:
            sys.exit(f"freeboard {' '.join(words)} failed:\n{result.stderr}")
        return result.stdout

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text)
        return self.folder / name

    def rows(self, table: str) -> list[Row]:
        """A table of the last study run."""
        return parse_csv(self.call("export", "out.h5", table))

    def results(self, study: Path | Row, table: str) -> list[Row]:
        path = study if isinstance(study, Path) else self.write("study.yaml", json.dumps(study, indent=1))
        self.call("run", path, "-o", "out.h5", "--force")
        return self.rows(table)

    def fitted(self, record: Path, *options: object, periods: str = "100") -> Any:
        """All that `fit` prints."""
        return json.loads(self.call("fit", record, "--format", "json", "--return-periods", periods,
                                    "--bootstrap", 200, *options))

    def fit(self, record: Path, *options: object) -> Row:
        """The first fit, with its 100-year flood as `q100` and the record's `outliers` and `peaks`."""
        report = self.fitted(record, *options)
        fit = report["fits"][0]
        return {**fit, "q100": fit["quantiles"][0], "outliers": report["outliers"], "peaks": report["peaks"]}
