"""The `Workbench`, for heavy work: cached, taken in turn, and shown as it goes."""

from collections.abc import Callable, Hashable
from time import monotonic
from typing import TypeVar

import streamlit as st

from entropy_core.support.progress import Progress
from pages.parts.server.cache import held, private
from pages.parts.server.queue import ANALYSES, REFITS, Line, line_for, step_aside

Value = TypeVar("Value")

PANEL = "page-panel"
_REDRAW_SECONDS = 0.25  # round: a bar seems to move, at only four messages a second


class Workbench:
    """It has a fixed place for progress bars, so that what follows is not drawn anew for one."""

    def __init__(self, place: str = "page") -> None:
        """With no ``place``, it is for work that no visitor has asked for yet."""
        self._place = st.container(key=f"progress-{place}").empty() if place else None
        self._is_page = place != PANEL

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
            if self._place:
                self._place.progress(min(share, 1.0), about)
            drawn, is_shown = monotonic(), True

        # Each drawing also lets Streamlit abandon the work if the visitor has moved on.
        def report(share: float) -> None:
            if monotonic() - drawn >= _REDRAW_SECONDS:
                show(share, text)

        def waiting(ahead: int) -> None:
            show(0.0, f"The server is busy. Jobs ahead of yours: {ahead}.")

        def in_line() -> Value:
            with line.turn(waiting):
                return work(report)

        def in_turn() -> Value:
            step_aside()
            if line is not REFITS and self._is_page:  # else mostly over before it could be read
                show(0.0, text)
            try:
                with line_for(key if shared else private(key)).turn(lambda _: report(0)):
                    # Asked again, since someone ahead may have done this very work.
                    return held(key, in_line, shared=shared)
            finally:
                if is_shown and self._place:
                    self._place.empty()

        return held(key, in_turn, shared=shared)
