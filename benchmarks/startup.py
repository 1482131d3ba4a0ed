"""How long a start takes: python -m benchmarks.startup PLASMID OLD [FILE...]

The command is timed beside importing NumPy and numba, and the dashboard beside the checkout OLD.
A first start compiles the kernels into an empty cache, as after an installation. Each FILE is
uploaded, and timed to its verdict.
"""

import contextlib
import os
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial

from playwright.sync_api import sync_playwright

from benchmarks.timing import print_table, seconds
from tests.browser.driving import Visitor, launch, serve

ROUNDS = 5


@contextlib.contextmanager
def nothing_compiled():
    with tempfile.TemporaryDirectory() as cache:
        os.environ["NUMBA_CACHE_DIR"] = cache
        yield


def python(*arguments: str) -> float:
    command = [sys.executable, *arguments]
    return seconds(partial(subprocess.run, command, check=True, capture_output=True))


def command_rounds(plasmid: str) -> dict[str, list]:
    rounds = {"Command, first start": [], "Command, later": []}
    for _ in range(ROUNDS):
        with nothing_compiled():
            for times in rounds.values():
                ours = python("-m", "entropy_core", "analyze", plasmid)
                times.append((ours, python("-c", "import numpy, numba")))
    return rounds


def first_chart(playwright, folder: str) -> float:
    """The browser is open, as a user's is, but has never seen the page."""
    with launch(playwright) as browser, contextlib.chdir(folder):
        page, start = browser.new_page(), time.perf_counter()
        with serve() as address:
            page.goto(address)
            drawn = "document.querySelector('.js-plotly-plot .trace')"
            page.wait_for_function(drawn, timeout=120_000)
            waited = time.perf_counter() - start
            page.wait_for_timeout(3_000)  # for what is still being compiled
    return waited


def upload(playwright, folder: str, file: str) -> float:
    with launch(playwright) as browser, contextlib.chdir(folder), serve() as address:
        return Visitor(browser, address).time_upload(file)


def main(plasmid: str, old: str, *files: str) -> None:
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    rounds = command_rounds(plasmid)
    with sync_playwright() as playwright, nothing_compiled():
        first, *later = (
            [first_chart(playwright, each) for each in (".", old)] for _ in range(1 + ROUNDS)
        )
        rounds |= {"First chart, first start": [first], "First chart, later": later}
        uploads = [[upload(playwright, ".", file) for _ in range(3)] for file in files]
    rows = []
    for name, pairs in rounds.items():
        ours, baseline = map(statistics.median, zip(*pairs, strict=True))
        rows.append([name, f"{ours:.2f} s", f"{baseline:.2f} s", f"{ours / baseline:.2f}"])
    for file, times in zip(files, uploads, strict=True):
        rows.append([os.path.basename(file), f"{statistics.median(times):.2f} s", "", ""])
    print_table(["Wait", "Time", "Baseline", "Ratio"], rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
