"""Find the columns that tell a table's time."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from entropy_core.errors import Caveat
from entropy_core.readers.tables.columns import Column

SHORTEST_SERIES = 32  # rows; round: time that falls more often is disorder, not series in turn
_TIME = set(
    "t time times timestamp datetime date stamp ts unix unixtime year yr seconds sec secs elapsed "
    "zeit zeitstempel datum jahr tijd tid fecha tiempo temps tempo".split()
)
_QUALIFIERS = set("s ms us µs ns min h hr d in utc gmt local open start epoch of decimal".split())
_CALENDAR = (
    {"year", "yr", "yyyy", "yy", "jahr"},
    {"month", "mon", "mo", "mm", "monat"},
    {"day", "dy", "dd", "tag"},
    {"hour", "hr", "hh", "stunde"},
    {"minute", "min", "mn"},
    {"second", "sec", "ss"},
)
_COUNTERS = {"frame", "step", "iteration", "draw", "trial"}
_COUNTDOWNS = {"bp", "ago", "remaining"}
_OTHER_DATES = {"birth", "birthday", "birthdate", "dob", "born", "release", "expiry", "due"}
TIME_WORDS = _TIME.union(
    _COUNTERS - {"trial"},
    *_CALENDAR,
    "index idx row n no sample epoch tick seq week weekday quarter period doy days "
    "hours minutes ms millis".split(),
)


class TimeColumns(NamedTuple):
    """``glue`` follows each column's cell to make one stamp. With none, it holds numbers."""

    columns: Sequence[Column]
    glue: Sequence[str] = ()

    @property
    def counts_down(self) -> bool:
        """As years before the present do."""
        return self.columns[0].is_called(_COUNTDOWNS)

    def __str__(self) -> str:
        labels = (each.label for each in self.columns)
        return " and ".join(f"column {each}" if each.isdecimal() else repr(each) for each in labels)


def find_time_columns(columns: Sequence[Column], has_series: bool) -> TimeColumns | None:
    """Dates come first, then clocks, and numbers last: an index may only count the file's rows."""
    stamped = [each for each in columns if each.has_stamps and not each.is_called(_OTHER_DATES)]
    clocks = [each for each in stamped if _is_clock(each)]
    dates = [each for each in stamped if each not in clocks] or [
        each for each in columns if (_is_time(each) or not each.titles) and _spells_dates(each)
    ]
    parts = [_called_only(columns, names) for names in _CALENDAR]
    found, glue = [max(dates, key=lambda each: each.distinct)] if dates else [], [" "]
    if not dates and parts[0] and parts[1]:
        found = [each for each in parts[:3] if each]
        glue = [*"-" * (len(found) - 1), " "]
    if found and ":" not in "".join(found[0].present[:50]):
        if clocks:
            found, glue = [*found, clocks[0]], [*glue, ""]
        elif parts[3]:
            of_day = [each for each in parts[3 : 6 if parts[4] else 4] if each]
            found, glue = (
                found + of_day,
                [*glue, *":" * (len(of_day) - 1), "" if parts[4] else ":0"],
            )
    if any(each.distinct > 1 for each in found):
        return TimeColumns(found, glue)
    for clock in clocks:
        ranks = np.unique(clock.present, return_inverse=True)[1]
        is_counted = any(each.runs_one_way(strictly=True) for each in columns)
        is_duration = is_counted and 0.35 < np.mean(np.diff(ranks) < 0) < 0.65
        if (_is_time(clock) and not is_duration) or _mostly_one_way(ranks):
            return TimeColumns([clock], [""])
    ranked = [(_rank(each, has_series), each.distinct, -each.index) for each in columns]
    best = max(ranked, default=(0, 0, 0))
    return TimeColumns([columns[ranked.index(best)]]) if best[0] else None


def unused_time_caveats(columns: Sequence[Column], used: TimeColumns | None) -> list[Caveat]:
    """Where a column may well tell the time, and yet the rows were not ordered by it."""
    if used and (used.glue or _is_time(used.columns[0])):
        return []
    for each in columns:
        steps = np.diff(each.numbers)
        if (used and each in used.columns) or each.distinct == 1:
            continue
        if _is_time(each) and not (steps.size and steps.min() >= 0):
            fault = (
                "is out of order, as durations are"
                if steps.size or each.has_stamps
                else "cannot be read as times"
            )
        elif each.index == 0 and steps.size > 1 and steps.max() < 0:
            fault = "falls from row to row, and its name does not say that it is time"
        else:
            continue
        return [
            Caveat(
                "time_not_used",
                f"Column {each.label!r} {fault}, so the rows were not ordered by it.",
                "If they are not oldest first, the answer is for the wrong order: sort them.",
            )
        ]
    return []


def _rank(column: Column, has_series: bool) -> int:
    """How sure a column of numbers is to be the time; 0 if it is not."""
    if column.numbers.size < max(0.5 * len(column.cells), 2):
        return 0
    steps, is_named = np.diff(column.numbers), column.is_called(TIME_WORDS | _COUNTDOWNS)
    is_epoch = any(_has_size(column, 3e8 * unit, 4e9 * unit) for unit in (1, 1e3, 1e6, 1e9))
    if not _mostly_one_way(column.numbers):
        if _is_time(column):
            return 5 if is_epoch or has_series else 1
        is_counter = any(words and words <= _COUNTERS for words in column.words)
        is_told_apart = column.distinct == len(column.cells) or (
            has_series and not column.is_called({"trial"})
        )
        return int(
            (is_counter and is_told_apart) or (is_epoch and column.index == 0 and not column.titles)
        )
    if _is_time(column) or (is_epoch and (is_named or column.index == 0 or not column.titles)):
        return 5 if column.distinct > 1 else 1
    if is_named:
        return 3 * (column.distinct > 1)
    rises = steps[steps > 0]
    is_rising = steps.min() >= 0 or (rises.size > steps.size / 2 and np.ptp(rises) < rises.min())
    if column.titles:
        return 2 * (column.index == 0 and bool(steps.min() > 0))
    return 2 * (column.distinct > 1 and (is_rising or column.runs_one_way(strictly=True)))


def _mostly_one_way(values: np.ndarray) -> bool:
    """As in series or downloads that follow one another."""
    steps = np.diff(values)
    return bool(
        SHORTEST_SERIES * min((steps > 0).sum(), (steps < 0).sum()) <= np.count_nonzero(steps)
    )


def _is_time(column: Column) -> bool:
    """By a name that can mean little else. A capital T is a temperature."""
    is_plain = any(words & _TIME and words <= _TIME | _QUALIFIERS for words in column.words)
    return is_plain and (column.titles[0].split()[0] != "T" or column.runs_one_way())


def _is_clock(column: Column) -> bool:
    return column.present[len(column.present) // 2].partition(":")[0].isdecimal()


def _called_only(columns: Sequence[Column], names: set[str]) -> Column | None:
    named = (each for each in columns if each.words and each.words[0] and each.words[0] <= names)
    return next(named, None)


def _spells_dates(column: Column) -> bool:
    months, days = column.numbers // 100 % 100, column.numbers % 100
    is_valid = (months >= 1) & (months <= 12) & (days >= 1) & (days <= 31)
    return _has_size(column, 1.6e7, 2.2e7) and bool(is_valid.all())


def _has_size(column: Column, low: float, high: float) -> bool:
    numbers = column.numbers
    return bool(numbers.size and low <= numbers.min() and numbers.max() <= high)
