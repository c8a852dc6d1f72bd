#!/usr/bin/env bash
# One study over several nodes:  sbatch --nodes=4 --ntasks-per-node=32 jobs/run.sbatch STUDY STORE
#SBATCH --job-name=freeboard
#SBATCH --time=01:00:00
#SBATCH --open-mode=append
set -euo pipefail

srun --mpi=pmix --kill-on-bad-exit=1 "${FREEBOARD:-freeboard}" run "$1" -o "$2" --resume
