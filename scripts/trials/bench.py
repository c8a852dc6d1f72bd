"""What the trials share: a study, its undisturbed results, and ways to start the program."""
import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("FREEBOARD_PROGRAM", str(ROOT / "build/freeboard"))
STUDY = ROOT / "configs/portfolio.yaml"
# As variables and not as flags, which MPICH would refuse.
MPIRUN = ["env", "OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1", "OMPI_MCA_rmaps_base_oversubscribe=1",
          "OMPI_MCA_btl=self,vader", "OMPI_MCA_oob_tcp_if_include=lo", "OMPI_MCA_odls_base_sigkill_timeout=0", "mpirun"]

Process = subprocess.Popen[bytes]


def output(*arguments: object) -> bytes:
    return subprocess.run([PROGRAM, *map(str, arguments)], check=True, capture_output=True, timeout=300).stdout


def every_export(store: Path) -> dict[str, bytes]:
    return {table: output("export", store, table) for table in output("export", store).decode().split()}


def start_run(store: Path, *options: object, ranks: int = 1, variables: dict[str, str] | None = None) -> Process:
    launcher = [*MPIRUN, "-n", str(ranks)] if ranks > 1 else []
    return subprocess.Popen([*launcher, PROGRAM, "run", str(STUDY), "-o", str(store), *map(str, options)],
                            env={**os.environ, **(variables or {})}, stdin=subprocess.DEVNULL,
                            stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)


def wait_until(condition: Callable[[], object], process: Process) -> bool:
    """Returns False if the process ended first."""
    while not condition():
        if process.poll() is not None:
            return False
        time.sleep(0.001)
    return True


class Bench:
    """A folder with the store of an undisturbed run, and a name for the stores of disturbed ones."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.sound_store = folder / "sound.h5"
        self.store = folder / "trial.h5"
        self.parts = folder / "trial.h5.parts"
        start = time.monotonic()
        output("run", STUDY, "-o", self.sound_store)
        self.run_seconds = time.monotonic() - start
        self.exports = every_export(self.sound_store)

    def segments(self) -> set[str]:
        return self.parts_named("segment-", ".h5")

    def unfinished_stores(self) -> set[str]:
        return self.parts_named("store.", ".tmp")

    def parts_named(self, start: str, end: str) -> set[str]:
        try:
            return {name for name in os.listdir(self.parts) if name.startswith(start) and name.endswith(end)}
        except FileNotFoundError:
            return set()

    def verdict(self) -> str:
        """Judges the trial's store, and clears it away."""
        if every_export(self.store) != self.exports:
            return "WRONG results"
        self.store.unlink()
        return "LEFT files behind" if self.parts.exists() else "same results"
