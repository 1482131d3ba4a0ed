"""The visitor's settings, kept apart from the widgets that show them.

A widget forgets its value when it is not drawn or its range changes. A choice outlives both, so a
page switch, an error or a short sequence loses nothing.
"""

from collections.abc import Hashable
from typing import Any, TypeVar, cast

import streamlit as st

Value = TypeVar("Value")


def chosen(name: str, default: Value) -> Value:
    return cast(Value, _choices().get(name, default))


def choose(name: str, value: object) -> None:
    """Set a choice from elsewhere than its widget, which is then made anew to show it."""
    _choices()[name] = value
    st.session_state[f"{name} edition"] = st.session_state.get(f"{name} edition", 0) + 1


def bound_to(name: str, shape: Hashable = None) -> dict[str, Any]:
    """Widget arguments that write the choice ``name``. A new ``shape`` makes a new widget."""
    key = f"{name}-{shape}-{st.session_state.get(f'{name} edition', 0)}"

    def remember() -> None:
        _choices()[name] = st.session_state[key]

    return {"key": key, "on_change": remember}


def _choices() -> dict[str, Any]:
    return cast(dict[str, Any], st.session_state.setdefault("choices", {}))
