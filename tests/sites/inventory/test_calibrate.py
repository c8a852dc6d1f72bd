import numpy as np
import pytest
import yaml
from pytest import approx

from support.inventory import by_site, national_study
from support.program import names

# How much of what happens each invented state reports.
REPORTING = {"Ohio": 1, "Iowa": 1, "Utah": 0.2}


def simulated(work, slope=-0.8):
    """Dams that differ only in age, and their overtoppings in 2001 to 2005. Old dams are where few are reported."""
    random, rows, incidents = np.random.default_rng(5), [], ["id,year,cause"]
    for state, share in REPORTING.items():
        for i in range(1500):
            year = int(random.integers(1860, 1960 if share < 1 else 2000))
            rows.append({"id": f"{state}{i}", "state": state, "year": year, "discharge": "", "area": 500 / 640 * 3.048})
            for when in range(2001, 2006):
                if random.random() < share * 0.008 * np.exp(slope * (year - 1960) / 50):
                    incidents.append(f"{state}{i},{when},overtopping")
            if random.random() < 0.1 and year > 1980:
                incidents.append(f"{state}{i},2003,seepage")
    work.write("incidents.csv", "\n".join(incidents))
    return rows


def skill_of_age(rows, incidents):
    """How often an overtopped dam is older than another of its state, by comparing every pair."""
    overtopped = {line.split(",")[0] for line in incidents.splitlines() if line.endswith("overtopping")}
    others = {state: np.array([row["year"] for row in rows if row["state"] == state and row["id"] not in overtopped])
              for state in REPORTING}
    return np.mean([(1 + np.sign(others[row["state"]] - row["year"])).mean() / 2
                    for row in rows if row["id"] in overtopped])


def calibrate(work, study, *flags, **options):
    return work.call("calibrate", work.study_path(study), "--incidents", "incidents.csv", *flags, **options)


def test_the_fit_finds_the_slope_despite_uneven_reporting_and_its_block_runs(work):
    rows = simulated(work)
    block = yaml.safe_load(calibrate(work, national_study(work, rows)).stdout)["calibration"]
    # Its standard error is about 0.09.
    assert block["log_odds"]["per_50_years_later"] == approx(-0.8, abs=0.2)
    assert block["area_under_roc"] == approx(skill_of_age(rows, (work.path / "incidents.csv").read_text()), abs=0.002)
    work.run(national_study(work, rows, calibration=block))
    # All three states report enough to set the level, so the ranking expects as many as were reported.
    reported = (work.path / "incidents.csv").read_text().count("overtopping")
    assert 5 * sum(row["probability"] for row in by_site(work, "ranking").values()) == approx(reported, rel=0.03)


def test_incidents_that_have_nothing_to_do_with_the_dams_show_no_skill(work):
    block = yaml.safe_load(calibrate(work, national_study(work, simulated(work, slope=0))).stdout)["calibration"]
    assert block["area_under_roc"] == approx(0.5, abs=0.07)


@pytest.mark.parametrize("incidents, message", [
    ("dam,year\na,2001\n", "incidents.csv:1 id nid_id"),
    ("id,year\na,01\n", "incidents.csv:2 year 01"),
    ("id,year,cause\na,2001,seepage\n", "incidents.csv cause overtopping"),
    ("id,height\na,12\n", "incidents.csv:1 year"),
    ("id,year\nb,2001\n", "incidents.csv inventory ids"),
    ("id,year\na,2001\nb,2002\n", "1 inventory 10")])
def test_a_list_that_cannot_serve_is_refused(work, incidents, message):
    work.write("incidents.csv", incidents)
    assert names(calibrate(work, national_study(work, [{"id": "a"}]), status=2).stderr, message)


@pytest.mark.parametrize("incidents", [
    "id,year,What happened\na,2001,Overtopping\na,2002,Piping\n", "id,year,Overtopped?\na,2001,No\n",
    "id,year,Failure Mode\na,2001,Not overtopped\n"])
def test_other_incidents_are_never_counted_as_overtoppings(work, incidents):
    work.write("incidents.csv", incidents)
    assert "cause" in calibrate(work, national_study(work, [{"id": "a"}]), status=2).stderr
