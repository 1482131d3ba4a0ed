"""Warnings about values that are probably no measurements."""

import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import Caveat

Array = NDArray[np.float64]
# Runs of nines, the ends of integer types, and the huge fill values of NetCDF and its like.
_SENTINEL = re.compile(
    r"-?9{2,}(?:\.9+|\.25|\.99*0*)?|-9(?:\.9+)?|-?9{2,}[08]|-?8{3,}|-?7{3,}|-12[78]|255|65535|32767|-3276[78]"
    r"|-?214748364[78]|4294967295|-?[\d.]+e\+(?:[2-9]\d|\d{3})"
)
_FIRST_LINES = 5  # round: a count or a setting above the data takes only a few lines
_SAMPLED = 200_000  # values: ample for a 1% quantile, and it bounds the time on a long signal
_WIDE_RANGE = 0.15  # of log values, as a deviation; round: less is too narrow to fit a power


def find_sentinels(values: Array) -> list[float]:
    """Such values at either end of the range that stand far apart from the rest."""
    values, found = values[np.isfinite(values)], list[float]()
    for sign in (1, -1):
        rest, peeled = sign * values, list[float]()
        while (
            rest.size and len(peeled) < 4 and _SENTINEL.fullmatch(spell(sign * (end := rest.min())))
        ):
            rest = rest[rest != end]
            peeled.append(sign * end)
            if rest.size and _stands_apart(end, rest):
                found, peeled, values = found + peeled, [], sign * rest
    others = values[values != -1]
    is_frequent = values.size - others.size >= max(5, values.size / 200)
    if is_frequent and others.size and others.min() >= 0 and np.unique(others[:_SAMPLED]).size > 3:
        found.append(-1.0)
    return found


def value_caveats(
    values: Array, sentinels: list[float], lines: NDArray[np.int32] | None
) -> Iterator[Caveat]:
    """``values`` are in the file's order."""
    if sentinels:
        counts = (
            f"{spell(each)} ({np.count_nonzero(values == each):,} times)" for each in sentinels
        )
        flags = " ".join(f"--missing={spell(each)}" for each in sentinels)
        yield Caveat(
            "likely_sentinel",
            f"The values hold {' and '.join(counts)}, unlike the rest.",
            "Such a number often marks a missing value, but was counted as data. If so, name it as "
            f"missing ({flags}).",
        )
    rest = values[_FIRST_LINES :: 1 + values.size // _SAMPLED]
    rest = rest[np.isfinite(rest) & ~np.isin(rest, sentinels)]
    if rest.size < 50 or lines is None:
        return
    low, high = np.quantile(rest / 2, [0.01, 0.99]).tolist()
    for line, value in zip(lines, values[:_FIRST_LINES].tolist(), strict=False):
        if value not in sentinels and 0 < 5 * (high - low) < max(low - value / 2, value / 2 - high):
            yield Caveat(
                "outlier_at_start",
                f"The value on line {line:,}, {spell(value)}, lies far outside the rest "
                f"({2 * low:.4g} to {2 * high:.4g}).",
                "It may be a start time or a setting, and it stretches bins of equal width. If so, "
                f"remove it or name it as missing (--missing={spell(value)}).",
            )
            return


def rising_caveats(values: Array, starts: NDArray[np.intp]) -> Iterator[Caveat]:
    """``values`` are in time order, and a new stretch begins at each of ``starts``."""
    rises, falls = (
        np.count_nonzero(np.delete(each, starts - 1))
        for each in (values[1:] > values[:-1], values[1:] < values[:-1])
    )
    if max(rises, falls) >= 20 and not min(rises, falls):
        yield Caveat(
            "values_only_rise",
            f"The values only {'rise' if rises else 'fall'}, as the times of events and running "
            "totals do.",
            "That is an arrow of time in itself, and hides all else. Analyse the steps between "
            "them (--differences).",
        )


def growth_caveats(values: Array, steps: Array) -> Iterator[Caveat]:
    """For values whose ``steps`` are analysed, where those are in proportion to the level."""
    stride = 1 + values.size // _SAMPLED
    levels, steps = values[:-1:stride], steps[1::stride]  # each step, and where it starts
    is_step = np.isfinite(steps) & (steps != 0)
    levels, steps = levels[is_step], steps[is_step]
    if steps.size < 100 or levels.min() <= 0 or not steps.min() < 0 < steps.max():
        return
    logs, sizes = np.log(levels), np.log(np.abs(steps))
    if (spread := logs.var()) > _WIDE_RANGE**2:
        power = np.cov(logs, sizes)[0, 1] / spread
        if power > max(0.5, 4 * sizes.std() / np.sqrt(spread * steps.size)):
            yield Caveat(
                "steps_grow_with_level",
                "The steps are larger where the values are higher, as with prices.",
                "That is an arrow in itself, since a rise widens all later steps. Take the "
                "logarithm of the values first, so that their steps are returns.",
            )


def spell(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def _stands_apart(end: float, rest: Array) -> bool:
    sample = rest[:: 1 + rest.size // _SAMPLED] / 2
    low, high = np.quantile(sample, [0.1, 0.9])
    is_other_sign = end < 0 <= rest.min() and end <= -9
    return bool(np.ptp(sample) > 0 and (is_other_sign or rest.min() / 2 - end / 2 > high - low))
