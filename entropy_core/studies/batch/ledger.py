"""A batch's CSV file, which is also its record of what is done.

Rows are appended as they end, so an interruption loses none. A later line replaces an earlier one
about the same record. At the end the file is replaced, in one step, by its rows in order.
"""

import csv
import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from entropy_core.errors import InputError, writing
from entropy_core.studies.batch.jobs import BatchStoppedError, Label, Row
from entropy_core.support.safe_text import as_csv, csv_cell, printable

# Later releases may add columns, but version stays last: a line without it was cut off.
COLUMNS = (
    "file", "record", "symbols", "skipped", "reversal", "verdict", "pvalue", "size_value",
    "size_low", "size_high", "size_span", "entropy", "reverse_entropy", "entropy_production",
    "entropy_production_standard_error", "forward_length", "reverse_length", "best_entropy",
    "best_entropy_production", "best_low", "best_high", "best_order", "warnings", "error",
    "record_number", "checksum", "settings", "version",
)  # fmt: skip
_WHOLE_LINE = re.compile(rb'}",\d+\.\d+\.\d\S*\s*$')

Cells = dict[str, str]


class _Key(NamedTuple):
    file: str
    record_number: int
    is_error: bool


class Ledger:
    """``current`` holds the rows of this run, new or reused. Get one from `open_ledger`."""

    def __init__(self, path: Path, earlier: Iterable[Cells]) -> None:
        self._path, self._earlier = path, {_key(cells): cells for cells in earlier}
        self.current: dict[_Key, Cells] = {}
        self._rewrite(self._earlier)

    def reuse(self, label: Label) -> bool:
        """Take over an earlier run's row with this label, if there is one."""
        wanted = _cells(label._asdict() | {"error": ""})
        cells = self._earlier.get(_key(wanted), {})
        if is_done := wanted.items() <= cells.items():
            self.current[_key(cells)] = cells
        return is_done

    def add(self, row: Row) -> None:
        cells = _cells({**row.label._asdict(), **row.values, "error": row.error})
        self.current[_key(cells)] = cells
        with (
            _stopping_on_failure(self._path),
            self._path.open("a", encoding="utf-8", newline="") as file,
        ):
            file.write(_lines([cells]))

    def finish(self) -> int:
        """Returns how many earlier rows were kept that this run had no say in."""
        files = {key.file for key in self.current}
        kept = {
            key: cells
            for key, cells in self._earlier.items()
            if key not in self.current and (key.file not in files or self._only_failed(key, cells))
        }
        self._rewrite(kept | self.current)
        return len(kept)

    def _only_failed(self, key: _Key, cells: Cells) -> bool:
        """A wrong path or setting must not cost a finished row. Only changed input outdates it."""
        failures = (self.current.get(_Key(key.file, each, True)) for each in (key.record_number, 0))
        checksums = [each["checksum"] for each in failures if each]
        return not key.is_error and bool(checksums) and checksums[0] in ("", cells["checksum"])

    def _rewrite(self, rows: Mapping[_Key, Cells]) -> None:
        draft = self._path.with_name(f".{self._path.name}.part")
        with _stopping_on_failure(self._path):
            try:
                with draft.open("w", encoding="utf-8", newline="") as file:
                    file.write(as_csv([COLUMNS]) + _lines(rows[key] for key in sorted(rows)))
                    file.flush()
                    os.fsync(file.fileno())
                if self._path.exists():
                    draft.chmod(self._path.stat().st_mode)
                draft.replace(self._path)
            finally:
                draft.unlink(missing_ok=True)


@contextmanager
def open_ledger(name: str) -> Iterator[Ledger]:
    """For one batch at a time, since two would each drop the other's rows."""
    path = Path(os.path.realpath(name))
    if os.path.lexists(path) and not path.is_file():
        raise InputError(f"{name!r} is not a plain file. Choose another --output.")
    lock = path.with_name(f".{path.name}.lock")
    with ExitStack() as stack:
        with writing(name):
            held = stack.enter_context(lock.open("a"))
        if not _take(held.fileno()):
            raise InputError(
                f"Another batch is writing {name!r}. Wait, or choose another --output."
            )
        stack.callback(_remove, lock)
        if sys.platform == "win32":  # which cannot remove an open file
            stack.callback(held.close)
        yield Ledger(path, _read(path, name))


def _take(descriptor: int) -> bool:
    """The system frees the lock however the process ends. Where there are no locks, go on."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            return not isinstance(error, BlockingIOError)
    return True


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


@contextmanager
def _stopping_on_failure(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise BatchStoppedError(f"Cannot write {str(path)!r}: {error.strerror}.") from error


def _cells(values: Mapping[str, object]) -> Cells:
    """Each row stays on one line, so that a cut can only damage the last."""
    return {name: printable(csv_cell(value)) for name, value in values.items()}


def _key(cells: Cells) -> _Key:
    return _Key(cells["file"], int(cells["record_number"]), bool(cells["error"]))


def _lines(rows: Iterable[Cells]) -> str:
    return as_csv([cells.get(name, "") for name in COLUMNS] for cells in rows)


def _read(path: Path, name: str) -> list[Cells]:
    if not path.exists() or not path.stat().st_size:
        return []
    try:
        with path.open("rb") as file:
            header = file.readline(10_000).decode("utf-8-sig").strip().split(",")
            if not {*Label._fields, "error"} <= set(header) <= set(COLUMNS):
                raise ValueError
            *lines, last = file.read().split(b"\n")
        lines += [last] if _WHOLE_LINE.search(last) else []
        rows = csv.reader(line.decode() for line in lines if line.strip())
        found = [dict(zip(header, row, strict=True)) for row in rows]
        return sorted(found, key=_key)  # stable, so the later of two lines stays the later
    except (ValueError, OSError, csv.Error) as error:
        raise InputError(
            f"{name!r} exists and is not a result of timearrow batch, or has been edited, so it "
            "was left as it is. Choose another --output, or move that file away."
        ) from error
