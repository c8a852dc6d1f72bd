import hashlib
import json
import shutil
import subprocess

import h5py
import netCDF4
import numpy as np
import openpyxl
import pytest
import xarray

from support.dams import dam, study
from support.program import CONFIGS, ROOT, every_export, names, parse_csv

GUMBEL = {"distribution": "gumbel", "location": 300, "scale": 80}


def test_xarray_and_ncdump_open_the_store(work):
    source = CONFIGS / "undersized.yaml"
    rows = work.results(source, "overtopping")
    store = work.path / "out.h5"
    with xarray.open_dataset(store, group="overtopping") as table:
        assert dict(table.sizes) == {"row": 24}
        assert table["peak_level_mean"].attrs["units"] == "m"
        assert all(table[name].attrs["long_name"] and table[name].attrs["units"] for name in rows[0])
        assert list(table["site"].values) == ["by-return-period"] * 24
        assert list(table["probability"].values) == [row["probability"] for row in rows]
        assert np.isnan(table["wind_return_period"].values[0])
    with xarray.open_dataset(store) as root:
        assert (root.attrs["format_version"], root.attrs["seed"]) == (2, 1)
        assert root.attrs["study_text"] == source.read_text()
        assert hashlib.sha256(source.read_bytes()).hexdigest() in root.attrs["input_sha256"]
    header = subprocess.run(["ncdump", "-h", store], check=True, text=True, capture_output=True).stdout
    assert "double probability(row)" in header and 'peak_level_mean:units = "m"' in header
    assert "phony" not in header
    assert '"by-return-period"' in subprocess.run(["ncdump", store], check=True, text=True, capture_output=True).stdout


def test_another_program_can_edit_one_text_and_leave_the_rest(work):
    work.run(CONFIGS / "undersized.yaml")
    with netCDF4.Dataset(work.path / "out.h5", "r+") as store:
        store["overtopping/site"][3] = "renamed"
    sites = [row["site"] for row in parse_csv(work.export("overtopping"))]
    assert sites == ["by-return-period"] * 3 + ["renamed"] + ["by-return-period"] * 20


def test_an_empty_table_opens_and_exports_its_header(work):
    work.run(study(dam()))
    assert work.export("diagnostics") == "site,severity,message,code\n"
    with xarray.open_dataset(work.path / "out.h5", group="diagnostics") as table:
        assert table.sizes["row"] == 0


def test_json_and_csv_agree_and_text_stays_text(work):
    ids = ['سد "درودزن", 2', "=1+1"]
    work.write("study.yaml", json.dumps(study(*[dam(id=name) for name in ids]), ensure_ascii=False))
    rows = work.results(work.path / "study.yaml", "overtopping")
    as_json = json.loads(work.call("export", "out.h5", "overtopping", "--format", "json").stdout)
    assert [row["site"] for row in as_json] == ids
    assert as_json[0] == rows[0]
    with xarray.open_dataset(work.path / "out.h5", group="overtopping") as table:
        assert list(table.to_dataframe()["site"]) == ids
    assert parse_csv(work.export("overtopping"))[1]["site"] == "'=1+1"


def test_export_lists_tables_and_refuses_what_is_not_there(work):
    work.run(study(dam()))
    assert "overtopping" in work.call("export", "out.h5").stdout.split()
    assert names(work.call("export", "out.h5", "overtoping", status=2).stderr, '"overtoping" "overtopping"')
    assert names(work.call("export", "study.yaml", status=2).stderr, "study.yaml store")
    assert names(work.call("export", "absent.h5", status=2).stderr, "absent.h5 exist")


@pytest.mark.parametrize("store", sorted((ROOT / "tests/run/store/fixtures").glob("*.h5")), ids=lambda path: path.stem)
def test_a_store_of_each_format_version_opens_whole(work, store):
    with netCDF4.Dataset(store) as independent:
        assert work.call("export", store).stdout.split() == sorted(independent.groups)
        for name, group in independent.groups.items():
            rows = json.loads(work.call("export", store, name, "--format", "json").stdout)
            for column in set(group.variables) - {"row"}:
                assert [row[column] for row in rows] == [None if x != x else x for x in group[column][:].tolist()]
    assert work.call("status", store).stdout.startswith("finished")
    work.call("report", store, "-o", "page.html")
    shutil.copy(store, work.path / "out.h5")
    work.run(study(dam()), "--resume")
    work.run(study(dam()), store="fresh.h5")
    assert every_export(work) == every_export(work, "fresh.h5")


def test_an_old_store_has_the_columns_of_a_new_one(work):
    work.run(study(dam(analyses=["overtopping", "annual"], flood=GUMBEL)))
    for old in (ROOT / "tests/run/store/fixtures").glob("*.h5"):
        for table in ("diagnostics", "overtopping", "annual", "ranking"):
            assert work.export(table, old).split("\n")[0] == work.export(table).split("\n")[0]


def test_a_column_that_a_store_lacks_is_missing_in_every_row(work):
    work.run(study(dam(analyses=["annual"], flood=GUMBEL), grid={"vary": {"crest_level": [125, 126]}}, units="us"))
    whole, ranking = work.rows("annual"), work.rows("ranking")
    first = list(whole[0])[2]
    with h5py.File(work.path / "out.h5", "r+") as store:
        for table, column in (("annual", first), ("annual", "crest_level"), ("ranking", "hazard")):
            del store[table][column]
        # Before the table had a column of this name, the varied input had no prefix.
        store["annual"].move("vary.crest_level", "crest_level")
        own = store["annual"].attrs["freeboard_columns"].decode().split("/")
        kept = [name.removeprefix("vary.") for name in own if name not in (first, "crest_level")]
        store["annual"].attrs["freeboard_columns"] = "/".join(kept)
        store["annual"][first] = ["mine", "too"]
    filled = work.rows("annual")
    assert list(filled[0]) == [*whole[0], f"added.{first}"]
    assert filled == [{**row, first: None, "crest_level": None, f"added.{first}": note}
                      for row, note in zip(whole, ["mine", "too"])]
    assert work.rows("ranking") == [{**row, "hazard": None} for row in ranking]
    work.call("report", "out.h5", "-o", "page.html")
    work.call("export", "out.h5", "annual", "-o", "annual.xlsx")
    assert "crest_level (ft)" in next(openpyxl.load_workbook(work.path / "annual.xlsx").active.values)


def test_the_current_format_has_a_fixture(work):
    work.run(study(dam()))
    with netCDF4.Dataset(work.path / "out.h5") as store:
        assert (ROOT / f"tests/run/store/fixtures/format_{store.format_version}.h5").exists()


def test_a_later_format_is_refused(work):
    work.run(study(dam()))
    with h5py.File(work.path / "out.h5", "r+") as store:
        store.attrs["format_version"] = 99
    assert names(work.call("export", "out.h5", status=2).stderr, "out.h5 version 99")
