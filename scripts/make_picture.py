#!/usr/bin/env python3
"""Screens an inventory, and rewrites the README's picture from the top of its report.

It needs the built program, and installs Debian's chromium and pngquant if they are missing.
"""
import argparse
import os
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
OUTPUT = ROOT / "docs/images/screening.png"
PROGRAM = os.environ.get("FREEBOARD_PROGRAM", str(ROOT / "build/freeboard"))


def photograph(page: Path, picture: Path) -> None:
    # Chromium will not start as root with its sandbox.
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    subprocess.run(["chromium", "--headless", "--disable-gpu", "--disable-background-networking", *as_root,
                    "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={picture.parent / 'profile'}",
                    "--hide-scrollbars", "--disable-lcd-text", "--window-size=1128,1250", f"--screenshot={picture}",
                    page.as_uri()], check=True, stderr=subprocess.DEVNULL)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("inventory", type=Path, help="as `freeboard screen` takes it")
    inventory = parser.parse_args().inventory
    subprocess.run(["bash", "-c", 'source scripts/packages.sh && install_missing "${picture_packages[@]}"'],
                   cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as folder:
        store, page, picture = (Path(folder) / name for name in ("dams.h5", "dams.html", "dams.png"))
        subprocess.run([PROGRAM, "screen", inventory, "-o", store, "--report", page], check=True)
        photograph(page, picture)
        OUTPUT.parent.mkdir(exist_ok=True)
        # A palette makes the file a third of the size.
        subprocess.run(["pngquant", "--force", "--nofs", "--strip", "--output", OUTPUT, "96", picture], check=True)


if __name__ == "__main__":
    main()
