"""From rows of cells to one column: find the header, choose the column, and read it."""

import math
import re
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, pairwise

import numpy as np

from entropy_core.errors import InputError, SettingError
from entropy_core.readers.options import ChoiceNeededError, ReadOptions, listing
from entropy_core.readers.tables.number_cells import (
    guess_decimal,
    is_missing,
    is_number,
    is_time,
    to_number,
)
from entropy_core.readers.tables.signal_column import column_origin, signal_sequence
from entropy_core.readers.tokens import token_sequence
from entropy_core.sequence import SymbolSequence
from entropy_core.support import limits

NumberedRow = tuple[int, list[str]]

SAMPLE_ROWS = 2000

_LONGEST_TITLE = 50
_SUMMARY_ROWS = {"total", "totals", "grand total", "sum", "mean", "average"}
_TIME_NAME = re.compile(
    r"(?i)(?:t|time|timestamp|date|datetime|index|idx|id|row|epoch|frame|year|month|day)(?:$|[\s_(\[])"
)


def read_column(
    rows: Iterable[NumberedRow], format_name: str, options: ReadOptions
) -> SymbolSequence:
    filled = ((line, [cell.strip() for cell in row]) for line, row in rows if row)
    # One quoted empty cell is a missing value; a row of separators is just empty.
    filled = ((line, row) for line, row in filled if any(row) or len(row) == 1)
    sample = list(islice(filled, SAMPLE_ROWS))
    if not sample:
        raise InputError("The table has no rows. Choose another file.")
    names, first = _find_header([row for _, row in sample], options.missing)
    samples = [[_cell(row, index) for _, row in sample[first:]] for index in range(len(names))]
    index, labels = choose_column(names, samples, options.column)
    cells = _cells(chain(sample[first:], filled), index, len(names))
    above = [" ".join(row).strip() for _, row in sample[:first]]
    notes = [f"above the data: {listing(above, 3)}"] if above else []

    if _is_numeric(samples[index]):
        decimal = options.decimal or guess_decimal(samples[index])
        if not decimal:
            raise ChoiceNeededError(
                f"In numbers such as {max(samples[index], key=len)!r}, the comma could mark "
                "decimals or thousands. Choose the decimal mark: ',' or '.'.",
                "decimal",
                [",", "."],
            )
        values = np.frombuffer(array("d", _numbers(cells, decimal, options.missing)))
        notes += ["decimal commas"] if decimal == "," else []
        return signal_sequence(values, format_name, labels, index, options, notes)
    if options.symbolize not in (None, "values"):
        raise SettingError(
            f"Column {labels[index]!r} holds names, not numbers, so it needs no symbolizer."
        )
    tokens = (None if is_missing(cell) or cell == options.missing else cell for _, cell in cells)
    return token_sequence(tokens, column_origin(format_name, labels, index, notes))


def choose_column(
    names: Sequence[str], samples: Sequence[Sequence[str]], asked: str | int | None
) -> tuple[int, list[str]]:
    """The column's index, and a label for each column that would select it."""
    is_unique = Counter(names)
    labels = [
        name if name and is_unique[name] == 1 and not name.isdecimal() else str(number)
        for number, name in enumerate(names, 1)
    ]
    numbers = [str(number) for number in range(1, len(names) + 1)]
    if asked is not None:
        text, folded = str(asked), [label.lower() for label in labels]
        for wanted, known in ((text, labels), (text, numbers), (text.lower(), folded)):
            if wanted in known:
                return known.index(wanted), labels
        raise ChoiceNeededError(
            f"There is no column {asked!r}. Choose {listing(labels)}.", "column", labels
        )

    candidates = [
        index
        for index, cells in enumerate(samples)
        if not _is_clock(names[index], cells, len(names) == 1)
        and (len(names) == 1 or len(set(cells)) > 1)
    ]
    if len(candidates) == 1:
        return candidates[0], labels
    fault = (
        "Several columns could be the signal"
        if candidates
        else "Every column looks like a time, an index or a constant"
    )
    shown = ", ".join(
        f"{label[:40]!r} (starts {cells[0][:20]!r})"
        for label, cells in zip(labels[:12], samples, strict=False)
    )
    raise ChoiceNeededError(
        f"{fault}. Choose the column by name or number: {shown}.", "column", labels
    )


def _is_clock(name: str, cells: Sequence[str], is_alone: bool) -> bool:
    present = [cell for cell in cells if not is_missing(cell)]
    if _TIME_NAME.match(name) or 2 * sum(map(is_time, present)) > len(present):
        return True
    with suppress(ValueError):
        decimal = guess_decimal(present) or ","
        steps = [b - a for a, b in pairwise(to_number(cell, decimal) for cell in present)]
        # A lone column of states may well begin by rising through them.
        moves = sum(step != 0 for step in steps) >= (len(steps) if is_alone else 2)
        return bool(steps) and moves and (min(steps) >= 0 or max(steps) <= 0)
    return False


def _is_numeric(cells: Iterable[str]) -> bool:
    present = [cell for cell in cells if not is_missing(cell)]
    return sum(map(is_number, present)) > 0.8 * len(present) or not present


def _cell(row: Sequence[str], index: int) -> str:
    return row[index] if index < len(row) else ""


def _find_header(rows: Sequence[list[str]], sentinel: str | None) -> tuple[list[str], int]:
    """The columns' names, empty where there are none, and the first row of data."""
    body = rows[len(rows) // 2 :]
    widths = sorted(max((at + 1 for at, cell in enumerate(row) if cell), default=1) for row in body)
    width = widths[9 * len(widths) // 10]  # a few wider rows are faults, not columns
    columns = [[_cell(row, index) for row in body] for index in range(width)]
    typed = [
        index
        for index, cells in enumerate(columns)
        if any(cells) and (_is_numeric(cells) or all(map(is_time, cells)))
    ]
    later = Counter(cell for row in rows for cell in row)

    def fits(row: Sequence[str]) -> list[bool]:
        """For each filled cell that could tell, whether it looks like data."""
        cells = list(filter(None, (_cell(row, index) for index in typed or range(width))))
        if not typed:  # names recur; a header does not
            return [any(later[cell] > 1 for cell in cells)]
        return [
            is_number(cell) or is_time(cell) or is_missing(cell) or cell == sentinel
            for cell in cells
        ]

    def is_data(row: Sequence[str]) -> bool:
        return all(fits(row) or [False]) and 2 * len(row) > width

    if width > 1 and rows[0] == ["", *map(str, range(width - 1))]:  # as pandas writes no names
        return [""] * width, 1
    first = next((at for at, row in enumerate(rows[:_LONGEST_TITLE]) if is_data(row)), 0)
    wide = [
        at
        for at in range(first)
        if len(rows[at]) >= width and 2 * sum(map(bool, rows[at])) >= width
    ]
    if width > 1:  # a spreadsheet pads a title with empty cells
        wide = [at for at in wide if sum(map(bool, rows[at])) > 1] or wide
    if not (worded := [at for at in wide if not any(fits(rows[at]))] or wide[-1:]):
        return [""] * width, first
    last = worded[-1]
    # A row of units may follow the names, and a row that partly fits is faulty data.
    header = rows[last - 1 if width > 1 and last - 1 in worded else last]
    first = next((at for at in range(last + 1, first) if any(fits(rows[at]))), first)
    return [
        _cell(header, index) for index in range(max(width, len(header)) if width > 1 else 1)
    ], first


def _cells(rows: Iterable[NumberedRow], index: int, width: int) -> Iterator[tuple[int, str]]:
    most = limits.most_items()
    for count, (line, row) in enumerate(rows):
        if count >= most:
            raise limits.too_large("rows", most)
        if len(row) > width and any(row[width:]):
            raise InputError(
                f"Line {line:,} has {len(row)} cells, but the table has {width} columns. Correct "
                "it, or put quotes round cells that hold the separator."
            )
        if len(row) > 1 and row[0].lower().rstrip(":") in _SUMMARY_ROWS:
            raise InputError(
                f"Line {line:,} starts with {row[0]!r}, so it is a summary and not data. Remove it."
            )
        yield line, _cell(row, index)


def _numbers(
    cells: Iterable[tuple[int, str]], decimal: str, sentinel: str | None
) -> Iterator[float]:
    for line, cell in cells:
        try:
            yield to_number(cell, decimal)
        except ValueError as error:
            if not is_missing(cell) and cell != sentinel:
                raise InputError(
                    f"Line {line:,} has {cell[:40]!r} where a number with the decimal mark "
                    f"{decimal!r} belongs. Correct or remove it, or name it as the missing value."
                ) from error
            yield math.nan
