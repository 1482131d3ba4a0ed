"""A recomputed figure or table as a web page, CSV and plain text."""

from collections.abc import Sequence

from entropy_core.output.charts.result_charts import standalone
from entropy_core.output.charts.study_plots import draw
from entropy_core.output.reports.result_html import marked_up
from entropy_core.output.reports.web_page import page_html, panels_html
from entropy_core.output.tables.paper_tables import plot_cells, table_cells
from entropy_core.studies.paper.exhibits import Content, Exhibit
from entropy_core.studies.paper.tables import Row
from entropy_core.studies.plot_data import Bars, Plot
from entropy_core.support.safe_text import align, as_csv, table_html

PLOTLY_FILE = "plotly.min.js"


def split_content(content: Content) -> tuple[list[Plot | Bars], list[Row]]:
    plots = [each for each in content if not isinstance(each, Row)]
    return plots, [each for each in content if isinstance(each, Row)]


def exhibit_csv(content: Content) -> str:
    plots, rows = split_content(content)
    return as_csv(table_cells(rows) if rows else plot_cells(plots))


def exhibit_html(exhibit: Exhibit, content: Content) -> str:
    """A section of a page. Its charts need `PLOTLY_FILE`."""
    plots, rows = split_content(content)
    body = (
        table_html(table_cells(rows))
        if rows
        else panels_html(standalone(draw(plot)) for plot in plots)
    )
    return f"<h2>{marked_up(exhibit.heading)}</h2><p>{marked_up(exhibit.caption)}</p>{body}"


def exhibits_page(introduction: str, sections: Sequence[str]) -> str:
    title = "The paper, recomputed by Time Arrow"
    body = f"<h1>{title}</h1><p>{marked_up(introduction)}</p>{''.join(sections)}"
    return page_html(title, body, PLOTLY_FILE)


def table_text(rows: Sequence[Row]) -> str:
    remarks = [f"  {row.case}: {row.remark}" for row in rows if row.remark]
    return "\n".join([*align([line[:-1] for line in table_cells(rows)]), *remarks])
