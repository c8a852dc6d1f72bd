"""The analysis `profile` warns of a section only where its levels suffer."""
import h5py
import numpy as np
import pytest
from pytest import approx


def profile_study(*sites, units="si"):
    return {"units": units, "sites": [{"id": str(i), "kind": "levee", "analyses": ["profile"], **site}
                                      for i, site in enumerate(sites)]}


def asked_for_breaks(work):
    return [row for row in work.rows("diagnostics") if row["code"] == "input-unusual" and "breaks" in row["message"]]


@pytest.mark.parametrize("level, breaks, warns", [
    (2.9, [], False), (4, [], True), (4, [100, 120], False), (5.5, [], False)])
def test_breaks_are_asked_for_where_they_would_add_a_tenth(work, level, breaks, warns):
    def conveyance(area, perimeter):
        return area * (area / perimeter) ** (2 / 3)

    over = max(level - 3, 0)
    split = conveyance(20 * level, 20 + 2 * min(level, 3)) + 2 * conveyance(100 * over, 100 + over)
    given = split if breaks or not over else conveyance(20 * level + 200 * over, 226 + 2 * over)
    assert (split > 1.1 * given) == warns
    section = {"station": [0, 0, 100, 100, 120, 120, 220, 220], "elevation": [6, 3, 3, 0, 0, 3, 3, 6],
               "roughness": 0.035, "slope": 0.001, **({"breaks": breaks} if breaks else {})}
    row, = work.results(profile_study({"section": section, "flow": given * 0.001 ** 0.5 / 0.035}), "profile")
    assert row["level"] == approx(level, abs=1e-4)
    assert len(asked_for_breaks(work)) == warns


def muncie(data, flood, has_breaks):
    """A site for one of the steady floods of HEC-RAS's example, and that program's levels, from downstream up."""
    with h5py.File(data / "muncie/Muncie.p10.hdf") as plan:
        geometry = plan["Geometry/Cross Sections"]
        results = plan["Results/Steady/Output/Output Blocks/Base Output/Steady Profiles/Cross Sections"]
        levels, flow = results["Water Surface"][flood][::-1].tolist(), float(results["Flow"][flood, 0])
        sections, distance = [], 0.0
        for i, about in reversed(list(enumerate(geometry["Attributes"][:]))):
            first, count = geometry["Station Elevation Info"][i]
            station, elevation = geometry["Station Elevation Values"][first:first + count].T.tolist()
            roughness = geometry["Manning's n Values"][3 * i:3 * i + 3, 1].tolist()
            distance += float(about["Len Channel"]) if sections else 0
            # A bank at the end of a survey has no part beyond it.
            left, right = float(about["Left Bank"]), float(about["Right Bank"])
            parts = {"breaks": [bank for bank in (left, right) if station[0] < bank < station[-1]],
                     "roughness": roughness[left <= station[0]:2 + (right < station[-1])]}
            sections.append({"distance": distance, "station": station, "elevation": elevation, "top_level": 970,
                             **(parts if has_breaks else {"roughness": roughness[1]})})
    reach = {"sections": sections, "downstream_level": levels[0], "contraction": 0.1, "expansion": 0.3}
    return {"flow": flow, "reach": reach}, levels


def test_muncie_agrees_with_hec_ras_and_is_asked_for_breaks_only_without_them(work, data):
    sites, levels = zip(*(muncie(data, flood, True) for flood in (1, 7)))
    found = [row["level"] for row in work.results(profile_study(*sites, units="us"), "profile")]
    assert np.mean(np.abs(found - np.concatenate(levels))) < 0.1
    assert asked_for_breaks(work) == []
    work.run(profile_study(muncie(data, 1, False)[0], units="us"))
    assert asked_for_breaks(work)
