"""A recomputed figure or table as a web page, CSV and plain text."""

import html
from collections.abc import Sequence

from plotly.io import templates

from entropy_core.output.plain_text import align, as_csv, table_html
from entropy_core.output.plots import draw, subscripted
from entropy_core.output.tables import plot_cells, table_cells
from entropy_core.studies.paper.exhibits import Content, Exhibit
from entropy_core.studies.paper.tables import Row
from entropy_core.studies.plots import Bars, Plot

PLOTLY_FILE = "plotly.min.js"

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; max-width: 72rem; margin: 2rem auto; padding: 0 1rem }
.panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(22rem, 1fr)); gap: 1rem }
td, th { padding: 0.3rem 0.6rem; border-bottom: 1px solid #ccc; text-align: left }
table { border-collapse: collapse }
"""


def split_content(content: Content) -> tuple[list[Plot | Bars], list[Row]]:
    plots = [each for each in content if not isinstance(each, Row)]
    return plots, [each for each in content if isinstance(each, Row)]


def exhibit_csv(content: Content) -> str:
    plots, rows = split_content(content)
    return as_csv(table_cells(rows) if rows else plot_cells(plots))


def exhibit_html(exhibit: Exhibit, content: Content) -> str:
    """A section of a page. Its charts need `PLOTLY_FILE`."""
    plots, rows = split_content(content)
    panels = "".join(
        draw(plot)
        .update_layout(template=templates["plotly_white"])
        .to_html(full_html=False, include_plotlyjs=False)
        for plot in plots
    )
    body = table_html(table_cells(rows)) if rows else f'<div class="panels">{panels}</div>'
    return f"<h2>{_marked_up(exhibit.heading)}</h2><p>{_marked_up(exhibit.caption)}</p>{body}"


def page_html(introduction: str, sections: Sequence[str]) -> str:
    title = "The paper, recomputed by Time Arrow"
    return (
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{title}</title>'
        f'<style>{_STYLE}</style><script src="{PLOTLY_FILE}"></script>'
        f"<h1>{title}</h1><p>{_marked_up(introduction)}</p>{''.join(sections)}"
        '<script>addEventListener("load", () => dispatchEvent(new Event("resize")))</script></html>'
    )


def table_text(rows: Sequence[Row]) -> str:
    remarks = [f"  {row.case}: {row.remark}" for row in rows if row.remark]
    return "\n".join([*align([line[:-1] for line in table_cells(rows)]), *remarks])


def _marked_up(text: str) -> str:
    return subscripted(html.escape(text))
