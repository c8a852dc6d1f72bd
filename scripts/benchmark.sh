#!/usr/bin/env bash
# Runs a benchmark and prints its ratios: speed (the default) on one core, scaling over dams and ranks,
# bayesian, total_risk or cascade.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

install_missing "${build_packages[@]}" "${test_packages[@]}" "${benchmark_packages[@]}"
scripts/build.sh -DFREEBOARD_TESTS=ON >&2
"$system_python" "benchmarks/${1:-speed}.py"
