"""The layout that docs/architecture.md describes is the real one."""
import re

from support.program import ROOT

SOURCE = ROOT / "src"
ANALYSES = [line for line in (SOURCE / "analyses/registry.txt").read_text().splitlines() if not line.startswith("#")]
# Released headers keep their paths, though what they declare may now belong to a lower folder.
MOVED = {"freeboard/study/table_options": "freeboard/tables/table_options"}


def layers():
    """Each folder's place in the table of the page."""
    rows = re.findall(r"^\| ((?:`[a-z]+`(?:, )?)+) \|", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)
    return {folder: place for place, folder in enumerate(re.findall(r"[a-z]+", " ".join(rows)))}


def test_folders_depend_only_on_those_above():
    places = layers()
    assert set(places) == {folder.name for folder in SOURCE.iterdir()}
    for top in (SOURCE, ROOT / "include/freeboard"):
        for path in top.rglob("*pp"):
            text = path.read_text()
            for released, home in MOVED.items():
                text = text.replace(released, home)
            for public, folder in re.findall(r'^#include "(freeboard/)?([a-z]+)/', text, re.MULTILINE):
                assert places[folder] <= places[path.relative_to(top).parts[0]], f"{path} includes {folder}"
                assert public or top == SOURCE, f"{path} includes an internal header"


def test_the_registry_lists_every_folder_of_analyses():
    assert sorted(ANALYSES) == sorted(folder.name for folder in (SOURCE / "analyses").iterdir() if folder.is_dir())


def test_an_analysis_is_included_from_its_own_folder_alone():
    for path in SOURCE.rglob("*pp"):
        for name in re.findall(r'^#include "analyses/(\w+)/', path.read_text(), re.MULTILINE):
            is_studied = name == "sensitivity" and path.parents[1].name == "analyses"
            assert name == path.parent.name or is_studied, f"{path} includes {name}"


def test_the_general_folders_name_no_analysis():
    for folder in ("study", "store", "batch", "report", "cli", "python"):
        for path in filter(lambda each: each.is_file(), (SOURCE / folder).rglob("*")):
            assert not set(re.findall(r'"(\w+)"', path.read_text())) & set(ANALYSES), path


def test_no_folder_is_a_heap():
    for folder in filter(lambda each: each.is_dir(), SOURCE.rglob("*")):
        assert sum(each.is_file() for each in folder.iterdir()) <= 40, folder


def test_no_two_headers_define_a_type_of_one_name():
    """The linker would silently keep the code of one, and use it for both."""
    homes = {}
    for path in [*SOURCE.rglob("*.hpp"), *(ROOT / "include").rglob("*.hpp")]:
        for name in re.findall(r"^(?:struct|class|enum class) (\w+)\b[^;\n(]*\{", path.read_text(), re.MULTILINE):
            assert homes.setdefault(name, path) == path, name
