"""Excel workbooks."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from itertools import islice, zip_longest
from typing import IO, Any

from entropy_core.errors import InputError, refusing
from entropy_core.readers.options import ChoiceNeededError, ReadOptions, listing
from entropy_core.sequence import SymbolSequence
from entropy_core.support import limits

_MOST_ROWS = 1_048_576  # Excel's own


def read_workbook(content: IO[bytes], unpacked_size: int, options: ReadOptions) -> SymbolSequence:
    import openpyxl  # here, as these are slow to import

    from entropy_core.readers.tables.batches import table_of_rows
    from entropy_core.readers.tables.table_sequence import read_table

    if unpacked_size > (most := 8 * limits.most_items()):
        raise limits.too_large("bytes of unpacked workbook", most)
    # openpyxl passes on whatever its parsers raise.
    with refusing((Exception,), "The workbook is damaged. Save it again, or as CSV."):
        workbook = openpyxl.load_workbook(content, read_only=True, data_only=True)
        sheets = {sheet.title: sheet for sheet in workbook.worksheets if _is_filled(sheet)}
        by_state = sorted(sheets, key=lambda title: sheets[title].sheet_state != "visible")
        name = options.member or next(iter(by_state), "")
        if not sheets:
            raise InputError(
                "The workbook has no sheet with ten values or more. Put them in a column."
            )
        if name not in sheets:
            raise ChoiceNeededError(
                f"The workbook has no sheet {name!r}. Choose {listing(list(sheets))}.",
                "member",
                list(sheets),
            )
        sequence = read_table(table_of_rows("xlsx", _upright(sheets[name])), options)
    note = f"{'hidden ' * (sheets[name].sheet_state != 'visible')}sheet {name!r}"
    return replace(sequence, reading=sequence.reading.inside(note, sheets))


def _is_filled(sheet: Any) -> bool:
    """A sheet with only a few notes on it is not the data."""
    return sum(any(cells) for _, cells in islice(_upright(sheet), 100)) >= 10


def _upright(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    """A sheet of a few long rows is turned, so that each of them is a column."""
    rows = [(line, cells) for line, cells in islice(_rows(sheet), 100) if any(cells)]
    if not 0 < len(rows) < 10 or max(len(cells) for _, cells in rows) < 20:
        return _rows(sheet)
    long = [cells for _, cells in rows if sum(map(bool, cells)) >= 10]
    return enumerate(map(list, zip_longest(*long, fillvalue="")), 1)


def _rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # some programs declare them wrongly
    for number, row in enumerate(islice(sheet.iter_rows(values_only=True), _MOST_ROWS), 1):
        yield number, list(map(_spelled, row))


def _spelled(cell: object) -> str:
    """A duration of over a day is a clock that runs on."""
    if isinstance(cell, timedelta) and cell.days >= 0:
        hours, rest = divmod(cell, timedelta(hours=1))
        return f"{hours}{str(rest)[1:]}"
    return "" if cell is None else str(cell)
