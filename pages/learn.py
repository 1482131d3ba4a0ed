"""Learn: the method in seven steps."""

import streamlit as st

from pages.parts.learn.steps import STEPS
from pages.parts.shell import enter_page, explore_page
from pages.parts.state.choices import choose
from pages.parts.state.links import STEP
from pages.parts.widgets.inputs import buttons
from pages.parts.widgets.messages import show_headline, show_question, typeset

enter_page()
show_question("How does the method work?", "Seven short steps, each with one thing to try.")
names = {number: f"{number} · {step.name}" for number, step in enumerate(STEPS, 1)}
number = buttons("Step", STEP, names, label_visibility="collapsed")
step = STEPS[number - 1]
with st.container(key="top"):  # a script runs again only when its text changes
    scroll = "document.querySelector('[data-testid=stMain]')?.scrollTo(0, 0)"
    st.html(f"<script>/* step {number} */ {scroll}</script>", unsafe_allow_javascript=True)

show_headline(step.title)
st.markdown(typeset(step.idea))
step.show()
with st.expander(f"**Question.** {typeset(step.question)}", key=f"question-{number}"):
    st.markdown(typeset(step.answer))
if number < len(STEPS):
    st.button(
        f"Next: {STEPS[number].name}", key="next step", on_click=choose, args=("lesson", number + 1)
    )
else:
    st.page_link(explore_page(), label="Now try a sequence of your own →")
