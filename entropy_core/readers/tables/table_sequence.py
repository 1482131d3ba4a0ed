"""From a table to a sequence: choose the column, read it, and put its rows in order."""

import numpy as np

from entropy_core.errors import Caveat, InputError
from entropy_core.readers.options import ReadOptions, listing
from entropy_core.readers.tables.batches import Span, Table
from entropy_core.readers.tables.column_data import Data, read_columns
from entropy_core.readers.tables.column_roles import assign_roles
from entropy_core.readers.tables.columns import name_columns
from entropy_core.readers.tables.header import cell_at, find_header
from entropy_core.readers.tables.order.arrangement import arrange
from entropy_core.readers.tables.order.time_columns import (
    unused_time_caveats,
)
from entropy_core.readers.tables.signal_column import column_origin, screen_values, signal_sequence
from entropy_core.readers.tokens import coded_sequence
from entropy_core.sequence import Origin, SymbolSequence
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
    origin = column_origin(table.format, columns, signals)
    if first > any(titles):  # more than a plain header
        origin = origin.adding(
            f"above the data: {listing([' '.join(row).strip() for row in rows[:first]], 3)}"
        )
    if len(columns) == 1:
        data, origin = _empty_lines(data, origin, options)
    if not data.names:
        values, origin = screen_values(data.values, origin, options, data.lines)
        data, origin = (
            data._replace(values=values),
            origin.adding(*["decimal commas"] * (roles.decimal == ",")),
        )
    for column, values in data.further.items():
        data.further[column], origin = screen_values(values, origin, options, data.lines)
    if not options.keep_order:
        others = [each for each in columns if each not in signals]
        origin = origin.adding(warnings=unused_time_caveats(others, roles.time))
    order, starts, origin = arrange(data, roles, origin, options)
    values = data.values[order]
    if data.names:
        return coded_sequence(
            np.nan_to_num(values, nan=-1).astype(np.int16), data.names, origin, starts
        )
    further = {column.label: each[order] for column, each in data.further.items()}
    return signal_sequence({roles.signal.label: values, **further}, origin, options, starts)


def _empty_lines(data: Data, origin: Origin, options: ReadOptions) -> tuple[Data, Origin]:
    """In a lone column, they may be how a spreadsheet wrote missing values."""
    skipped = np.maximum(np.diff(data.lines) - 1, 0)
    if not skipped.any() or skipped.all():  # or it is double spaced
        return data, origin
    if "" not in options.missing:
        message = (
            f"{skipped.sum():,} empty or comment lines among the values were ignored, the first "
            f"on line {data.lines[skipped.astype(bool).argmax()] + 1:,}. If they stand for missing "
            "values, distant values became neighbours: name the empty value as missing "
            '(--missing "").'
        )
        return data, origin.adding(warnings=[Caveat("empty_lines", message)], missing=("",))
    if (size := data.lines.size + int(skipped.sum())) > limits.most_items():
        raise limits.too_large("rows", limits.most_items())
    places = np.repeat(np.arange(1, data.lines.size), skipped)
    lines = data.lines[0] + np.arange(size)
    return data._replace(
        lines=lines, values=np.insert(data.values, places, np.nan), readings=None
    ), origin
