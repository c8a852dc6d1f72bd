import subprocess
import sys

from support.program import ROOT


def test_the_validation_page_is_the_scripts(tmp_path, data):
    subprocess.run([sys.executable, ROOT / "scripts/validation.py", tmp_path / "page.md"], check=True)
    written, committed = (path.read_text("utf-8") for path in (tmp_path / "page.md", ROOT / "docs/validation.md"))
    assert written == committed, "run scripts/validation.py, and read what changed"
