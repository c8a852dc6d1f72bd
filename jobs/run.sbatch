#!/usr/bin/env bash
# One study on any number of nodes. It saves its work and requeues itself before its time limit.
#
#   sbatch --nodes=4 --ntasks-per-node=32 --time=4:00:00 jobs/run.sbatch STUDY STORE [OPTION...]
#
# FREEBOARD names the program, if it is not on PATH. FREEBOARD_LAUNCHER replaces the command that starts its ranks.
#SBATCH --job-name=freeboard
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
set -uo pipefail

study=${1:?usage: sbatch run.sbatch STUDY STORE [OPTION...]}
store=${2:?usage: sbatch run.sbatch STUDY STORE [OPTION...]}
shift 2
most_restarts=${FREEBOARD_MOST_RESTARTS:-50}

# A task of a job array, whose indices must run from 1, does one shard.
share=(--resume)
job=$SLURM_JOB_ID
if [[ -n ${SLURM_ARRAY_TASK_ID:-} ]]; then
    share=(--shard "$SLURM_ARRAY_TASK_ID/${FREEBOARD_SHARDS:-$SLURM_ARRAY_TASK_MAX}")
    job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID
fi

# Sites differ in their MPI plugins. A site's default may not suit Open MPI, so PMIx is preferred where it exists.
usual_launcher() {
    local offered default
    offered=$(srun --mpi=list 2>&1)
    default=$(scontrol show config | awk '$1 == "MpiDefault" { print $3 }')
    if [[ -n ${SLURM_MPI_TYPE:-} ]]; then
        echo "srun --mpi=$SLURM_MPI_TYPE --kill-on-bad-exit=1"
    elif grep -qw pmix <<<"$offered"; then
        echo "srun --mpi=pmix --kill-on-bad-exit=1"
    elif [[ -n $default && $default != none && $default != "(null)" ]]; then
        echo "srun --mpi=$default --kill-on-bad-exit=1"
    else
        echo mpirun
    fi
}
read -ra launcher <<<"${FREEBOARD_LAUNCHER:-$(usual_launcher)}"

# The shell takes the warning and passes it on, so that it knows why the step ended whatever its status.
warned=0
step=
trap 'warned=1; kill -USR1 "$step" 2>/dev/null' USR1
"${launcher[@]}" "${FREEBOARD:-freeboard}" run "$study" -o "$store" "${share[@]}" "$@" &
step=$!
wait "$step"
status=$?
if ((warned)); then
    # The signal ended that wait, and not the step.
    trap '' USR1
    wait "$step"
    status=$?
    # MPICH's mpirun may end with 0 after a signal, so look for unfinished work.
    if ((status == 0)) && [[ -d $store.parts ]]; then
        status=75
    fi
fi

if ((status == 75 || (warned && status > 3))); then
    if ((${SLURM_RESTART_COUNT:-0} >= most_restarts)); then
        echo "Not requeued after $most_restarts restarts; submit the job again to continue." >&2
        exit 75
    fi
    scontrol requeue "$job"
fi
exit "$status"
