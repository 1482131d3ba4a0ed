"""Compare: several sequences under the same settings."""

import streamlit as st

from entropy_core.settings import REVERSALS
from pages.parts.compare import row_list
from pages.parts.compare.chart_and_table import show_comparison
from pages.parts.compare.row_buttons import show_adding, show_editing
from pages.parts.compare.row_results import analyse_entries
from pages.parts.server.jobs import Workbench
from pages.parts.shell import enter_page
from pages.parts.sidebar import method_controls
from pages.parts.sidebar.workspace import open_source
from pages.parts.widgets.input_bar import show_input_bar
from pages.parts.widgets.messages import heading, show_question

# The sliders' ends: a large chromosome, and ℓ* of the chain with q = 0.9.
LONGEST_HALF, LONGEST_WORD = 100_000_000, 48
LENGTH_HELP = "Automatic gives each direction its ℓ*, at which about half the words are censored."

enter_page()
show_question(
    "Which has the stronger arrow?",
    "Put files, records and models side by side, with random controls.",
)
show_input_bar(row_list.add_own)
bench = Workbench()
with heading("Compare", "Every row is analysed with the same settings."):
    menus = st.container(horizontal=True, width="content")
loaded = open_source(bench, st.sidebar, is_one_of_many=True)
with st.sidebar:
    show_adding(loaded)
    length = method_controls.length_slider(LONGEST_WORD, LENGTH_HELP)
    samples = method_controls.samples_slider(LONGEST_HALF)
    censor_time = method_controls.censor_time_slider(LONGEST_HALF, "each its own n")
    settings, unit = method_controls.pick_method(
        reversals=REVERSALS, samples=samples, length=length, censor_time=censor_time
    )

outcomes = analyse_entries(settings, bench)
show_editing(outcomes)
show_comparison(outcomes, unit, menus)
