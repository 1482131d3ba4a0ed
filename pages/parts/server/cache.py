"""What the server keeps for its visitors: results that are slow to get, and uploads.

Only work on models and examples is shared. All else is filed under its visitor, and goes soon
after they do.
"""

import time
import uuid
from collections.abc import Callable, Hashable
from copy import copy
from dataclasses import dataclass
from threading import Thread
from typing import TypeVar, cast

import streamlit as st

from entropy_core.errors import InputError
from entropy_core.support import limits
from pages.parts.server import internals
from pages.parts.server.sized_cache import SizedCache

Value = TypeVar("Value")

RESULTS = SizedCache(limits.cache_bytes())
UPLOADS = SizedCache(2 * limits.most_upload_megabytes() * 2**20)  # two of the largest at once

_GRACE_SECONDS = 150  # a little longer than Streamlit waits for a visitor to reconnect
_SWEEP_SECONDS = 15  # a tenth of that, so data outstay it by little

_visits: dict[str, "_Visit"] = {}


class PassingError(InputError):
    """Not cached, since the same request may succeed later."""


@dataclass
class _Visit:
    session: str
    last_seen: float


def private(key: Hashable) -> Hashable:
    visitor = st.session_state.setdefault("visitor", uuid.uuid4().hex)
    _visits[visitor] = _Visit(internals.session_id(), time.monotonic())
    return visitor, key


def forget_departed(is_connected: Callable[[str], bool], now: float) -> None:
    gone = set()
    for visitor, visit in _visits.copy().items():
        if is_connected(visit.session):
            visit.last_seen = now
        elif now - visit.last_seen > _GRACE_SECONDS:
            gone.add(visitor)
            del _visits[visitor]
    for cache in (RESULTS, UPLOADS):
        cache.drop_where(lambda key: key[0] in gone)


def _keep_sweeping() -> None:
    while True:
        time.sleep(_SWEEP_SECONDS)
        forget_departed(internals.is_connected, time.monotonic())


Thread(target=_keep_sweeping, daemon=True).start()


def is_held(key: Hashable, *, shared: bool) -> bool:
    return RESULTS.get((None, key) if shared else private(key)) is not None


def held(key: Hashable, compute: Callable[[], Value], *, shared: bool = False) -> Value:
    """The outcome of ``compute``, error included. It is computed again if it had to make room."""
    key = (None, key) if shared else private(key)
    if (outcome := RESULTS.get(key)) is None:
        try:
            outcome = compute()
        except PassingError:
            raise
        except InputError as error:
            outcome = copy(error)  # a copy, free of the failed work's frames
        RESULTS.put(key, outcome)
    if isinstance(outcome, InputError):
        raise copy(outcome)
    return cast(Value, outcome)
