from pytest import approx

from support.dams import dam, normal, study
from support.program import config, names


def by_input(rows, analysis):
    return {row["input"]: row for row in rows if row["analysis"] == analysis}


def test_a_linear_margin_has_equal_shares_and_indices(work):
    rows = work.results(config("textbook.yaml"), "sensitivity")
    load = by_input([row for row in rows if row["site"] == "uncertain-capacity"], "load_resistance")["load"]
    assert [load[name] for name in ("variance_share", "first_order", "total")] == approx([0.64] * 3, abs=0.005)
    # The depth depends on flow times roughness, whose cvs are 0.30 and 0.15.
    assert by_input(rows, "levee_reliability")["flow"]["variance_share"] == approx(0.8, abs=1e-3)


def test_a_dam_that_only_stores_has_a_known_split(work):
    # A gamma flood of exponent 1 holds e times its peak times its time to peak.
    site = dam(analyses=["overtopping", "annual", "sensitivity"], spillways=None, crest_level=normal(130, 0.5),
               reservoir={"level": [100, 200], "storage": [0, 2.718281828 * 3600 * 1e4]}, routing=None,
               hydrographs=[{"shape": "gamma", "time_to_peak": "1 h", "exponent": 1}], initial_level=normal(118, 1),
               flood={"distribution": "normal", "mean": 500, "sd": 100})
    rows = work.results(study(site), "sensitivity")
    for analysis in ("overtopping", "annual"):
        inputs = by_input(rows, analysis)
        assert {name: row["total"] for name, row in inputs.items()} == approx(
            {"initial_level": 0.8, "crest_level": 0.2}, abs=0.02)
        assert inputs["crest_level"]["variance_share"] == approx(0.2, abs=0.005)
    assert by_input(rows, "overtopping")["crest_level"]["return_period"] == 1000


def test_a_constant_output_gives_zeros_and_a_warning(work):
    spillways = [{"crest_level": 124, "length": 30, "coefficient": normal(2, 0.1)}]
    site = dam(analyses=["overtopping", "sensitivity"], initial_level=110, spillways=spillways,
               flood={"quantiles": {"return_period": [1000], "value": [10]}})
    (row,) = work.results(study(site), "sensitivity")
    assert [row[name] for name in ("variance_share", "first_order", "total")] == [0, 0, 0]
    assert names(work.diagnostics("method-doubtful"), "overtopping constant")


def test_a_design_level_credits_the_capacity(work):
    sistan = config("sistan.yaml")
    sistan["defaults"]["analyses"].append("sensitivity")
    rows = by_input(work.results(sistan, "sensitivity")[:2], "design_level")
    assert rows["flood"]["variance_share"] == approx(192 ** 2 / (192 ** 2 + (0.17 * 1542) ** 2), abs=1e-3)


def test_vary_gives_what_separate_studies_would(work):
    vary = {"crest_level": [125, "12600 cm"], "spillways.main.length": [30, 45],
            "hydrographs.1.time_to_peak": ["360 min"]}
    rows = work.results(study(dam(), dam(id="own", grid={"vary": {"crest_level": [127], "initial_level": [119]}}),
                              grid={"return_period": [1000], "vary": vary}), "overtopping")
    assert [[row[name] for name in ("site", *vary, "vary.initial_level")] for row in rows] == [
        ["dam", 125, 30, 6, None], ["dam", 125, 45, 6, None], ["dam", 126, 30, 6, None], ["dam", 126, 45, 6, None],
        ["own", 127, 30, 6, 119], ["own", 127, 45, 6, 119]]
    alone = dam(crest_level=126, hydrographs=[{"shape": "gamma", "time_to_peak": "6 h", "exponent": 4}])
    assert work.results(study(alone), "overtopping")[0]["probability"] == rows[2]["probability"]


def test_vary_works_in_the_economic_analyses(work):
    pishin = config("pishin.yaml")
    pishin["grid"] = {"interest_rate": [0.12], "vary": {"spillway_design.failure_loss": [250, 100]}}
    rows = [row for row in work.results(pishin, "spillway_design") if row["method"] == "unit_curve"]
    assert [(row["spillway_design.failure_loss"], row["return_period"]) for row in rows] == [(250, approx(975)),
                                                                                             (100, approx(450))]


def test_a_path_that_names_no_number_is_refused(work):
    assert names(work.errors(study(dam(), grid={"return_period": [1000], "vary": {"crest": [1]}})), "grid.vary.crest")
    assert names(work.errors(study(dam(grid={"vary": {"crest_level": [125, 12]}}))), "crest_level bed_level 12")
