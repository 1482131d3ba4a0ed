"""Find where a table's data begin, and what its columns are called."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from entropy_core.readers.tables.number_cells import is_missing, is_number, is_numeric, is_time

_LONGEST_TITLE = 50  # rows; round: room for an instrument's preamble, even in a short table


class Header(NamedTuple):
    """``titles`` are the cells above each column, the main one first; ``first`` is a row."""

    titles: list[list[str]]
    first: int


def cell_at(row: Sequence[str], index: int) -> str:
    return row[index] if index < len(row) else ""


def find_header(rows: Sequence[list[str]], sentinels: Collection[str]) -> Header:
    body = rows[len(rows) // 2 :]
    widths = sorted(max((at + 1 for at, cell in enumerate(row) if cell), default=1) for row in body)
    width = widths[9 * len(widths) // 10]  # a few wider rows are faults, not columns
    columns = [
        [cell for row in body if (cell := cell_at(row, index)) not in sentinels]
        for index in range(width)
    ]
    typed = [
        index
        for index, cells in enumerate(columns)
        if any(cells) and (is_numeric(cells) or all(map(is_time, filter(None, cells))))
    ]
    later = Counter(cell for row in rows for cell in row)

    def fits(row: Sequence[str]) -> list[bool]:
        """For each filled cell that could tell, whether it looks like data."""
        cells = list(filter(None, (cell_at(row, index) for index in typed or range(width))))
        if not typed:  # names recur; a header does not
            return [any(later[cell] > 1 for cell in cells)]
        telling = [cell for cell in cells if not is_missing(cell) and cell not in sentinels]
        return [is_number(cell) or is_time(cell) for cell in telling] or [True] * len(cells)

    def is_data(row: Sequence[str]) -> bool:
        return all(fits(row) or [False]) and 2 * len(row) > width

    if (
        width > 1 and len(rows) > 1 and rows[0] == ["", *map(str, range(width - 1))]
    ):  # as pandas writes no names
        return Header([[]] * width, 1)
    if width > 2 and len(rows[0]) == width - 1 and is_data(rows[len(rows) > 1]) > is_data(rows[0]):
        return Header([[], *([cell] for cell in rows[0])], 1)  # R leaves the row names untitled
    above = rows[: max(_LONGEST_TITLE, len(rows) // 4)]
    first = next((at for at, row in enumerate(above) if is_data(row)), 0)
    full = [at for at in range(first) if len(rows[at]) >= width]
    wide = [at for at in full if 2 * sum(map(bool, rows[at])) >= width]
    if width > 1:  # a spreadsheet pads a title with empty cells
        wide = [at for at in wide if sum(map(bool, rows[at])) > 1] or wide
    if not (worded := [at for at in wide if not any(fits(rows[at]))] or wide[-1:]):
        return Header([[]] * width, first)
    last = worded[-1]
    # Units or a second row of names may follow, but a row that partly fits is faulty data.
    first = next((at for at in range(last + 1, first) if any(fits(rows[at]))), first)
    if width == 1:
        return Header([rows[last][:1] if rows[last][0] else []], first)
    main = last - 1 if last - 1 in worded else last
    stack = [rows[at] for at in (main, *range(main + 1, first), main - 1) if at in full]
    width = max(width, len(rows[main]))
    titles = [
        [cell for row in stack if (cell := cell_at(row, index).strip("'"))]
        for index in range(width)
    ]
    return Header(titles, first)
