"""Arrange a table's values by series and time, and say what was done or why it cannot be."""

import shlex
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import Caveat
from entropy_core.provenance import Reading
from entropy_core.readers.options import ChoiceNeededError, ReadOptions
from entropy_core.readers.tables.column_data import Data
from entropy_core.readers.tables.column_roles import Roles
from entropy_core.readers.tables.columns import Column
from entropy_core.readers.tables.order import series_names, time_order
from entropy_core.readers.tables.order.time_clues import Clue, Evidence, mostly_one_way
from entropy_core.readers.tables.order.time_stamps import Array


def arrange(
    data: Data, roles: Roles, reading: Reading, options: ReadOptions
) -> tuple[NDArray[np.intp], NDArray[np.intp], Reading]:
    """The rows in time order, series after series, and where a new stretch starts."""
    headings, clue, values = reading.choices["column"], roles.time, [*data.channels.values()]
    if len(headings) > 1 or clue:
        notes = ["rows as they stand"] * options.keep_order
        reading = reading.adding(*notes, group=headings, keep_order=(), time=())
    try:
        times, kind, clock = _times(data, clue)
        naming = roles.namers if options.group else _series_columns(data, roles, times, headings)
        series = series_names.number_series([data.labels[each] for each in naming], data.lines.size)
        line = time_order.Timeline.by_series(times, series, kind)
        if clue and (doubt := _doubt(clue, line)):
            reading, times = _not_used(reading, clue, doubt), None
            line = time_order.Timeline.by_series(None, series, kind)
        elif clue and times is not None:
            reading = reading.adding(warnings=_unread_caveats(data, clue, times))
            if clue.evidence > Evidence.PLACE:
                time_order.order_rows(line, values, roles.ties_rise)
    except time_order.UnsettledError as error:
        first, *others = data.lines[list(error.rows)].tolist()
        raise ChoiceNeededError(
            f"The rows cannot be put in time order by {clue}: line {first:,} "
            f"{error.fault.format(*others)}. Correct it, name the column that tells several series "
            "apart (--group) or another as the time (--time), or take the rows as they stand "
            "(--keep-order).",
            "group",
            headings,
        ) from error
    if naming:
        by = " and ".join(repr(each.label) for each in naming)
        reading = reading.adding(
            f"{series.max() + 1:,} series by column {by}, with breaks between them"
        )
    elif not options.keep_order and not data.names:
        timed, ordered = None if times is None else line.times, values[0][line.rows[:100_000]]
        reading = reading.adding(warnings=series_names.mixing_caveats(data.labels, timed, ordered))
    gaps = line.gaps()
    if times is not None:
        reading = reading.adding(time_order.describe(clock, line.changes, gaps.size))
    return line.rows, np.union1d(gaps, line.series_starts()), reading


def _doubt(clue: Clue, line: time_order.Timeline) -> str:
    """Why the rows may not be ordered by this clue; empty if they may. This alone decides it.

    What was parsed or stated is acted on. A name must be borne out by all the values: they run one
    way, or lie on an even grid. A mere place in the table never moves a row.
    """
    if not np.isfinite(line.times).any():
        return "cannot be read as times"
    steps = line.steps()
    falls, rises = np.count_nonzero(steps < 0), np.count_nonzero(steps > 0)
    if clue.evidence == Evidence.PLACE:
        return "does not rise, and its name does not say that it is time" if falls else ""
    if not falls or clue.evidence >= Evidence.PARSED or line.kind == "dates":
        return ""
    comes_round = clue.glue and max(falls, rises) > 2 * min(falls, rises)
    is_sorted = clue.evidence == Evidence.NAME and (comes_round or mostly_one_way(steps))
    return "" if is_sorted or line.is_grid() else "is out of order, as durations are"


def _not_used(reading: Reading, clue: Clue, doubt: str) -> Reading:
    label = clue.columns[0].label
    flag = shlex.quote(f"--time={label}")
    problem = f"Column {label!r} {doubt}, so the rows were not ordered by it."
    advice = f"If it is the time, the answer is for the wrong order: say so ({flag})."
    is_readable = clue.glue or clue.columns[0].numbers.size
    advice = advice if is_readable else "If they are not oldest first, sort them."
    warning = Caveat("time_not_used", problem, advice)
    return reading.adding(warnings=[warning], time=[label] * bool(is_readable))


def _times(data: Data, clue: Clue | None) -> tuple[Array | None, str, str]:
    """The times, their kind, and their description."""
    if not (data.readings and clue):
        return None, "", ""
    candidates, is_dated, clash = data.readings
    if clash is not None:
        raise time_order.UnsettledError(
            "has day and month in another order than other lines", clash
        )
    date_order = time_order.choose_reading(candidates)
    times = -candidates[date_order] if clue.counts_back else candidates[date_order]
    kind = "dates" if is_dated else "clock" if clue.glue else "counts"
    return times, kind, f"{clue} ({date_order})" if date_order else str(clue)


def _unread_caveats(data: Data, clue: Clue, times: Array) -> Iterator[Caveat]:
    unread = np.isnan(times) & ~np.isnan(next(iter(data.channels.values())))
    if unread.any():
        yield Caveat(
            "time_not_used",
            f"{unread.sum():,} of {unread.size:,} rows have no readable time in {clue}, the first "
            f"on line {data.lines[unread.argmax()]:,}.",
            "They were left where they stand: check that the rows are in order.",
        )


def _series_columns(
    data: Data, roles: Roles, times: Array | None, headings: Sequence[str]
) -> Sequence[Column]:
    found = series_names.find_series(data.labels, times)
    for each in found:
        # After the time, whole numbers that come in turns may as well count the hours of each day.
        is_late = roles.time and each.index > roles.time.columns[0].index
        is_whole = each.numbers.size and not (each.numbers % 1).any()
        is_doubtful = is_late and is_whole and not series_names.is_called_series(each)
        if is_doubtful and series_names.is_interleaved(data.labels[each]):
            raise ChoiceNeededError(
                f"Rows share their times, and column {each.label!r} tells them apart. If it names "
                "several series, choose it (--group); if the rows are one series, take them as "
                "they stand (--keep-order).",
                "group",
                headings,
            )
    return found
