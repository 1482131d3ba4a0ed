"""Put rows in time order within each series, and find the gaps."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from entropy_core.readers.tables.order.time_clues import SHORTEST_SERIES
from entropy_core.readers.tables.order.time_stamps import DAY, HOUR, Array

Rows = NDArray[np.intp]
# A gap is this many usual steps. As the usual step is the ninth decile, it is a weekend in daily
# prices, and holidays pass; events that come at random have one such wait in 100,000.
_GAP = 5
_FEW_DOWNLOADS = 6  # round: dates that fall back this often with no clash are one series in parts
_SET_BACKS = {
    HOUR: "the clock was set back an hour",
    DAY: "the clock passes midnight before the date does",
    365 * DAY: "the months come round before the year does",
}


class UnsettledError(Exception):
    """``fault`` is said of the first of ``rows``, and may name the second."""

    def __init__(self, fault: str, *rows: int) -> None:
        self.fault, self.rows = fault, rows


@dataclass
class Timeline:
    """``rows`` are places in the file. The others follow them, and ``series`` never falls.

    ``kind`` is "dates" or "clock", both in seconds, or "counts" in any unit.
    """

    rows: Rows
    times: Array
    series: NDArray[np.int32]
    kind: str = "counts"
    changes: list[str] = field(default_factory=list)

    @classmethod
    def by_series(cls, times: Array | None, series: NDArray[np.int32], kind: str) -> "Timeline":
        times = np.zeros(series.size) if times is None else times
        line = cls(np.arange(series.size), times, series, kind)
        if series.any():
            line.take(np.argsort(series, kind="stable"))
        return line

    def series_starts(self) -> Rows:
        return np.flatnonzero(self.series[1:] != self.series[:-1]) + 1

    def is_grid(self) -> bool:
        """Whether, once sorted, each series has mostly one row at each of evenly spaced times."""
        steps = np.diff(self.times[np.lexsort((self.times, self.series))])
        rises = steps[steps > 0]
        is_usual = np.isclose(rises, np.median(rises) if rises.size else 0, rtol=0.01, atol=0)
        return bool(3 * rises.size > 2 * steps.size and is_usual.mean() > 0.9)

    def take(self, places: Rows | slice | NDArray[np.bool_]) -> None:
        self.rows, self.times = self.rows[places], self.times[places]
        self.series = self.series[places]

    def steps(self) -> Array:
        """NaN between series."""
        steps = np.diff(self.times)
        steps[self.series[1:] != self.series[:-1]] = np.nan
        return steps

    def gaps(self) -> Rows:
        """The places that follow a long gap."""
        steps = self.steps()
        gaps = np.flatnonzero(steps > _GAP * _usual(steps)) + 1
        if self.kind != "counts" or not gaps.size:
            return gaps
        # Digits may spell a calendar, in which 201052 is followed by 201101.
        landings = np.round(self.times[gaps] / steps[steps > 0].min()) % 100
        is_new_round = (landings >= 1) & (landings <= 4) & (self.times[gaps] > 1_000)
        return gaps[~is_new_round] if is_new_round.mean() > 0.8 else gaps


def order_rows(line: Timeline, channels: Sequence[Array], ties_rise: bool) -> None:
    # Rows are repeats of each other only if all their channels are.
    values = sum((math.pi**at * each for at, each in enumerate(channels[1:], 1)), channels[0])
    unstamped = _fill_unstamped(line)
    steps = line.steps()
    if np.count_nonzero(steps < 0) > np.count_nonzero(steps > 0):
        line.take(slice(None, None, -1))
        if line.series.any():
            line.take(np.argsort(line.series, kind="stable"))
        if ties_rise:
            line.take(np.lexsort((line.rows, np.append(0, np.cumsum(line.steps() != 0)))))
        line.changes.append("rows were newest first, and were turned round")
        steps = line.steps()
    if line.kind == "clock" and (steps < 0).any():
        _pass_midnights(line)
        steps = line.steps()
    if (steps < 0).any() and not (
        line.kind != "counts" and any(_undo_set_backs(line, values, each) for each in _SET_BACKS)
    ):
        if unstamped.size:
            raise UnsettledError(
                "has no readable time, and other rows are out of order", unstamped[0]
            )
        _sort(line, values)
    _drop_repeats(line, values)


def choose_reading(readings: dict[str, Array]) -> str:
    """Where dates fit several orders of day and month, the one that spreads them most evenly."""
    if len(readings) == 1:
        return next(iter(readings))
    stamped = {name: times[np.isfinite(times)] for name, times in readings.items()}
    longest = {name: np.diff(np.sort(times)).max(initial=0) for name, times in stamped.items()}
    names = sorted(
        (name for name in longest if longest[name] <= 2 * min(longest.values())),
        key=longest.__getitem__,
    )
    steps = {name: np.diff(stamped[name]) for name in names}
    names = [
        name for name in names if steps[name].min(initial=0) >= 0 or steps[name].max() <= 0
    ] or names
    first, *others = (np.argsort(readings[name], kind="stable") for name in names)
    for other in others:
        if (differing := first[first != other]).size:
            raise UnsettledError(f"has a date that could be {' or '.join(names)}", differing[0])
    return names[0]


def _usual(steps: Array) -> float:
    if not (rises := steps[steps > 0]).size:
        return np.inf
    return float(np.quantile(rises, 0.9, method="lower", overwrite_input=True))


def _fill_unstamped(line: Timeline) -> Rows:
    """A row with no time takes that of the row above. Returns such rows."""
    is_known = np.isfinite(line.times)
    if not is_known.all():
        known = np.where(is_known, np.arange(is_known.size), is_known.argmax())
        line.times = line.times[np.maximum.accumulate(known)]
    return line.rows[~is_known]


def _pass_midnights(line: Timeline) -> None:
    """A clock with no date that falls by over an hour has come round."""
    steps, low, high = line.steps(), line.times.min(), line.times.max()
    turn = 12 * HOUR if low >= HOUR and high < 13 * HOUR else DAY if high <= DAY else 60 * HOUR
    is_round = steps < -HOUR
    shallow = np.count_nonzero((steps < 0) & (steps >= -turn / 2))
    if 3 * shallow <= np.count_nonzero(steps > 0):
        if is_round.any():
            line.times = line.times + turn * np.append(0, np.cumsum(is_round))
            line.changes.append("the clock comes round and goes on")
    elif high - low > turn / 2:
        fall = np.flatnonzero(steps < 0)[0]
        raise UnsettledError("goes back in time, and has no date to sort by", line.rows[fall + 1])


def _undo_set_backs(line: Timeline, values: Array, span: int) -> bool:
    """If every fall is of this one span, after which time goes on as usual."""
    steps = line.steps()
    falls, usual = np.flatnonzero(steps < 0), _usual(steps)
    onward = steps[falls] + span
    # After two rows that changed places, the step before the fall is the longer.
    is_deep = steps[falls - 1] + steps[falls] <= 0
    if 2 * usual > span or not ((onward > 0) & (onward <= _GAP * usual) & is_deep).all():
        return False
    for fall in falls:  # a download that repeats the span brings the same values
        count = int(np.ceil(-steps[fall] / usual)) + 1
        before, after = line.rows[: fall + 1][-count:], line.rows[fall + 1 :][:count]
        if np.array_equal(values[before], values[after], equal_nan=True):
            return False
    leaps = np.flatnonzero(steps > span)
    shifts = 1.0 * (steps < 0)
    shifts[leaps[np.unique(np.searchsorted(leaps, falls[falls < leaps.max(initial=0)]))]] = -1
    line.times = line.times + span * np.append(0, np.cumsum(shifts))  # until the stamps catch up
    line.changes.append(_SET_BACKS[span])
    return True


def _sort(line: Timeline, values: Array) -> None:
    """A *run* is rows that follow one another in the file and in time."""
    steps = line.steps()
    falls, usual = np.flatnonzero(steps < 0), _usual(steps)
    runs = np.append(0, np.cumsum(~(steps >= 0))).astype(np.int32)
    order = np.lexsort((line.times, line.series))
    rows, times, series = line.rows[order], line.times[order], line.series[order]
    meets = (np.diff(runs[order]) != 0) & (np.diff(series) == 0)
    is_tied = meets & (np.diff(times) == 0)
    clashes = np.flatnonzero(is_tied & ~_repeats(values[rows]))
    is_woven = (
        SHORTEST_SERIES * falls.size <= rows.size
        and (line.kind != "dates" or falls.size < _FEW_DOWNLOADS or clashes.size > 0)
        and 4 * (np.count_nonzero(meets & ~is_tied) + clashes.size)
        > rows.size + np.count_nonzero(is_tied)
    )
    if is_woven and np.ptp(line.times[np.append(0, falls + 1)]) <= _GAP * usual:
        line.series = runs
        line.changes.append(f"time starts again {falls.size:,} times, each a new series")
        return
    # Where rows share stamps as a matter of course, a late arrival clashes with nothing.
    is_jitter = (
        10 * np.count_nonzero(steps == 0) > rows.size and -steps[falls].min() <= _GAP * usual
    )
    if clashes.size and not is_jitter:
        first = clashes[0]
        raise UnsettledError(
            "has the time of line {:,}, but another value", *sorted(rows[first : first + 2])[::-1]
        )
    if is_woven and not is_jitter:
        raise UnsettledError("goes back to times that earlier rows cover", line.rows[falls[0] + 1])
    line.take(order)
    line.changes.append("rows were out of order, and were sorted")


def _drop_repeats(line: Timeline, values: Array) -> None:
    """If all rows that share a time share their value too, they come from overlapping downloads."""
    is_tied = line.steps() == 0
    if 0 < 3 * is_tied.sum() < 2 * is_tied.size and _repeats(values[line.rows])[is_tied].all():
        line.take(np.append(True, ~is_tied))
        line.changes.append(f"{is_tied.sum():,} repeated rows were dropped")


def _repeats(values: Array) -> NDArray[np.bool_]:
    is_missing = np.isnan(values)
    return np.asarray((values[1:] == values[:-1]) | (is_missing[1:] & is_missing[:-1]))


def describe(name: str, changes: Sequence[str], gaps: int) -> str:
    told = [*changes] or ["rows are in order"]
    if gaps:
        told.append(f"{gaps:,} long gaps are breaks" if gaps > 1 else "1 long gap is a break")
    return f"time from {name}: {', '.join(told)}"
