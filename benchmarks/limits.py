"""The stated limits, once: python -m benchmarks.limits

One FASTA file of random DNA has the most symbols, in lines so short that it fills an upload.
"""

import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event

import numpy as np
import psutil
from playwright.sync_api import sync_playwright

from benchmarks.classroom import watch_memory
from benchmarks.memory import measure
from benchmarks.timing import print_table
from entropy_core.support.limits import most_symbols
from tests.browser.driving import Visitor, launch, serve

WIDTH, LINES_AT_ONCE = 42, 1_000_000


def write_fasta(path: Path) -> None:
    generator, lines = np.random.default_rng(0), most_symbols() // WIDTH
    with path.open("wb") as file:
        file.write(b">random\n")
        for done in range(0, lines, LINES_AT_ONCE):
            shape = min(LINES_AT_ONCE, lines - done), WIDTH + 1
            letters = np.frombuffer(b"ACGT", np.uint8)[generator.integers(4, size=shape)]
            letters[:, -1] = ord("\n")
            file.write(letters.tobytes())


def upload(path: Path) -> list[str]:
    over = Event()
    with serve() as address, ThreadPoolExecutor(1) as pool:
        memory = pool.submit(watch_memory, psutil.Process().children()[0], over)
        try:
            with sync_playwright() as playwright:
                visitor = Visitor(launch(playwright), address)
                visitor.page.set_default_timeout(300_000)
                seconds = visitor.time_upload(path)
                visitor.settle()
        finally:
            over.set()
    size = f"upload of {path.stat().st_size / 1e6:.0f} MB"
    return [size, "", f"{seconds:.1f} s", f"{memory.result() / 1e6:.0f} MB"]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        write_fasta(path := Path(folder, "random.fa"))
        print_table(["File", "Symbols", "Time", "Peak memory"], [measure(str(path)), upload(path)])
