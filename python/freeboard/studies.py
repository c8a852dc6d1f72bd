"""Checking and running studies, and screening an inventory."""
import os
import shutil
import sys
import tempfile
import weakref
from collections.abc import Callable
from typing import Optional, Union

import pandas as pd  # type: ignore[import]

from . import _core
from ._convert import Path, Study, is_path, name_and_text, options_text, warn
from ._tables import frame_text
from .store import Store

Progress = Union[bool, Callable[[int, int], None]]


class _ProgressLine:
    """One line that is written over, which suits both a terminal and a notebook."""

    def __init__(self) -> None:
        self.percent = -1

    def __call__(self, done: int, total: int) -> None:
        percent = 100 * done // max(total, 1)
        if percent != self.percent:
            self.percent = percent
            print(f"\r{percent:3}%  {done:,} of {total:,} work items", end="", file=sys.stderr, flush=True)

    def end(self) -> None:
        if self.percent >= 0:
            print(file=sys.stderr)


class _TemporaryFolder:
    """It is removed with the last reference to it, which tempfile's own class would warn of."""

    def __init__(self) -> None:
        self.name = tempfile.mkdtemp(prefix="freeboard-")
        weakref.finalize(self, shutil.rmtree, self.name, ignore_errors=True)


def _run(name: str, text: str, files: dict[str, str], path: Optional[Path], force: bool, resume: bool,
         progress: Progress) -> Store:
    folder = None
    if path is None:
        folder = _TemporaryFolder()
        path = os.path.join(folder.name, "store.h5")
    line = _ProgressLine()
    notices: list[str] = []

    def show(done: int, total: int) -> None:
        if callable(progress):
            progress(done, total)
        elif progress:
            line(done, total)

    try:
        has_failures = _core.run(name, text, files, os.fspath(path), force, resume, show, notices.append)
    finally:
        line.end()
    store = Store(path)
    store._folder = folder
    mark = "warning: "
    warn((notice.removeprefix(mark) for notice in notices if notice.startswith(mark)), depth=2)
    if has_failures:
        warn(["some sites failed, and their results are missing; see the table diagnostics"], depth=2)
    if progress is True:
        others = "".join(f"{notice}\n" for notice in notices if not notice.startswith(mark))
        print(others + store._store.diagnostics_summary(), end="", file=sys.stderr)
    return store


def run(study: Study, store: Optional[Path] = None, *, force: bool = False, resume: bool = False,
        progress: Progress = True) -> Store:
    """Runs a study, which is a path or a dict of the same keys, and returns its results.

    Without a `store`, the results are kept in a temporary file for as long as the returned object. `force` replaces an
    existing store, and `resume` keeps the work of an earlier run for the sites that have not changed. `progress` shows
    the progress and the warnings, or may be a function of the work items done and their total.

    Raises InputError, with every problem, before anything is run. Ctrl-C saves the finished work for `resume`.
    """
    return _run(*name_and_text(study), {}, store, force, resume, progress)


def check(study: Study) -> list[str]:
    """Reads a study and its files without running it. Returns its warnings, or raises InputError."""
    return _core.check(*name_and_text(study))


def screen(inventory: Union[Path, pd.DataFrame], store: Optional[Path] = None, *, state: str = "", force: bool = False,
           resume: bool = False, progress: Progress = True, sheet: Optional[str] = None, encoding: Optional[str] = None,
           decimal_mark: Optional[str] = None) -> Store:
    """Ranks the dams of the US National Inventory of Dams, from its file or from a DataFrame with its columns.

    `state` is a name or a postal code. The next options are those of `run`, and the last three say how to read a file
    that does not show it.
    """
    name, files = "<inventory>.csv", {}
    if is_path(inventory):
        name = os.fspath(inventory)
    else:
        files[name], decimal_mark = frame_text(inventory), "point"
    table = options_text(sheet=sheet, encoding=encoding, decimal_mark=decimal_mark)
    return _run("freeboard screen", _core.screening_study(name, state, table), files, store, force, resume, progress)
