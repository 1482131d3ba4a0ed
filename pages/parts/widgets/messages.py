"""Headlines, errors, warnings and progress. Users' text stays text in all of them."""

import html
import re
from collections.abc import Sequence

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


def show_headline(title: str, detail: str = "") -> None:
    title, detail = html.escape(title), html.escape(detail)
    st.html(f'<div class="headline"><h1>{title}</h1><span>{detail}</span></div>')


def show_statement(text: str, *more: str, below: str = "", is_found: bool) -> None:
    """A finding in a box, bold up to its first bracket or comma, or to where it names a place."""
    opening = re.split(r" \(| from | at |[,:]\s", text)[0]
    st.html(
        f'<div class="verdict{" found" if is_found else ""}" role="status">'
        f"<p><b>{html.escape(opening)}</b>{html.escape(text.removeprefix(opening))}</p>"
        + "".join(f"<div>{html.escape(each)}</div>" for each in more)
        + f"<small>{html.escape(below)}</small></div>"
    )


def show_error(error: InputError) -> None:
    st.error(literal(str(error)))


def show_caveats(caveats: Sequence[Caveat]) -> None:
    with st.container():
        if not all(each.is_note for each in caveats):
            st.html(caveats_html(caveats))
