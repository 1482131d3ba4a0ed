"""Find where a table's data begin, and what its columns are called."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from entropy_core.readers.tables.columns import DNA_CELL
from entropy_core.readers.tables.number_cells import is_missing, is_number, is_numeric, is_time

_LONGEST_TITLE = 50  # rows; round: room for an instrument's preamble, even in a short table


class Header(NamedTuple):
    """``titles`` are the cells above each column, the main one first; ``first`` is a row."""

    titles: list[list[str]]
    first: int


def cell_at(row: Sequence[str], index: int) -> str:
    return row[index] if index < len(row) else ""


def find_header(rows: Sequence[list[str]], sentinels: Collection[str]) -> Header:
    body = _Body(rows, sentinels)
    width, second = body.width, rows[len(rows) > 1]
    if width > 1 and len(rows) > 1 and rows[0] == ["", *map(str, range(width - 1))]:
        return Header([[]] * width, 1)  # as pandas writes no names
    if width > 2 and len(rows[0]) == width - 1 and body.is_data(second) > body.is_data(rows[0]):
        return Header([[], *([cell] for cell in rows[0])], 1)  # R leaves the row names untitled
    above = rows[: max(_LONGEST_TITLE, len(rows) // 4)]
    first = next((at for at, row in enumerate(above) if body.is_data(row)), 0)
    if not (worded := _rows_of_names(rows[:first], body)):
        return Header([[]] * width, first)
    # Units or a second row of names may follow, but a row that partly fits is faulty data.
    first = next((at for at in range(worded[-1] + 1, first) if any(body.fits(rows[at]))), first)
    return Header(_titles(rows[:first], worded, width), first)


class _Body:
    """What the later half of the rows shows of the data: its width, and its columns of one type."""

    def __init__(self, rows: Sequence[list[str]], sentinels: Collection[str]) -> None:
        later = rows[len(rows) // 2 :]
        widths = sorted(
            max((at for at, cell in enumerate(row, 1) if cell), default=1) for row in later
        )
        self.width = widths[9 * len(widths) // 10]  # a few wider rows are faults, not columns
        self._sentinels, self._counts = sentinels, Counter(cell for row in rows for cell in row)
        self._typed = [at for at in range(self.width) if self._is_typed(later, at)]

    def _is_typed(self, rows: Sequence[list[str]], index: int) -> bool:
        cells = [
            cell for row in rows if (cell := cell_at(row, index)) and cell not in self._sentinels
        ]
        return bool(cells) and (is_numeric(cells) or all(map(_is_value, cells)))

    def fits(self, row: Sequence[str]) -> list[bool]:
        """For each filled cell that could tell, whether it looks like data."""
        cells = list(filter(None, (cell_at(row, at) for at in self._typed or range(self.width))))
        if not self._typed:  # names recur; a header does not
            return [any(self._counts[cell] > 1 for cell in cells)]
        telling = [cell for cell in cells if not is_missing(cell) and cell not in self._sentinels]
        return list(map(_is_value, telling)) or [True] * len(cells)

    def is_data(self, row: Sequence[str]) -> bool:
        return all(self.fits(row) or [False]) and 2 * len(row) > self.width


def _is_value(cell: str) -> bool:
    return is_number(cell) or is_time(cell) or DNA_CELL.fullmatch(cell) is not None


def _rows_of_names(above: Sequence[list[str]], body: _Body) -> list[int]:
    filled = {at: sum(map(bool, row)) for at, row in enumerate(above) if len(row) >= body.width}
    wide = [at for at in filled if 2 * filled[at] >= body.width]
    if body.width > 1:  # a spreadsheet pads a title with empty cells
        wide = [at for at in wide if filled[at] > 1] or wide
    return [at for at in wide if not any(body.fits(above[at]))] or wide[-1:]


def _titles(above: Sequence[list[str]], worded: Sequence[int], width: int) -> list[list[str]]:
    last = worded[-1]
    if width == 1:
        return [above[last][:1] if above[last][0] else []]
    main = last - 1 if last - 1 in worded else last
    stack = [row for row in (*above[main:], *above[:main][-1:]) if len(row) >= width]
    return [
        [cell for row in stack if (cell := cell_at(row, index).strip("'"))]
        for index in range(max(width, len(above[main])))
    ]
