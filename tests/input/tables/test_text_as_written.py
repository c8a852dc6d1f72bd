"""Cells that are names or places must reach the results unchanged, or be reported."""
import os
import pty
import subprocess

import pytest

from support.inventory import national_study, screen
from support.program import PROGRAM, names


def test_an_id_of_persian_digits_is_kept(work):
    work.run(national_study(work, [{"id": "۱۲۳", "name": "Mill", "height": "۳۰"}]))
    assert "۱۲۳" in work.export("ranking").splitlines()[1].split(",")


@pytest.mark.parametrize("longitude", ["(119.5)", "119.5-", "241.5"])
def test_a_place_that_cannot_be_read_is_reported(work, longitude):
    screen(work, [{"id": "A", "longitude": longitude, "hazard": "Odd"}, {"id": "B", "latitude": "", "longitude": ""}])
    said = work.diagnostics("input-assumed")
    assert names(said, f'longitude "{longitude}"') and names(said, 'hazard "Odd"')
    assert sum(names(message, "longitude") for message in said) == 1


def test_export_sends_no_control_characters_to_a_terminal(work):
    work.run(national_study(work, [{"id": "A", "name": "Mill\x1b[2J\x9bPond"}]))
    assert "Mill\x1b[2J\x9bPond" in work.export("ranking")
    screen_side, program_side = pty.openpty()
    subprocess.run([PROGRAM, "export", "out.h5", "ranking"], cwd=work.path, stdout=program_side, check=True, timeout=60)
    shown = b""
    while shown.count(b"\n") < 2:
        shown += os.read(screen_side, 4096)
    os.close(screen_side)
    os.close(program_side)
    assert b"Mill?[2J?Pond" in shown
