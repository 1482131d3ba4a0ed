"""Numbers as people and spreadsheets write them."""

import re
from collections.abc import Iterable, Sequence

# With the errors of spreadsheets, and what C's libraries print for no number.
_MISSING = re.compile(
    r"(?i)|na|#?n/a|null|none|[?.]|--?|\*{3,}|#.*[!?]"
    r"|[-+]?(?:[qs]?nan[qs]?(?:\(\w*\))?|inf(?:inity)?|1\.#(?:inf|ind|[qs]nan)\d*)"
)
_NUMBER = re.compile(
    r"[-+−]?[$€£]?-?(?:\d[\d.,' \xa0\u202f]{0,40}|[.,]\d+)(?:[eE][-+]?\d+|D[-+]\d+)?"
    r"(?:[%€]|[kKMBT]|bn)?"
)
_MONTHS = (
    ("jan", "jän", "ene", "gen"), ("feb", "fév", "fev"), ("mar", "mär", "mrz", "mrt", "maa"),
    ("apr", "avr", "abr"), ("may", "mai", "mag", "mei"), ("jun", "juin", "giu"),
    ("jul", "juil", "lug"), ("aug", "aoû", "aou", "ago"), ("sep", "set"),
    ("oct", "okt", "ott", "out"), ("nov",), ("dec", "déc", "dez", "dic"),
)  # fmt: skip
_SCALES = {"k": "e3", "K": "e3", "M": "e6", "B": "e9", "bn": "e9", "T": "e12"}
_SCALE = re.compile(r"(?<=\d) ?([kKMBT]|bn)$")
_THOUSANDS = {
    ".": re.compile(r"[-+−]?[1-9]\d{0,2}(?:[,' \xa0\u202f]\d{3})+(?:\.\d*)?"),
    ",": re.compile(r"[-+−]?[1-9]\d{0,2}(?:[.' \xa0\u202f]\d{3})+(?:,\d*)?"),
}
_DECORATION = str.maketrans("−D．", "-e.", "$€£%")
_DATE_OR_TIME = re.compile(
    r"(?:[^\W\d]{2,9}\.?,? )?"  # a weekday
    r"(?:\d{1,4}([-/.])\w{1,9}\1\d{1,4}(?:$|[ T,:_])"
    r"|\d{4}(?:[-/]\d\d?|[-/ ]?[QMW]\d\d?)$|\d\d?/\d{4}$|Q\d[- ]\d{4}$|\d{4}年|\d{8}[ T_]\d\d"
    r"|(?:\d\d?(?:st|nd|rd|th|\.)?[- ](?:de )?)?[^\W\d]{3,9}\.?[- ]+"
    r"(?:de |\d\d?(?:st|nd|rd|th)?,? )?(?:\d{4}\b|\d\d?:\d\d)"
    r"|\d\d? [^\W\d]{3,9} \d\d\b|[A-Z][a-z]{2}-\d\d$"
    r"|\d{4} [^\W\d]{3,9}$|\d\d?[A-Za-z]{3}\d\d|\d{1,4}\. \d\d?\. \d"
    r"|\d+:\d\d)"
)


def is_missing(cell: str) -> bool:
    return _MISSING.fullmatch(cell) is not None


def is_time(cell: str) -> bool:
    if not _DATE_OR_TIME.match(cell) or _THOUSANDS[","].fullmatch(cell):
        return False
    named = re.findall(r"[^\W\d]{3,}", cell.partition(":")[0])
    return not named or any(map(month_number, named)) or re.search(r"\d[-/.]\d", cell) is not None


def month_number(name: str) -> int:
    """From English and the larger languages of western Europe; else 0."""
    name = name.lower()
    known = (number for number, starts in enumerate(_MONTHS, 1) if name.startswith(starts))
    return next(known, 0)


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None and not is_time(cell)


def is_numeric(cells: Iterable[str]) -> bool:
    present = [cell for cell in cells if not is_missing(cell)]
    return sum(map(is_number, present)) > 0.8 * len(present) or not present


def guess_decimal(cells: Sequence[str]) -> str:
    """The decimal mark, or "" if the column could be read either way, as with 1,234 alone."""
    with_comma = [_split_scale(cell)[0] for cell in cells if "," in cell and is_number(cell)]
    if not with_comma:
        return "."
    cells = [_split_scale(cell)[0] for cell in cells if is_number(cell)]
    if not all(map(_THOUSANDS["."].fullmatch, with_comma)):
        return ","
    # Thousands show themselves by a point, a second comma, or plain hundreds not far below.
    is_near = any(re.match(r"\D?\d\d?,", cell) for cell in with_comma)
    has_hundreds = is_near and any(re.fullmatch(r"-?\d{3}", cell) for cell in cells)
    return "." if has_hundreds or any("." in cell or cell.count(",") > 1 for cell in cells) else ""


def has_grouping_points(cells: Sequence[str]) -> bool:
    """Whether every point could mark thousands, as in the German 1.094."""
    pointed = [cell for cell in cells if "." in cell]
    return bool(pointed) and all(map(_THOUSANDS[","].fullmatch, pointed))


def to_number(cell: str, decimal: str) -> float:
    """Raises ValueError for anything else."""
    if decimal == "." and cell.replace(".", "", 1).removeprefix("-").isdecimal():
        return float(cell)
    cell, scale = _split_scale(cell)
    if _THOUSANDS[decimal].fullmatch(cell):
        cell = re.sub(rf"[^\d\-−{decimal}]", "", cell)
    if "_" in cell or (decimal == "," and "." in cell):
        raise ValueError(cell)
    return float(cell.replace(decimal, ".") + scale)


def _split_scale(cell: str) -> tuple[str, str]:
    """Without currency and percent signs, and with K, M, B or T as an exponent."""
    cell = cell.translate(_DECORATION).strip()
    found = _SCALE.search(cell)
    return (cell[: found.start()], _SCALES[found[1]]) if found else (cell, "")
