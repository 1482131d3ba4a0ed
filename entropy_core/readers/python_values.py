"""Arrays, lists, Series and DataFrames of measurements, as given to the library's functions."""

import hashlib
from dataclasses import replace
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import InputError
from entropy_core.provenance import Provenance, Reading
from entropy_core.readers.options import ReadOptions, listing
from entropy_core.readers.tables.signal_column import NO_STARTS, screen_values, signal_sequence
from entropy_core.sequence import SymbolSequence
from entropy_core.signals.joint_symbols import MOST_CHANNELS

Numbers = NDArray[np.float64]


def read_values(given: Any, symbolize: str | None) -> SymbolSequence | None:
    """None unless it is a signal: floats, several columns, or integers with a rule."""
    if not (columns := _columns(given, symbolize is not None)):
        return None
    reading, options = Reading(format="values"), ReadOptions(symbolize=symbolize)
    if len(columns) > 1:
        reading = reading.adding(f"columns {listing(list(columns))}")
    rows, starts, reading = _in_time_order(getattr(given, "index", None), columns, reading)
    columns = {name: column[rows] for name, column in columns.items()}
    checksum = hashlib.sha256()
    for name, column in columns.items():
        columns[name], reading = screen_values(column, reading, options)
        checksum.update(columns[name].data)
    provenance = Provenance(sha256=checksum.hexdigest(), options=options.given())
    return replace(signal_sequence(columns, reading, options, starts), provenance=provenance)


def _in_time_order(
    index: Any, columns: dict[str, Numbers], reading: Reading
) -> tuple[NDArray[np.intp] | slice, NDArray[np.intp], Reading]:
    """By an index of times, as a table's rows are by its column of them."""
    kind = getattr(index, "inferred_type", "")
    if kind not in ("datetime64", "timedelta64", "period") or index.hasnans:
        return slice(None), NO_STARTS, reading
    from entropy_core.readers.tables.order import time_order  # here, as pyarrow is slow to import

    stamps = index.to_timestamp() if kind == "period" else index
    seconds = np.asarray((stamps - stamps[0]).total_seconds())
    line = time_order.Timeline.by_series(seconds, np.zeros(seconds.size, np.int32), "dates")
    try:
        time_order.order_rows(line, list(columns.values()), ties_rise=False)
    except time_order.UnsettledError as error:
        raise InputError(
            f"The values cannot be put in time order by their index, at row {error.rows[0]:,}. "
            "Give each series alone, or pass .to_numpy() to take the rows as they stand."
        ) from error
    gaps = line.gaps()
    note = time_order.describe("the index", line.changes, gaps.size)
    return line.rows, np.union1d(gaps, line.series_starts()), reading.adding(note)


def _columns(given: Any, has_rule: bool) -> dict[str, Numbers]:
    if hasattr(given, "columns") and hasattr(given, "iloc"):
        _check_shape(given.shape)
        names = list(map(str, given.columns))
        if len(set(names)) < len(names):
            names = [str(number) for number in range(1, len(names) + 1)]
        found = {name: _numbers(given.iloc[:, at], True) for at, name in enumerate(names)}
        if wordy := [name for name, column in found.items() if column is None]:
            raise InputError(
                f"Column {wordy[0]!r} holds no numbers, and each column is a channel. Select the "
                "measurements alone, and make a column of times the index."
            )
        return {name: column for name, column in found.items() if column is not None}
    if (values := _numbers(given, has_rule)) is None or not values.size:
        return {}
    values = values.reshape(len(values), -1)
    _check_shape(values.shape)
    return {str(number): column for number, column in enumerate(values.T, 1)}


def _numbers(given: Any, with_integers: bool) -> Numbers | None:
    """With NaN for what is absent or masked. None if they are not numbers, or are symbols."""
    kind = getattr(getattr(given, "dtype", None), "kind", "")
    if getattr(getattr(given, "dtype", None), "name", "") == "category":
        return None
    if hasattr(given, "iloc") and kind in "biu" and not with_integers:
        return None  # with a gap, pandas would turn these labels into floats
    try:
        values = np.asarray(given)
    except ValueError:
        return None
    if values.ndim not in (1, 2):
        return None
    with_integers |= values.ndim == 2
    if values.dtype.kind == "O":
        is_absent = np.array([repr(each) in ("None", "<NA>", "nan") for each in values.flat], bool)
        kinds = set(map(type, values.ravel()[~is_absent]))
        if not kinds or not all(issubclass(each, Real) for each in kinds):
            return None
        if not with_integers and all(issubclass(each, Integral) for each in kinds):
            return None
        return np.where(is_absent.reshape(values.shape), np.nan, values).astype(np.float64)
    if values.dtype.kind not in ("biuf" if with_integers else "f"):
        return None
    values = values.astype(np.float64, copy=False)
    return np.where(np.ma.getmask(given), np.nan, values) if np.ma.isMA(given) else values


def _check_shape(shape: tuple[int, ...]) -> None:
    rows, columns = shape
    if not rows or not columns:
        raise InputError("The table is empty. Give one with values in it.")
    if columns > MOST_CHANNELS:
        remedy = "Transpose it" if rows <= MOST_CHANNELS else "Select fewer"
        raise InputError(
            f"There are {rows:,} rows and {columns:,} columns. Each column is a channel, and at "
            f"most {MOST_CHANNELS} can be tested together. {remedy}."
        )
