"""Columns that are numbers already, as in NumPy's files and in sound."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from entropy_core.readers.options import ReadOptions
from entropy_core.readers.tables.columns import (
    SAMPLE_ROWS,
    asked_channels,
    choose_signal,
    name_columns,
)
from entropy_core.readers.tables.signal_column import column_reading, screen_values, signal_sequence
from entropy_core.sequence import SymbolSequence

_BATCH_ROWS = 1 << 18  # turned into text at a time: about 5 MB for each column


def read_arrays(
    format_name: str, arrays: Sequence[NDArray[Any]], names: Sequence[str], options: ReadOptions
) -> SymbolSequence:
    """As a table, in which one column may be the time and another name the series."""
    if options.differences:
        arrays = list(map(_within_doubles, arrays))
    if len(arrays) == 1:
        return read_channels(format_name, arrays, options, names)
    import pyarrow as pa  # here, as it is slow to import

    from entropy_core.readers.tables.batches import Batch, Span, Table
    from entropy_core.readers.tables.table_sequence import read_table

    def batches(span: Span) -> Iterator[Batch]:
        for start in range(0, arrays[0].size, _BATCH_ROWS):
            parts = {at: _floats(arrays[at][start : start + _BATCH_ROWS]) for at in span.wanted}
            cells = {at: pa.array(each).cast(pa.string()) for at, each in parts.items()}
            yield Batch(start + 1 + np.arange(parts[0].size, dtype=np.int32), cells)

    rows = [list(names)] * bool(names) + list(
        map(list, zip(*map(_first_cells, arrays), strict=True))
    )
    return read_table(Table(format_name, list(enumerate(rows)), batches, Counter()), options)


def read_channels(
    format_name: str,
    arrays: Sequence[NDArray[Any]],
    options: ReadOptions,
    names: Sequence[str] = (),
) -> SymbolSequence:
    """Those that were asked for, or the one that can be the signal, as they stand."""
    titles = [[name] for name in names] or [[]] * len(arrays)
    columns = name_columns(titles, list(map(_first_cells, arrays)))
    signals = asked_channels(columns, options) or [choose_signal(columns, options)]
    reading, channels = column_reading(format_name, columns, signals), {}
    for each in signals:
        channels[each.label], reading = screen_values(arrays[each.index], reading, options)
    return signal_sequence(channels, reading, options)


def _within_doubles(array: NDArray[Any]) -> NDArray[Any]:
    """Integers past 2⁵³ lose their last digits as floats, so the least of them is taken off."""
    is_long = array.dtype.kind in "iu" and (array.min() > 2**52 or int(array.max()) < -(2**52))
    return array - array.min() if is_long else array


def _first_cells(array: NDArray[Any]) -> list[str]:
    return list(map(repr, _floats(array[:SAMPLE_ROWS]).tolist()))


def _floats(array: NDArray[Any]) -> NDArray[np.float64]:
    with np.errstate(all="ignore"):
        return array.astype(np.float64)
