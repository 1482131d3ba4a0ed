"""Paper: the published figures and tables, recomputed."""

import streamlit as st

from entropy_core.studies.paper.exhibits import EXHIBITS
from entropy_core.studies.paper.runs import SIZES
from pages.parts.paper.exhibit_view import show_exhibit
from pages.parts.paper.experiment import show_controlled_experiment
from pages.parts.paper.overview import show_overview
from pages.parts.shell import enter_page
from pages.parts.widgets.inputs import buttons, menu
from pages.parts.widgets.messages import show_headline, show_question

enter_page()
show_question(
    "Do the published results hold?",
    "Recompute each figure and table of the paper behind the method.",
)
show_headline("The paper, recomputed", "Salgado-García and Maldonado, Chaos 31, 013131 (2021).")
views = {"overview": "Overview"} | {name: exhibit.heading for name, exhibit in EXHIBITS.items()}
views |= {
    "all": "All figures and tables",
    "experiment": "The controlled experiment, with your own settings",
}
left, right = st.columns([2, 1])
with left:
    view = menu("Show", "exhibit", views)

if view == "overview":
    show_overview()
elif view == "experiment":
    show_controlled_experiment()
else:
    with right:
        size = buttons(
            "Size",
            "paper_size",
            {"quick": "Quick", "paper": "The paper's"},
            help="At the paper's size a figure takes seconds, and a table up to a few minutes.",
        )
    st.caption(f"{SIZES[size].description} Figures 1 to 3 are diagrams: see step 1 of Learn.")
    for name in EXHIBITS if view == "all" else [view]:
        show_exhibit(EXHIBITS[name], size)
