"""Where a sequence's symbols stand in its file."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

UNNAMED = "sequence"

Places = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Coordinates:
    """*Letters* are counted from 0 through all records that were read, skipped ones included.

    Attributes
    ----------
    names : sequence of str
        Of the records. In a file of very many, only the first have theirs.
    record_edges : ndarray
        The letter at which each record begins, followed by the number of letters.
    holes : ndarray
        Rows of start and stop: the runs of letters that gave no symbol, such as N.
    first : int
        The file's own 1-based position of each record's first letter.
    """

    names: Sequence[str]
    record_edges: Places
    holes: Places
    first: int = 1

    @classmethod
    def of_one_record(cls, letters: int, holes: ArrayLike = ()) -> "Coordinates":
        return cls((UNNAMED,), np.array([0, letters]), np.asarray(holes, np.int64).reshape(-1, 2))

    @property
    def records(self) -> int:
        return self.record_edges.size - 1

    def name(self, record: int) -> str:
        return (self.names[record] if record < len(self.names) else "") or f"record_{record + 1}"

    def last(self, record: int) -> int:
        """The position of the record's last letter."""
        return int(self.record_edges[record + 1] - self.record_edges[record]) + self.first - 1

    def letter(self, record: int, position: ArrayLike) -> Places:
        return np.asarray(self.record_edges[record] + np.asarray(position) - self.first, np.int64)

    def symbols_before(self, letters: Places) -> Places:
        stops, skipped = self._tally
        begun = np.searchsorted(self.holes[:, 0], letters)
        return np.asarray(letters - skipped[begun] + np.maximum(stops[begun] - letters, 0))

    def locate(self, symbols: Places) -> tuple[Places, Places]:
        """The record and the position of each of these symbols."""
        stops, skipped = self._tally
        letters = symbols + skipped[np.searchsorted(stops - skipped, symbols, "right") - 1]
        records = np.searchsorted(self.record_edges, letters, "right") - 1
        return records, letters - self.record_edges[records] + self.first

    def part(self, record: int, start: int, end: int) -> "Coordinates":
        """Those of one record from position ``start`` to ``end``, both included."""
        low, high = self.letter(record, [start, end + 1])
        inside = slice(
            np.searchsorted(self.holes[:, 1], low, "right"), np.searchsorted(self.holes[:, 0], high)
        )
        holes = np.clip(self.holes[inside], low, high) - low
        return Coordinates((self.name(record),), np.array([0, high - low]), holes, start)

    @cached_property
    def _tally(self) -> tuple[Places, Places]:
        """After 0, 1, … holes: where the last one stopped, and how many letters they held."""
        starts, stops = self.holes.T
        return np.append(0, stops), np.append(0, np.cumsum(stops - starts))


def runs_of(is_skipped: NDArray[np.bool_]) -> Places:
    """Rows of start and stop, column by column in memory, so that each column can be searched."""
    changes = np.flatnonzero(np.diff(is_skipped, prepend=False, append=False))
    return np.asfortranarray(changes.reshape(-1, 2))
