"""From numbers to symbols. Equal values always get the same treatment, whichever came first.

Of N values in k bins, x goes to bin ⌊k r / N⌋ by its mid-rank r for "quantile", and to
⌊k (x − min) / (max − min)⌋ for "width", where the greatest joins the last bin. Every rule commutes
with reversing time, given its ``mirror``, so symbols can lose an arrow but cannot make one.

References
----------
Bandt & Pompe (2002), doi:10.1103/PhysRevLett.88.174102, for ordinal patterns. Letting ties share a
rank is our own choice: breaking them by time would give a reversible signal an arrow.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import SettingError, check_integer
from entropy_core.sequence import MAX_ALPHABET

Values = NDArray[np.float64]


class Symbolized(NamedTuple):
    """An integer key for each run of ``window`` values, its name, and its time reversal."""

    keys: NDArray[np.int64]
    name: Callable[[int], str]
    window: int = 1
    mirror: Callable[[int], int] = int


def _whole(argument: float | None, name: str, default: int, most: int) -> int:
    return check_integer(
        f"The number after '{name}:'", default if argument is None else argument, 2, most
    )


def _quantiles(values: Values, argument: float | None) -> Symbolized:
    """By mid-rank, which keeps ties together without favouring either end."""
    bins = _whole(argument, "quantile", 4, MAX_ALPHABET)
    cuts = np.arange(1, bins) * values.size // bins
    edges = np.partition(values, cuts)[cuts]
    for number, edge in enumerate(edges):  # the ties at an edge go to the side of their middle
        ranks = np.count_nonzero(values < edge) + np.count_nonzero(values <= edge)
        if ranks * bins // (2 * values.size) <= number:
            edges[number] = math.nextafter(edge, math.inf)
    return Symbolized(_bin(values, edges), str)


def _bin(values: Values, edges: Values) -> NDArray[np.int64]:
    """How many edges each value reaches. For a few, comparing is quicker than searching."""
    keys = np.zeros(values.size, np.uint8)
    for edge in edges:
        keys += values >= edge
    return keys.astype(np.int64)


def _widths(values: Values, argument: float | None) -> Symbolized:
    bins = _whole(argument, "width", 4, MAX_ALPHABET)
    shares = np.arange(1, bins) / bins
    edges = values.min() * (1 - shares) + values.max() * shares
    return Symbolized(_bin(values, edges), str)


def _threshold(values: Values, argument: float | None) -> Symbolized:
    threshold = np.quantile(values, 0.5, method="lower") if argument is None else argument
    return Symbolized((values > threshold).astype(np.int64), str)


def _up_down(values: Values, _argument: float | None) -> Symbolized:
    keys = (values[1:] > values[:-1]).astype(np.int64) - (values[1:] < values[:-1])
    return Symbolized(keys, {-1: "down", 0: "same", 1: "up"}.__getitem__, 2, lambda key: -key)


def _ordinal(values: Values, argument: float | None) -> Symbolized:
    """Each value's rank is how many in its window are smaller, so ties share a rank."""
    size = _whole(argument, "ordinal", 3, 5)
    count = max(values.size - size + 1, 0)
    shifted = [values[place : place + count] for place in range(size)]
    keys = np.zeros(count, np.int64)
    for own in shifted:
        keys *= 10
        for other in shifted:
            keys += other < own

    def name(key: int) -> str:
        return str(key).zfill(size)

    return Symbolized(keys, name, size, lambda key: int(name(key)[::-1]))


def _values(values: Values, _argument: float | None) -> Symbolized:
    distinct, keys = np.unique(values, return_inverse=True)
    return Symbolized(keys, lambda key: repr(float(distinct[key])).removesuffix(".0"))


SYMBOLIZERS = {
    "quantile": _quantiles,
    "width": _widths,
    "threshold": _threshold,
    "updown": _up_down,
    "ordinal": _ordinal,
    "values": _values,
}


def symbolize(values: Values, rule: str) -> Symbolized:
    """``rule`` is a name in `SYMBOLIZERS`, and for some a number after a colon."""
    name, _, text = rule.partition(":")
    try:
        argument = float(text) if text else None
    except ValueError:
        argument = math.nan
    is_bad_argument = argument is not None and (
        math.isnan(argument) or name in ("updown", "values")
    )
    if name not in SYMBOLIZERS or is_bad_argument:
        raise SettingError(
            f"symbolize is {rule!r}, but must be like auto, auto:updown, quantile:4, width:4, "
            "threshold:0.5, updown, ordinal:3 or values."
        )
    return SYMBOLIZERS[name](values, argument)
