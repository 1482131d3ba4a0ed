"""The answer with the live panel. A release of a slider runs this alone, and not the whole page."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import count

import streamlit as st

from entropy_core.output.answer import other_verdicts
from entropy_core.output.reports.result_html import answer_html
from entropy_core.signals.joint_symbols import AUTOMATIC_STEPS
from pages.parts.server.jobs import PANEL, Workbench
from pages.parts.server.queue import take_place
from pages.parts.sidebar.method_controls import chosen_sliders, sample_sizes
from pages.parts.sidebar.workspace import Workspace
from pages.parts.state import links
from pages.parts.state.choices import choose, chosen
from pages.parts.state.sources import ExampleSource
from pages.parts.state.stages import Stages
from pages.parts.widgets.input_bar import open_example
from pages.parts.widgets.live_panel import show_live_panel


def show_answer_and_panel(workspace: Workspace) -> None:
    half, runs = workspace.result.input.symbols // 2, count()

    @st.fragment
    def draw() -> None:
        is_release = bool(next(runs))
        if is_release and (st.session_state.get("details") or chosen("saved", None)):
            st.rerun()  # those depend on the sliders too
        stages = replace(workspace.stages, bench=Workbench(PANEL)).under(**chosen_sliders(half))
        if is_release:
            take_place()
        with _answer_shown(Workspace(stages, stages.result(), workspace.unit)):
            _offer_steps(stages)
            view = links.linked("view", "", links.one_of(["", "present"]))
            show_live_panel(
                stages, workspace.unit, sample_sizes(half), is_mounted=is_release, view=view
            )
        if is_release:
            links.end_run(is_complete=True)

    draw()


@contextmanager
def _answer_shown(workspace: Workspace) -> Iterator[None]:
    """The verdict under another reversal is slow, so it waits for what is drawn inside."""
    (stages, result, unit), place = workspace, st.empty()
    others = [
        stages.under(reversal=each)
        for each in result.kind.reversals
        if each != result.settings.reversal
    ]

    def show(is_late: bool) -> None:
        tests = {each.settings.reversal: None if is_late else each.survey().test for each in others}
        place.html(f'<div class="answer">{answer_html(result, unit, other_verdicts(tests))}</div>')

    show(is_late := not all(each.has_survey for each in others))
    yield
    if is_late:
        show(False)


def _offer_steps(stages: Stages) -> None:
    place = st.empty()
    if any(each.code == "wandering_signal" for each in stages.result().warnings) and place.button(
        "Time its ups and downs instead"
    ):
        if isinstance(source := stages.loaded.source, ExampleSource):
            open_example(f"{source.name}-updown")
        else:
            choose("read symbolize", AUTOMATIC_STEPS)
        st.rerun()
