"""The last lesson: guess whether a stretch runs forwards, and keep score at each length."""

import secrets

import streamlit as st

from entropy_core.output.charts.lesson_strips import strip_html
from entropy_core.studies import lesson
from pages.parts.state.choices import choose, chosen
from pages.parts.widgets.inputs import slider

_WAYS = {True: "forwards", False: "backwards"}


def show_game() -> None:
    length = slider("Symbols in the stretch", "lesson_stretch", 12, (4, lesson.STRIP_SYMBOLS, 2))
    seed, name = st.session_state.setdefault("game seed", secrets.randbits(32)), f"guesses {length}"
    rights: tuple[bool, ...] = chosen(name, ())
    stretch = lesson.deal(length, seed, len(rights))
    st.html(strip_html(stretch.symbols))
    with st.container(horizontal=True):
        for is_forwards, way in _WAYS.items():
            scored = (*rights, is_forwards == stretch.is_forwards)
            st.button(way.capitalize(), on_click=choose, args=(name, scored), type="primary")
    score, strip = "No guesses yet at this length.", ""
    if rights:
        last = lesson.deal(length, seed, len(rights) - 1)
        strip = strip_html(last.symbols)
        score = (
            f"{'Right' if rights[-1] else 'Wrong'}: the last one, below, ran "
            f"{_WAYS[last.is_forwards]}, with {last.onwards} of its {length - 1} steps going 0 → 1 "
            f"→ 2 → 0. Your score is {sum(rights)} of {len(rights)}, or "
            f"{sum(rights) / len(rights):.0%}."
        )
    odds = lesson.game_odds(length)
    st.html(
        f'<div class="verdict" role="status"><p>{score}</p>{strip}<div>These {length} symbols hold '
        f"{odds.evidence:.2f} nats of entropy production, which allows at most "
        f"{odds.cap:.0%} right in the long run. Counting the steps, which is the best way, gets "
        f"{odds.by_counting:.0%}.</div></div>"
    )
