"""Headlines, errors, warnings and progress. Users' text stays text in all of them."""

import html
import re
from collections.abc import Sequence

import streamlit as st

from entropy_core.errors import Caveat, InputError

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


def show_statement(text: str, *, above: str = "", below: str = "", is_found: bool) -> None:
    """A finding in a box, bold up to its first bracket or comma. ``above`` is our own HTML."""
    opening = re.split(r" \(|[,:]\s", text)[0]
    st.html(
        f'<div class="verdict{" found" if is_found else ""}" role="status"><small>{above}</small>'
        f"<p><b>{html.escape(opening)}</b>{html.escape(text.removeprefix(opening))}</p>"
        f"<small>{html.escape(below)}</small></div>"
    )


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
