"""What was read, where the arrow lies, and the details."""

import html

import streamlit as st

from entropy_core.output.charts.findings_charts import cusum_figure
from entropy_core.output.charts.length_curves import order_figure, share_figure
from entropy_core.output.charts.result_charts import arrow_figures
from entropy_core.output.charts.signal_charts import signal_figure
from entropy_core.output.reports.result_html import actions_html, arrow_html, details_html
from entropy_core.output.reports.text_summary import describe_content, describe_input
from entropy_core.output.tables.result_cells import is_sound
from pages.parts.explore.save_menus import show_save_menus
from pages.parts.sidebar import method_controls
from pages.parts.sidebar.workspace import Workspace
from pages.parts.widgets.charts import show_chart, show_in_rows
from pages.parts.widgets.messages import heading


def show_input(workspace: Workspace) -> None:
    summary = workspace.result.input
    with st.container(gap=None):
        is_public, noun = workspace.stages.is_public, workspace.result.kind.noun
        about = (
            f"{summary.symbols:,} {noun}s"
            if is_public
            else f"{summary.format}, {describe_input(summary)}"
        )
        with heading(summary.name, about):
            show_save_menus(workspace)
            st.html(actions_html(workspace.result, workspace.unit), width="content")
        if not is_public:
            facts = html.escape(" · ".join(describe_content(summary)))
            st.html(f'<div class="facts">{facts}</div>')


def show_arrow(workspace: Workspace) -> None:
    stages, result, unit = workspace
    loaded = stages.loaded
    with st.container():
        st.html(f'<h2 class="section">Where the arrow lies</h2>{arrow_html(result, unit)}')
        drawn = arrow_figures(result, unit)
        if "replication" in drawn:  # the circle shows the turns
            drawn.pop("direction", None)
        elif loaded.sequence.is_dna and not result.switches:  # it is the strands that turn
            drawn["direction"] = cusum_figure(
                stages.under(reversal="complement").survey().findings.change_points, "complement"
            )
        show_in_rows({name: chart for name, chart in drawn.items() if chart})
        if signal := loaded.sequence.signal:
            show_chart(signal_figure(loaded.sequence, signal, result.test.length), "signal")


def show_details(workspace: Workspace) -> None:
    """Filled only while open, which keeps a release quick."""
    _, result, unit = workspace
    if (details := st.expander("Details", key="details", on_change="rerun")).open:
        with details:
            st.html(details_html(result, unit))
            with st.container(width=360):
                method_controls.order_slider(len(result.cross_checks.markov_orders) - 1)
            if not is_sound(result.cross_checks.markov):
                st.caption("Words of this order are too sparse here for a Markov cross-check.")
            show_in_rows({"found": share_figure(result), "orders": order_figure(result, unit)})
