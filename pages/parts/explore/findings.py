"""What was read, the verdict, the cross-checks and the driving words."""

import html

import streamlit as st

from entropy_core import Result
from entropy_core.estimators.reversibility.verdict import IRREVERSIBLE
from entropy_core.output.charts.signal_preview import signal_figure
from entropy_core.output.reports.text_summary import describe_content, describe_input
from entropy_core.output.units import Unit
from entropy_core.output.wording import (
    REVERSAL_MEANINGS,
    comparison_cells,
    driver_cells,
    verdict_sentence,
)
from pages.parts.explore.save_menus import show_ways_out
from pages.parts.sidebar import method_controls
from pages.parts.sidebar.workspace import Workspace
from pages.parts.widgets.charts import show_chart, show_table
from pages.parts.widgets.messages import show_headline, show_statement


def show_input(workspace: Workspace) -> None:
    sequence, summary = workspace.stages.loaded.sequence, workspace.result.input
    is_model = summary.format == "model"
    with st.container(gap=None):
        with st.container(horizontal=True, vertical_alignment="center", key="heading"):
            kind = "" if is_model else f"{summary.format}, "
            show_headline(summary.name, kind + describe_input(summary))
            show_ways_out(workspace)
        if not is_model:
            facts = html.escape(" · ".join(describe_content(summary)))
            st.html(f'<div class="facts">{facts}</div>')
        if sequence.origin.signal:
            show_chart(signal_figure(sequence), "signal")


def show_verdict(workspace: Workspace) -> None:
    """For DNA, both reversals side by side."""
    stages, result, unit = workspace
    if not stages.loaded.sequence.is_dna:
        _show_box(result, unit)
        return
    for column, reversal in zip(st.columns(2), REVERSAL_MEANINGS, strict=True):
        shown = result
        if reversal != stages.settings.reversal:
            shown = stages.under(reversal=reversal, order=None).result()
        title, meaning = REVERSAL_MEANINGS[reversal]
        with column:
            production = html.escape(unit.show_production(shown))
            detail = f"<b>{title}</b> · the paper's ê<sub>p</sub> = {production}"
            _show_box(
                shown,
                unit,
                above=detail + (" · shown below" if shown is result else ""),
                below=meaning,
            )


def _show_box(result: Result, unit: Unit, above: str = "", below: str = "") -> None:
    is_found = result.test.verdict == IRREVERSIBLE
    show_statement(verdict_sentence(result, unit), above=above, below=below, is_found=is_found)


def show_cross_checks(result: Result, unit: Unit) -> None:
    st.markdown("#### Cross-checks")
    show_table(comparison_cells(result, unit))
    with st.container(width=360):
        method_controls.order_slider(len(result.cross_checks.markov_orders) - 1)


def show_drivers(result: Result) -> None:
    st.markdown("**What drives it**")
    if result.drivers:
        show_table(driver_cells(result.drivers))
    elif result.test.verdict == IRREVERSIBLE:
        st.markdown(f"Words of about {result.test.length} symbols, too many and too rare to list.")
    else:
        st.markdown("No words are listed, since the test found no difference beyond chance.")
