"""The reliability methods, on a limit state of your own."""
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._convert import as_yaml, warn
from .errors import InputError


@dataclass(frozen=True)
class Reliability:
    """The chance of failure, its standard error and its reliability index. What a method does not give is NaN."""
    probability: float
    probability_se: float
    beta: float
    #: From mfosm: each random input's share of the margin's variance.
    variance_shares: dict[str, float]
    #: Empty unless the result is in doubt.
    warning: str


def assess_reliability(inputs: Mapping[str, Any], limit_state: Callable[..., ArrayLike], method: str = "rare_event", *,
                       correlations: Optional[Mapping[tuple[str, str], float]] = None, samples: int = 10000,
                       target_cv: float = 0.02, seed: int = 1) -> Reliability:
    """Finds the chance that a limit state is below zero.

    Each input is a number, or a distribution as a study gives it, such as `{"distribution": "normal", "mean": 2,
    "sd": 1}`. The limit state takes an array for each input, by its name, and returns an array of margins.
    `correlations` maps pairs of names to the correlation of their normal scores.

    The method is mfosm, rosenblueth, harr, form, mc, lhs, sobol or rare_event. The same problem always gives the same
    result. Raises InputError.
    """
    if not inputs or samples < 2 or not 0 < target_cv < 1 or seed < 0:
        raise InputError("there must be an input, at least 2 samples, a target_cv from 0 to 1, and no negative seed")

    def margins(columns: list[NDArray[np.float64]]) -> NDArray[np.float64]:
        returned = np.asarray(limit_state(**dict(zip(inputs, columns))))
        if returned.dtype == bool:
            raise InputError("the limit state must return margins, such as strength - load, and not true or false")
        found = returned.astype(float)
        if found.shape != columns[0].shape:
            raise InputError(f"the limit state must return one margin for each of its {len(columns[0])} points, "
                             f"but returned the shape {found.shape}")
        if np.isnan(found).any():
            point = {name: float(column[np.isnan(found)][0]) for name, column in zip(inputs, columns)}
            raise InputError(f"the limit state is not a number at {point}")
        return found

    pairs = [(first, second, value) for (first, second), value in (correlations or {}).items()]
    if len({frozenset(pair[:2]) for pair in pairs if pair[0] != pair[1]}) < len(pairs):
        raise InputError("each correlation must be between two different inputs, and be given once")
    probability, error, beta, shares, doubt = _core.assess_reliability(as_yaml(inputs), margins, method, pairs,
                                                                       int(samples), target_cv, seed)
    if probability == 0 and not doubt:
        doubt = "no failure was found; check that the limit state is below zero where the structure fails"
    warn([doubt] if doubt else [])
    return Reliability(probability, error, beta, shares, doubt)
