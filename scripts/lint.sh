#!/usr/bin/env bash
# Checks formatting and runs the linters. Run scripts/test.sh first, for the packages that it installs.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

install_missing "${lint_packages[@]}"
files() {
    find include src tests benchmarks scripts jobs -type f -name "$1" -print0
}
files '*.[ch]pp' | xargs -0 clang-format --dry-run --Werror
{ files '*.sh'; files '*.sbatch'; } | xargs -0 shellcheck --external-sources .ci/run
"$system_python" -m flake8
find benchmarks scripts -name '*.py' -print0 | xargs -0 "$system_python" -m mypy --cache-dir build/mypy
"$system_python" -m mypy --cache-dir build/mypy setup.py python/freeboard packaging
files '*.cpp' | xargs -0 scripts/tidy.sh
echo "Lint passed."
