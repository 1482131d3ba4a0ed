"""Scan: where along a sequence the irreversibility is."""

import streamlit as st

from entropy_core.output.reports.result_html import scan_answer_html
from entropy_core.output.reports.text_summary import describe_input
from pages.parts.scan.save_menus import show_save_menus
from pages.parts.scan.tracks import show_tracks
from pages.parts.scan.window_controls import open_scan
from pages.parts.server.jobs import Workbench
from pages.parts.shell import NothingToShowError, enter_page
from pages.parts.sidebar.workspace import open_source
from pages.parts.widgets.input_bar import show_input_bar
from pages.parts.widgets.messages import heading, show_caveats, show_question

enter_page()
show_question(
    "Where along the sequence is the arrow?",
    "Find the stretches that stand out, and where it turns.",
)
show_input_bar()
bench = Workbench()
loaded = open_source(bench, st.sidebar)
if loaded is None:
    raise NothingToShowError
found, unit = open_scan(loaded, bench)

with heading(found.input.name, describe_input(found.input)):
    show_save_menus(loaded.source, found, unit)
st.html(scan_answer_html(found, unit))
show_caveats(found.warnings)
show_tracks(loaded, found, unit)
