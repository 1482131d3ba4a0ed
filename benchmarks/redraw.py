"""Sliders and the first chart, beside an earlier release: python -m benchmarks.redraw [CHECKOUT]

The source is the chain with 12 M symbols, and m = 50,000. A move lasts from the press of the mouse
on a slider's track until the charts in view are painted. Where the server must answer first, as for
m and for every slider of release 0.1.0, it lasts from the release. The versions take turns.
"""

import contextlib
import statistics
import sys
import time

from playwright.sync_api import sync_playwright

from benchmarks.timing import print_table
from tests.browser.driving import Visitor, launch, serve

LINK = "/?q=0.6&size=12000000&samples=50000"
SHARES = {
    "Word length": [step / 12 for step in range(1, 10)],
    "Censoring time": [step / 12 for step in range(3, 12)],
    "Sample size": [step / 13 for step in (*range(2, 11), 12)],
}
WATCH = """() => {
  const end = () => window.ended = performance.now();
  const afterPaint = () => requestAnimationFrame(() => setTimeout(end));
  for (const kind of ["pointerdown", "pointerup"])
    addEventListener(kind, event => window.began = event.timeStamp, true);
  const inView = [...document.querySelectorAll(".js-plotly-plot")]
    .filter(chart => chart.getBoundingClientRect().top + chart.clientHeight / 4 < innerHeight);
  const inChart = change => inView.includes(change.target.closest?.(".js-plotly-plot"));
  new MutationObserver(changes => changes.some(inChart) && afterPaint())
    .observe(document.body, {subtree: true, childList: true, attributeFilter: ["d", "transform"]});
}"""


def move_seconds(visitor: Visitor, label: str, share: float) -> float:
    page = visitor.page
    is_live = bool(page.locator(".live").count())
    track = page.get_by_role("slider" if is_live else "group", name=label).bounding_box()
    page.mouse.move(track["x"] + share * track["width"], track["y"] + track["height"] / 2)
    page.mouse.down()
    if not is_live or label == "Sample size":
        page.mouse.up()
    visitor.settle()
    page.wait_for_timeout(500)
    seconds = page.evaluate("ended - began") / 1000
    page.mouse.up()
    visitor.settle()
    return seconds


def first_chart_seconds(playwright, address: str) -> float:
    """In a fresh browser, from a server that is running."""
    with launch(playwright) as browser:
        page, start = browser.new_page(), time.perf_counter()
        page.goto(address)
        page.wait_for_function("document.querySelector('.js-plotly-plot .trace')")
        return time.perf_counter() - start


def main(checkouts: list[str]) -> None:
    with sync_playwright() as playwright, contextlib.ExitStack() as stack:
        addresses = []
        for folder in (".", *checkouts):
            with contextlib.chdir(folder):
                addresses.append(stack.enter_context(serve()))
        visitors = [Visitor(launch(playwright), each + LINK, height=900) for each in addresses]
        for visitor in visitors:
            visitor.page.evaluate(WATCH)
        rounds = {
            label: [[move_seconds(each, label, share) for each in visitors] for share in shares]
            for label, shares in SHARES.items()
        }
        rounds["First chart"] = [
            [first_chart_seconds(playwright, each) for each in addresses] for _ in range(7)
        ]
    rows = []
    for label, times in rounds.items():
        now, *earlier = map(statistics.median, zip(*times, strict=True))
        others = [cell for each in earlier for cell in (f"{each:.2f} s", f"{now / each:.2f}")]
        rows.append([label, len(times), f"{now:.2f} s", *others])
    print_table(["Wait", "Tries", "Median", *["Earlier", "Ratio"] * len(checkouts)], rows)


if __name__ == "__main__":
    main(sys.argv[1:])
