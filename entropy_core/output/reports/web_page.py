"""The frame of the web pages that are written to files. They ask no host for anything."""

import html
from collections.abc import Iterable
from pathlib import Path

from entropy_core.output.charts.style import Figure

PAGE_SCRIPT = "".join(
    Path(__file__).with_name(name).read_text(encoding="utf-8")
    for name in ("chart_files.js", "copying.js")
)
CHART_CONFIG = {
    "displaylogo": False,
    "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d", "toImage", "sendChartToCloud"],
}

_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' 'self' file:; style-src 'unsafe-inline'; "
    "img-src data: blob:"
)
_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; max-width: 76rem; margin: 2rem auto; padding: 0 1rem;
  overflow-wrap: anywhere; color: #222; background: #fff }
.panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr));
  gap: 1.5rem }
.panels > * { min-width: 0; break-inside: avoid }
.table { overflow-x: auto; margin: 1rem 0; overflow-wrap: normal }
td, th { padding: 0.3rem 0.6rem; border-bottom: 1px solid #ccc; text-align: left }
table { border-collapse: collapse }
.answer { margin-bottom: 1rem }
"""


def page_html(title: str, body: str, plotly_file: str | None = None) -> str:
    """Plotly is inside the page, unless it is to be the ``plotly_file`` beside it."""
    from plotly.offline import get_plotlyjs  # here, as it is slow to import

    plotly = f'<script src="{plotly_file}">' if plotly_file else f"<script>{get_plotlyjs()}"
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        f'<title>{html.escape(title)}</title><link rel="icon" href="data:,">'
        f"<style>{_STYLE}</style>{plotly}</script>{body}<script>{PAGE_SCRIPT}\n"
        'addEventListener("load", () => dispatchEvent(new Event("resize")))</script></html>\n'
    )


def panels_html(figures: Iterable[Figure]) -> str:
    """Of figures that are already `standalone`."""
    panels = (
        figure.to_html(full_html=False, include_plotlyjs=False, config=CHART_CONFIG)
        for figure in figures
    )
    return f'<div class="panels">{"".join(panels)}</div>'
