#!/usr/bin/env bash
# Installs what is missing, builds with warnings as errors, and runs the tests.
# With --slurm it also tests the job scripts on a one-node Slurm of its own. Other arguments go to CTest.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

if [[ ${1:-} == --slurm ]]; then
    shift
    install_missing "${slurm_packages[@]}"
    export FREEBOARD_TEST_SLURM=1
fi
install_missing "${build_packages[@]}" "${test_packages[@]}"
scripts/build.sh -DFREEBOARD_TESTS=ON -DFREEBOARD_WERROR=ON -DFREEBOARD_PYTHON="$system_python"
# Verbose, so that skipped tests are seen to be skipped.
ctest --test-dir build --verbose --parallel 2 "$@"
