"""Tell from its first lines whether a text is a table, and what separates its cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np

from entropy_core.readers.options import ChoiceNeededError, ReadOptions
from entropy_core.readers.streams.document import Document
from entropy_core.readers.tables.number_cells import is_missing, is_number, is_time

_COMMA_DECIMAL = re.compile(r"[-+−]?\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?")
_ERROR_CELL = re.compile(r"#(?:N/A|[A-Z/0]+[!?])")
_SAMPLE_LINES = 400  # round: well past a usual preamble, and quick to split in several ways
SECTION = re.compile(rb"^\[[A-Za-z][\w -]*\][ \t]*$", re.MULTILINE)
"""A title such as [HRData]. Instruments write their settings and then their values under them."""


def is_table(document: Document) -> bool:
    lines = head_lines(document)
    if is_one_row(lines):
        return True
    delimiter = find_delimiter(lines)
    try:
        rows = [[cell.strip() for cell in row] for row in split(lines, delimiter)]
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
        and max(counts.values(), default=0) > 1
        and all(counts[cell] == 1 for cell in rows[0])
    )


def content(lines: Iterable[str]) -> Iterator[str]:
    """Without blank lines, comments and Excel's separator line."""
    for line in lines:
        text = line.strip(" \n\x1a")
        if text.strip() and (not text.startswith(("#", "sep=")) or _ERROR_CELL.match(text)):
            yield text


def head_lines(document: Document) -> list[str]:
    """Of the last section, if there are any."""
    lines = document.head_lines
    titles = [at for at, line in enumerate(lines) if SECTION.match(line.encode())]
    return list(content(lines[max(titles, default=-1) + 1 :]))[:_SAMPLE_LINES]


def row_cells(line: str) -> list[str]:
    line = line.strip("[] \t")
    separator = next(
        (each for each in (";", "\t", ", ") if each in line), None if " " in line else ","
    )
    return line.split(separator)


def is_one_row(lines: list[str]) -> bool:
    cells = row_cells(lines[0]) if len(lines) == 1 else []
    return len(cells) > 1 and sum(is_number(cell.strip()) for cell in cells) > 0.8 * len(cells)


def find_delimiter(lines: list[str]) -> str:
    """The first that cuts nearly all lines into the same number of cells; else none."""
    body = lines[len(lines) // 2 :]
    has_spaced_commas = any(
        " " in line and all(map(_COMMA_DECIMAL.fullmatch, line.split())) for line in lines[-5:]
    )
    for delimiter in "\t;| " if has_spaced_commas else "\t;,| ":
        try:
            widths = Counter(map(len, split(body, delimiter)))
        except csv.Error:
            continue
        width, count = widths.most_common(1)[0] if widths else (0, 0)
        is_even = width > 1 and count >= 0.8 * len(body)
        if is_even:
            return delimiter
    return ""


def has_decimal_commas(lines: list[str], options: ReadOptions) -> bool:
    """Whether lines such as 0,71 hold one number each, and not two columns."""
    numeric = [line for line in lines if _COMMA_DECIMAL.fullmatch(line) and line.count(",") <= 1]
    if options.decimal == "." or len(numeric) < max(0.8 * len(lines) - 3, 1):
        return False
    wholes, _, fractions = zip(*(line.partition(",") for line in numeric), strict=True)
    if options.decimal == "," or "." in "".join(fractions):
        return options.decimal == ","
    above = lines[: lines.index(numeric[0])][-1:]
    is_padded = any(len(each) > 1 and each.startswith("0") for each in fractions)
    if above and above[0].count(",") != 1:
        return True
    if "." in "".join(wholes) or "2" in map(str, options.column):
        return False
    if "" in fractions or (is_padded and len(set(map(len, fractions))) > 1):
        return True  # no column of whole numbers is written like that
    steps = np.diff([float(each.replace("−", "-")) for each in wholes])
    is_clock = steps.any() and (steps.min() >= 0 or steps.max() <= 0)
    if not above and is_padded and not (is_clock and (steps.all() or len(wholes[0]) > 7)):
        return True
    if is_clock or (above and not is_padded) or len(wholes[0]) > 7:
        return False
    if not above and (set(wholes) == {"0"} or set(fractions) in (set("0123456789"), set("05"))):
        return True
    raise ChoiceNeededError(
        f"Lines such as {numeric[0]!r} could hold one number with a decimal comma, or two columns. "
        "Choose the decimal mark: ',' for one number, or '.' for two columns.",
        "decimal",
        [",", "."],
    )


def split(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    if not delimiter:
        return ([line.strip().removeprefix('"').removesuffix('"')] for line in lines)
    ended = (line + "\n" for line in lines)
    return csv.reader(ended, delimiter=delimiter, skipinitialspace=True, strict=False)
