"""The settings of an analysis, with ranges that fit the sequence."""

import streamlit as st

from entropy_core.output.units import Unit
from entropy_core.recurrence import DEFAULT_SAMPLES
from pages.parts.choices import bound_to, chosen
from pages.parts.widgets import buttons, round_steps, stepped_slider

_MOST_SAMPLES = 200_000
_AUTOMATIC = 0
_AUTOMATIC_ORDER = -1


def length_slider(longest: int) -> int | None:
    length = stepped_slider(
        "Word length ℓ",
        "length",
        range(longest + 1),
        min(chosen("length", _AUTOMATIC), longest),
        lambda length: str(length or "automatic"),
        help="Automatic gives each direction its ℓ*, at which about half the words are censored.",
    )
    return length or None


def samples_slider(half: int) -> int:
    most = min(half, _MOST_SAMPLES)
    value = min(chosen("samples", DEFAULT_SAMPLES), most)
    return stepped_slider(
        "Sample size m (words)",
        "samples",
        sorted({*round_steps(10, most), value, most}),
        value,
        help="How many words are timed. More words give smoother results and take longer.",
    )


def censor_time_slider(half: int) -> int | None:
    value = chosen("censor_time", _AUTOMATIC)
    value = value if value < half else _AUTOMATIC
    steps = sorted({*round_steps(10, half), value} - {_AUTOMATIC})
    censor_time = stepped_slider(
        "Censoring time $T_c$ (symbols)",
        "censor_time",
        [*steps, _AUTOMATIC],
        value,
        lambda time: f"{time:,}" if time else f"n = {half:,}",
        help="A word not found within this time is censored. At most n, half the sequence.",
    )
    return censor_time or None


def scheme_buttons() -> str:
    return buttons(
        "Scheme",
        "scheme",
        {"waiting": "Waiting time", "return": "Return time"},
        help="Waiting: look for words of the second half from the start. Return: time each word "
        "of the first half until it comes again.",
    )


def reversal_buttons() -> str:
    return buttons(
        "Reversal",
        "reversal",
        {"time": "Backwards", "complement": "Other strand"},
        help="What the numbers and charts compare a word with: its letters in reverse order, or "
        "its reverse complement.",
    )


def chosen_order(highest: int) -> int | None:
    order = chosen("order", _AUTOMATIC_ORDER)
    return None if order == _AUTOMATIC_ORDER else min(order, highest)


def order_slider(highest: int) -> None:
    stepped_slider(
        "Order of the Markov cross-check",
        "order",
        range(_AUTOMATIC_ORDER, highest + 1),
        min(chosen("order", _AUTOMATIC_ORDER), highest),
        lambda order: "automatic" if order == _AUTOMATIC_ORDER else str(order),
        help="How many symbols the model remembers. The paper compares DNA with order 4. "
        "The best estimate keeps the order that the data support.",
    )


def chosen_seed() -> int:
    return chosen("seed", 0) or 0


def seed_box() -> None:
    st.number_input(
        "Seed",
        0,
        2**32 - 1,
        chosen_seed(),
        help="Fixes the random choice of words and a model's symbols.",
        **bound_to("seed"),
    )


def unit_buttons() -> Unit:
    units = {unit.value: unit.value for unit in Unit}
    return Unit(
        buttons("Units", "units", units, help="Logarithms to base e or 2: 1 nat is 1.443 bits.")
    )
