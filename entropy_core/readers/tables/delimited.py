"""CSV, TSV and one number a line."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise

from entropy_core.errors import InputError
from entropy_core.readers.streams.document import Document, Lines
from entropy_core.readers.tables.columns import NumberedRow, read_column
from entropy_core.readers.tables.number_cells import is_missing, is_number, is_time
from entropy_core.sequence import SymbolSequence

_NAMES = {"\t": "TSV", ";": "CSV", ",": "CSV", "|": "CSV", " ": "table", "": "one value a line"}
_COMMA_DECIMAL = re.compile(r"[-+−]?\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?")
_ERROR_CELL = re.compile(r"#(?:N/A|[A-Z/0]+[!?])")
_SAMPLE_LINES = 400


def is_table(document: Document) -> bool:
    lines = _sample(document)
    if _is_one_row(lines):
        return True
    delimiter = _delimiter(lines, document)
    try:
        rows = [[cell.strip() for cell in row] for row in _split(lines, delimiter)]
    except csv.Error:
        return False
    body = rows[len(rows) // 2 :]
    for column in zip(
        *(row for row in body if len(row) >= len(body[len(body) // 2])), strict=False
    ):
        present = [cell for cell in column if not is_missing(cell)]
        if sum(is_number(cell) or is_time(cell) for cell in present) > 0.8 * len(present):
            return True
    # Columns of names alone: only a header, whose cells never come again, marks it as a table.
    counts = Counter(cell for row in rows for cell in row)
    return (
        delimiter in ("\t", ";", ",")
        and len(rows) > 10
        and all(counts[cell] == 1 for cell in rows[0])
    )


def read_table(document: Document) -> SymbolSequence:
    sample, lines = _sample(document), document.lines()
    if _is_one_row(sample):
        cells = ((lines.number, [cell]) for line in _content(lines) for cell in _row_cells(line))
        return read_column(cells, "one row of values", document.options)
    delimiter = _delimiter(sample, document)
    return read_column(_numbered_rows(lines, delimiter), _NAMES[delimiter], document.options)


def _content(lines: Iterable[str]) -> Iterator[str]:
    """Without blank lines, comments and Excel's separator line."""
    for line in lines:
        text = line.strip(" \n\x1a")
        if text.strip() and (not text.startswith(("#", "sep=")) or _ERROR_CELL.match(text)):
            yield text


def _sample(document: Document) -> list[str]:
    return list(_content(document.head_lines))[:_SAMPLE_LINES]


def _row_cells(line: str) -> list[str]:
    line = line.strip("[] \t")
    separator = next(
        (each for each in (";", "\t", ", ") if each in line), None if " " in line else ","
    )
    return line.split(separator)


def _is_one_row(lines: list[str]) -> bool:
    cells = _row_cells(lines[0]) if len(lines) == 1 else []
    return len(cells) > 1 and sum(is_number(cell.strip()) for cell in cells) > 0.8 * len(cells)


def _delimiter(lines: list[str], document: Document) -> str:
    """The first that cuts nearly all lines into the same number of cells; else none."""
    body = lines[len(lines) // 2 :]
    for delimiter in "\t;,| ":
        try:
            widths = Counter(map(len, _split(body, delimiter)))
        except csv.Error:
            continue
        width, count = widths.most_common(1)[0] if widths else (0, 0)
        is_even = width > 1 and count >= 0.8 * len(body)
        if is_even and not (delimiter == "," and _has_decimal_commas(lines, document)):
            return delimiter
    return ""


def _has_decimal_commas(lines: list[str], document: Document) -> bool:
    """Whether lines such as 0,71 hold one number each, and not two columns."""
    numeric = [line for line in lines if _COMMA_DECIMAL.fullmatch(line) and line.count(",") <= 1]
    if document.options.decimal:
        return document.options.decimal == ","
    if any(" " in line and all(map(_COMMA_DECIMAL.fullmatch, line.split())) for line in lines[-5:]):
        return True
    if (
        len(numeric) < 0.8 * len(lines) - 3
        or not numeric
        or any("." in line.partition(",")[2] for line in numeric)
    ):
        return False
    first = lines.index(numeric[0])
    if first:
        return lines[first - 1].count(",") != 1
    leading = [line.partition(",")[0] for line in numeric]
    if any("." in part for part in leading) or str(document.options.column) == "2":
        return False
    values = [float(part.replace("−", "-")) for part in leading]
    return not all(a < b for a, b in pairwise(values))  # a rising first column is an index


def _split(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    if not delimiter:
        return ([line.strip().removeprefix('"').removesuffix('"')] for line in lines)
    ended = (line + "\n" for line in lines)
    return csv.reader(ended, delimiter=delimiter, skipinitialspace=True, strict=False)


def _numbered_rows(lines: Lines, delimiter: str) -> Iterator[NumberedRow]:
    try:
        for row in _split(_content(lines), delimiter):
            yield lines.number, row
    except csv.Error as error:
        raise InputError(
            f"Line {lines.number:,} cannot be read as a table row ({error}). Look for an unclosed "
            "quote."
        ) from error
