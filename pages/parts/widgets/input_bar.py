"""The one place that takes input: files, pasted text, an accession, an example or a model."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from entropy_core.examples import EXAMPLES
from entropy_core.saved_result import looks_saved
from pages.parts.compare import row_list
from pages.parts.server.uploads import Upload, uploader
from pages.parts.shell import page_of
from pages.parts.sidebar.open_saved import restore
from pages.parts.state import own_inputs
from pages.parts.state.choices import choose, chosen
from pages.parts.state.own_inputs import OwnInput

TakeFiles = Callable[[Sequence[Upload]], None]


def show_input_bar(also: TakeFiles | None = None) -> Any:
    """Returns its row, for a page to add to. ``also`` hears of the sequences that are dropped."""

    def take(uploads: list[Upload]) -> None:
        saved = [each for each in uploads if looks_saved(each.content())]
        for each in saved:
            restore(each)
        files = own_inputs.take_files([each for each in uploads if each not in saved])
        if also and files:
            also(files)

    def enter() -> None:
        choose("entered", st.session_state["entry"])
        own_inputs.take_text(st.session_state["entry"])

    with (
        row := st.container(key="input", horizontal=True, vertical_alignment="center", gap="xsmall")
    ):
        with st.container(key="box", horizontal=True, wrap=False, gap=None):
            uploader(take, "Your files")
            st.session_state.setdefault("entry", chosen("entered", ""))
            st.text_area(
                "Letters, numbers or an accession",
                key="entry",
                on_change=enter,
                placeholder="Drop files, paste, or type an accession",
                label_visibility="collapsed",
            )
        for name, example in EXAMPLES.items():
            if example.label:
                st.button(example.label, on_click=open_example, args=[name])
        st.button("A model", on_click=choose, args=("source", "model"))
    _show_switch(offers_comparing=not also)
    return row


def open_example(name: str) -> None:
    choose("source", "example")
    choose("example", name)


def _show_switch(*, offers_comparing: bool) -> None:
    """Between the visitor's own inputs, once there is one that is not in use."""
    inputs, current = own_inputs.own_inputs(), own_inputs.in_use()
    place = st.empty()
    if not set(inputs) - {current}:
        return
    with place.container(key="switch", horizontal=True, vertical_alignment="center"):
        key = f"switch-{hash((inputs, current))}"
        names = [f"{number}. {_name(each)}" for number, each in enumerate(inputs, 1)]

        def switch() -> None:
            if name := st.session_state[key]:
                own_inputs.use(inputs[names.index(name)])

        st.selectbox(
            "Your inputs",
            names,
            inputs.index(current) if current else None,
            key=key,
            on_change=switch,
            placeholder="Back to your own input",
            label_visibility="collapsed",
            width=360,
        )
        if offers_comparing and len(inputs) > 1 and st.button(f"Compare all {len(inputs)}"):
            row_list.add_own(inputs)
            st.switch_page(page_of("compare"))


def _name(own: OwnInput) -> str:
    return own.name if isinstance(own, Upload) else f"{own.accession} {own.region}".strip()
