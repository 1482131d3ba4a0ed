"""Widgets that show and write a choice."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar, cast

import streamlit as st

from entropy_core.errors import check_number
from entropy_core.models.base import number
from pages.parts.server.queue import ANALYSES
from pages.parts.state.choices import bound_to, chosen
from pages.parts.state.links import linked, one_of, whole_number
from pages.parts.widgets.messages import typeset

Option = TypeVar("Option")


def buttons(
    label: str, name: str, options: Mapping[Option, str], default: Option | None = None, **more: Any
) -> Option:
    """One of a few options, side by side; by default the first."""
    value = linked(name, default or next(iter(options)), one_of(options))
    st.segmented_control(
        label,
        list(options),
        default=value,
        required=True,
        format_func=options.__getitem__,
        width="stretch",
        **bound_to(name),
        **more,
    )
    return value


def menu(
    label: str, name: str, options: Mapping[Option, str], *, in_link: bool = True, **more: Any
) -> Option:
    """One of many options, in a drop-down. The first is the default."""
    first = next(iter(options))
    value = linked(name, first, one_of(options)) if in_link else chosen(name, first)
    value = value if value in options else first
    index, shape = list(options).index(value), hash(tuple(options.values()))
    st.selectbox(label, list(options), index, options.__getitem__, **bound_to(name, shape), **more)
    return value


def slider(
    label: str, name: str, default: Option, span: tuple[Any, Any, Any], **more: Any
) -> Option:
    """A number in ``span``: low, high and step."""
    low, high, step = span
    parse: Callable[[str], Any] = whole_number(low, high)
    if is_real := isinstance(step, float):
        parse = lambda text: check_number(name, number(text), low, high)  # noqa: E731
    value = linked(name, default, parse)
    shown = "%g" if is_real else None
    st.slider(typeset(label), low, high, cast(Any, value), step, shown, **bound_to(name), **more)
    return value


def stepped_slider(
    label: str,
    name: str,
    steps: Sequence[Option],
    value: Option,
    describe: Callable[[Option], str] = "{:,}".format,
    **more: Any,
) -> Option:
    """A slider over ``steps``, which hold ``value``."""
    shape = f"{len(steps)}-{describe(steps[-1])}"
    st.select_slider(label, steps, value, describe, **bound_to(name, shape), **more)
    return value


def download(label: str, file_name: str, write: Callable[[], str], **more: Any) -> None:
    """Written only when asked for, and in its turn. CSV is marked as UTF-8, for spreadsheets."""
    encoding = "utf-8-sig" if file_name.endswith(".csv") else "utf-8"

    def in_turn() -> bytes:
        with ANALYSES.turn(lambda _ahead: None):
            return write().encode(encoding, "replace")

    st.download_button(label, in_turn, file_name, on_click="ignore", **more)


def file_stem(name: str) -> str:
    return "-".join(re.findall(r"[A-Za-z0-9]+", name))[:60] or "sequence"


def round_steps(low: int, high: int) -> list[int]:
    """1, 2, 5, 10, 20, … from ``low`` to below ``high``: even steps on a logarithmic scale."""
    steps = (digit * 10**power for power in range(10) for digit in (1, 2, 5))
    return [step for step in steps if low <= step < high]
