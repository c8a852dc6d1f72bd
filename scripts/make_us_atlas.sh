#!/usr/bin/env bash
# Fits the built-in US atlas to the public data. Build again afterwards, to put it into the program.
# Usage: scripts/make_us_atlas.sh [OUTPUT [PROGRAM [DATA]]]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
output=${1:-$root/src/floods/regional/us.atlas}
program=${2:-$root/build/freeboard}
data=${3:-$root/../shared/data}

# The check gauges stay unseen, and regression estimates are not observations.
left_out=$(mktemp)
trap 'rm -f "$left_out"' EXIT
{
    cut -d, -f1 "$data/national/check_gauges.csv"
    # Check gauge 04127918 under another number.
    echo 04127917
    grep ',regression_estimate' "$data/small_basins/gauges.csv" | cut -d, -f1
} >"$left_out"

credit="Fitted to US Geological Survey peak flows and to the US EPA's SWMM-CAT rainfall depths of 2014, both in the"
credit+=" public domain. The peaks were compiled in USGS-R/regional-hydrologic-forcings-ml, pinhead001/flowfreq,"
credit+=" FFA_regional-skew, whitewater and lmomRFA, with coordinates from peckhams/nextgen_basin_repo."

"$program" atlas "$data/national/gauges.csv" "$data/small_basins/gauges.csv" --output "$output" \
    --rainfall "$data/small_basins/rainfall.csv" --leave-out "$left_out" \
    --outline "$root/scripts/us_outline.csv" --credit "$credit"
