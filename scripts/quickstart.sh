#!/usr/bin/env bash
# Installs what is missing, builds,
# runs the Doroudzan study and the example portfolio on two ranks, and writes a report.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/build.sh
launch=(mpirun --oversubscribe -n 2)
if ((EUID == 0)); then
    launch+=(--allow-run-as-root)
fi
"${launch[@]}" build/freeboard run configs/doroudzan.yaml -o build/doroudzan.h5 --force
build/freeboard export build/doroudzan.h5 overtopping >build/doroudzan.csv
"${launch[@]}" build/freeboard run configs/portfolio.yaml -o build/portfolio.h5 --force
build/freeboard report build/portfolio.h5 -o build/portfolio.html
echo "Doroudzan's whole table is in build/doroudzan.csv. Open build/portfolio.html for the portfolio's report."
