"""The shared sidebar: from the visitor's choices to an analysed sequence."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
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


@dataclass(frozen=True)
class Search:
    """All that needs a scan of the sequence when it changes."""

    source: Source
    sequence: SymbolSequence
    scheme: str
    samples: int
    seed: int
    progress: ProgressSlot

    @property
    def key(self) -> Hashable:
        return self.source.key, self.scheme, self.samples, self.seed

    def run(self) -> Recurrences:
        def measure() -> Recurrences:
            with self.progress.showing(
                "Timing the words. The first search also compiles."
            ) as report:
                return measure_recurrences(
                    self.sequence,
                    scheme=self.scheme,
                    samples=self.samples,
                    rng=self.seed,
                    progress=report,
                )

        return held(f"{self.scheme} times", self.key, measure, shared=self.source.is_public)

    def under_other_scheme(self) -> "Search":
        return replace(self, scheme="return" if self.scheme == "waiting" else "waiting")


class Workspace(NamedTuple):
    search: Search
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
        left, right = st.columns([2, 3])
        with left:
            controls.seed_box()
        with right:
            unit = controls.unit_buttons()

    if loaded:
        search = Search(*loaded, scheme, samples, seed, progress)
        result = held("default result", search.key, lambda: analyze_recurrences(search.run()))
        ranges["longest"] = len(result.curve.forward)
    with length_place:
        length = controls.length_slider(ranges["longest"]) if with_fit_sliders else None
    if not loaded:
        st.stop()
    if length or censor_time:
        result = analyze_recurrences(search.run(), length=length, censor_time=censor_time)
    return Workspace(search, result, unit)


def _load_source(seed: int, progress: ProgressSlot) -> tuple[Source, SymbolSequence] | None:
    notice = st.empty()

    def load(source: Source) -> SymbolSequence:
        with progress.showing("Loading the sequence") as report:
            sequence = source.load(report)
        check_analysable(sequence)
        return sequence

    try:
        with st.sidebar:
            source = pick_source(seed)
        if isinstance(source, Source):
            return source, held(
                "sequence", source.key, lambda: load(source), shared=source.is_public
            )
        notice.info(source)
    except InputError as error:
        with notice:
            show_error(error)
    return None
