"""The shared sidebar: from the visitor's choices to an analysed sequence."""

from typing import NamedTuple

import streamlit as st

from entropy_core import Recurrences, Result, SymbolSequence, measure_recurrences
from entropy_core.analysis import analyze_recurrences, check_analysable
from entropy_core.errors import InputError
from entropy_core.output.units import Unit
from pages.parts import controls
from pages.parts.cache import held
from pages.parts.messages import ProgressSlot, show_error
from pages.parts.source import Source, pick_source


class Workspace(NamedTuple):
    result: Result
    unit: Unit


def open_workspace() -> Workspace:
    """Draw the sidebar and analyse. With nothing to analyse, say why and end the page there."""
    progress, notice = ProgressSlot(), st.empty()
    # With no sequence the sliders keep their last ranges, so an error changes no setting.
    ranges = st.session_state.setdefault("ranges", {"half": 500_000, "longest": 32})
    with st.sidebar:
        source = pick_source(controls.chosen_seed())

    sequence = None
    if isinstance(source, str):
        notice.info(source)
    else:
        try:
            sequence = _load(source, progress)
            ranges["half"] = len(sequence) // 2
        except InputError as error:
            with notice:
                show_error(error)

    with st.sidebar:
        length_place = st.container()
        samples = controls.samples_slider(ranges["half"])
        censor_time = controls.censor_time_slider(ranges["half"])
        scheme = controls.scheme_buttons()
        left, right = st.columns([2, 3])
        with left:
            controls.seed_box()
        with right:
            unit = controls.unit_buttons()

    if isinstance(source, str) or sequence is None:
        with length_place:
            controls.length_slider(ranges["longest"])
        st.stop()

    key = source.key, scheme, samples, controls.chosen_seed()

    def measure() -> Recurrences:
        with progress.showing("Timing the words. The very first search also compiles.") as report:
            return measure_recurrences(
                sequence,
                scheme=scheme,
                samples=samples,
                rng=controls.chosen_seed(),
                progress=report,
            )

    recurrences = held("recurrences", key, measure, shared=source.is_public)
    default = held("default result", key, lambda: analyze_recurrences(recurrences))
    ranges["longest"] = len(default.curve.forward)
    with length_place:
        length = controls.length_slider(ranges["longest"])
    if length is None and censor_time is None:
        return Workspace(default, unit)
    return Workspace(analyze_recurrences(recurrences, length=length, censor_time=censor_time), unit)


def _load(source: Source, progress: ProgressSlot) -> SymbolSequence:
    def load() -> SymbolSequence:
        with progress.showing("Loading the sequence") as report:
            sequence = source.load(report)
        check_analysable(sequence)
        return sequence

    return held("sequence", source.key, load, shared=source.is_public)
