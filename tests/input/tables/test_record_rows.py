"""Which rows of a record are its floods, and how long a time each stands for."""
import pytest

from support.fitting import fit, table

FLOWS = [228, 206, 204, 152, 232, 208, 384, 119, 873, 136, 171, 305]
YEARS = table("Year,Peak", enumerate(FLOWS, 1991))
SEASONS = table("Season,Peak", [(f"{1990 + i}/{1991 + i}", flow) for i, flow in enumerate(FLOWS)])


def quantiles(work, text):
    report = fit(work, work.write("peaks.csv", text), "--distribution", "gumbel", "--bootstrap", 50)
    return report["n"], report["fits"][0]["quantiles"][0]["value"]


def refusal(work, text):
    return work.call("fit", work.write("peaks.csv", text), status=2).stderr


@pytest.mark.parametrize("text", [
    YEARS + "Average of 12 years,268.2\nStd. dev.,204\n", YEARS + "\nMoyenne,268.2\n", SEASONS + "Grand Total,3218\n",
    YEARS.replace("1995,", "Subtotal,790\n1995,"), YEARS.replace("1992,206", "1992,206,new gauge"),
    YEARS.replace("1992,206\n", "1992,206\n,,,see the chart\n"),
    YEARS.replace("Peak", "Peak,,Mean,268.2").replace("1991,228", "1991,228,,Max,873"),
    table("Year,Peak", [(f"1/1/{1991 + i}", flow) for i, flow in enumerate(FLOWS)]), YEARS.replace("206", "２０６"),
    table("Label,Peak", [(f"WY {1991 + i}", flow) for i, flow in enumerate(FLOWS)]),
    table("Statistic,Year,Peak", [("Max", 1991 + i, flow) for i, flow in enumerate(FLOWS)]),
    table("Year,Month,Day,Peak", [(1991 + i, 12 - i, 3, flow) for i, flow in enumerate(FLOWS)])])
def test_what_is_not_data_changes_nothing(work, text):
    assert quantiles(work, text) == quantiles(work, YEARS)


@pytest.mark.parametrize("text, line", [
    (SEASONS + "Q100,900\n", 14), (YEARS.replace("Peak", "Peak, cfs"), 1),
    (SEASONS + ",3218\n", 14), (YEARS.replace("1992,206", "1992,1,206,new gauge"), 3),
    (table("Peak", zip([*FLOWS, sum(FLOWS)])), 14), (table("Peak", [*zip(FLOWS), (268.2, "Mean")]), 14),
    (table("Season,Peak", [*((f"{80 + i}/{81 + i}", flow) for i, flow in enumerate(FLOWS)), ("Q100", 900)]), 14),
    (table("Storm,Peak", [*zip("ABCDEFGHIJKL", FLOWS), ("Mean", 268.2)]), 14)])
def test_a_row_that_may_not_be_data_is_refused(work, text, line):
    assert f"peaks.csv:{line}:" in refusal(work, text)


@pytest.mark.parametrize("label", [
    lambda i: f"{1995 + i // 4}Q{1 + i % 4}", lambda i: f"{1995 + i // 6}M{1 + i % 6:02}", lambda i: f"{i:02}:00",
    lambda i: f"{1 + i % 6:02}/{95 + i // 6}", lambda i: f"{95 + i // 6}-{1 + i % 6:02}",
    lambda i: "Jan Feb Mar Apr May Jun".split()[i % 6], lambda i: f"{1995 + i // 6}-{1 + i % 6:02}-01"])
def test_steps_shorter_than_a_year_are_not_fitted_as_years(work, label):
    assert "peaks.csv:2:" in refusal(work, table("When,Flow", [(label(i), flow) for i, flow in enumerate(FLOWS)]))


@pytest.mark.parametrize("header", ["Mean flow", "Annual minimum"])
def test_means_and_minima_are_fitted_only_by_name(work, header):
    assert header in refusal(work, YEARS.replace("Peak", header))
    assert fit(work, "peaks.csv", "--column", header, "--distribution", "gumbel")["n"] == len(FLOWS)


@pytest.mark.parametrize("header", ["Jahr;HQ [m³/s]", "Année;Débit", "Year;Owner’s gauge (km²)", "Año;Peña"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16", "utf-16-le"])
def test_a_short_header_keeps_its_letters(work, header, encoding):
    (work.path / "peaks.csv").write_bytes(YEARS.replace(",", ";").replace("Year;Peak", header).encode(encoding))
    assert fit(work, "peaks.csv", "--column", header.split(";")[1], "--distribution", "gumbel")["n"] == len(FLOWS)


def test_a_stated_encoding_wins(work):
    # These bytes are also the UTF-8 of é.
    (work.path / "peaks.csv").write_bytes(YEARS.replace("Peak", "Ã©").encode("cp1252"))
    assert fit(work, "peaks.csv", "--column", "Ã©", "--encoding", "windows-1252")["n"] == len(FLOWS)
