"""Excel workbooks."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import IO, Any

from entropy_core.errors import InputError
from entropy_core.readers.options import ChoiceNeededError, ReadOptions, listing
from entropy_core.readers.tables.columns import NumberedRow, read_column
from entropy_core.sequence import SymbolSequence
from entropy_core.support import limits

_MOST_ROWS = 1_048_576  # Excel's own


def read_workbook(content: IO[bytes], unpacked_size: int, options: ReadOptions) -> SymbolSequence:
    import openpyxl  # here, as it is slow to import

    if unpacked_size > (most := 8 * limits.most_items()):
        raise limits.too_large("bytes of unpacked workbook", most)
    try:
        workbook = openpyxl.load_workbook(content, read_only=True, data_only=True)
        sheets = {sheet.title: sheet for sheet in workbook.worksheets if _is_filled(sheet)}
        name = options.member or next(iter(sheets), "")
        if not sheets:
            raise InputError(
                "The workbook has no sheet with ten rows or more. Put the values in a column."
            )
        if name not in sheets:
            raise ChoiceNeededError(
                f"The workbook has no sheet {name!r}. Choose {listing(list(sheets))}.",
                "member",
                list(sheets),
            )
        sequence = read_column(_rows(sheets[name]), "xlsx", options)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise InputError("The workbook is damaged. Save it again, or as CSV.") from error
    origin = sequence.origin
    notes, choices = (f"sheet {name!r}", *origin.notes), {**origin.choices, "member": tuple(sheets)}
    return replace(sequence, origin=replace(origin, notes=notes, choices=choices))


def _is_filled(sheet: Any) -> bool:
    """A sheet with only a few notes on it is not the data."""
    return sum(any(cells) for _, cells in islice(_rows(sheet), 100)) >= 10


def _rows(sheet: Any) -> Iterator[NumberedRow]:
    sheet.reset_dimensions()  # some programs declare them wrongly
    for number, row in enumerate(islice(sheet.iter_rows(values_only=True), _MOST_ROWS), 1):
        yield number, ["" if cell is None else str(cell) for cell in row]
