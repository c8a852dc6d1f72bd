#!/usr/bin/env bash
# Installs what is missing, builds with warnings as errors, and runs the tests. Arguments go to CTest.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

install_missing "${build_packages[@]}" "${test_packages[@]}"
scripts/build.sh -DFREEBOARD_TESTS=ON -DFREEBOARD_WERROR=ON -DFREEBOARD_PYTHON="$system_python"
# Verbose, so that skipped tests are seen to be skipped.
ctest --test-dir build --verbose --parallel 2 "$@"
