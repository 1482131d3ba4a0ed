"""Keep long work, so that a moved slider does not repeat it."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from copy import copy
from threading import Lock
from typing import Any, TypeVar, cast

import streamlit as st

from entropy_core.errors import InputError

Value = TypeVar("Value")

_SHARED_BYTES = 500_000_000


class SizedCache:
    """Drops the least recently used values once their ``nbytes`` add up to more than the limit."""

    def __init__(self, limit: int) -> None:
        self._limit = limit
        self._values: OrderedDict[Hashable, Any] = OrderedDict()
        self._lock = Lock()

    def get(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        with self._lock:
            if key in self._values:
                self._values.move_to_end(key)
                return cast(Value, self._values[key])
        value = compute()
        with self._lock:
            self._values[key] = value
            while sum(each.nbytes for each in self._values.values()) > self._limit:
                self._values.popitem(last=False)
        return value


_shared = SizedCache(_SHARED_BYTES)


def held(slot: str, key: Hashable, compute: Callable[[], Value], *, shared: bool = False) -> Value:
    """The outcome of ``compute``, error included, kept in this visitor's ``slot`` for one ``key``.

    Only work on models and examples may be ``shared`` between visitors.
    """
    slots = st.session_state.setdefault("held", {})
    if slot not in slots or slots[slot][0] != key:
        slots.pop(slot, None)
        try:
            slots[slot] = key, _shared.get((slot, key), compute) if shared else compute()
        except InputError as error:
            slots[slot] = key, copy(error)  # a copy, free of the failed work's frames
    outcome = slots[slot][1]
    if isinstance(outcome, InputError):
        raise copy(outcome)
    return cast(Value, outcome)
