"""The launcher that jobs/run.sbatch chooses, at sites that stand-ins for Slurm's commands describe."""
import os
import subprocess

import pytest

from support.program import ROOT


@pytest.mark.parametrize("plugins, default, variables, expected", [
    ("none pmi2 pmix", "none", {}, "srun --mpi=pmix"),
    ("none pmi2", "none", {}, "mpirun"),
    ("none pmi2 cray_shasta", "cray_shasta", {}, "srun --mpi=cray_shasta"),
    ("none", "(null)", {}, "mpirun"),
    ("none pmi2 pmix", "pmix", {"SLURM_MPI_TYPE": "pmi2"}, "srun --mpi=pmi2"),
    ("none pmix", "none", {"FREEBOARD_LAUNCHER": "mpirun --bind-to core"}, "mpirun --bind-to core")])
def test_the_launcher_suits_the_site(work, plugins, default, variables, expected):
    stand_ins = {"srun": f'if [ "$1" = --mpi=list ]; then printf "%s\\n" {plugins} >&2; else echo srun "$@"; fi',
                 "scontrol": f'echo "MpiDefault = {default}"',
                 "mpirun": 'echo mpirun "$@"'}
    for name, script in stand_ins.items():
        work.write(f"bin/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)
    environment = {"PATH": f"{work.path}/bin:{os.environ['PATH']}", "SLURM_JOB_ID": "1", **variables}
    started = subprocess.run(["bash", ROOT / "jobs/run.sbatch", "study.yaml", "out.h5"], env=environment, check=True,
                             text=True, capture_output=True).stdout
    assert started.startswith(expected + " ") and started.endswith(" freeboard run study.yaml -o out.h5 --resume\n")


@pytest.mark.parametrize("leaves, requeued", [("mkdir out.h5.parts", True), ("touch out.h5", False)])
def test_a_warned_job_is_requeued_if_work_is_left_though_its_launcher_ends_with_zero(work, leaves, requeued):
    stand_ins = {"mpirun": f'trap "" USR1; {leaves}; sleep 0.5; kill -USR1 $PPID; sleep 0.5', "scontrol": 'echo "$@"'}
    for name, script in stand_ins.items():
        work.write(f"bin/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)
    environment = {"PATH": f"{work.path}/bin:{os.environ['PATH']}", "SLURM_JOB_ID": "7", "FREEBOARD_LAUNCHER": "mpirun"}
    printed = subprocess.run(["bash", ROOT / "jobs/run.sbatch", "study.yaml", "out.h5"], env=environment, cwd=work.path,
                             text=True, capture_output=True).stdout
    assert ("requeue 7" in printed) == requeued
