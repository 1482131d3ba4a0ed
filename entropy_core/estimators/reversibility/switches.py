"""Where the arrow turns round: the peaks and troughs of its running sum that chance cannot make.

Of n bins, a segment of m is beyond chance if its sum passes √m (√(2 log(n/m)) + a margin) standard
errors. Merging the others is our own step, and ``benchmarks.switches`` checks it.

References
----------
Page (1954), doi:10.1093/biomet/41.1-2.100: cumulative sums.
Dümbgen and Spokoiny (2001), doi:10.1214/aos/996986504: the penalty for each scale.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from entropy_core.coordinates import Places
from entropy_core.estimators.reversibility.direction import Array, Direction
from entropy_core.sequence import SymbolSequence

TURN = "turn"

_MOST_LISTED = 12  # as many as a chart can mark
_FEWEST_BINS = 4  # in a segment: fewer would be one odd stretch, such as a repeat
_MARGIN = 1.5  # standard errors: with it, steady sources get no switch in benchmarks.switches
_POINTS = 600  # of a running sum: about one for each pixel of its chart


@dataclass(frozen=True)
class Switch:
    """``position`` is the file's own, from 1. ``strength`` is its weaker side's, in errors."""

    record: str
    position: int
    kind: str
    strength: float
    record_number: int


class Cusum(NamedTuple):
    """One record's running sum, at positions on its chromosome, which lie ``offset`` further on."""

    record_number: int
    chromosome: str
    offset: int
    positions: tuple[int, ...]
    sums: tuple[float, ...]


@dataclass(frozen=True)
class ChangePoints:
    every: tuple[Switch, ...] = ()
    cusums: tuple[Cusum, ...] = ()
    has_records: bool = False

    @property
    def switches(self) -> tuple[Switch, ...]:
        """The strongest, in order. Those with a name of their own are always among them."""
        ranked = sorted(self.every, key=lambda each: (each.kind == TURN, -each.strength))
        return tuple(sorted(ranked[:_MOST_LISTED], key=lambda at: (at.record_number, at.position)))


class RecordBins(NamedTuple):
    """The ``bins`` that lie wholly in a record, and the ``places`` of their edges."""

    number: int
    bins: slice
    places: Places


def _record_bins(sequence: SymbolSequence, cuts: Places) -> list[RecordBins]:
    """Of each record that is long enough for a few segments."""
    whole, edges = sequence.coordinates, sequence.record_edges
    firsts, lasts = np.searchsorted(cuts, edges[:-1]), np.searchsorted(cuts, edges[1:], "right") - 1
    return [
        RecordBins(
            int(whole.records[at]),
            slice(firsts[at], lasts[at]),
            np.minimum(cuts[firsts[at] : lasts[at] + 1], edges[at + 1] - 1),
        )
        for at in np.flatnonzero(lasts - firsts >= 4 * _FEWEST_BINS)
    ]


def find_switches(sequence: SymbolSequence, direction: Direction | None) -> ChangePoints:
    """Within each record, since records may be stored either way round."""
    if direction is None:
        return ChangePoints()
    whole, steps, switches, cusums = sequence.coordinates, direction.steps, [], []
    for record, bins, places in _record_bins(sequence, direction.cuts):
        own, positions = steps[bins], whole.locate(places)[1]
        ends, errors = segment(own, steps.size)
        switches += [
            Switch(whole.name(record), int(positions[at]), TURN, float(strength), record)
            for at, strength in zip(ends[1:-1], np.minimum(errors[:-1], errors[1:]), strict=True)
        ]
        shown = np.union1d(np.arange(0, own.size, steps.size // _POINTS + 1), ends)
        chromosome, offset = whole.on_chromosome(record)
        points = positions[shown] + offset, np.append(0, np.cumsum(own))[shown].round(2)
        cusums.append(Cusum(record, chromosome, offset, *(tuple(each.tolist()) for each in points)))
    return ChangePoints(tuple(switches), tuple(cusums), whole.records.size > 1)


def segment(steps: Array, bins: int) -> tuple[Places, Array]:
    """The ends of the stretches that go up and down by turns, and how many errors each is from 0.

    The lowest segment that is within chance is merged with its neighbours, until none is left.
    """
    sums = np.append(0, np.cumsum(steps))
    jitter = np.append([0, 0], np.cumsum(np.diff(steps) ** 2 / 2))
    ends = np.flatnonzero(np.diff(np.where(steps > 0, 1, -1), prepend=0, append=0))
    while True:
        heights, lengths = np.abs(np.diff(sums[ends])), np.diff(ends)
        # A stretch that is noisier than the rest is held to its own noise.
        errors = heights / np.sqrt(np.maximum(lengths, np.diff(jitter[ends])))
        is_chance = (errors < np.sqrt(2 * np.log(bins / lengths)) + _MARGIN) | (
            lengths < _FEWEST_BINS
        )
        if ends.size == 2 or not is_chance.any():
            return ends, errors
        lowest = int(np.where(is_chance, heights, np.inf).argmin())
        ends = np.delete(ends, [at for at in (lowest, lowest + 1) if 0 < at < ends.size - 1])
