"""The settings of an analysis, with ranges that fit the sequence."""

from typing import Any

import streamlit as st

from entropy_core.output.phrases import REVERSAL_WORDS
from entropy_core.output.units import Unit
from entropy_core.settings import DEFAULT_SAMPLES, MAX_LENGTH, Settings
from entropy_core.support.limits import MAX_SYMBOLS
from pages.parts.state.choices import bound_to, choose, chosen
from pages.parts.state.links import AUTOMATIC, accept, linked, one_of, or_automatic, whole_number
from pages.parts.state.sources import Loaded, ModelSource
from pages.parts.widgets.inputs import buttons, menu, round_steps, stepped_slider

MOST_SAMPLES = 200_000  # four times the paper's most, and still quick on a shared server
_OF_AN_INPUT = ("length", "censor_time", "order")
_MOST_SEED = 2**53 - 1  # what a browser can count to
_AUTOMATIC = 0  # a slider's place below the least length or time
_AUTOMATIC_ORDER = -1  # and below order 0


def follow_input(loaded: Loaded) -> None:
    """Each input keeps its own ℓ, T_c and order, since what suits one makes nonsense of another.

    The first takes them as they are, which may be from a link; and so does a saved result's.
    """
    source, saved = loaded.source, chosen("saved", object())
    current = source.name if isinstance(source, ModelSource) else source
    earlier = st.session_state.setdefault("tuned for", current)
    st.session_state["tuned for"] = current
    if earlier != current and getattr(saved, "sha256", "") != loaded.sequence.sha256:
        kept = st.session_state.setdefault("tunings", {})
        kept[earlier] = {name: chosen(name, None) for name in _OF_AN_INPUT}
        for name in _OF_AN_INPUT:
            choose(name, kept.get(current, {}).get(name))


def chosen_length(name: str = "length") -> int | None:
    return _optional(name, _AUTOMATIC, MAX_LENGTH)


def length_slider(longest: int, about: str, name: str = "length") -> int | None:
    length = chosen_length(name)
    stepped_slider(
        "Word length ℓ",
        name,
        range(max(longest, length or 0) + 1),
        length or _AUTOMATIC,
        lambda length: str(length or "automatic"),
        help=about,
    )
    return length


def chosen_samples(half: int) -> int:
    return min(linked("samples", DEFAULT_SAMPLES, whole_number(1, MOST_SAMPLES)), half)


def sample_sizes(half: int) -> list[int]:
    most = min(half, MOST_SAMPLES)
    return sorted({*round_steps(10, most), chosen_samples(half), most})


def chosen_censor_time(half: int) -> int | None:
    """None stands for n."""
    value = _optional("censor_time", _AUTOMATIC, MAX_SYMBOLS)
    return value if value and value < half else None


def chosen_sliders(half: int) -> dict[str, int | None]:
    """Those of the live panel."""
    return {
        "samples": chosen_samples(half),
        "censor_time": chosen_censor_time(half),
        "length": chosen_length(),
    }


def samples_slider(half: int) -> int:
    return stepped_slider(
        "Sample size m (words)",
        "samples",
        sample_sizes(half),
        chosen_samples(half),
        help="How many words are timed. More words give smoother results and take longer.",
    )


def censor_time_slider(half: int, whole: str) -> int | None:
    """None stands for n, which is shown as ``whole``."""
    value = chosen_censor_time(half) or _AUTOMATIC
    steps = sorted({*round_steps(10, half), value} - {_AUTOMATIC})
    stepped_slider(
        "Censoring time $T_c$ (symbols)",
        "censor_time",
        [*steps, _AUTOMATIC],
        value,
        lambda time: f"{time:,}" if time else whole,
        help="A word not found within this time is censored. At most n, half the sequence.",
    )
    return value or None


def copies_switch(*, is_offered: bool) -> bool:
    keeps = linked("keep_copies", False, one_of([False, True]), lambda on: "True" * on)
    if is_offered:
        st.checkbox("Count near-copies among the records too", keeps, **bound_to("keep_copies"))
    return keeps


def pick_method(
    *, reversals: tuple[str, ...], with_fit: bool = True, **sliders: Any
) -> tuple[Settings, Unit]:
    reversal = "time"
    if len(reversals) == 1:
        accept("reversal", reversal)
    else:
        reversal = buttons(
            "Compare the DNA with itself",
            "reversal",
            {each: REVERSAL_WORDS[each].label for each in reversals},
            help="What the numbers and charts compare a word with: its letters in reverse order, "
            "or its reverse complement.",
        )
    with st.expander("Method", key="method"):
        scheme = buttons(
            "Scheme",
            "scheme",
            {"waiting": "Waiting time", "return": "Return time"},
            help="Waiting: look for words of the second half from the start. Return: time each "
            "word of the first half until it comes again.",
        )
        left, right = st.columns([2, 3])
        with left:
            about = "Fixes the random choice of words and a model's symbols."
            st.number_input("Seed", 0, _MOST_SEED, chosen_seed(), help=about, **bound_to("seed"))
        with right:
            units = {unit.value: unit.value for unit in Unit}
            unit = buttons(
                "Units", "units", units, help="Logarithms to base e or 2: 1 nat is 1.443 bits."
            )
        fit = (
            "paper"
            if not with_fit
            else menu(
                "Fit",
                "fit",
                {"paper": "The paper's closed form", "mle": "Maximum likelihood"},
                help="How a normal curve is fitted to the censored values. They hardly differ.",
            )
        )
    return Settings(scheme, reversal=reversal, fit=fit, seed=chosen_seed(), **sliders), Unit(unit)


def chosen_order(highest: int) -> int | None:
    order = _optional("order", _AUTOMATIC_ORDER, MAX_LENGTH)
    return None if order is None else min(order, highest)


def order_slider(highest: int) -> None:
    order = chosen_order(highest)
    stepped_slider(
        "Order of the Markov cross-check",
        "order",
        range(_AUTOMATIC_ORDER, highest + 1),
        _AUTOMATIC_ORDER if order is None else order,
        lambda order: "automatic" if order == _AUTOMATIC_ORDER else str(order),
        help="How many symbols the model remembers. The paper compares DNA with order 4. "
        "The best model keeps the order that the data support.",
    )


def chosen_seed() -> int:
    return linked("seed", 0, whole_number(0, _MOST_SEED), lambda seed: str(seed or 0)) or 0


def _optional(name: str, automatic: int, most: int) -> int | None:
    """A choice whose slider has the value ``automatic`` for None, one below its least number."""
    parse = or_automatic(whole_number(automatic + 1, most))

    def spell(value: int | None) -> str:
        return AUTOMATIC if value in (None, automatic) else str(value)

    value = linked(name, None, parse, spell)
    return None if value == automatic else value
