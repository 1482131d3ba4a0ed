"""The answer with the live panel. A release of a slider runs this alone, and not the whole page."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import count

import streamlit as st

from entropy_core.output.answer import show_verdict
from entropy_core.output.findings import switches_sentence
from pages.parts.server.jobs import Workbench
from pages.parts.sidebar.method_controls import chosen_sliders, sample_sizes
from pages.parts.sidebar.workspace import Workspace
from pages.parts.state import links
from pages.parts.state.choices import chosen
from pages.parts.widgets.live_panel import show_live_panel
from pages.parts.widgets.messages import show_answer

_OTHER_REVERSALS = {
    "time": ("complement", "DNA read backwards usually has an arrow. Against its other strand"),
    "complement": ("time", "This compares AACG with CGTT. Read backwards, against GCAA"),
}


def show_answer_and_panel(workspace: Workspace) -> None:
    half, runs = workspace.result.input.symbols // 2, count()

    @st.fragment
    def draw() -> None:
        is_release = bool(next(runs))
        if is_release and (st.session_state.get("details") or chosen("saved", None)):
            st.rerun()  # those depend on the sliders too
        stages = replace(workspace.stages, bench=Workbench("page-panel")).under(
            **chosen_sliders(half)
        )
        with _answer_shown(Workspace(stages, stages.result(), workspace.unit)):
            show_live_panel(stages, workspace.unit, sample_sizes(half), is_mounted=is_release)
        if is_release:
            links.end_run(is_complete=True)

    draw()


@contextmanager
def _answer_shown(workspace: Workspace) -> Iterator[None]:
    """DNA's verdict under the other reversal is slow, so it waits for what is drawn inside."""
    (stages, result, unit), place = workspace, st.empty()
    reversal, lead = _OTHER_REVERSALS[stages.settings.reversal]
    other = stages.under(reversal=reversal)

    def show(*asides: str) -> None:
        with place:
            show_answer(result, unit, *asides)

    def other_verdict() -> str:
        survey = other.survey()
        turns = switches_sentence(survey.findings.change_points) if reversal == "complement" else ""
        return f"{lead}{', as a whole' * bool(turns)}: {show_verdict(survey.test)}. {turns}".strip()

    is_dna, is_late = stages.loaded.sequence.is_dna, not other.has_survey
    if is_dna:
        show(f"{lead}: still being tested." if is_late else other_verdict())
    else:
        show()
    yield
    if is_dna and is_late:
        show(other_verdict())
