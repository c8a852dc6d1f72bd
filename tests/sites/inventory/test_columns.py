"""A whole column must never be missed or misread, since its gaps would be filled in."""
import pytest
from pytest import approx

from support.inventory import HEADERS, by_site, national_study, national_text

DAMS = [{"id": "a"}, {"id": "b", "area": 5, "year": 1911, "hazard": "Low"}]


def changed(work, rows=DAMS, headers={}, tail="", **keys):
    study, text = national_study(work, rows, **keys), national_text(rows)
    for key, header in headers.items():
        text = text.replace(HEADERS[key], header)
    work.write("dams.csv", text + tail)
    return study


@pytest.mark.parametrize("headers, cells", [
    ({"height": "Dam Height (m)"}, {"height": 30 * 0.3048}), ({"area": "drainage_area_km2"}, {"area": 2 * 1.609344**2}),
    ({"max_storage": "Maximum Storage AF"}, {}), ({}, {"hazard": "H - High hazard"}), ({}, {"year": "6/15/1960"}),
    ({}, {"purpose": "R;S", "type": "RE, PG"}), ({}, {"purpose": "CONSERVATION"})])
def test_other_spellings_give_the_same_dam(work, headers, cells):
    def numbers(study):
        row = work.results(study, "ranking")[0]
        return row["probability"], row["hazard"], row["assumed"]
    probability, *words = numbers(changed(work, DAMS[:1]))
    assert numbers(changed(work, [{"id": "a", **cells}], headers)) == (approx(probability), *words)


def test_each_column_of_an_attribute_has_its_own_unit(work):
    rows = [{"id": "a"}, {"id": "b", "height": "", "width": 9.144}]
    work.run(changed(work, rows, {"width": "Structural Height (m)"}))
    assert [row["height"] for row in work.rows("screening")] == approx([30, 30])


@pytest.mark.parametrize("key, header, attribute", [
    ("discharge", "Spillway Capacity", "max_discharge"), ("area", "DA", "drainage_area"),
    ("year", "Date Built", "year_completed"), ("hazard", "Downstream Hazard", "hazard")])
def test_a_column_under_another_header_is_named_or_given_up(work, key, header, attribute):
    errors = work.errors(changed(work, headers={key: header}))
    assert "dams.csv:1" in errors and f"{attribute}: none" in errors
    for choice in (header, "none"):
        work.call("check", work.study_path(changed(
            work, headers={key: header}, columns={attribute: choice}, units={"drainage_area": "mi2"})))


@pytest.mark.parametrize("key, cell", [
    ("area", ""), ("height", "30 ft"), ("year", "60"), ("purpose", "4;7"), ("type", "Poids"), ("hazard", "Class II")])
def test_a_column_with_nothing_usable_is_refused(work, key, cell):
    assert "dams.csv:" in work.errors(changed(work, [{**dam, key: cell} for dam in DAMS]))


def test_check_and_screen_say_what_each_header_served(work):
    study = changed(work, headers={"agency": "Inspector"})
    for said in (work.call("check", work.study_path(study)), work.call("screen", "dams.csv", "-o", "out.h5")):
        lines = said.stdout.splitlines()
        assert any(HEADERS["area"] in line and "drainage_area" in line and "mi2" in line for line in lines)
        assert any("not used" in line and "Inspector" in line for line in lines)
        assert any("No row" in line and "spillway_width" in line for line in lines)


def test_a_summary_is_no_dam_but_a_dam_may_be_named_max(work):
    sizes = ",,,,,,,,30,500,600,300,30,2,2500\n"
    work.run(changed(work, [*DAMS, {"id": "c", "name": "Max"}], tail=f"Average{sizes},,Ohio Total{sizes[2:]}{sizes}"))
    assert sorted(by_site(work, "ranking")) == ["a", "b", "c"]
