"""Flips one bit of a store at a time, and compares every export and the report with those of the sound store."""
import random
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from trials.bench import PROGRAM, Bench, output

HANG_SECONDS = 60
WORST_FIRST = ["SILENT change", "HUNG", "CRASHED", "UNCLEAR refusal", "refused", "unchanged"]


def judge(store: Path, arguments: list[object], expected: bytes, page: Path | None = None) -> str:
    try:
        done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, timeout=HANG_SECONDS)
    except subprocess.TimeoutExpired:
        return "HUNG"
    result = done.stdout
    if page is not None and page.exists():
        result = page.read_bytes()
        page.unlink()
    if done.returncode == 0:
        return "unchanged" if result == expected else "SILENT change"
    if done.returncode != 2:
        return "CRASHED"
    is_clear = store.name.encode() in done.stderr and b"damaged" in done.stderr and not result
    return "refused" if is_clear else "UNCLEAR refusal"


def flips(bench: Bench, count: int, draw: random.Random) -> Counter[str]:
    sound = bench.sound_store.read_bytes()
    listing = output("export", bench.sound_store)
    output("report", bench.sound_store, "-o", bench.folder / "sound.html")
    report = (bench.folder / "sound.html").read_bytes()

    def flip(bit: int) -> str:
        damaged = bytearray(sound)
        damaged[bit // 8] ^= 1 << bit % 8
        store, page = bench.folder / f"bit-{bit}.h5", bench.folder / f"bit-{bit}.html"
        store.write_bytes(damaged)
        verdicts = [judge(store, ["export", store], listing), judge(store, ["report", store, "-o", page], report, page)]
        verdicts += [judge(store, ["export", store, table], rows) for table, rows in bench.exports.items()]
        store.unlink()
        worst = min(verdicts, key=WORST_FIRST.index)
        return worst if worst.islower() else f"{worst} at bit {bit}"

    with ThreadPoolExecutor(2) as pool:
        return Counter(pool.map(flip, draw.sample(range(8 * len(sound)), count)))
