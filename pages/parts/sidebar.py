"""The shared sidebar: from the visitor's choices to an analysed sequence."""

from functools import partial
from typing import NamedTuple

import streamlit as st

from entropy_core import Result, SymbolSequence
from entropy_core.analysis import check_analysable
from entropy_core.errors import InputError
from entropy_core.output.units import Unit
from entropy_core.readers.options import ChoiceNeededError
from pages.parts import controls
from pages.parts.cache import held
from pages.parts.messages import ProgressSlot, literal, show_error
from pages.parts.reading import Offered, show_reading_controls
from pages.parts.search import Fitting, Search
from pages.parts.source import Source, pick_source


class Workspace(NamedTuple):
    search: Search
    fitting: Fitting
    result: Result
    unit: Unit


def open_workspace(*, with_fit_sliders: bool = True) -> Workspace:
    """Draw the sidebar and analyse. With nothing to analyse, say why and end the page there."""
    progress, seed = ProgressSlot(), controls.chosen_seed()
    loaded = _load_source(seed, progress)
    # With no sequence the sliders keep their last ranges, so an error changes no setting.
    ranges = st.session_state.setdefault("ranges", {"half": 500_000, "longest": 32})
    if loaded:
        ranges["half"] = len(loaded[1]) // 2

    with st.sidebar:
        length_place = st.container()  # filled last, since its range needs the search
        samples = controls.samples_slider(ranges["half"])
        censor_time = controls.censor_time_slider(ranges["half"]) if with_fit_sliders else None
        scheme = controls.scheme_buttons()
        reversal = controls.reversal_buttons() if loaded and loaded[1].is_dna else "time"
        left, right = st.columns([2, 3])
        with left:
            controls.seed_box()
        with right:
            unit = controls.unit_buttons()

    if loaded:
        search = Search(*loaded, scheme, samples, seed, reversal, progress)
        ranges["longest"] = len(search.result().curve.forward)
    with length_place:
        length = controls.length_slider(ranges["longest"]) if with_fit_sliders else None
    if not loaded:
        st.stop()
    fitting = Fitting(length, censor_time, controls.chosen_order(len(search.survey().orders) - 1))
    return Workspace(search, fitting, search.result(*fitting), unit)


def _load_source(seed: int, progress: ProgressSlot) -> tuple[Source, SymbolSequence] | None:
    notice = st.empty()

    def load(source: Source) -> SymbolSequence:
        with progress.showing("Loading the sequence") as report:
            return source.load(report)

    source, loaded = None, None
    offered: Offered = {}
    try:
        with st.sidebar:
            source = pick_source(seed)
        if isinstance(source, Source):
            sequence = held("sequence", source.key, partial(load, source), shared=source.is_public)
            offered = sequence.origin.choices
            check_analysable(sequence)
            loaded = source, sequence
        else:
            notice.info(source)
    except ChoiceNeededError as error:
        offered = {error.option: error.choices}
        notice.info(literal(f"{error} The menu is in the sidebar."))
    except InputError as error:
        with notice:
            show_error(error)
    if isinstance(source, Source) and source.has_reading_options:
        with st.sidebar:
            show_reading_controls(offered)
    return loaded
