"""From a table to a sequence: choose the column, read it, and put its rows in order."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from entropy_core.coordinates import UNNAMED
from entropy_core.errors import Caveat, InputError
from entropy_core.provenance import Reading
from entropy_core.readers.options import ChoiceNeededError, ReadOptions, listing
from entropy_core.readers.sequences.letter_kinds import DNA
from entropy_core.readers.sequences.records import assemble
from entropy_core.readers.tables.batches import NumberedRow, Span, Table, table_of_rows
from entropy_core.readers.tables.column_data import Data, data_batches, read_columns
from entropy_core.readers.tables.column_roles import assign_roles
from entropy_core.readers.tables.columns import Column, asked_channels, name_columns
from entropy_core.readers.tables.header import cell_at, find_header
from entropy_core.readers.tables.number_cells import is_missing, month_number
from entropy_core.readers.tables.order.arrangement import arrange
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
    span = Span(first, len(columns), range(len(columns)))
    if dna := [each for each in asked_channels(columns, options) or columns if each.holds_dna]:
        sequence = _read_dna(table, span, dna, columns, options)
    elif not options.column and (january := _first_month(columns)):
        sequence = _read_months(table, span, january, columns, options)
    else:
        sequence = _read_signal(table, span, columns, options)
    above = listing([" ".join(row).strip() for row in rows[:first]], 3)
    skipped = ", ".join(f"{reason}: {count:,}" for reason, count in (+table.skipped).items())
    notes = [f"above the data: {above}"] * (first > any(titles))  # more than a plain header
    return sequence.noting(*notes, *[f"lines that hold no row ({skipped})"] * bool(skipped))


def _rows(table: Table, span: Span) -> Iterator[NumberedRow]:
    for lines, cells in data_batches(table, span):
        rows = zip(*(each.to_pylist() for each in cells.values()), strict=True)
        yield from zip(lines.tolist(), map(list, rows), strict=True)


def _read_dna(
    table: Table, span: Span, dna: Sequence[Column], columns: Sequence[Column], options: ReadOptions
) -> SymbolSequence:
    """A record a row, named by the first column if that tells them apart."""
    if len(dna) > 1:
        labels = [each.label for each in dna]
        raise ChoiceNeededError(
            f"Several columns hold DNA. Choose {listing(labels)}.", "column", labels
        )
    at, is_named = dna[0].index, dna[0].index and columns[0].distinct == len(columns[0].cells)
    records = (
        (row[0] if is_named else f"line{line}", b"" if is_missing(row[at]) else row[at].encode())
        for line, row in _rows(table, span)
    )
    lengths = [len(each) for each in dna[0].cells]
    steps = lengths[1:], lengths[:-1]
    if any(np.diff(each.numbers).tolist() in steps for each in columns if each.numbers.size > 1):
        letters = b"".join(each for _, each in records)  # one sequence, with its positions
        return assemble(table.format, DNA, [(UNNAMED, letters)], options)
    sequence = assemble(table.format, DNA, records, options)
    return sequence.noting(
        f"a record a row, from column {dna[0].label!r}", column=[each.label for each in columns]
    )


def _first_month(columns: Sequence[Column]) -> int:
    """Where twelve columns of months begin, after one of years; else 0."""
    titles = ["".join(each.titles[:1]) for each in columns]
    months = [int(each) if each.isdecimal() else month_number(each) for each in titles]
    starts = (at for at in range(1, len(columns)) if months[at : at + 12] == list(range(1, 13)))
    return next((at for at in starts if 13 not in months and _holds_years(columns[at - 1])), 0)


def _holds_years(column: Column) -> bool:
    is_other = column.is_called({"ms", "s", "sec", "sample", "frame", "step"})
    years = [each for each in column.cells if re.fullmatch(r"[12]\d{3}(?:\.0)?", each)]
    return not is_other and 2 * len(years) > len(column.cells)


def _read_months(
    table: Table, span: Span, january: int, columns: Sequence[Column], options: ReadOptions
) -> SymbolSequence:
    """As the long table that it stands for. Columns before the year name series if they recur."""
    names = [each.index for each in columns[: january - 1] if each.distinct < len(each.cells)]
    header = [*(columns[at].label for at in names), "year", "month", "value"]
    rows = (
        (
            line,
            [*(row[at] for at in names), row[january - 1].removesuffix(".0"), str(month), cell],
        )
        for line, row in _rows(table, span)
        for month, cell in enumerate(row[january : january + 12], 1)
    )
    long = table_of_rows(table.format, chain([(0, header)], rows))
    sequence = read_table(long, replace(options, column=("value",)))
    rest = [each.label for each in columns[january + 12 :]]
    note = "a year a row and a month a column, read as one series"
    return sequence.noting(
        note + f", without {listing(rest)}" * bool(rest),
        column=[each.label for each in columns],
        previews=(),
    )


def _read_signal(
    table: Table, span: Span, columns: Sequence[Column], options: ReadOptions
) -> SymbolSequence:
    roles = assign_roles(columns, options)
    used = [*roles.signals, *roles.namers, *(roles.time.columns if roles.time else ())]
    data = read_columns(
        table, span._replace(wanted={0, *(each.index for each in used)}), roles, options
    )
    reading = column_reading(table.format, columns, list(roles.signals))
    if len(columns) == 1:
        data, reading = _empty_lines(data, reading, options)
    for column, values in () if data.names else data.channels.items():
        data.channels[column], reading = screen_values(values, reading, options, data.lines)
    if any(each and each.decimal == "," for each in roles.signals.values()):
        reading = reading.adding("decimal commas")
    order, starts, reading = arrange(data, roles, reading, options)
    channels, names = {each.label: data.channels[each][order] for each in data.channels}, data.names
    del data, order  # a long table's times and lines take more room than its values
    if names:
        codes = np.nan_to_num(next(iter(channels.values())), nan=-1).astype(np.int16)
        return coded_sequence(codes, names, reading, starts)
    return signal_sequence(channels, reading, options, starts)


def _empty_lines(data: Data, reading: Reading, options: ReadOptions) -> tuple[Data, Reading]:
    """In a lone column, they may be how a spreadsheet wrote missing values."""
    skipped = np.maximum(np.diff(data.lines) - 1, 0)
    if not skipped.any() or skipped.all():  # or it is double spaced
        return data, reading
    if "" not in options.missing:
        warning = Caveat(
            "empty_lines",
            f"{skipped.sum():,} empty or comment lines among the values were ignored, the first on "
            f"line {data.lines[skipped.astype(bool).argmax()] + 1:,}.",
            "If they stand for missing values, distant values became neighbours: name the empty "
            'value as missing (--missing "").',
        )
        return data, reading.adding(warnings=[warning], missing=("",))
    if (size := data.lines.size + int(skipped.sum())) > limits.most_items():
        raise limits.too_large("rows", limits.most_items())
    places = np.repeat(np.arange(1, data.lines.size), skipped)
    filled = {each: np.insert(values, places, np.nan) for each, values in data.channels.items()}
    lines = data.lines[0] + np.arange(size, dtype=np.int32)
    return data._replace(lines=lines, channels=filled, readings=None), reading
