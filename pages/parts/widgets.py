"""Widgets that show and write a choice."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar, cast

import streamlit as st

from pages.parts.choices import bound_to, chosen
from pages.parts.messages import typeset

Option = TypeVar("Option")


def buttons(label: str, name: str, options: Mapping[Option, str], **more: Any) -> Option:
    """One of a few options, side by side. The first is the default."""
    value = chosen(name, next(iter(options)))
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


def menu(label: str, name: str, options: Mapping[Option, str], **more: Any) -> Option:
    """One of many options, in a drop-down. The first is the default."""
    value = chosen(name, next(iter(options)))
    index = list(options).index(value)
    st.selectbox(label, list(options), index, options.__getitem__, **bound_to(name), **more)
    return value


def slider(
    label: str, name: str, default: Option, span: tuple[Any, Any, Any], **more: Any
) -> Option:
    """A number in ``span``: low, high and step."""
    value, (low, high, step) = chosen(name, default), span
    shown = "%g" if isinstance(step, float) else None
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


def round_steps(low: int, high: int) -> list[int]:
    """1, 2, 5, 10, 20, … from ``low`` to below ``high``: even steps on a logarithmic scale."""
    steps = (digit * 10**power for power in range(10) for digit in (1, 2, 5))
    return [step for step in steps if low <= step < high]
