"""Slider redraws in Chromium at 12 M symbols: python -m benchmarks.redraw

A redraw lasts from the release of the mouse until the run has ended and every chart that changed
has been painted.
"""

import statistics

from playwright.sync_api import sync_playwright

from benchmarks.timing import print_table
from tests.browser.driving import Visitor, launch, serve

WATCH = """() => {
  const end = () => window.ended = performance.now();
  const afterPaint = () => requestAnimationFrame(() => setTimeout(end));
  addEventListener("pointerup", () => window.began = performance.now(), true);
  const inChart = change => change.target.closest?.(".js-plotly-plot");
  new MutationObserver(changes => changes.some(inChart) && afterPaint())
    .observe(document.body, {subtree: true, childList: true});
  const state = "data-test-script-state";
  new MutationObserver(afterPaint)
    .observe(document.querySelector(`[${state}]`), {attributeFilter: [state]});
}"""


def redraw_seconds(visitor: Visitor, label: str, share: float) -> float:
    track = visitor.page.get_by_role("group", name=label).bounding_box()
    visitor.page.mouse.click(track["x"] + share * track["width"], track["y"] + track["height"] / 2)
    visitor.settle()
    visitor.page.wait_for_timeout(700)
    return visitor.page.evaluate("window.ended - window.began") / 1000


def main() -> None:
    with sync_playwright() as playwright, serve() as address:
        visitor = Visitor(launch(playwright), address)
        assert visitor.slide("bias q", *["ArrowLeft"] * 10) == "0.6"
        assert visitor.slide("Sequence length", "End") == "12,000,000"
        assert visitor.slide("Sample size", "ArrowRight") == "50,000"
        visitor.page.evaluate(WATCH)
        rows = []
        for label, shares in [
            ("Word length", [step / 12 for step in range(1, 10)]),
            ("Censoring time", [step / 12 for step in range(3, 12)]),
            ("Sample size", [step / 13 for step in (*range(2, 11), 12)]),
        ]:
            times = [redraw_seconds(visitor, label, share) for share in shares]
            rows.append(
                [label, len(times), f"{statistics.median(times):.2f} s", f"{max(times):.2f} s"]
            )
    print_table(["Slider", "Moves", "Median", "Slowest"], rows)


if __name__ == "__main__":
    main()
