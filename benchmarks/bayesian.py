"""Effective samples a second of a Bayesian fit, beside emcee's on the same model, record and priors.

Neither side's start-up counts. Ours is a whole fit, with its mode, its tuning, its diagnostics and its bounds, less
the same command with a fit that costs nothing. emcee's is its sampling alone, vectorised, after its burn-in.
"""
import json
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import emcee  # type: ignore[import]
import numpy as np
from numpy.typing import NDArray
from scipy import special, stats  # type: ignore[import]

from harness import PROGRAM, measure, output, spread

YEARS, WALKERS, STEPS, ROUNDS = 50, 64, 6000, 3
Array = NDArray[np.float64]
LogDensity = Callable[[Array, Array], Array]


def gev_density(walkers: Array, flows: Array) -> Array:
    """Flat in the location, the logarithm of the scale, and xi within 1 of zero."""
    location, log_scale, xi = (column[:, None] for column in walkers.T)
    reduced = np.log1p(xi * (flows - location) / np.exp(log_scale)) / xi
    total = (-log_scale - (1 + xi) * reduced - np.exp(-reduced)).sum(axis=1)
    return np.where(np.isfinite(total) & (abs(xi[:, 0]) < 1), total, -np.inf)


def log_pearson3_density(walkers: Array, flows: Array) -> Array:
    """Flat in the mean, the logarithm of the sd, and the skew within 2 of zero."""
    mean, log_sd, skew = (column[:, None] for column in walkers.T)
    shape = 4 / skew ** 2
    gamma = shape + 2 / skew * (np.log(flows) - mean) / np.exp(log_sd)
    total = ((shape - 1) * np.log(gamma) - gamma + (np.log(shape) / 2 - special.gammaln(shape) - log_sd)).sum(axis=1)
    return np.where(np.isfinite(total) & (abs(skew[:, 0]) < 2), total, -np.inf)


def emcee_rate(density: LogDensity, start: list[float], flows: Array) -> tuple[float, float]:
    """Effective samples a second, and the shape's posterior mean."""
    # Differential evolution is RMC-BestFit's move, and mixes faster here than emcee's usual one.
    sampler = emcee.EnsembleSampler(WALKERS, 3, density, args=[flows], vectorize=True, moves=emcee.moves.DEMove())
    state = sampler.run_mcmc(start + 1e-3 * np.random.default_rng(1).normal(size=(WALKERS, 3)), 500)
    sampler.reset()
    began = time.process_time()
    sampler.run_mcmc(state, STEPS)
    seconds = time.process_time() - began
    return WALKERS * STEPS / sampler.get_autocorr_time().max() / seconds, sampler.get_chain()[..., 2].mean()


def our_rate(record: Path, family: str, shape: str) -> tuple[float, float]:
    command: list[object] = [PROGRAM, "fit", record, "--return-periods", 100, "--format", "json", "--distribution"]
    bayesian = [*command, family, "--method", "bayesian"]
    idle = [*command, "normal", "--bootstrap", 50]
    seconds = sum(measure(bayesian).processor_seconds - measure(idle).processor_seconds for _ in range(10)) / 10
    details = json.loads(output(*bayesian))["fits"][0]["details"]
    return details["effective_draws"] / seconds, details[f"{shape}_mean"]


def main() -> None:
    np.seterr(all="ignore")
    flows = stats.genextreme(-0.1, 100, 35).rvs(YEARS, random_state=1)
    models: list[tuple[str, str, LogDensity, list[float]]] = [
        ("gev", "xi", gev_density, [100, 3.5, 0.1]), ("log_pearson3", "skew", log_pearson3_density, [4.7, -1, 0.1])]
    with tempfile.TemporaryDirectory() as folder:
        record = Path(folder) / "record.csv"
        record.write_text("flow\n" + "".join(f"{flow}\n" for flow in flows))
        for family, shape, density, start in models:
            rounds = [(our_rate(record, family, shape), emcee_rate(density, start, flows)) for _ in range(ROUNDS)]
            (ours, our_shape), (theirs, their_shape) = rounds[-1]
            print(f"{family}: {spread([own[0] / other[0] for own, other in rounds])} times emcee; "
                  f"{ours:,.0f} against {theirs:,.0f} a second; mean {shape} {our_shape:.3f} against {their_shape:.3f}")


if __name__ == "__main__":
    main()
