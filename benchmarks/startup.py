"""From start to first chart, and from upload to verdict: python -m benchmarks.startup FILE...

The first start compiles the kernels into an empty cache, as after an installation.
"""

import os
import statistics
import sys
import tempfile
import time

from playwright.sync_api import sync_playwright

from benchmarks.timing import print_table
from tests.browser.driving import Visitor, launch, serve

ROUNDS = 3


def visit(browser, files: list[str]) -> list[float]:
    page, start = browser.new_page(), time.perf_counter()
    with serve() as address:
        page.goto(address)
        page.locator(".js-plotly-plot .trace").first.wait_for(state="attached", timeout=120_000)
        times = [time.perf_counter() - start]
        page.close()
        return times + [Visitor(browser, address).time_upload(file) for file in files]


def main(files: list[str]) -> None:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as cache:
        os.environ["NUMBA_CACHE_DIR"] = cache
        browser = launch(playwright)
        first = visit(browser, [])
        later = map(
            statistics.median, zip(*(visit(browser, files) for _ in range(ROUNDS)), strict=True)
        )
    names = ["First start to first chart", "Later start to first chart"]
    names += [f"Upload to verdict, {os.path.basename(file)}" for file in files]
    rows = [[name, f"{each:.1f} s"] for name, each in zip(names, [*first, *later], strict=True)]
    print_table(["Wait", "Time"], rows)


if __name__ == "__main__":
    main(sys.argv[1:])
