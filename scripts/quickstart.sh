#!/usr/bin/env bash
# Installs what is missing, builds, runs the Doroudzan study on two ranks and shows the results.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/build.sh
launch=(mpirun --oversubscribe -n 2)
if ((EUID == 0)); then
    launch+=(--allow-run-as-root)
fi
"${launch[@]}" build/freeboard run configs/doroudzan.yaml -o build/doroudzan.h5 --force
build/freeboard export build/doroudzan.h5 overtopping >build/doroudzan.csv
echo "The whole table is also in build/doroudzan.csv."
