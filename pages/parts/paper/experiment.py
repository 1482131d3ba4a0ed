"""The controlled experiment, with every setting free."""

from functools import partial

import streamlit as st

from entropy_core.models import ThreeStateChain
from entropy_core.studies.paper.controlled_experiment import controlled_histograms
from pages.parts.server.jobs import Workbench
from pages.parts.state.links import linked, one_of
from pages.parts.widgets.charts import show_plots
from pages.parts.widgets.inputs import buttons, slider, stepped_slider
from pages.parts.widgets.messages import typeset


def show_controlled_experiment() -> None:
    st.markdown(
        typeset(
            "Each time comes from a realisation of the three-state chain that is used for "
            "nothing else. With no single sequence to run out of, ℓ and h_c can be set apart "
            "from each other."
        )
    )
    columns = st.columns(5)
    with columns[0]:
        chain = ThreeStateChain(slider("Bias q", "experiment_q", 0.6, (0.5, 0.95, 0.01)))
    with columns[1]:
        length = slider("Word length ℓ", "experiment_length", 10, (2, 22, 1))
    with columns[2]:
        limit = slider("Censoring limit h_c", "experiment_limit", 0.75, (0.1, 1.25, 0.01))
    with columns[3]:
        steps, name = (500, 5_000, 50_000), "experiment_samples"
        samples = stepped_slider("Sample size m", name, steps, linked(name, 5_000, one_of(steps)))
    with columns[4]:
        scheme = buttons("Scheme", "experiment_scheme", {"return": "Return", "waiting": "Waiting"})
    settings = chain, length, limit, scheme, samples
    draw = partial(controlled_histograms, *settings)
    panels = Workbench().get(("experiment", settings), "Drawing the times", draw, shared=True)
    show_plots(panels, "experiment")
