"""Arrange a table's values by series and time, and say what was done or why it cannot be."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import Caveat
from entropy_core.provenance import Reading
from entropy_core.readers.options import ChoiceNeededError, ReadOptions
from entropy_core.readers.tables.column_data import Data
from entropy_core.readers.tables.column_roles import Roles
from entropy_core.readers.tables.columns import Column
from entropy_core.readers.tables.order import series_names, time_order
from entropy_core.readers.tables.order.time_stamps import Array


def arrange(
    data: Data, roles: Roles, reading: Reading, options: ReadOptions
) -> tuple[NDArray[np.intp], NDArray[np.intp], Reading]:
    """The rows in time order, series after series, and where a new stretch starts."""
    headings = reading.choices["column"]
    if len(headings) > 1 or roles.time:
        reading = reading.adding(
            *["rows as they stand"] * options.keep_order, group=headings, keep_order=()
        )
    try:
        times, kind, clock, reading = _settle_times(data, roles, reading)
        naming = roles.namers if options.group else _series_columns(data, roles, times, headings)
        series = series_names.number_series([data.labels[each] for each in naming], data.lines.size)
        if times is None:
            line = time_order.Timeline(np.arange(series.size), np.zeros(series.size), series)
            line.take(np.argsort(series, kind="stable"))
        else:
            # Rows are repeats of each other only if all their channels are.
            rows = sum(
                (math.pi**at * each for at, each in enumerate(data.further.values(), 1)),
                data.values,
            )
            line = time_order.order_rows(times, series, rows, kind, roles.ties_rise)
    except time_order.UnsettledError as error:
        first, *others = data.lines[list(error.rows)].tolist()
        raise ChoiceNeededError(
            f"The rows cannot be put in time order by {roles.time}: line {first:,} "
            f"{error.fault.format(*others)}. Correct it, name the column that tells several series "
            "apart (--group), or take the rows as they stand (--keep-order).",
            "group",
            headings,
        ) from error
    gaps, values = line.gaps(), data.values[line.rows]
    if naming:
        by = " and ".join(repr(each.label) for each in naming)
        reading = reading.adding(
            f"{series.max() + 1:,} series by column {by}, with breaks between them"
        )
    elif not options.keep_order and not data.names:
        reading = reading.adding(
            warnings=series_names.mixing_caveats(
                data.labels, None if times is None else line.times, values
            )
        )
    if times is not None:
        reading = reading.adding(time_order.describe(clock, line.changes, gaps.size))
    return line.rows, np.union1d(gaps, np.flatnonzero(np.diff(line.series)) + 1), reading


def _settle_times(
    data: Data, roles: Roles, reading: Reading
) -> tuple[Array | None, str, str, Reading]:
    """The times, their kind, and their description."""
    if not (data.readings and roles.time):
        return None, "", "", reading
    candidates, is_dated, clash = data.readings
    if clash is not None:
        raise time_order.UnsettledError(
            "has day and month in another order than other lines", clash
        )
    date_order = time_order.choose_reading(candidates)
    times = candidates[date_order]
    unread = np.isnan(times) & ~np.isnan(data.values)
    if unread.any():
        reading = reading.adding(
            warnings=[
                Caveat(
                    "time_not_used",
                    f"{unread.sum():,} of {unread.size:,} rows have no readable time in "
                    f"{roles.time}, the first on line {data.lines[unread.argmax()]:,}.",
                    "They were left where they stand: check that the rows are in order.",
                )
            ]
        )
    kind = "dates" if is_dated else "clock" if roles.time.glue else "counts"
    name = f"{roles.time} ({date_order})" if date_order else str(roles.time)
    return times if np.isfinite(times).any() else None, kind, name, reading


def _series_columns(
    data: Data, roles: Roles, times: Array | None, headings: Sequence[str]
) -> Sequence[Column]:
    found = series_names.find_series(data.labels, times)
    for each in found:
        # After the time, whole numbers that come in turns may as well count the hours of each day.
        is_late = (
            roles.time
            and each.index > roles.time.columns[0].index
            and each.numbers.size
            and not (each.numbers % 1).any()
        )
        if (
            is_late
            and not series_names.is_called_series(each)
            and series_names.is_interleaved(data.labels[each])
        ):
            raise ChoiceNeededError(
                f"Rows share their times, and column {each.label!r} tells them apart. If it names "
                "several series, choose it (--group); if the rows are one series, take them as "
                "they stand (--keep-order).",
                "group",
                headings,
            )
    return found
