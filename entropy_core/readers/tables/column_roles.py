"""Tell from the first rows which column is the signal, which the time, and which name series."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from entropy_core.errors import SettingError
from entropy_core.readers.options import ChoiceNeededError, ReadOptions
from entropy_core.readers.tables.batches import Notation
from entropy_core.readers.tables.columns import Column, asked_channels, choose_signal, find_column
from entropy_core.readers.tables.number_cells import guess_decimal, has_grouping_points, is_numeric
from entropy_core.readers.tables.order import series_names
from entropy_core.readers.tables.order.time_clues import Clue, Evidence, find_time

_HUNDREDS = re.compile(r"\D*\d{3}")
_LEAP = 100  # among hundreds, 981,125 is rather a decimal than a value a thousand times too large
_LONG_NUMBER = re.compile(r"(?=.{16,})-?\d{9,24}(?:\.\d{1,12})?")  # more digits than a double holds


class Roles(NamedTuple):
    """``signals`` are the channels, each with its notation, or None if it holds names or dates.

    ``ties_rise`` if a column, such as the hour, shows rows that share a time to be oldest first.
    """

    signals: Mapping[Column, Notation | None]
    time: Clue | None
    namers: Sequence[Column]
    ties_rise: bool


def assign_roles(columns: Sequence[Column], options: ReadOptions) -> Roles:
    asked = asked_channels(columns, options)
    group = None if options.group is None else find_column(columns, options.group, "group")
    if group in asked:
        raise SettingError("The group column is the signal itself. Choose another for one of them.")
    others = [each for each in columns if each not in (*asked, group)] if len(columns) > 1 else []
    time = _time_among(others, options)
    timed = time.columns if time else ()
    untimed = [each for each in others if each not in timed]
    namers = [group] if group else series_names.candidate_columns(untimed)
    moments = np.array(["|".join(row) for row in zip(*(each.cells for each in timed), strict=True)])
    signals = asked or [_lone_signal(columns, options, timed, namers, moments)]
    if options.differences and signals[0].has_stamps and not time:
        time = Clue(Evidence.PARSED, signals[:1], [""])
    namers = [each for each in namers if each not in signals and (group or not options.keep_order)]
    ties_rise = any(
        _rises_within(each, moments) for each in untimed if timed and each not in signals
    )
    notations = {each: _notation(each, others, options) for each in signals}
    if len(signals) > 1 and (wordy := [each.label for each in signals if not notations[each]]):
        raise SettingError(
            f"Column {wordy[0]!r} holds no numbers, and only numbers can be channels. Choose it "
            "alone, or leave it out."
        )
    return Roles(notations, None if options.keep_order else time, namers, ties_rise)


def _time_among(columns: Sequence[Column], options: ReadOptions) -> Clue | None:
    """With ``keep_order`` it only keeps the time from being taken for the signal."""
    with suppress(*[ChoiceNeededError] * options.keep_order):
        return find_time(columns, None if options.time is None else str(options.time))
    return None


def _lone_signal(
    columns: Sequence[Column],
    options: ReadOptions,
    timed: Sequence[Column],
    namers: Sequence[Column],
    moments: NDArray[np.str_],
) -> Column:
    naming = namers
    if options.group is None:
        sampled = {each: series_names.labels_of([pa.array(each.cells)]) for each in namers}
        naming = series_names.find_series(sampled, moments if timed else None)
    called = filter(series_names.is_called_series, namers)
    return choose_signal(columns, options, timed, [*naming, *called])


def _rises_within(column: Column, moments: NDArray[np.str_]) -> bool:
    cells = column.numbers if column.numbers.size == moments.size else np.array(column.cells)
    is_tied, rises = moments[1:] == moments[:-1], cells[1:] > cells[:-1]
    return bool(is_tied.any() and rises[is_tied].mean() > 0.9 and not rises[~is_tied].any())


def _notation(signal: Column, others: Sequence[Column], options: ReadOptions) -> Notation | None:
    if not is_numeric(cell for cell in signal.cells if cell not in options.missing):
        is_steps = options.differences and signal.has_stamps
        if not is_steps and (
            options.differences or options.symbolize not in (None, "auto", "values")
        ):
            raise SettingError(
                f"Column {signal.label!r} holds names, not numbers, so it needs no symbolizer and "
                "has no differences."
            )
        return None
    cells = [cell for cell in signal.present if cell not in options.missing]
    decimal = options.decimal or _decimal_mark(cells, others)
    # Thousands are believed later on only if the first rows have them, or come near.
    is_sure = options.decimal or any(",."[decimal == ","] in cell for cell in cells)
    leap = np.inf if is_sure else _LEAP * any(map(_HUNDREDS.match, cells))
    first = cells[0] if cells and options.differences else ""
    return Notation(decimal, leap, first if _LONG_NUMBER.fullmatch(first) else "")


def _decimal_mark(cells: Sequence[str], others: Sequence[Column]) -> str:
    decimal = guess_decimal(cells)
    if has_grouping_points(cells):
        has_commas = any(guess_decimal(each.present) == "," for each in others)
        has_hundreds = any(len(cell) == 3 and cell.isdecimal() and cell != "999" for cell in cells)
        decimal = "," if has_commas else "" if has_hundreds else decimal
    if decimal:
        return decimal
    raise ChoiceNeededError(
        f"In numbers such as {max(cells, key=len)!r}, the mark could be for decimals or "
        "thousands. Choose the decimal mark: ',' or '.'.",
        "decimal",
        [",", "."],
    )
