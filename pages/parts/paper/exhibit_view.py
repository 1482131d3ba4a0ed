"""Show one of the paper's figures or tables."""

from functools import partial

import streamlit as st

from entropy_core.output.reports.paper_pages import exhibit_csv, split_content
from entropy_core.output.tables.paper_tables import table_cells
from entropy_core.studies.paper.exhibits import Exhibit
from entropy_core.studies.paper.runs import SIZES, Lab
from entropy_core.support.safe_text import table_html
from pages.parts.server.jobs import Workbench
from pages.parts.server.queue import STUDIES
from pages.parts.widgets.charts import show_plots
from pages.parts.widgets.inputs import download
from pages.parts.widgets.messages import typeset

# One lab for each size serves all visitors. It holds a fixed set of small outcomes.
_LABS = {name: Lab(size) for name, size in SIZES.items()}


def show_exhibit(exhibit: Exhibit, size: str) -> None:
    st.markdown(f"**{typeset(exhibit.heading)}.** {typeset(exhibit.caption)}")
    compute = partial(exhibit.compute, _LABS[size])
    content = Workbench(exhibit.name).get(
        (exhibit.name, size), "Computing", compute, shared=True, line=STUDIES
    )
    plots, rows = split_content(content)
    if rows:
        st.html(table_html([line[:-1] for line in table_cells(rows)]))
        remarks = (f"- **{row.case}.** {typeset(row.remark)}" for row in rows if row.remark)
        st.markdown("\n".join(remarks))
    else:
        show_plots(plots, exhibit.name)
    download("Download CSV", f"{exhibit.name}.csv", lambda: exhibit_csv(content), key=exhibit.name)
