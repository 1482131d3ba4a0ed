"""Learn: the method in seven steps."""

import streamlit as st

from pages.parts.learn.steps import STEPS
from pages.parts.shell import enter_page, explore_page
from pages.parts.state.choices import choose
from pages.parts.widgets.inputs import buttons
from pages.parts.widgets.messages import show_headline, show_question, typeset

enter_page()
show_question("How does the method work?", "Seven short steps, each with one thing to try.")
names = {number: f"{number} · {step.name}" for number, step in enumerate(STEPS, 1)}
number = buttons("Step", "lesson", names, label_visibility="collapsed")
step = STEPS[number - 1]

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
