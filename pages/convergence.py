"""Convergence: whether the estimates have settled."""

import streamlit as st

from entropy_core.output.findings import need_sentence
from entropy_core.output.reports.result_html import marked_up
from entropy_core.output.reports.text_summary import describe_input
from entropy_core.studies.convergence import convergence_plots, symbols_needed
from pages.parts.shell import enter_page
from pages.parts.sidebar.workspace import open_workspace
from pages.parts.widgets.charts import show_plots
from pages.parts.widgets.messages import show_headline, show_question, typeset

SECTIONS = {
    "censor_time": "Would a longer sequence change the estimates? Each point stops the search at "
    "another T_c. Estimates that are level on the right have settled; jumps are changes of ℓ*.",
    "limit": "Does the censored fit hold? Each line is one word length, fitted with more and more "
    "of its histogram uncovered. Hollow points rest on few words.",
    "schemes": "Do the two schemes agree? They should, unless the sequence has nearby repeats or "
    "changes along its length: return times look nearby, waiting times far away.",
}

enter_page()
show_question("How many symbols does this source need?", "See where the recurrence times settle.")
stages, result, unit = open_workspace(has_panel=False)
other = stages.under(scheme="return" if stages.settings.scheme == "waiting" else "waiting")
both_schemes = stages.times(), other.times()
plots = stages.bench.get(
    ("convergence", stages.loaded.key, stages.settings),
    "Fitting",
    lambda _: convergence_plots(*both_schemes),
    shared=stages.is_public,
)

show_headline(result.input.name, describe_input(result.input))
needed = symbols_needed(plots["censor_time"][0], result.forward, result.reverse)
need = need_sentence(needed, result.kind.noun)
st.html(f'<div class="verdict" role="status"><p>{marked_up(need)}</p></div>')
for name, explanation in SECTIONS.items():
    st.markdown(typeset(explanation))
    show_plots(plots[name], name, unit)
