"""The Compare page's chart and table."""

from contextlib import AbstractContextManager
from dataclasses import replace
from functools import partial

import streamlit as st

from entropy_core.errors import InputError
from entropy_core.output.charts.comparison_chart import comparison_figure
from entropy_core.output.reports.html_report import comparison_report_html
from entropy_core.output.tables.comparison_table import RATE_NAMES, comparison_cells, comparison_csv
from entropy_core.output.units import Unit
from entropy_core.readers.options import ChoiceNeededError
from entropy_core.studies.compare.compared_rows import Compared, in_order
from entropy_core.support.safe_text import table_html
from pages.parts.compare.row_results import Outcomes, label_of
from pages.parts.widgets.charts import show_chart
from pages.parts.widgets.inputs import buttons, menu
from pages.parts.widgets.messages import literal, show_caveats
from pages.parts.widgets.ways_out import show_files, show_ways_out


def show_comparison(outcomes: Outcomes, unit: Unit, menus: AbstractContextManager[object]) -> None:
    """The Save and Reproduce menus are drawn in ``menus``."""
    for entry, outcome in outcomes.items():
        if isinstance(outcome, InputError):
            hint = " Choose in the sidebar, and add it again." * isinstance(
                outcome, ChoiceNeededError
            )
            st.error(literal(f"{label_of(entry, outcome)}: {outcome}{hint}"))
    with st.container(horizontal=True):
        rate = menu("Chart", "rate", RATE_NAMES, width=180)
        with st.container(width=360):
            estimator = buttons(
                "Estimate",
                "estimator",
                {"size": "Size", "best": "Best model", "paper": "Recurrence times"},
            )
        order = menu("Sort by", "sort", {"added": "Order added"} | RATE_NAMES, width=180)
    found = {entry: each for entry, each in outcomes.items() if isinstance(each, Compared)}
    if not (rows := list(found.values())):
        st.info(
            "Nothing to compare yet. Drop files above, or pick an example and add it in the "
            "sidebar."
        )
        return
    rows = rows if order == "added" else in_order(rows, order, estimator)
    show_chart(comparison_figure(rows, rate, estimator, unit), "comparison")
    st.html(table_html(comparison_cells(rows, estimator, unit), wrapping=True))
    if has_controls := any(row.original for row in rows):
        st.caption(
            "A control of order k is random, with its original's words of k + 1 symbols. Explained "
            "is its entropy production as a share of the original's."
        )
    show_caveats(
        [
            replace(each, problem=f"{row.name}: {each.problem}")
            for row in rows
            for each in row.result.warnings
        ]
    )
    files = {
        "Report (HTML)": (
            "comparison.html",
            lambda: comparison_report_html(rows, rate, estimator, unit),
        ),
        "Table (CSV)": (f"comparison-{unit}.csv", lambda: comparison_csv(rows, estimator, unit)),
    }
    is_public = all(entry.source.is_public for entry in found)
    originals = [(entry.source, row.result) for entry, row in found.items() if not row.original]
    remark = "Controls are made on this page alone. Its address and seed give them again."
    with menus:
        save = partial(show_files, files, is_public=is_public)
        show_ways_out(save, originals, unit, remark if has_controls else "")
