"""What is past a limit is refused before it fills the memory."""
import gzip
import json
import os
import resource
import signal

import pytest

from support.dams import dam
from support.inventory import national_study
from support.program import names


def refusal(work, *arguments):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
    return work.call(*arguments, status=2, preexec_fn=cap).stderr


@pytest.mark.parametrize("row, count", [("1,2,3,4,5,6,7,8,9,1\n", 2_100_000), ("1 2\r", 19_000_000)])
def test_a_table_past_the_limit_is_refused(work, row, count):
    work.write("long.csv", row * count)
    assert names(refusal(work, "fit", "long.csv"), "limit 20 million")


def test_a_small_archive_of_a_huge_file_is_refused(work):
    (work.path / "long.gz").write_bytes(gzip.compress(b"0" * (1 << 24)) * 65)
    assert names(refusal(work, "fit", "long.gz"), "limit 1 GiB")


@pytest.mark.parametrize("start, item", [("[", "2, "), ("\n", "- 2\n")])
def test_a_list_past_the_limit_is_refused(work, start, item):
    assert names(work.errors(f"units: si\nsites: {start}{item * 500_002}"), "limit 500000")


def test_a_study_of_too_many_values_is_refused(work):
    work.write("study.yaml", '{"units": "si", "sites": [\n' + (json.dumps([1] * 1000) + ",\n") * 9000 + "]}")
    assert names(refusal(work, "check", "study.yaml"), "limit 4000000")


@pytest.mark.parametrize("name", ["study.yaml", "dams.csv"])
def test_a_run_stops_while_it_reads(work, name):
    """The file is a pipe, so the signal surely comes as it is read. A run that read on would find its fault."""
    work.write("study.yaml", {**national_study(work, []), "sites": [dam()]})
    (work.path / name).unlink()
    os.mkfifo(work.path / name)
    with work.start("run", "study.yaml", "-o", "out.h5") as process:
        with open(work.path / name, "w"):
            process.send_signal(signal.SIGTERM)
        process.communicate(timeout=300)
    assert process.returncode == 75
