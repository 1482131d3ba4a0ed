"""Tell from its first lines whether a text is a table, and what separates its cells."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, dropwhile

import numpy as np

from entropy_core.readers.options import ChoiceNeededError, ReadOptions
from entropy_core.readers.streams.document import Document, is_ragged
from entropy_core.readers.tables.columns import DNA_CELL
from entropy_core.readers.tables.number_cells import is_missing, is_number, is_time

_COMMA_DECIMAL = re.compile(r"[-+−]?\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?")
_ERROR_CELL = re.compile(r"#(?:N/A|[A-Z/0]+[!?])")
_SAMPLE_LINES = 400  # round: well past a usual preamble, and quick to split in several ways
EMPTY = "empty"
SECTION = re.compile(rb"^\[[A-Za-z][\w -]*\][ \t]*$", re.MULTILINE)
"""A title such as [HRData]. Instruments write their settings and then their values under them."""


def is_table(document: Document) -> bool:
    lines = head_lines(document)
    if is_lists(lines):
        return True
    delimiter = find_delimiter(lines)
    rows = [[cell.strip() for cell in row] for row in _head_rows(lines, delimiter)]
    if any(
        _is_mostly(column, lambda cell: is_number(cell) or is_time(cell))
        for column in _later_columns(rows)
    ):
        return True
    # Columns of names alone: only a header, whose cells never come again, marks it as a table.
    counts = Counter(cell for row in rows for cell in row)
    is_headed = len(rows) > 10 and all(counts[cell] == 1 for cell in rows[0])
    return delimiter in ("\t", ";", ",") and is_headed and max(counts.values()) > 1


def has_dna_column(document: Document) -> bool:
    lines = head_lines(document)
    delimiter = find_delimiter(lines, "\t;,") if len(lines) > 1 else ""
    columns = _later_columns(_head_rows(lines, delimiter)) if delimiter else []
    return any(_is_mostly(column, DNA_CELL.fullmatch) for column in columns)


def _later_columns(rows: list[list[str]]) -> list[tuple[str, ...]]:
    body = rows[len(rows) // 2 :]
    return list(zip(*(row for row in body if len(row) >= len(body[len(body) // 2])), strict=False))


def _is_mostly(cells: Iterable[str], fits: Callable[[str], object]) -> bool:
    present = [cell for cell in map(str.strip, cells) if not is_missing(cell)]
    return sum(bool(fits(cell)) for cell in present) > 0.8 * len(present)


def _why_skipped(line: str) -> str:
    """Empty for a line that starts a row."""
    if not (text := line.strip(" \n\x1a")).strip():
        return EMPTY
    return "comments" * (text.startswith(("#", "sep=")) and not _ERROR_CELL.match(text))


def content(lines: Iterable[str]) -> Iterator[str]:
    return (line.strip(" \n\x1a") for line in lines if not _why_skipped(line))


def head_lines(document: Document) -> list[str]:
    """Of the last section, if there are any, from the first that is no comment."""
    first = sum(document.head.count(b"\n", 0, each.end()) + 1 for each in sections(document)[-1:])
    return list(dropwhile(_why_skipped, document.head_lines[first:]))[:_SAMPLE_LINES]


def sections(document: Document) -> list[re.Match[bytes]]:
    """Their titles. There are none if the first lies inside a quoted cell."""
    titles = list(SECTION.finditer(document.head))
    return [] if titles and document.head.count(b'"', 0, titles[0].start()) % 2 else titles


def row_cells(line: str) -> list[str]:
    line = " ".join(line.strip("[], \t\n").splitlines())
    separator = next(
        (each for each in (";", "\t", ", ") if each in line), None if " " in line else ","
    )
    return [cell.strip() for cell in line.split(separator)]


def is_lists(lines: list[str]) -> bool:
    """Numbers in brackets, on one line, or on lines of unequal lengths."""
    lines = list(content(lines))
    rows = [row_cells(line.replace("]", " ").replace("[", " ")) for line in lines]
    is_listed = len(rows) == 1 and len(rows[0]) > 1
    is_listed |= is_ragged([len(row) for row in rows]) and np.median([len(row) for row in rows]) > 7
    is_listed |= "".join(lines[:1]).startswith("[")
    return is_listed and _is_mostly(chain.from_iterable(rows), is_number)


def find_delimiter(lines: list[str], choices: str = "\t;,| ") -> str:
    """The first that cuts nearly all of the later rows into the same number of cells; else none."""
    last = list(content(lines))[-5:]
    if any(" " in line and all(map(_COMMA_DECIMAL.fullmatch, line.split())) for line in last):
        choices = choices.replace(",", "")
    for delimiter in choices:
        rows = _head_rows(lines, delimiter)
        widths = Counter(map(len, rows[len(rows) // 2 :]))
        if any(width > 1 and count >= 0.8 * widths.total() for width, count in widths.items()):
            return delimiter
    return ""


def _head_rows(lines: list[str], delimiter: str) -> list[list[str]]:
    """As far as they can be told. The last may be cut off inside a quote."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(split(lines, delimiter, Counter()))
    return rows


def has_decimal_commas(lines: list[str], options: ReadOptions) -> bool:
    """Whether lines such as 0,71 hold one number each, and not two columns."""
    lines = list(content(lines))
    numeric = [line for line in lines if _COMMA_DECIMAL.fullmatch(line) and line.count(",") <= 1]
    if len(numeric) < max(0.8 * len(lines) - 3, 1) or options.decimal == ".":
        return False
    wholes, _, fractions = zip(*(line.partition(",") for line in numeric), strict=True)
    if options.decimal or "." in "".join(fractions):
        return options.decimal == ","
    title = "".join(lines[: lines.index(numeric[0])][-1:])
    for is_shown, has_them in _signs_of_decimals(title, wholes, fractions, options):
        if is_shown:
            return has_them
    raise ChoiceNeededError(
        f"Lines such as {numeric[0]!r} could hold one number with a decimal comma, or two columns. "
        "Choose the decimal mark: ',' for one number, or '.' for two columns.",
        "decimal",
        [",", "."],
    )


def _signs_of_decimals(
    title: str, wholes: Sequence[str], fractions: Sequence[str], options: ReadOptions
) -> Iterator[tuple[object, bool]]:
    """Whether each sign shows, and whether it means decimals. The surest come first."""
    yield title and title.count(",") != 1, True
    yield "." in "".join(wholes) or "2" in map(str, options.column), False
    is_padded = any(len(each) > 1 and each.startswith("0") for each in fractions)
    # No column of whole numbers is written like that.
    yield "" in fractions or (is_padded and len(set(map(len, fractions))) > 1), True
    steps = np.diff([float(each.replace("−", "-")) for each in wholes])
    is_stamp = len(wholes[0]) > 7
    is_clock = steps.any() and (steps.min() >= 0 or steps.max() <= 0)
    yield not title and is_padded and not (is_clock and (steps.all() or is_stamp)), True
    yield is_clock or is_stamp or (title and not is_padded), False
    are_tenths = set(fractions) in (set("0123456789"), set("05"))
    yield not title and (set(wholes) == {"0"} or are_tenths), True


def split(lines: Iterable[str], delimiter: str, skipped: Counter[str]) -> Iterator[list[str]]:
    """Comments and empty lines are ``skipped`` between rows, but never inside a quoted cell."""
    taken: list[str] = []

    def feed() -> Iterator[str]:
        for line in lines:
            if not taken and (reason := _why_skipped(line)):
                skipped[reason] += 1
            else:
                taken.append(line.strip(" \n\x1a") + "\n")
                yield taken[-1]

    rows = csv.reader(feed(), delimiter=delimiter or "\x1f", skipinitialspace=True)
    for row in (
        rows
        if delimiter
        else ([each.strip().removeprefix('"').removesuffix('"')] for each in feed())
    ):
        if len(taken) > 1:
            # A quote that was never closed swallows rows, and only strict rules tell it.
            next(csv.reader(taken, delimiter=delimiter, skipinitialspace=True, strict=True))
            ends = [each.strip().split(delimiter) for each in (taken[0], taken[-1])]
            if all('"' in cells and len(cells) == len(row) for cells in ends):
                raise csv.Error("a lone quote is no ditto mark")
            skipped["inside quoted cells"] += len(taken) - 1
        taken.clear()
        yield row
