"""Which columns may tell a table's time. Each step reports its clues, and how strong they are.

The first rows only propose. Whether rows are moved is decided on all of them, in `arrangement`.
"""

import re
import shlex
from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from entropy_core.errors import SettingError
from entropy_core.readers.options import ChoiceNeededError, listing
from entropy_core.readers.tables.columns import Column, find_column
from entropy_core.readers.tables.order.time_stamps import DAY, read_stamps, smoothest, split_stamps

SHORTEST_SERIES = 32  # rows; round: time that falls more often is disorder, not series in turn
_TIME = set(
    "t time times timestamp datetime date stamp ts unix unixtime year yr seconds sec secs elapsed "
    "zeit zeitstempel datum jahr tijd tid fecha tiempo temps tempo".split()
)
_UNITS = set("s ms us µs ns min h hr d in utc gmt local open start epoch of decimal".split())
_CALENDAR = (
    {"year", "yr", "yyyy", "yy", "jahr"},
    {"month", "mon", "mo", "mm", "monat"},
    {"day", "dy", "dd", "tag"},
    {"hour", "hr", "hh", "stunde"},
    {"minute", "min", "mn"},
    {"second", "sec", "ss"},
)
_COUNTERS = set(
    "frame step iteration draw epoch tick day days week weeks month months hour hours "
    "minute minutes millis doy quarter period".split()
)
_INDICES = set("index idx row n no sample seq trial weekday".split())
_AGO = {"ybp", "kya", "mya", "ago"}
_DEEP_TIME = {"ka", "kyr", "ky", "ma", "myr"}
_YEARS = _DEEP_TIME | {"yr", "yrs", "y", "a", "year", "years", "jahre", "cal"}
_BEFORE_NOW = re.compile(r"(?i)b\.? ?p\b|b2k|before (?:the )?present|vor heute")
_AGE, _PLAIN_AGE = {"age", "alter"}, {"age", "yr", "yrs", "year", "years"}
_NO_AGES = {"error", "sd", "sigma", "uncertainty", "ad", "ce"}
_ARCHIVES = set("gas ice air core sediment cal calendar calibrated radiocarbon depth".split())
_OTHER_TIMES = set("birth birthday birthdate dob born release expiry due duration pace".split())
_LONGEST_LIFE, _LONGEST_LIFE_IN_DAYS = 150, 55_000  # past any animal that is weighed
_MOST_MMHG = 400  # past any blood pressure
_CLOCK_ALONE = re.compile(r"\d+:[\d:.,]+ ?(?:[A-Za-z.]{1,4})?(?:[-+][\d:]+)?")
TIME_WORDS = _TIME.union(_COUNTERS, _INDICES - {"trial"}, *_CALENDAR, {"ms"})


class Evidence(IntEnum):
    PLACE = 1  # it is first, or called an index, and runs one way
    COUNTER = 2  # its name is a unit of time, or counts steps
    NAME = 3  # its name says time, though a duration's may too
    PARSED = 4  # it holds dates, or its title states an age before the present
    STATED = 5  # the user named it


class Clue(NamedTuple):
    """``glue`` follows each column's cell to make one stamp. With none, it holds numbers."""

    evidence: Evidence
    columns: Sequence[Column]
    glue: Sequence[str] = ()
    counts_back: bool = False

    def __str__(self) -> str:
        labels = [each.label for each in self.columns]
        named = (f"column {each}" if each.isdecimal() else repr(each) for each in labels)
        return " and ".join(named) + ", an age that counts backwards" * self.counts_back


def find_time(columns: Sequence[Column], asked: str | None) -> Clue | None:
    """The strongest clue. Among equals, one that the file is sorted by, and then the finest."""
    varying = [each for each in columns if each.distinct > 1 or each.has_stamps]
    clues = [*_dates(columns), *_clocks(varying), *_ages(varying)]
    clues += [Clue(evidence, [each]) for each in varying if (evidence := _as_numbers(each))]
    if asked is not None:
        return _stated(columns, clues, asked)
    if all(each.evidence < Evidence.NAME for each in clues):
        _refuse_bare_ages(varying)
    if not (best := max(clues, key=_rank, default=None)):
        return None
    rivals = [each for each in clues if each is best or _is_rival(each, best)]
    if any(_disagree(best, each) for each in rivals):
        labels = [each.columns[0].label for each in rivals]
        raise _time_needed(f"{listing(labels)} put the rows in different orders", labels)
    return best


def _rank(clue: Clue) -> tuple[float, bool, bool, int, int]:
    first = clue.columns[0]
    is_sorted = mostly_one_way(np.diff(_sampled(clue)))
    # A name that the order of the values does not bear out gives way to a counter that it does.
    evidence = clue.evidence if is_sorted or clue.evidence == Evidence.PARSED else clue.evidence / 2
    return evidence, bool(clue.glue), is_sorted, first.distinct, -first.index


def _is_rival(clue: Clue, best: Clue) -> bool:
    """Parsed like the best; or a count of steps, beside what only its name makes a time."""
    is_step = best.evidence == Evidence.NAME and clue.columns[0].is_only(_COUNTERS | {"trial"})
    is_alike = _rank(clue)[1:3] == _rank(best)[1:3]
    return is_alike and (clue.evidence == Evidence.PARSED or (is_step and _rank(best)[2]))


def _sampled(clue: Clue) -> NDArray[np.float64]:
    """Its times in the first rows, as the first column alone tells them."""
    first = clue.columns[0]
    if not first.has_stamps:
        return first.numbers * (-1 if clue.counts_back else 1)
    return smoothest(read_stamps([split_stamps(pa.array(first.present))]))


def _disagree(first: Clue, second: Clue) -> bool:
    a, b = np.diff(_sampled(first)), np.diff(_sampled(second))
    return a.size == b.size > 0 and bool(np.mean(a * b < 0) > 1 / SHORTEST_SERIES)


def mostly_one_way(steps: NDArray[np.float64]) -> bool:
    """As in series or downloads that follow one another."""
    rises, falls = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    return bool(SHORTEST_SERIES * min(rises, falls) <= rises + falls)


def _dates(columns: Sequence[Column]) -> Iterator[Clue]:
    """Whole dates, or a year and a month; each with the time of day that other columns add."""
    whole = [each for each in columns if _holds_dates(each)]
    parts = [next((each for each in columns if each.is_only(names)), None) for names in _CALENDAR]
    found = [([each], [" "]) for each in whole]
    if not whole and parts[0] and parts[1]:
        named = [each for each in parts[:3] if each]
        found = [(named, [*"-" * (len(named) - 1), " "])]
    of_day = [each for each in parts[3 : 6 if parts[4] else 4] if each and parts[3]]
    if of_day and of_day[0].numbers.max(initial=0) > 24:  # as is a heart rate
        of_day = []
    between = [*":" * (len(of_day) - 1), "" if parts[4] else ":0"][: len(of_day)]
    if clock := next(filter(_holds_clocks, columns), None):
        of_day, between = [clock], [""]
    for date, glue in found:
        if ":" not in "".join(date[0].present[:50]):
            date, glue = date + of_day, glue + between
        if any(each.distinct > 1 for each in date):
            yield Clue(Evidence.PARSED, date, glue)


def _clocks(columns: Sequence[Column]) -> Iterator[Clue]:
    """Times of day with no date, which may as well be durations."""
    for each in filter(_holds_clocks, columns):
        if _is_called_time(each) or mostly_one_way(np.diff(_sampled(Clue(Evidence.NAME, [each])))):
            yield Clue(Evidence.NAME, [each], [""])


def _as_numbers(column: Column) -> Evidence | None:
    is_time, is_placed = _is_called_time(column), column.index == 0 or not column.titles
    if column.numbers.size < max(0.5 * len(column.cells), 2):
        # Only so that the user hears that it was not used.
        return Evidence.PLACE if is_time and not column.has_stamps else None
    is_sorted = mostly_one_way(np.diff(column.numbers))
    is_epoch = any(_has_size(column, 3e8 * unit, 4e9 * unit) for unit in (1, 1e3, 1e6, 1e9))
    is_narrow = np.ptp(column.numbers) < column.numbers.min() / 4  # durations spread further
    is_first = not (column.titles or column.index)
    if is_epoch and (is_sorted or is_narrow) and (is_time or (is_placed and is_sorted) or is_first):
        return Evidence.PARSED
    if is_time or (column.is_only(_COUNTERS | _UNITS) and column.is_called(_COUNTERS | {"ms"})):
        return Evidence.NAME if is_time else Evidence.COUNTER
    is_index = column.is_called(TIME_WORDS | {"age"}) and is_sorted
    is_steady = column.runs_one_way(strictly=bool(column.titles)) or _rises_evenly(column)
    return Evidence.PLACE if is_index or (is_placed and is_steady) else None


def _rises_evenly(column: Column) -> bool:
    """As the times of unnamed series do, one series after another."""
    steps = np.diff(column.numbers)
    rises = steps[steps > 0]
    is_even = rises.size > steps.size / 2 and np.ptp(rises) < rises.min()
    return bool(is_even and not column.titles and mostly_one_way(steps))


def _ages(columns: Sequence[Column]) -> Iterator[Clue]:
    """Years before the present: by their unit, by the archive that they date, or by their size."""
    has_depth = any(each.is_called({"depth"}) and each.runs_one_way() for each in columns)
    for each in columns:
        if not each.numbers.size or each.is_called(_NO_AGES):
            continue
        # BP alone may be a blood pressure or base pairs, and a simulation's time may be in Myr.
        is_past = _BEFORE_NOW.search(" ".join(each.titles)) and each.is_called(_AGE | _YEARS)
        is_past = is_past or each.is_called(_AGO)
        is_past = is_past or (each.is_called({"ka", "ma"}) and each.is_called({"age", "time"}))
        steps = np.diff(each.numbers)
        is_old = each.numbers.max() > _LONGEST_LIFE_IN_DAYS and np.unique(steps).size > 1
        is_dated = each.is_called(_ARCHIVES | _DEEP_TIME)
        is_dated |= each.is_only(_PLAIN_AGE) and (is_old or has_depth)
        if is_past or (is_dated and each.is_called(_AGE) and mostly_one_way(steps)):
            yield Clue(Evidence.PARSED, [each], counts_back=True)


def _refuse_bare_ages(columns: Sequence[Column]) -> None:
    """A bare unit of age; or too old for a life in years, and no life by the day or the week."""
    for each in filter(Column.runs_one_way, columns):
        is_age = each.is_only(_PLAIN_AGE) and each.is_called({"age"})
        is_age = is_age and np.median(np.abs(np.diff(each.numbers))) not in (0, 1, 7)
        top = each.numbers.max()
        is_unit = each.label in ("ka", "Ma", "kyr") or (each.label == "BP" and top > _MOST_MMHG)
        if is_unit or (is_age and top > _LONGEST_LIFE):
            doubt = f"{each.label!r} may grow with time, or be years before the present"
            raise _time_needed(doubt, [each.label, f"-{each.label}"])


def _time_needed(doubt: str, labels: Sequence[str]) -> ChoiceNeededError:
    flags = " or ".join(shlex.quote(f"--time={each}") for each in labels)
    advice = f"Say which is the time ({flags}), or take the rows as they stand (--keep-order)."
    return ChoiceNeededError(f"{doubt}. {advice}", "time", labels, also=["keep_order"])


def _stated(columns: Sequence[Column], clues: Sequence[Clue], asked: str) -> Clue:
    """A minus before the name says that it counts backwards."""
    is_turned = asked.startswith("-") and all(each.label != asked for each in columns)
    column = find_column(columns, asked[is_turned:], "time")
    if not (column.has_stamps or column.numbers.size):
        raise SettingError(f"Column {column.label!r} holds no dates or numbers. Choose another.")
    plain = Clue(Evidence.STATED, [column], [""] * column.has_stamps)
    known = max((each for each in clues if each.columns[0] is column), key=_rank, default=plain)
    return known._replace(evidence=Evidence.STATED, counts_back=known.counts_back or is_turned)


def _is_called_time(column: Column) -> bool:
    """By a name that can mean little else. A capital T is a temperature."""
    is_plain = any(words & _TIME and words <= _TIME | _UNITS for words in column.words)
    return is_plain and (column.titles[0].split()[0] != "T" or column.runs_one_way())


def _holds_clocks(column: Column) -> bool:
    middle = column.present[len(column.present) // 2] if column.has_stamps else ""
    return _CLOCK_ALONE.fullmatch(middle) is not None and not column.is_called(_OTHER_TIMES)


def _holds_dates(column: Column) -> bool:
    """As text, or as numbers such as 20150131."""
    if column.has_stamps:
        if column.is_called(_OTHER_TIMES):  # the table's time only if it is sorted by them
            stamps = _sampled(Clue(Evidence.NAME, [column]))
            return bool(np.ptp(stamps) > DAY) and mostly_one_way(np.diff(stamps))
        return not _holds_clocks(column)
    months, days = column.numbers // 100 % 100, column.numbers % 100
    is_valid = ((months >= 1) & (months <= 12) & (days >= 1) & (days <= 31)).all()
    is_named = _is_called_time(column) or not column.titles
    return bool(is_named and _has_size(column, 1.6e7, 2.2e7) and is_valid)


def _has_size(column: Column, low: float, high: float) -> bool:
    return bool(column.numbers.size and low <= column.numbers.min() <= column.numbers.max() <= high)
