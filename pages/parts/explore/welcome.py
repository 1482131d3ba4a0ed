"""What the tool is for, and the shortest ways to an answer: a drop zone and examples."""

import streamlit as st

from entropy_core.examples import EXAMPLES
from pages.parts.server.uploads import uploader
from pages.parts.sidebar.source_picker import take_upload
from pages.parts.state.choices import choose
from pages.parts.widgets.messages import show_question


def show_welcome() -> None:
    with st.container(key="welcome", gap="xsmall"):
        show_question(
            "Does a sequence look different backwards?",
            "Test DNA, a recording or a text for an arrow of time, and see how unpredictable "
            "it is.",
        )
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            uploader("Your file", "welcome", take_upload, label_visibility="collapsed", width=320)
            st.html("or try", width="content")
            for name, example in EXAMPLES.items():
                if example.label:
                    st.button(example.label, on_click=_open, args=[name])
            st.button("A model", on_click=choose, args=("source", "model"))


def _open(name: str) -> None:
    choose("source", "example")
    choose("example", name)
