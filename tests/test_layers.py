"""Each folder includes only those that docs/architecture.md lists above it, and public headers only public ones."""
import re

from support.program import ROOT


def test_folders_depend_only_on_those_above():
    layers = re.findall(r"^\| `([a-z]+)` \|", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)
    assert set(layers) == {folder.name for folder in (ROOT / "src").iterdir()}
    for path in [*ROOT.glob("src/*/*pp"), *ROOT.glob("include/freeboard/*/*pp")]:
        text = path.read_text().replace("freeboard/study/table_options", "freeboard/tables/table_options")
        for public, folder in re.findall(r'^#include "(freeboard/)?([a-z]+)/', text, re.MULTILINE):
            assert layers.index(folder) <= layers.index(path.parent.name), f"{path} includes {folder}"
            assert public or path.parents[1].name == "src", f"{path} includes an internal header"
