"""What ten failure modes with bounds cost, beside the same dam's `annual`.

Each study has 20 copies of the dam of `freeboard init risk`, so that starting up counts for little.
"""
import json
import tempfile
from pathlib import Path
from typing import Any

import yaml  # type: ignore[import]

from harness import ROOT, measure, run, spread

COPIES, ROUNDS = 20, 5


def tree(number: int) -> dict[str, Any]:
    """Five uncertain events, three of which follow the level, and a choice. It has its own uncertain losses."""
    def rising(name: str, first: float) -> dict[str, Any]:
        likely = [first, 3 * first, 9 * first]
        column = {"distribution": "pert", "min": [each / 3 for each in likely], "mode": likely,
                  "max": [2 * each for each in likely]}
        return {"id": name, "probability": {"level": [119.5 + number / 10, 123, 128], "probability": column,
                                            "interpolate": "log"}}

    chance = {"distribution": "triangular", "min": 0.05, "mode": 0.2, "max": 0.5}
    lives = {"distribution": "pert", "min": 5, "mode": 30, "max": 90}
    return {"id": f"tree {number}", "consequences": {"life_loss": lives},
            "event_tree": [{"id": "flaw", "probability": chance}, rising("starts", 0.005), rising("grows", 0.03),
                           {"any": [[{"id": "unseen", "probability": chance}],
                                    [{"id": "seen", "probability": "remainder"}, rising("repair_fails", 0.05)]]}]}


def studies() -> dict[str, list[dict[str, Any]]]:
    """The sites of each."""
    (dam,) = yaml.safe_load((ROOT / "configs/init/risk.yaml").read_text())["sites"]
    del dam["upgrades"]
    modes = dam.pop("failure_modes")
    modes += [tree(number) for number in range(10 - len(modes))]
    del dam["combine"]
    kinds = {"annual": {"analyses": ["annual"]}, "competing and independent": {"failure_modes": modes},
             "joint and dependent": {"failure_modes": modes,
                                     "combine": {"rule": "joint", "loss": "max", "dependence": 0.5}}}
    return {name: [{**dam, **keys, "id": f"dam {copy}"} for copy in range(COPIES)] for name, keys in kinds.items()}


def main() -> None:
    paths = {}
    with tempfile.TemporaryDirectory() as folder:
        for number, (name, sites) in enumerate(studies().items()):
            paths[name] = Path(folder) / f"{number}.yaml"
            paths[name].write_text(json.dumps({"units": "si", "sites": sites}))
        rounds = [{name: measure(run(path)).processor_seconds for name, path in paths.items()} for _ in range(ROUNDS)]
    for name in list(paths)[1:]:
        print(f"Ten modes, {name}: {spread([each[name] / each['annual'] for each in rounds])} times annual")


if __name__ == "__main__":
    main()
