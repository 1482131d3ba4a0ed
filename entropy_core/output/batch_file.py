"""A batch's CSV file, which is also its record of what is done.

Rows are appended as they end, so an interruption loses none. A later line replaces an earlier one
about the same record. At the end the file is replaced, in one step, by its rows in order.
"""

import csv
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from entropy_core.errors import InputError
from entropy_core.output.plain_text import as_csv, csv_cell, printable
from entropy_core.studies.batch.jobs import Label, Row
from entropy_core.studies.batch.workers import BatchStoppedError

COLUMNS = (
    "file", "record", "symbols", "skipped", "verdict", "pvalue", "entropy", "reverse_entropy",
    "entropy_production", "standard_error", "forward_length", "reverse_length", "best_entropy",
    "best_entropy_production", "best_low", "best_high", "best_order", "warnings", "error",
    "record_number", "sha256", "settings", "version",
)  # fmt: skip
_HEADER = as_csv([COLUMNS])

Cells = dict[str, str]
Key = tuple[str, int]


class BatchFile:
    """``current`` holds the rows of this run, new or reused."""

    def __init__(self, path: str) -> None:
        self._path = Path(os.path.realpath(path))
        self._earlier = {_key(cells): cells for cells in _read(self._path, path)}
        self.current: dict[Key, Cells] = {}
        self._rewrite(self._earlier)

    def reuse(self, label: Label) -> bool:
        wanted = _cells(label._asdict())
        cells = self._earlier.get(_key(wanted))
        if cells is None or cells["error"] or not wanted.items() <= cells.items():
            return False
        self.current[_key(cells)] = cells
        return True

    def add(self, row: Row) -> None:
        cells = _cells({**row.label._asdict(), **row.values, "error": row.error})
        self.current[_key(cells)] = cells
        with self._writing(), self._path.open("a", encoding="utf-8", newline="") as file:
            file.write(_lines([cells]))

    def finish(self) -> int:
        """Returns how many rows were kept that are about files outside this run."""
        files = {file for file, _ in self.current}
        others = {key: cells for key, cells in self._earlier.items() if key[0] not in files}
        self._rewrite(others | self.current)
        return len(others)

    def _rewrite(self, rows: dict[Key, Cells]) -> None:
        draft = self._path.with_name(f".{self._path.name}.{os.getpid()}.part")
        with self._writing():
            try:
                with draft.open("x", encoding="utf-8", newline="") as file:
                    file.write(_HEADER + _lines(rows[key] for key in sorted(rows)))
                    file.flush()
                    os.fsync(file.fileno())
                if self._path.exists():
                    draft.chmod(self._path.stat().st_mode)
                draft.replace(self._path)
            finally:
                draft.unlink(missing_ok=True)

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise BatchStoppedError(
                f"Cannot write {str(self._path)!r}: {error.strerror}."
            ) from error


def _cells(values: dict[str, object]) -> Cells:
    """Each row stays on one line, so that a cut can only damage the last."""
    return {name: csv_cell(printable(csv_cell(value))) for name, value in values.items()}


def _key(cells: Cells) -> Key:
    return cells["file"], int(cells["record_number"])


def _lines(rows: Iterable[Cells]) -> str:
    return as_csv([cells.get(name, "") for name in COLUMNS] for cells in rows)


def _read(path: Path, shown: str) -> list[Cells]:
    if not os.path.lexists(path):
        return []
    try:
        if not path.is_file():
            raise ValueError
        with path.open("rb") as file:
            header = file.readline(2 * len(_HEADER)).decode("utf-8-sig")
            if header and header.strip() != _HEADER.strip():
                raise ValueError
            *lines, _unfinished = file.read().split(b"\n")
        rows = csv.reader(line.decode() for line in lines if line.strip())
        found = [dict(zip(COLUMNS, row, strict=True)) for row in rows]
        return sorted(found, key=_key)  # stable, so the later of two lines stays the later
    except (ValueError, OSError, csv.Error) as error:
        raise InputError(
            f"{shown!r} exists and is not a result of timearrow batch, or has been edited, so it "
            "was left as it is. Choose another --output, or move that file away."
        ) from error
