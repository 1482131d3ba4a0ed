"""Headlines, errors, warnings and progress. Users' text stays text in all of them."""

import html
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import streamlit as st

from entropy_core.errors import Caveat, InputError
from entropy_core.output.reports.result_html import caveats_html

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit finds emoji, arrows and links after it has undone the escapes.
_STILL_ACTIVE = re.compile(r":(?=\S)|@|(?<=www)(?=\.)|[-<>~](?=[->=])")
_WORD_JOINER = "\u2060"


def literal(text: str) -> str:
    """Markdown that shows as ``text``."""
    inert = _STILL_ACTIVE.sub(lambda found: found.group() + _WORD_JOINER, text)
    return _PUNCTUATION.sub(r"\\\g<0>", inert)


def typeset(text: str) -> str:
    """Markdown for our own text, with h_c and its like as subscripts. Not for users' text."""
    return re.sub(r"_(\w)", r"$_\1$", text.replace("*", r"\*"))


def show_question(question: str, more: str) -> None:
    """The line with which every page opens."""
    st.html(f'<p class="question"><b>{html.escape(question)}</b> {html.escape(more)}</p>')


def show_headline(title: str, detail: str = "") -> None:
    title, detail = html.escape(title), html.escape(detail)
    st.html(f'<div class="headline"><h1>{title}</h1><span>{detail}</span></div>')


@contextmanager
def heading(title: str, detail: str) -> Iterator[None]:
    """A headline, with what is drawn inside at its right."""
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        show_headline(title, detail)
        yield


def show_error(error: InputError) -> None:
    st.error(literal(str(error)))


def show_caveats(caveats: Sequence[Caveat]) -> None:
    with st.container():
        if not all(each.is_note for each in caveats):
            st.html(caveats_html(caveats))
