import sys
from pathlib import Path

import pytest

from support.program import PROGRAM

sys.path.insert(0, str(Path(PROGRAM).parent / "python"))


@pytest.fixture(autouse=True)
def in_the_work_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
