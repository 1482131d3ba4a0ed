"""From a table to a sequence: choose the column, read it, and put its rows in order."""

import numpy as np

from entropy_core.errors import Caveat, InputError
from entropy_core.provenance import Reading
from entropy_core.readers.options import ReadOptions, listing
from entropy_core.readers.tables.batches import Span, Table
from entropy_core.readers.tables.column_data import Data, read_columns
from entropy_core.readers.tables.column_roles import assign_roles
from entropy_core.readers.tables.columns import name_columns
from entropy_core.readers.tables.header import cell_at, find_header
from entropy_core.readers.tables.order.arrangement import arrange
from entropy_core.readers.tables.order.time_columns import unused_time_caveats
from entropy_core.readers.tables.signal_column import column_reading, screen_values, signal_sequence
from entropy_core.readers.tokens import coded_sequence
from entropy_core.sequence import SymbolSequence
from entropy_core.support import limits


def read_table(table: Table, options: ReadOptions) -> SymbolSequence:
    if not (rows := [row for _, row in table.sample]):
        raise InputError("The table has no rows. Choose another file.")
    titles, first = find_header(rows, options.missing)
    cells = [[cell_at(row, index) for row in rows[first:]] for index in range(len(titles))]
    columns = name_columns(titles, cells)
    roles = assign_roles(columns, options)
    signals = [roles.signal, *roles.further]
    used = [*signals, *roles.namers, *(roles.time.columns if roles.time else ())]
    span = Span(first, len(columns), {0, *(each.index for each in used)})
    data = read_columns(table, span, roles, options)
    reading = column_reading(table.format, columns, signals)
    if first > any(titles):  # more than a plain header
        reading = reading.adding(
            f"above the data: {listing([' '.join(row).strip() for row in rows[:first]], 3)}"
        )
    if len(columns) == 1:
        data, reading = _empty_lines(data, reading, options)
    if not data.names:
        values, reading = screen_values(data.values, reading, options, data.lines)
        data, reading = (
            data._replace(values=values),
            reading.adding(*["decimal commas"] * (roles.decimal == ",")),
        )
    for column, values in data.further.items():
        data.further[column], reading = screen_values(values, reading, options, data.lines)
    if not options.keep_order:
        others = [each for each in columns if each not in signals]
        reading = reading.adding(warnings=unused_time_caveats(others, roles.time))
    order, starts, reading = arrange(data, roles, reading, options)
    values = data.values[order]
    if data.names:
        return coded_sequence(
            np.nan_to_num(values, nan=-1).astype(np.int16), data.names, reading, starts
        )
    further = {column.label: each[order] for column, each in data.further.items()}
    return signal_sequence({roles.signal.label: values, **further}, reading, options, starts)


def _empty_lines(data: Data, reading: Reading, options: ReadOptions) -> tuple[Data, Reading]:
    """In a lone column, they may be how a spreadsheet wrote missing values."""
    skipped = np.maximum(np.diff(data.lines) - 1, 0)
    if not skipped.any() or skipped.all():  # or it is double spaced
        return data, reading
    if "" not in options.missing:
        return data, reading.adding(
            warnings=[
                Caveat(
                    "empty_lines",
                    f"{skipped.sum():,} empty or comment lines among the values were ignored, the "
                    f"first on line {data.lines[skipped.astype(bool).argmax()] + 1:,}.",
                    "If they stand for missing "
                    "values, distant values became neighbours: name the empty value as missing "
                    '(--missing "").',
                )
            ],
            missing=("",),
        )
    if (size := data.lines.size + int(skipped.sum())) > limits.most_items():
        raise limits.too_large("rows", limits.most_items())
    places = np.repeat(np.arange(1, data.lines.size), skipped)
    lines = data.lines[0] + np.arange(size)
    return data._replace(
        lines=lines, values=np.insert(data.values, places, np.nan), readings=None
    ), reading
