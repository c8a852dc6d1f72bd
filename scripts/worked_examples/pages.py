"""Runs the code of a page of the manual as it is printed. The tests and the pictures both use this."""
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "docs/examples"
PROGRAM = Path(os.environ.get("FREEBOARD_PROGRAM", ROOT / "build/freeboard")).absolute()

# The manual's lines are run unchanged, so mpirun takes these settings from the environment.
MPI_ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
}


def code_blocks(page: Path) -> list[tuple[str, str]]:
    """The language and text of each shell or Python block, in order."""
    return re.findall(r"^```(sh|python)\n(.*?)^```$", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def steps(page: Path) -> list[tuple[str, str]]:
    """A page's blocks, with the Python ones joined into one script in the place of the last."""
    blocks = code_blocks(page)
    python = [place for place, (language, _) in enumerate(blocks) if language == "python"]
    if python:
        blocks[python[-1]] = ("python", "\n".join(blocks[place][1] for place in python))
    return [block for place, block in enumerate(blocks) if place not in python[:-1]]


def run_example(page: Path, folder: Path, slurm: Mapping[str, str] | None = None) -> str:
    """Runs a page in a folder, and returns all that it printed.

    `slurm` is the environment of a cluster. Without it, the blocks that call sbatch are passed over.
    """
    printed = []
    with tempfile.TemporaryDirectory() as programs:
        (Path(programs) / "freeboard").symlink_to(PROGRAM)
        given = slurm or os.environ
        environment = {**given, **MPI_ENVIRONMENT, "PATH": f"{programs}:{given['PATH']}", "CHECKOUT": str(ROOT),
                       "PYTHONPATH": str(PROGRAM.parent / "python")}
        for language, code in steps(page):
            if language == "sh" and re.search(r"\bsbatch\b", code) and not slurm:
                continue
            shell = [sys.executable] if language == "python" else ["bash", "-e", "-o", "pipefail"]
            done = subprocess.run([*shell, "-c", code], cwd=folder, env=environment, encoding="utf-8", timeout=300,
                                  stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
            if done.returncode != 0:
                raise RuntimeError(f"{page.name}: status {done.returncode} from\n{code}\n{done.stdout}")
            printed.append(done.stdout)
    return "".join(printed)
