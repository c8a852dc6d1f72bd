"""A one-node Slurm on loopback, run from a private folder."""
import contextlib
import getpass
import os
import secrets
import socket
import subprocess
import tempfile
import time
from pathlib import Path

SETTINGS = """\
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort={controller_port}
SlurmdPort={node_port}
SlurmUser={user}
SlurmdUser={user}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket={folder}/munge.socket,cred_expire=10
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0,bf_interval=1
ReturnToService=2
TmpFS={folder}
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4
PartitionName=main Nodes=localhost Default=YES State=UP
"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, what, seconds=150):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)


class Slurm:
    def __init__(self, environment):
        self.environment = environment

    def call(self, *command, check=True, **options):
        return subprocess.run(list(map(str, command)), env=self.environment, check=check, text=True,
                              capture_output=True, **options).stdout.strip()

    def job(self, job):
        return dict(word.split("=", 1) for word in self.call("scontrol", "show", "job", job).split() if "=" in word)

    def wait_until_idle(self):
        wait_for(lambda: not self.call("squeue", "--noheader", check=False), "the queue to empty")


@contextlib.contextmanager
def one_node_slurm(**variables):
    # Not pytest's folder: sockets need a short path, and munged one that everyone may enter.
    with tempfile.TemporaryDirectory(prefix="slurm") as name, contextlib.ExitStack() as stack:
        folder = Path(name)
        folder.chmod(0o755)
        (folder / "state").mkdir()
        (folder / "spool").mkdir()
        (folder / "munge.key").touch(0o600)
        (folder / "munge.key").write_bytes(secrets.token_bytes(128))
        (folder / "slurm.conf").write_text(SETTINGS.format(folder=folder, user=getpass.getuser(),
                                                           controller_port=free_port(), node_port=free_port()))
        slurm = Slurm({**os.environ, **variables, "SLURM_CONF": str(folder / "slurm.conf"),
                       "PATH": os.environ["PATH"] + ":/usr/sbin", "OMPI_MCA_btl": "self,vader"})

        def start(*command):
            log = stack.enter_context(open(folder / f"{command[0]}.log", "w"))
            daemon = subprocess.Popen(command, env=slurm.environment, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
            stack.callback(daemon.wait, 60)
            stack.callback(daemon.terminate)

        start("munged", "--foreground", "--force", f"--socket={folder}/munge.socket", f"--key-file={folder}/munge.key",
              f"--pid-file={folder}/munge.pid", f"--seed-file={folder}/munge.seed")
        wait_for((folder / "munge.socket").exists, "munged", 30)
        start("slurmctld", "-D")
        start("slurmd", "-D", "-N", "localhost")
        wait_for(lambda: slurm.call("sinfo", "--noheader", "--format=%t", check=False) == "idle", "the node", 60)
        try:
            yield slurm
        finally:
            slurm.call("scancel", "--partition=main", check=False)
            slurm.wait_until_idle()
