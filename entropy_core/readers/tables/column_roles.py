"""Tell from the first rows which column is the signal, which the time, and which name series."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from entropy_core.errors import SettingError
from entropy_core.readers.options import ChoiceNeededError, ReadOptions
from entropy_core.readers.tables.columns import Column, asked_channels, choose_signal, find_column
from entropy_core.readers.tables.number_cells import guess_decimal, has_grouping_points, is_numeric
from entropy_core.readers.tables.order import series_names
from entropy_core.readers.tables.order.time_columns import TimeColumns, find_time_columns


class Roles(NamedTuple):
    """``decimal`` is empty where the signal holds names or dates.

    ``further`` are the channels after the first, each with its own decimal mark.

    ``ties_rise`` if a column, such as the hour, shows rows that share a time to be oldest first.
    """

    signal: Column
    decimal: str
    time: TimeColumns | None
    namers: Sequence[Column]
    ties_rise: bool
    further: Mapping[Column, str]


def assign_roles(columns: Sequence[Column], options: ReadOptions) -> Roles:
    asked = asked_channels(columns, options)
    signal = asked[0] if asked else None
    group = None if options.group is None else find_column(columns, options.group, "group")
    if group in asked:
        raise SettingError("The group column is the signal itself. Choose another for one of them.")
    others = [each for each in columns if each not in (*asked, group)] if len(columns) > 1 else []
    has_series = bool(group) or any(
        series_names.is_called_series(each) and 2 * each.distinct <= len(each.cells)
        for each in others
    )
    time = find_time_columns(others, has_series)
    timed = time.columns if time else ()
    namers = (
        [group]
        if group
        else series_names.candidate_columns([each for each in others if each not in timed])
    )
    moments = np.array(["|".join(row) for row in zip(*(each.cells for each in timed), strict=True)])
    if signal is None:
        sampled = {each: series_names.labels_of([pa.array(each.cells)]) for each in namers}
        naming = namers if group else series_names.find_series(sampled, moments if time else None)
        signal = choose_signal(
            columns, options, timed, [*naming, *filter(series_names.is_called_series, namers)]
        )
    if options.differences and signal.has_stamps and not time:
        time = TimeColumns([signal], [""])
    namers = [each for each in namers if each is not signal and (group or not options.keep_order)]
    ties_rise = any(_rises_within(each, moments) for each in others if time and each is not signal)
    marks = {each: _decimal_mark(each, others, options) for each in asked or [signal]}
    if len(marks) > 1 and (wordy := [each.label for each in marks if not marks[each]]):
        raise SettingError(
            f"Column {wordy[0]!r} holds no numbers, and only numbers can be channels. Choose it "
            "alone, or leave it out."
        )
    decimal = marks.pop(signal)
    return Roles(signal, decimal, None if options.keep_order else time, namers, ties_rise, marks)


def _rises_within(column: Column, moments: NDArray[np.str_]) -> bool:
    cells = column.numbers if column.numbers.size == moments.size else np.array(column.cells)
    is_tied, rises = moments[1:] == moments[:-1], cells[1:] > cells[:-1]
    return bool(is_tied.any() and rises[is_tied].mean() > 0.9 and not rises[~is_tied].any())


def _decimal_mark(signal: Column, others: Sequence[Column], options: ReadOptions) -> str:
    if not is_numeric(cell for cell in signal.cells if cell not in options.missing):
        is_steps = options.differences and signal.has_stamps
        if not is_steps and (
            options.differences or options.symbolize not in (None, "auto", "values")
        ):
            raise SettingError(
                f"Column {signal.label!r} holds names, not numbers, so it needs no symbolizer and "
                "has no differences."
            )
        return ""
    cells = [cell for cell in signal.present if cell not in options.missing]
    decimal = guess_decimal(cells)
    if has_grouping_points(cells):
        has_commas = any(guess_decimal(each.present) == "," for each in others)
        has_hundreds = any(len(cell) == 3 and cell.isdecimal() and cell != "999" for cell in cells)
        decimal = "," if has_commas else "" if has_hundreds else decimal
    if decimal := options.decimal or decimal:
        return decimal
    raise ChoiceNeededError(
        f"In numbers such as {max(signal.cells, key=len)!r}, the mark could be for decimals or "
        "thousands. Choose the decimal mark: ',' or '.'.",
        "decimal",
        [",", "."],
    )
