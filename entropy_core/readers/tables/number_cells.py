"""Numbers as people and spreadsheets write them."""

import re
from collections.abc import Sequence

_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "?", "-", "--", ".", "inf", "-inf"}
_NUMBER = re.compile(
    r"[-+−]?[$€£]?-?(?:\d[\d.,' \xa0\u202f]{0,40}|[.,]\d+)(?:[eE][-+]?\d+|D[-+]\d+)?[%€]?"
)
_THOUSANDS = {
    ".": re.compile(r"[-+−]?[1-9]\d{0,2}(?:[,' \xa0\u202f]\d{3})+(?:\.\d*)?"),
    ",": re.compile(r"[-+−]?[1-9]\d{0,2}(?:[.' \xa0\u202f]\d{3})+(?:,\d*)?"),
}
_DECORATION = str.maketrans("−D", "-e", "$€£%")
_DATE_OR_TIME = re.compile(r"\d{1,4}([-/.])\w{1,3}\1\d{1,4}(?:$|[ T])|\d{4}-\d\d$|\d+:\d\d")


def is_missing(cell: str) -> bool:
    """Spreadsheet errors such as #DIV/0! count too."""
    return cell.lower() in _MISSING or (cell.startswith("#") and cell.endswith(("!", "?")))


def is_time(cell: str) -> bool:
    return _DATE_OR_TIME.match(cell) is not None and not _THOUSANDS[","].fullmatch(cell)


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None and not is_time(cell)


def guess_decimal(cells: Sequence[str]) -> str:
    """The decimal mark, or "" if the column could be read either way, as with 1,234 alone."""
    with_comma = [cell for cell in cells if "," in cell and is_number(cell)]
    if not with_comma:
        return "."
    if not all(map(_THOUSANDS["."].fullmatch, with_comma)):
        return ","
    # Thousands show themselves by a point, a second comma, or plain hundreds.
    is_grouped = any(
        "." in cell or cell.count(",") > 1 or re.fullmatch(r"-?\d{3}", cell) for cell in cells
    )
    return "." if is_grouped else ""


def to_number(cell: str, decimal: str) -> float:
    """Raises ValueError for anything else."""
    cell = cell.translate(_DECORATION).strip()
    if _THOUSANDS[decimal].fullmatch(cell):
        cell = re.sub(rf"[^\d\-−{decimal}]", "", cell)
    if "_" in cell or (decimal == "," and "." in cell):
        raise ValueError(cell)
    return float(cell.replace(decimal, "."))
