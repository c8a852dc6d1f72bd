"""The chance that the throughput dam overtops, to a 2% error, by one of OpenTURNS's methods and a compiled model.

Arguments: the method, the flood's mean and sd, and the mean starting level. Prints the seconds of the work, without
start-up, then the probability and its standard error.
"""
import ctypes
import sys
import time
from typing import Any

import numpy as np
import openturns as ot  # type: ignore[import]

from harness import ROOT

MODEL = ctypes.CDLL(str(ROOT / "build/benchmarks/libcompiled_model.so"))


def peak_levels(sample: Any) -> Any:
    points = np.ascontiguousarray(sample)
    peaks = np.empty((len(points), 1))
    MODEL.peak_levels(ctypes.c_void_p(points.ctypes.data), ctypes.c_void_p(peaks.ctypes.data),
                      ctypes.c_size_t(len(points)))
    return peaks


def importance_sampling(event: Any, inputs: Any) -> Any:
    form = ot.FORM(ot.AbdoRackwitz(), event, inputs.getMean())
    form.run()
    return ot.PostAnalyticalImportanceSampling(form.getResult())


def main() -> None:
    method = sys.argv[1]
    mean, sd, level = map(float, sys.argv[2:])
    start = time.perf_counter()
    inputs = ot.ComposedDistribution([ot.GumbelMuSigma(mean, sd).getDistribution(), ot.Normal(level, 0.9),
                                      ot.Normal(2, 0.08)])
    peak = ot.CompositeRandomVector(ot.PythonFunction(3, 1, func_sample=peak_levels), ot.RandomVector(inputs))
    event = ot.ThresholdEvent(peak, ot.Greater(), 125)
    if method == "subset":
        algorithm, block, blocks = ot.SubsetSampling(event), 5000, 50
    elif method == "directional":
        algorithm = ot.DirectionalSampling(event, ot.RiskyAndFast(), ot.RandomDirection())
        block, blocks = 100, 10**6
    else:
        algorithm, block, blocks = importance_sampling(event, inputs), 1000, 10**6
    algorithm.setBlockSize(block)
    algorithm.setMaximumOuterSampling(blocks)
    algorithm.setMaximumCoefficientOfVariation(0.02)
    algorithm.run()
    result = algorithm.getResult()
    print(time.perf_counter() - start, result.getProbabilityEstimate(), result.getStandardDeviation())


if __name__ == "__main__":
    main()
