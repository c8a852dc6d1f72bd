#!/usr/bin/env bash
# Submits a study as a job array of shards, and a job that then joins them. Prints the two job ids.
#
#   jobs/submit_array.sh STUDY STORE SHARDS [SBATCH_OPTION...]
set -euo pipefail

if (($# < 3)); then
    echo "usage: $0 STUDY STORE SHARDS [SBATCH_OPTION...]" >&2
    exit 2
fi
study=$1 store=$2
export FREEBOARD_SHARDS=$3
shift 3
script=$(dirname "$0")/run.sbatch

"${FREEBOARD:-freeboard}" check "$study" >&2
shards=$(sbatch --parsable --array="1-$FREEBOARD_SHARDS" "$@" "$script" "$study" "$store")
# The join also does whatever a failed shard left, so it runs however the shards end.
join=$(sbatch --parsable --dependency="afterany:${shards%%;*}" "$@" "$script" "$study" "$store")
echo "${shards%%;*} ${join%%;*}"
