"""Headlines, errors, warnings and progress. Users' text stays text in all of them."""

import html
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from time import monotonic

import streamlit as st

from entropy_core.errors import InputError
from entropy_core.progress import Progress
from entropy_core.result import Caveat

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit finds emoji, arrows and links after it has undone the escapes.
_STILL_ACTIVE = re.compile(r":(?=\S)|@|(?<=www)(?=\.)|[-<>~](?=[->=])")
_WORD_JOINER = "\u2060"
_REDRAW_SECONDS = 0.1


def literal(text: str) -> str:
    """Markdown that shows as ``text``."""
    inert = _STILL_ACTIVE.sub(lambda found: found.group() + _WORD_JOINER, text)
    return _PUNCTUATION.sub(r"\\\g<0>", inert)


def typeset(text: str) -> str:
    """Markdown for our own text, with h_c and its like as subscripts. Not for users' text."""
    return re.sub(r"_(\w)", r"$_\1$", text.replace("*", r"\*"))


def show_headline(title: str, detail: str = "") -> None:
    title, detail = html.escape(title), html.escape(detail)
    st.html(f'<div class="headline"><h1>{title}</h1><span>{detail}</span></div>')


def show_error(error: InputError) -> None:
    st.error(literal(str(error)))


def show_caveats(caveats: Sequence[Caveat]) -> None:
    """Named on one line, so that they do not push the charts off the screen."""
    with st.container():
        if caveats:
            names = dict.fromkeys(caveat.code.replace("_", " ") for caveat in caveats)
            with st.expander(f":orange[**⚠ Take care:**] {'; '.join(names)}"):
                for caveat in caveats:
                    st.warning(re.sub(r"\b([Th])\\_([cR])\b", r"\1$_\2$", literal(caveat.message)))


class ProgressSlot:
    """A fixed place for progress bars, so that what follows is not drawn anew when one appears."""

    def __init__(self) -> None:
        self._place = st.empty()

    @contextmanager
    def showing(self, text: str) -> Iterator[Progress]:
        """Each report also lets Streamlit abandon the work if the user has moved on."""
        drawn = monotonic()

        def report(share: float) -> None:
            nonlocal drawn
            if monotonic() - drawn >= _REDRAW_SECONDS:
                self._place.progress(min(share, 1.0), text)
                drawn = monotonic()

        self._place.progress(0.0, text)
        try:
            yield report
        finally:
            self._place.empty()
