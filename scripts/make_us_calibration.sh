#!/usr/bin/env bash
# Fits the built-in US calibration. Build again afterwards, to put it into the program.
# Usage: scripts/make_us_calibration.sh [OUTPUT [PROGRAM]]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
shared=$root/../shared

block=$("${2:-$root/build/freeboard}" calibrate "$shared/studies/planned/national.yaml" \
    --incidents "$shared/data/incidents/before_2013.csv")
cat > "${1:-$root/src/sites/screening/us_calibration.yaml}" <<END
# Made by scripts/make_us_calibration.sh from the 2013 US National Inventory of Dams and the Dam Incident Database of
# the Association of State Dam Safety Officials.
$block
END
