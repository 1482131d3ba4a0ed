"""The Compare page's chart and table."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from entropy_core.errors import InputError
from entropy_core.output.charts.comparison_chart import comparison_figure
from entropy_core.output.tables.comparison_table import RATE_NAMES, comparison_csv, comparison_rows
from entropy_core.output.units import Unit
from entropy_core.readers.options import ChoiceNeededError
from entropy_core.studies.compare.compared_rows import Compared, in_order
from pages.parts.compare.row_results import Outcomes, label_of
from pages.parts.widgets.charts import show_chart
from pages.parts.widgets.inputs import buttons, download, menu
from pages.parts.widgets.messages import literal, show_caveats


def show_comparison(outcomes: Outcomes, unit: Unit) -> None:
    for entry, outcome in outcomes.items():
        if isinstance(outcome, InputError):
            hint = " To choose, upload it in the sidebar." * isinstance(outcome, ChoiceNeededError)
            st.error(literal(f"{label_of(entry, outcome)}: {outcome}{hint}"))
    with st.container(horizontal=True):
        rate = menu("Chart", "rate", RATE_NAMES, width=170)
        estimators = {"paper": "The paper's", "best": "Best"}
        with st.container(width=170):
            estimator = buttons("Estimate", "estimator", estimators)
        order = menu("Sort by", "sort", {"added": "Order added"} | RATE_NAMES, width=170)
    rows = [each for each in outcomes.values() if isinstance(each, Compared)]
    if not rows:
        st.info("Nothing to compare yet. Pick a source in the sidebar and add it, or upload files.")
        return
    rows = rows if order == "added" else in_order(rows, order, estimator)
    show_caveats(
        [
            replace(each, message=f"{row.name}: {each.message}")
            for row in rows
            for each in row.result.warnings
        ]
    )
    show_chart(comparison_figure(rows, rate, estimator, unit), "comparison")
    _show_table(rows, estimator, unit)


def _show_table(rows: Sequence[Compared], estimator: str, unit: Unit) -> None:
    table, number = comparison_rows(rows, estimator, unit), st.column_config.NumberColumn
    looks = {name: number(format="%.4f") for name in (*RATE_NAMES.values(), "Low", "High", "p")}
    looks |= {"Explained": number(format="%.0f%%"), "Symbols": number(format="localized")}
    hidden = {"Warnings"} | (set() if any(row.original for row in rows) else {"Explained"})
    looks["Sequence"] = st.column_config.TextColumn(width=260)
    # Adding 0 turns a rounded -0.0 into 0.0.
    shown = [
        {
            name: round(cell, 4) + 0 if isinstance(cell, float) else cell
            for name, cell in row.items()
            if name not in hidden
        }
        for row in table
    ]
    st.dataframe(shown, column_config=looks, height="content", placeholder="", alt="The comparison")
    st.caption(
        f"In {unit} per symbol; Low and High are the ends of the entropy production's error bar. "
        "Click a heading to sort. Explained is a control's entropy production as a share of its "
        "original's: what words of order + 1 symbols account for."
    )
    download(
        "Download CSV", f"comparison-{unit}.csv", lambda: comparison_csv(rows, estimator, unit)
    )
