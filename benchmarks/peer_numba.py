"""configs/throughput.yaml in Numba. Prints the seconds of the work, without start-up, then each cell's mean peak."""
import math
import time
from typing import Any

import numpy as np
from numba import njit  # type: ignore[import]

LEVELS = np.array([100, 105, 110, 115, 120, 123, 126, 130.0])
STORAGES = 1e6 * np.array([0, 0.9, 4.6, 12, 24, 33.5, 45, 63])
SLOPES = np.diff(LEVELS) / np.diff(STORAGES)
STEP = 900.0
SAMPLES = 250_000


def level_at(storage: float) -> Any:
    i = 0
    while i < 6 and storage >= STORAGES[i + 1]:
        i += 1
    return LEVELS[i] + (storage - STORAGES[i]) * SLOPES[i]


compiled_level_at = njit(fastmath=True, inline="always")(level_at)


def outflow(storage: float, conveyance: float) -> Any:
    head = compiled_level_at(storage) - 120
    return conveyance * head * math.sqrt(head) if head > 0 else 0.0


compiled_outflow = njit(fastmath=True, inline="always")(outflow)


def route(floods: Any, storages: Any, conveyances: Any, shape: Any) -> Any:
    """RK4, stopping once the peak has passed."""
    peaks = np.empty(len(floods))
    for n in range(len(floods)):
        flood, storage, conveyance = floods[n], storages[n], conveyances[n]
        peak = storage
        for i in range(0, len(shape) - 1, 2):
            k1 = flood * shape[i] - compiled_outflow(storage, conveyance)
            if k1 < 0 and shape[i + 1] < shape[i]:
                break
            k2 = flood * shape[i + 1] - compiled_outflow(storage + STEP / 2 * k1, conveyance)
            k3 = flood * shape[i + 1] - compiled_outflow(storage + STEP / 2 * k2, conveyance)
            k4 = flood * shape[i + 2] - compiled_outflow(storage + STEP * k3, conveyance)
            storage += STEP / 6 * (k1 + 2 * k2 + 2 * k3 + k4)
            peak = max(peak, storage)
        peaks[n] = compiled_level_at(peak)
    return peaks


def main() -> None:
    times = np.arange(2 * 192 + 1) * STEP / 2 / (9 * 3600)
    shape = (times * np.exp(1 - times)) ** 4
    compiled_route = njit(fastmath=True)(route)
    compiled_route(np.ones(1), np.ones(1), np.ones(1), shape)

    start = time.perf_counter()
    random = np.random.default_rng(1)
    means = []
    for mean, sd in ((330, 22), (560, 70), (860, 150)):
        scale = sd * math.sqrt(6) / math.pi
        for level in (112, 116, 119, 121):
            floods = random.gumbel(mean - np.euler_gamma * scale, scale, SAMPLES)
            storages = np.interp(random.normal(level, 0.9, SAMPLES), LEVELS, STORAGES)
            means.append(compiled_route(floods, storages, 30 * random.normal(2, 0.08, SAMPLES), shape).mean())
    print(time.perf_counter() - start, *means)


if __name__ == "__main__":
    main()
