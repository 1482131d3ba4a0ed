"""Tables for terminals, spreadsheets and web pages. Users' text stays text in each."""

import csv
import html
import io
import json
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import is_dataclass
from typing import Any

from entropy_core.errors import Caveat

_FORMULA = re.compile(r"\s*[=+@＝＋－＠-]|[\t\r]")
_NUMBER = re.compile(r"-(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?", re.ASCII)


def printable(text: str) -> str:
    """Spell out control characters, which a terminal would obey."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def align(rows: Sequence[Sequence[str]]) -> list[str]:
    """Lines of a table, its first column flush left and the others flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
        for row in rows
    ]


def table_html(cells: Sequence[Sequence[str]], *, wrapping: bool = False) -> str:
    """The first line is the header. On a narrow screen, ``wrapping`` cells stack under theirs."""
    headings = list(map(html.escape, cells[0]))
    starts = [f'<td data-heading="{each}">' if wrapping else "<td>" for each in headings]
    rows = ["".join(f"<th>{each}</th>" for each in headings)] + [
        "".join(map("{}{}</td>".format, starts, map(html.escape, line))) for line in cells[1:]
    ]
    frame = 'class="table wrapping"' if wrapping else 'class="table" tabindex="0"'  # keys scroll it
    return f"<div {frame}><table><tr>{'</tr><tr>'.join(rows)}</tr></table></div>"


def strict_json(value: Any) -> Any:
    """In plain types, with None for NaN and the infinities, which JSON does not have."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, list | tuple):
        return [strict_json(item) for item in value]
    value = vars(value) if is_dataclass(value) else value
    if isinstance(value, dict):
        return {key: strict_json(item) for key, item in value.items()}
    return str(value) if isinstance(value, str) else value  # an enumeration's member is one


def as_json(document: object) -> str:
    return json.dumps(document, indent=2, allow_nan=False)


def as_csv(cells: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(csv_cell, row) for row in cells)
    return text.getvalue()


def csv_cell(value: object) -> str:
    """Empty for NaN. Text that a spreadsheet would run as a formula gets an apostrophe first."""
    if isinstance(value, float):
        return "" if math.isnan(value) else str(value)
    text = "" if value is None else str(value)
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def caveat_line(caveat: Caveat) -> str:
    return f"{'Note' if caveat.is_note else 'Warning'}: {printable(caveat.message)}"
