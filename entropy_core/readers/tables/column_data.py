"""Read the columns that have a role, from all rows."""

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from entropy_core.errors import InputError
from entropy_core.readers.options import ReadOptions
from entropy_core.readers.tables import batches
from entropy_core.readers.tables.batches import Batch, Span, Table
from entropy_core.readers.tables.column_roles import Roles
from entropy_core.readers.tables.columns import Column
from entropy_core.readers.tables.number_cells import guess_decimal, is_missing, is_number
from entropy_core.readers.tables.order import time_stamps
from entropy_core.readers.tables.order.series_names import Labels, labels_of
from entropy_core.readers.tables.order.time_clues import Clue
from entropy_core.readers.tables.order.time_stamps import Array, Readings
from entropy_core.sequence import MAX_ALPHABET
from entropy_core.support import limits

_SUMMARY_ROW = r"(?i)^(?:totals?|grand total|sum|mean|average):*$"


class Data(NamedTuple):
    """In the file's order. Where the signal has ``names``, its values are their codes."""

    lines: NDArray[np.int32]
    channels: dict[Column, Array]
    names: Sequence[str]
    readings: Readings | None
    labels: dict[Column, Labels]


def read_columns(table: Table, span: Span, roles: Roles, options: ReadOptions) -> Data:
    """Only numbers and codes are kept of each batch."""
    signals, time, namers, _ = roles
    lines, times, kept = [], [], {each: list[Any]() for each in (*signals, *namers)}
    for batch in data_batches(table, span):
        lines.append(batch.lines)
        times += [_times_of(batch, time)] if time else []
        for column, parts in kept.items():
            cells = batch.cells[column.index]
            if notation := signals.get(column):
                parts.append(batches.to_values(cells, batch.lines, notation, options.missing))
            elif column in signals and options.differences:
                parts.append(time_stamps.split_stamps(cells))
            else:
                parts.append(cells.dictionary_encode())
    if not lines:
        raise InputError("The table has no rows. Choose another file.")
    channels, names, readings = {}, list[str](), None
    for column, notation in signals.items():
        parts = kept.pop(column)
        channels[column], names = (
            (np.concatenate(parts), []) if notation else _coded(column, parts, options)
        )
    if time:
        readings = (
            time_stamps.read_stamps(times)
            if time.glue
            else time_stamps.read_counts(np.concatenate(times))
        )
    labels = {column: labels_of(parts) for column, parts in kept.items()}
    return Data(np.concatenate(lines), channels, names, readings, labels)


def _coded(signal: Column, parts: list[Any], options: ReadOptions) -> tuple[Array, list[str]]:
    """Dates as seconds, if their steps are wanted; else a code for each name, and the names."""
    if options.differences:
        return time_stamps.smoothest(time_stamps.read_stamps(parts)), []
    codes, names = batches.encode(parts)
    is_absent = np.array([is_missing(name) or name in options.missing for name in names])
    if len(names) - is_absent.sum() > MAX_ALPHABET:
        odd = next((name for name in names if not is_number(name) and not is_missing(name)), "")
        raise InputError(
            f"Column {signal.label!r} holds text such as {odd[:40]!r}, in {len(names):,} "
            f"spellings, and at most {MAX_ALPHABET} different symbols are allowed. Leave only "
            "the numbers, without units or brackets, or merge the rare names."
        )
    present = [name for name, absent in zip(names, is_absent, strict=True) if not absent]
    return np.where(is_absent, np.nan, np.cumsum(~is_absent) - 1)[codes], present


def _times_of(batch: Batch, time: Clue) -> Any:
    cells = [batch.cells[each.index] for each in time.columns]
    if not time.glue:
        return batches.to_numbers(cells[0], guess_decimal(time.columns[0].cells[:200]) or ",")
    if len(cells) == 1:
        return time_stamps.split_stamps(cells[0])
    pieces = [piece for pair in zip(cells, time.glue, strict=True) for piece in pair]
    return time_stamps.split_stamps(pc.binary_join_element_wise(*pieces, ""))


def _without_headers(table: Table, span: Span) -> Iterator[Batch]:
    """Where files were joined, their header comes again."""
    above = [row for _, row in table.sample[: span.first]]
    headers = [row for row in above if len(row) >= span.width and row[0]][-3:]
    for lines, cells in table.batches(span):
        for row in headers:
            if pc.any(pc.equal(cells[0], row[0])).as_py():
                kept = reduce(pc.or_, (pc.not_equal(each, row[at]) for at, each in cells.items()))
                table.skipped["repeated headers"] += kept.false_count
                lines = lines[np.asarray(kept)]
                cells = {at: each.filter(kept) for at, each in cells.items()}
        yield Batch(lines, cells)


def data_batches(table: Table, span: Span) -> Iterator[Batch]:
    count, most = 0, limits.most_items()
    for batch in _without_headers(table, span):
        if (count := count + batch.lines.size) > most:
            raise limits.too_large("rows", most)
        starts = batch.cells[0]
        has_words = span.width > 1 and (pc.max(starts).as_py() or "") >= "A"
        is_summary = pc.match_substring_regex(starts[: None if has_words else 0], _SUMMARY_ROW)
        if (place := pc.index(is_summary, True).as_py()) >= 0:
            raise InputError(
                f"Line {batch.lines[place]:,} starts with {starts[place].as_py()!r}, so it is a "
                "summary and not data. Remove it."
            )
        if batch.lines.size:
            yield batch
