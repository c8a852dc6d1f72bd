import pytest

from support.program import names


@pytest.mark.parametrize("delimiter", [",", " "])
def test_a_table_past_the_limit_is_refused(work, delimiter):
    work.write("long.csv", (delimiter.join("1234567891") + "\n") * 2_100_000)
    assert names(work.call("fit", "long.csv", status=2).stderr, "long.csv limit 20 million")


@pytest.mark.parametrize("start, item", [("[", "2, "), ("\n", "- 2\n")])
def test_a_list_past_the_limit_is_refused(work, start, item):
    assert names(work.errors(f"units: si\nsites: {start}{item * 500_002}"), "study.yaml limit 500000")
