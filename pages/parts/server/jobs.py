"""The `Workbench`, for heavy work: cached, taken in turn, and shown as it goes."""

from collections.abc import Callable, Hashable
from time import monotonic
from typing import TypeVar

import streamlit as st

from entropy_core.support.progress import Progress
from pages.parts.server.cache import held
from pages.parts.server.queue import ANALYSES, REFITS, Line

Value = TypeVar("Value")

_REDRAW_SECONDS = 0.25  # round: a bar seems to move, at only four messages a second


class Workbench:
    """It has a fixed place for progress bars, so that what follows is not drawn anew for one."""

    def __init__(self, place: str = "page") -> None:
        self._place = st.container(key=f"progress-{place}").empty()

    def get(
        self,
        key: Hashable,
        text: str,
        work: Callable[[Progress], Value],
        *,
        shared: bool,
        line: Line = ANALYSES,
    ) -> Value:
        """``work`` must not call this again: it would wait behind itself."""
        drawn, is_shown = monotonic(), False

        def show(share: float, about: str) -> None:
            nonlocal drawn, is_shown
            self._place.progress(min(share, 1.0), about)
            drawn, is_shown = monotonic(), True

        # Each drawing also lets Streamlit abandon the work if the visitor has moved on.
        def report(share: float) -> None:
            if monotonic() - drawn >= _REDRAW_SECONDS:
                show(share, text)

        def waiting(ahead: int) -> None:
            show(0.0, f"The server is busy. Jobs ahead of yours: {ahead}.")

        def in_turn() -> Value:
            if line is not REFITS:  # which are over before a bar could be read
                show(0.0, text)
            try:
                with line.turn(waiting):
                    # Asked again, since someone ahead may have done this very work.
                    return held(key, lambda: work(report), shared=shared)
            finally:
                if is_shown:
                    self._place.empty()

        return held(key, in_turn, shared=shared)
