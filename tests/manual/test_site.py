"""The manual as MkDocs builds it."""
import re
import subprocess
import sys
from urllib.parse import unquote, urlsplit

import yaml

from support.program import ROOT

DOCS = ROOT / "docs"


def test_every_page_is_in_one_of_the_four_parts():
    _, *parts = yaml.safe_load((ROOT / "mkdocs.yml").read_text())["nav"]
    assert [name for part in parts for name in part] == ["Guide", "Worked examples", "Methods", "Reference"]
    listed = [page for part in parts for pages in part.values() for page in pages]
    assert sorted([*listed, "index.md"]) == sorted(str(page.relative_to(DOCS)) for page in DOCS.rglob("*.md"))


def test_the_built_manual_has_no_broken_link_and_shows_every_picture(tmp_path):
    built = subprocess.run([sys.executable, "-m", "mkdocs", "build", "-d", tmp_path], cwd=ROOT, capture_output=True)
    assert built.returncode == 0, built.stderr.decode()
    pictures = set()
    for source in DOCS.rglob("*.md"):
        page = tmp_path / source.relative_to(DOCS).with_suffix(".html")
        body = page.read_text().split('role="main"')[1].split("<footer")[0]
        for link in map(urlsplit, re.findall(r'<(?:a|img) [^>]*(?:href|src)="([^"]+)"', body)):
            if not link.scheme:
                target = page.parent / unquote(link.path) if link.path else page
                assert target.exists(), f"{source} links to {link.path}"
                assert not link.fragment or f'id="{link.fragment}"' in target.read_text(), (source, link.geturl())
                pictures |= {target.name} if target.suffix == ".png" else set()
    assert pictures == {picture.name for picture in (DOCS / "images").iterdir()}
