#!/usr/bin/env bash
# Times whole runs of the program beside plain scalar routing, on one core, and prints the ratios.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

install_missing "${build_packages[@]}" "${test_packages[@]}"
scripts/build.sh -DFREEBOARD_TESTS=ON >&2
"$system_python" benchmarks/throughput.py
