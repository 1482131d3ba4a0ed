"""Where a sequence's symbols stand in its file."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from entropy_core.errors import SettingError

UNNAMED = "sequence"

Places = NDArray[np.int64]


# Headers of forward-strand excerpts: from samtools, NCBI and bedtools; Ensembl; and UCSC.
_EXCERPTS = [
    re.compile(r"(\S+):([\d,]{1,15})-([\d,]{1,15})(?:\(\+?\))?(?!\S)"),
    re.compile(r"(\S+) dna\S* \w+:[^:]*:\1:(\d{1,15}):(\d{1,15}):1(?!\S)"),
    re.compile(r"\S+ range=(\S+):(\d{1,15})-(\d{1,15}) .*strand=\+"),
]


class Spans(NamedTuple):
    """Pieces in reading order, 0-based and half-open. One ``is_joined`` to the piece before it."""

    starts: Places
    stops: Places
    is_reversed: NDArray[np.bool_]
    is_joined: NDArray[np.bool_]

    @classmethod
    def plain(cls, runs: Places) -> "Spans":
        """From rows of start and stop."""
        never = np.zeros(len(runs), np.bool_)
        return cls(runs[:, 0], runs[:, 1], never, never)


@dataclass(frozen=True, eq=False)
class Coordinates:
    """*Letters* are counted from 0 through all records that were read, skipped ones included.

    Attributes
    ----------
    records : ndarray
        Their numbers in the file, from 1. Methods take a ``record`` by this number.
    names : sequence of str
        In a file of very many records, only the first have theirs.
    record_edges : ndarray
        The letter at which each record begins, followed by the number of letters.
    holes : ndarray
        Rows of start and stop: the runs of letters that gave no symbol, such as N.
    first : int
        The file's own 1-based position of each record's first letter.
    offsets : mapping
        For records named like chr1:1001-2000, by number: the chromosome, and what puts the
        record's own positions on it.
    """

    records: Places
    names: Sequence[str]
    record_edges: Places
    holes: Places
    first: int = 1
    offsets: Mapping[int, tuple[str, int]] = field(default_factory=dict)

    @classmethod
    def of_one_record(cls, letters: int, holes: ArrayLike = ()) -> "Coordinates":
        runs = np.asarray(holes, np.int64).reshape(-1, 2)
        return cls(np.array([1]), (UNNAMED,), np.array([0, letters]), runs)

    def name(self, record: int) -> str:
        index = self._index(record)
        return (self.names[index] if index < len(self.names) else "") or f"#{record}"

    def on_chromosome(self, record: int) -> tuple[str, int]:
        """The name, and what to add to a position, for a genome browser."""
        return self.offsets.get(record) or (self.name(record), 0)

    def selector(self, record: int) -> str:
        """What picks this record alone from those that were read: its name, or else its number."""
        name = self.name(record)
        return name if self._alias_counts[name] == 1 else f"#{record}"

    def is_shared(self, alias: str) -> bool:
        return self._alias_counts[alias] > 1

    def last(self, record: int) -> int:
        """The position of the record's last letter."""
        index = self._index(record)
        return int(self.record_edges[index + 1] - self.record_edges[index]) + self.first - 1

    def letter(self, record: int, position: ArrayLike) -> Places:
        shift = self.record_edges[self._index(record)] - self.first
        return np.asarray(shift + np.asarray(position), np.int64)

    def symbols_before(self, letters: Places) -> Places:
        stops, skipped = self._cumulative_holes
        begun = np.searchsorted(self.holes[:, 0], letters)
        return np.asarray(letters - skipped[begun] + np.maximum(stops[begun] - letters, 0))

    def letters_of(self, symbols: Places) -> Places:
        stops, skipped = self._cumulative_holes
        return symbols + skipped[np.searchsorted(stops - skipped, symbols, "right") - 1]

    def locate(self, symbols: Places) -> tuple[Places, Places]:
        """The record and the position of each of these symbols."""
        letters = self.letters_of(symbols)
        places = np.searchsorted(self.record_edges, letters, "right") - 1
        return self.records[places], letters - self.record_edges[places] + self.first

    def part(self, record: int, start: int, end: int) -> "Coordinates":
        """Those of one record from position ``start`` to ``end``, both included."""
        low, high = self.letter(record, [start, end + 1])
        inside = slice(
            np.searchsorted(self.holes[:, 1], low, "right"), np.searchsorted(self.holes[:, 0], high)
        )
        holes = np.clip(self.holes[inside], low, high) - low
        return Coordinates(
            np.array([record]),
            (self.name(record),),
            np.array([0, high - low]),
            holes,
            start,
            {record: self.on_chromosome(record)},
        )

    def _index(self, record: int) -> int:
        index = int(np.searchsorted(self.records, record))
        if record not in self.records[index : index + 1]:
            raise SettingError(
                f"No record number {record} was read. They count from 1 in the file."
            )
        return index

    @cached_property
    def _alias_counts(self) -> Counter[str]:
        return Counter(alias for name in self.names for alias in aliases(name))

    @cached_property
    def _cumulative_holes(self) -> tuple[Places, Places]:
        """After 0, 1, … holes: where the last one stopped, and how many letters they held."""
        starts, stops = self.holes.T
        return np.append(0, stops), np.append(0, np.cumsum(stops - starts))


def aliases(name: str) -> set[str]:
    """NC_001416 also means NC_001416.1 and gi|9626243|ref|NC_001416.1|."""
    parts = {name, *name.split("|")}
    return parts | {part.rpartition(".")[0] for part in parts}


def excerpt_offset(title: str, letters: int) -> tuple[str, int] | None:
    """Where a record headed chr1:1001-2000 lies. Most count from 1, and bedtools from 0."""
    found = next(filter(None, (each.match(title.strip()) for each in _EXCERPTS)), None)
    if not found or not (found[2].strip(",") and found[3].strip(",")):
        return None
    start, end = (int(each.replace(",", "")) for each in found.groups()[1:])
    if letters > end - start + 1:
        return None
    return found[1], start if letters == end - start or not start else start - 1


def runs_of(is_skipped: NDArray[np.bool_]) -> Places:
    """Rows of start and stop, column by column in memory, so that each column can be searched."""
    changes = np.flatnonzero(np.diff(is_skipped, prepend=False, append=False))
    return np.asfortranarray(changes.reshape(-1, 2))


def joined_runs(*runs: NDArray[np.int64]) -> Places:
    """The union of rows of start and stop."""
    starts, stops = np.concatenate(runs).T
    edges, places = np.unique(np.concatenate([starts, stops]), return_inverse=True)
    depths = np.bincount(places, np.repeat([1, -1], starts.size), edges.size).cumsum()
    return np.asfortranarray(edges[runs_of(depths > 0)])
