"""Compare: several sequences under the same settings."""

import streamlit as st

from pages.parts import controls
from pages.parts.compare_editing import show_adding, show_editing
from pages.parts.compare_rows import analyse_entries
from pages.parts.compare_view import show_comparison
from pages.parts.messages import show_headline
from pages.parts.search import Fitting
from pages.parts.shell import enter_page
from pages.parts.sidebar import LENGTH_HELP, open_source
from pages.parts.work import Workbench

LONGEST_HALF, LONGEST_WORD = 100_000_000, 48

enter_page()
bench = Workbench()
show_headline("Compare", "Every row is analysed with the same settings.")
loaded = open_source(bench)
with st.sidebar:
    show_adding(loaded)
    length = controls.length_slider(LONGEST_WORD, LENGTH_HELP)
    samples = controls.samples_slider(LONGEST_HALF)
    censor_time = controls.censor_time_slider(LONGEST_HALF, "each its own n")
    method, unit = controls.method_controls(samples, is_dna=True)

outcomes = analyse_entries(method, Fitting(length, censor_time), bench)
show_editing(outcomes)
show_comparison(outcomes, unit)
