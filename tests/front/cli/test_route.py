import pytest
from pytest import approx

from support.dams import dam, study
from support.program import names, parse_csv, read_csv


def route(work, study_file, inflow, level, *more):
    return parse_csv(work.call("route", study_file, "--inflow", inflow, "--initial-level", level, *more).stdout)


def column(rows, name):
    return [row[name] for row in rows]


def may_1955(work, data, scale):
    rows = [row for row in read_csv(data / "jmd/expected_hms_may1955.csv") if row["scale"] == scale]
    return rows, work.write("inflow.csv", "".join(f"{row['time_hr']},{row['inflow_cfs']}\n" for row in rows))


def test_cherry_cricket_matches_hec_hms(work, data):
    rows = route(work, data.parent / "studies/cherry_cricket.yaml", data / "cherry_cricket/inflow.csv", 5565)
    expected = read_csv(data / "cherry_cricket/expected_hms.csv")
    assert list(rows[0]) == ["time", "inflow", "level", "storage", "outflow"]
    assert column(rows, "time") == column(expected, "time_hr")
    assert column(rows, "level") == approx(column(expected, "elevation_ft"), abs=0.001)
    assert column(rows, "outflow") == approx(column(expected, "outflow_cfs"), abs=0.01)


@pytest.mark.parametrize("scale", ["1x", "1.5x", "5x", "12x"])
def test_jmd_matches_hec_hms(work, data, scale):
    expected, inflow = may_1955(work, data, scale)
    rows = route(work, data.parent / "studies/jmd.yaml", inflow, 3830)
    # HEC-HMS prints tenths of a foot.
    assert column(rows, "level") == approx(column(expected, "elevation_ft"), abs=0.05)


@pytest.mark.parametrize("scale", ["5x", "12x"])
def test_rk4_on_jmd_agrees_with_a_fine_step(work, data, scale):
    def levels(method, step):
        table = {"file": str(data / "jmd/reservoir.csv"), "level": "stage_ft", "storage": "stor_acft",
                 "outflow": "discharge_cfs"}
        site = {"id": "jmd", "kind": "dam", "reservoir": table, "routing": {"method": method, "step": step}}
        return column(route(work, work.write("jmd.yaml", {"units": "us", "sites": [site]}), inflow, 3830), "level")

    _, inflow = may_1955(work, data, scale)
    assert levels("rk4", "1 h") == approx(levels("puls", "10 s")[::360], abs=0.002)


def test_a_site_must_be_chosen_and_the_inflow_sound(work):
    sites = work.write("two.yaml", study(dam(id="upper"), dam(id="lower")))
    inflow = work.write("inflow.csv", "hours,flow\n5,0\n6,100\n7,0\n")
    arguments = ["route", sites, "--inflow", inflow, "--initial-level"]
    assert names(work.call(*arguments, 110, status=2).stderr, "--site upper lower")
    assert names(work.call(*arguments, 11, "--site", "lower", status=2).stderr, "reservoir 100 --initial-level")
    rows = route(work, sites, inflow, "110 m", "--site", "lower")
    assert (rows[0]["time"], rows[-1]["time"], rows[-1]["storage"]) == (5, 53, approx(4.6e6 + 360000))
    work.write("inflow.csv", "hours,flow\n0,0\n1,100\n1,0\n")
    assert "inflow.csv:4" in work.call(*arguments, 110, "--site", "lower", status=2).stderr


@pytest.mark.parametrize("crest, facts", [(101, ["7.78 h", "2.6 m"]), (103.7, None), (None, None)])
def test_overtopping_is_told_with_its_time_and_depth(work, crest, facts):
    # A steady 100 m3/s lifts a closed pool of 1 km2 by 0.36 m an hour, for ten hours from the fifth.
    site = dam(crest_level=crest, spillways=None, routing=None, reservoir={"level": [100, 110], "storage": [0, 1e7]})
    inflow = work.write("inflow.csv", "hours,flow\n5,100\n10,100\n15,100\n")
    said = work.call("route", work.write("dam.yaml", study(site)), "--inflow", inflow, "--initial-level", 100).stderr
    assert all(fact in said for fact in ["crest_level", *facts]) if facts else "crest_level" not in said
