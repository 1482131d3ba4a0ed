"""A table's cells in batches of Arrow arrays, and their conversion to numbers and codes."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import islice, tee
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from entropy_core.errors import InputError
from entropy_core.readers.options import ChoiceNeededError
from entropy_core.readers.tables.columns import SAMPLE_ROWS
from entropy_core.readers.tables.header import cell_at
from entropy_core.readers.tables.number_cells import is_missing, is_number, to_number

Cells = Any
"""An Arrow array of strings, with no nulls."""
NumberedRow = tuple[int, list[str]]
_BATCH_ROWS = 20_000  # held as Python strings at a time: some megabytes for a usual table


class Batch(NamedTuple):
    """The line of each row, and the cells of the wanted columns by their index."""

    lines: NDArray[np.int32]
    cells: dict[int, Cells]


class Span(NamedTuple):
    """What to read: from which row of the sample, how many columns there are, and which."""

    first: int
    width: int
    wanted: Collection[int]


class Table(NamedTuple):
    """As its ``batches`` are read, the lines that hold no row are counted in ``skipped``."""

    format: str
    sample: list[NumberedRow]
    batches: Callable[[Span], Iterator[Batch]]
    skipped: Counter[str]


class Notation(NamedTuple):
    """Of a column's numbers. An ``origin`` is taken off exactly, where only their steps count.

    The other mark is believed to group thousands in a value up to ``leap`` times the usual one.
    """

    decimal: str
    leap: float
    origin: str


def table_of_rows(format_name: str, rows: Iterable[NumberedRow]) -> Table:
    ahead, whole = tee(filled(rows))
    sample = list(islice(ahead, SAMPLE_ROWS))
    return Table(
        format_name, sample, lambda span: batched(islice(whole, span.first, None), span), Counter()
    )


def filled(rows: Iterable[NumberedRow]) -> Iterator[NumberedRow]:
    """One quoted empty cell is a missing value; a row of separators is just empty."""
    stripped = ((line, [cell.strip() for cell in row]) for line, row in rows)
    return ((line, row) for line, row in stripped if any(row) or len(row) == 1)


def batched(rows: Iterator[NumberedRow], span: Span) -> Iterator[Batch]:
    while some := list(islice(rows, _BATCH_ROWS)):
        for line, row in some:
            if len(row) > span.width and any(row[span.width :]):
                raise InputError(
                    f"Line {line:,} has {len(row)} cells, but the table has {span.width} columns. "
                    "Correct it, or put quotes round cells that hold the separator."
                )
            if len(row) == 1 < span.width and _is_row(row[0], span.width):
                raise InputError(
                    f"Line {line:,} has another separator than the rows above. Use one throughout."
                )
        cells = {at: pa.array([cell_at(row, at) for _, row in some]) for at in span.wanted}
        yield Batch(np.array([line for line, _ in some], np.int32), cells)


def _is_row(cell: str, width: int) -> bool:
    splits = (cell.split(mark) for mark in (",", ";", "\t", "|", None))
    return any(len(each) == width and is_number(each[-1].strip()) for each in splits)


def to_numbers(cells: Cells, decimal: str) -> NDArray[np.float64]:
    """NaN for whatever is no number. Arrow reads the plain ones, and Python each odd one once."""
    if decimal == ".":
        try:
            return np.array(pc.cast(cells, pa.float64()))
        except pa.ArrowInvalid:
            pass
    bare = pc.utf8_trim(cells, "$€£% ")
    is_plain = pc.match_substring_regex(bare, rf"^[-+]?\d+(?:[{decimal}]\d*)?(?:[eE][-+]?\d+)?$")
    plain = pc.if_else(is_plain, pc.replace_substring(bare, ",", "."), "nan")
    numbers = np.array(pc.cast(plain, pa.float64()))
    codes, spellings = encode([cells.filter(pc.invert(is_plain))])
    odd = np.array([_number_or_nan(each, decimal) for each in spellings])
    numbers[~np.asarray(is_plain)] = odd[codes]
    return numbers


def to_values(
    cells: Cells, lines: NDArray[np.int32], notation: Notation, sentinels: Sequence[str]
) -> NDArray[np.float64]:
    """NaN for what is missing. Other text is an error."""
    decimal, leap, origin = notation
    values, other = to_numbers(cells, decimal), ",."[decimal == ","]
    at = pc.index(pc.match_substring(cells, other), True).as_py() if leap < math.inf else -1
    if at >= 0 and abs(values[at]) > leap * np.median(np.fmax(np.abs(values), 999)):
        raise ChoiceNeededError(
            f"Line {lines[at]:,} has {cells[at].as_py()[:40]!r}, unlike the first rows. Its "
            f"{other!r} could mark decimals or thousands. Choose the decimal mark: ',' or '.'.",
            "decimal",
            [",", "."],
        )
    if origin:
        is_long = pc.match_substring_regex(cells, r"^-?\d{1,24}(\.\d{1,12})?$")
        exact = pc.if_else(is_long, cells, origin).cast(pa.decimal128(37, 12))
        beyond = pc.subtract(exact, pa.scalar(origin).cast(exact.type)).cast(pa.string())
        values = np.where(np.asarray(is_long), to_numbers(beyond, "."), values - float(origin))
    if (unread := np.flatnonzero(np.isnan(values))).size:
        codes, spellings = encode([cells.take(unread)])
        for code, cell in enumerate(spellings):
            if not is_missing(cell) and cell not in sentinels:
                raise InputError(
                    f"Line {lines[unread[codes == code][0]]:,} has {cell[:40]!r} where a number "
                    f"with the decimal mark {decimal!r} belongs. Correct or remove it, or name it "
                    "as the missing value."
                )
    return values


def encode(parts: Sequence[Cells]) -> tuple[NDArray[np.int32], list[str]]:
    """A code for each cell, and what each code spells. The parts may be encoded already."""
    whole = pa.chunked_array([each.dictionary_encode() for each in parts]).unify_dictionaries()
    codes = np.concatenate([each.indices.to_numpy() for each in whole.chunks] or [np.empty(0, int)])
    return codes, whole.chunk(0).dictionary.to_pylist() if whole.num_chunks else []


def _number_or_nan(cell: str, decimal: str) -> float:
    try:
        return to_number(cell, decimal)
    except ValueError:
        return math.nan
