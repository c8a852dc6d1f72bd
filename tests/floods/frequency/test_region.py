import math
import re

import numpy as np
import yaml
from pytest import approx
from scipy import stats

from support.fitting import table
from support.program import names


def simulated(work, scales, seed):
    random, areas = np.random.default_rng(seed), np.geomspace(10, 3000, len(scales))
    for i, (area, scale) in enumerate(zip(areas, scales)):
        growth = stats.genextreme(-0.1, 1 - 0.68629 * scale, scale)
        mean = 2.5 * area ** 0.75 * 10 ** random.normal(0, 0.05)
        work.write(f"g{i}.csv", table("flow", np.maximum(mean * growth.rvs((80, 1), random_state=random), 0.01)))
    work.write("areas.csv", table("gauge,area", [(f"g{i}", area) for i, area in enumerate(areas)]))
    result = work.call("region", *(f"g{i}.csv" for i in range(len(scales))), "--areas", "areas.csv",
                       "--area-unit", "km2", "--flow-unit", "m3/s")
    return result, float(re.search(r"H = (-?[\d.]+\d)", result.stdout)[1])


def test_a_simulated_region_is_recovered(work):
    result, _ = simulated(work, [0.3] * 40, 1)
    region = yaml.safe_load(result.stdout)["region"]
    index, growth = region["index_flood"], region["growth"]
    assert (index["coefficient"], index["exponent"]) == (approx(2.5, rel=0.15), approx(0.75, abs=0.02))
    assert index["sd_log10"] == approx(0.056, abs=0.015)
    assert [growth[key] for key in ("location", "scale", "xi")] == approx([0.794, 0.3, 0.1], abs=0.03)


def test_heterogeneity_is_standard_normal_for_one_region_and_flags_two(work):
    scores = [simulated(work, [0.3] * 8, seed)[1] for seed in range(16)]
    assert abs(np.mean(scores)) < 0.75 and 0.5 < np.std(scores) < 1.6
    result, score = simulated(work, [0.3] * 14 + [0.05], 1)
    assert score > 2 and names(result.stderr, "definitely heterogeneous") and names(result.stderr, "g14 discordant")


def test_michigan_gauges_give_a_block_that_a_study_takes(work, data):
    block = work.call("region", *sorted((data / "usgs").glob("pk04*"))).stdout
    rows = np.array([line.split()[2:] for line in block.splitlines() if line.startswith("# pk")], float)
    assert len(rows) == 16 and rows[:, 6].mean() == approx(1, abs=0.005)
    area, mean = np.log10(rows[:, 1]), np.log10(rows[:, 2])
    errors = [np.polyval(np.polyfit(np.delete(area, i), np.delete(mean, i), 1), area[i]) - mean[i] for i in range(16)]
    assert rows[:, 7] == approx(errors, abs=0.001)
    region = yaml.safe_load(block)
    assert region["region"]["index_flood"]["sd_log10"] == approx(math.sqrt(np.mean(np.square(errors))), abs=0.001)
    work.run({"units": "si",
              "inventory": {"file": str(data / "nid/older_layout.csv"), "analyses": ["annual"], **region}})
    assert any("outside the gauges" in row["assumed"] for row in work.rows("ranking"))
    assert names(work.call("region", *(data / "usgs").glob("*.rdb"), status=2).stderr, "01594440.rdb --areas")
