"""The Scan page's chart, and the ways out of it."""

import streamlit as st

from entropy_core.output.charts.scan_tracks import scan_figure
from entropy_core.output.scan_answer import name_window
from entropy_core.output.units import Unit
from entropy_core.studies.scan.result import ScanAnalysis, Window
from pages.parts.shell import explore_page
from pages.parts.state.opened_window import open_window
from pages.parts.state.sources import Loaded
from pages.parts.widgets.charts import pick_point
from pages.parts.widgets.inputs import menu


def show_tracks(loaded: Loaded, found: ScanAnalysis, unit: Unit) -> None:
    """A click on a point, or the menu below the chart, opens that window in Explore."""
    names = {each.record_number: f"{each.record_number}. {each.record}" for each in found.windows}
    record = next(iter(names))
    if len(names) > 1:
        record = menu("Record", "scan record", names, in_link=False, width=420)
    coordinates = loaded.sequence.coordinates
    span = coordinates.first, coordinates.last(record)
    number = pick_point(scan_figure(found, record, unit, span), "scan")
    st.caption(
        "Click a point to open its window in Explore. Bars are 95% intervals, the dotted "
        "line is the typical value, and grey stretches have no window. The test is more sensitive "
        "than the size, so a window can be irreversible though its interval reaches 0."
    )

    with st.container(horizontal=True, vertical_alignment="bottom"):
        labels = {at: _describe(found, found.windows[at], unit) for at in found.ranking}
        listed = menu(
            "Windows, the most unusual first", "scan pick", labels, in_link=False, width=480
        )
        if st.button("Open in Explore"):
            number = listed
    if number is not None:
        open_window(loaded, found.windows[number])
        st.switch_page(explore_page())


def _describe(found: ScanAnalysis, window: Window, unit: Unit) -> str:
    return (
        f"{name_window(found, window)} · "
        f"{unit.show_value(window.size)} {unit} · q = {window.qvalue:.2g}"
    )
