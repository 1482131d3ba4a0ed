"""Where the arrow turns round: the peaks and troughs of its running sum that chance cannot make."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from entropy_core.coordinates import Places, Spans
from entropy_core.estimators.reversibility.direction import Array, Direction
from entropy_core.sequence import SymbolSequence

ORIGIN, TERMINUS, TURN = "origin", "terminus", "turn"

_MOST_LISTED = 12
_FEWEST_BINS = 4  # in a leg
_MARGIN = 1.5  # standard errors, beyond the most that so many stretches of one length reach
_SHORTEST_CHROMOSOME = 400_000
_MOST_REPLICONS = 12
_NEARLY_ALL, _AT_THE_END = 0.8, 0.01
_SHORTEST_ARC = 0.3
_CLEAR_SKEW, _CLEAR_ARROW = 4.0, 8.0  # standard errors
_PARTS, _EVENNESS = 24, 2.2
_POINTS = 600


@dataclass(frozen=True)
class Switch:
    """``position`` is the file's own, from 1. ``strength`` is its weaker side's, in errors."""

    record: str
    position: int
    kind: str
    strength: float
    record_number: int


class Track(NamedTuple):
    """One record's running sum, at positions on its chromosome, which lie ``offset`` further on."""

    record_number: int
    chromosome: str
    offset: int
    positions: tuple[int, ...]
    sums: tuple[float, ...]


@dataclass(frozen=True)
class Turning:
    """``switches`` are the strongest of ``count``, in order.

    ``arcs`` are the symbols from an origin to its terminus, and those from there on round.
    """

    switches: tuple[Switch, ...] = ()
    count: int = 0
    tracks: tuple[Track, ...] = ()
    arcs: tuple[Spans, ...] = ()
    has_records: bool = False


def find_switches(sequence: SymbolSequence, direction: Direction | None) -> Turning:
    """Within each record that is long enough, since records may be stored either way round."""
    if direction is None:
        return Turning()
    whole, (cuts, steps, skews) = sequence.coordinates, direction
    edges = whole.symbols_before(whole.record_edges)
    firsts, lasts = np.searchsorted(cuts, edges[:-1]), np.searchsorted(cuts, edges[1:], "right") - 1
    is_excerpt = (
        "region" in sequence.provenance.options
        or whole.first > 1
        or any(at for _, at in whole.offsets.values())
    )
    is_genome = whole.records.size <= _MOST_REPLICONS and not is_excerpt
    switches, tracks, arcs = [], [], list[Spans]()
    for index in np.flatnonzero(lasts - firsts >= 4 * _FEWEST_BINS).tolist():
        record, inside = int(whole.records[index]), slice(firsts[index], lasts[index])
        own, places = (
            steps[inside],
            np.minimum(cuts[firsts[index] : lasts[index] + 1], edges[index + 1] - 1),
        )
        positions = whole.locate(places)[1]
        ends, errors = _legs(own, steps.size)
        turns = [
            (at, TURN, min(pair)) for at, *pair in zip(ends[1:-1], errors, errors[1:], strict=False)
        ]
        size = edges[index + 1] - edges[index]
        is_chromosome = is_genome and size >= max(_SHORTEST_CHROMOSOME, len(sequence) / 2)
        if (
            skews is not None
            and is_chromosome
            and (circle := _replication(own, skews[inside], ends, size / len(sequence)))
        ):
            origin, terminus, strength = circle
            turns = [(origin, ORIGIN, strength), (terminus, TERMINUS, strength)]
            sides = places[[origin, terminus]].tolist()
            arcs = [_arc(a, b, edges[index], edges[index + 1]) for a, b in (sides, sides[::-1])]
        switches += [
            Switch(whole.name(record), int(positions[at]), kind, float(strength), record)
            for at, kind, strength in turns
        ]
        shown = np.union1d(
            np.arange(0, own.size, steps.size // _POINTS + 1), [*ends, *(at for at, *_ in turns)]
        )
        chromosome, offset = whole.on_chromosome(record)
        sums = np.append(0, np.cumsum(own))[shown].round(2)
        tracks.append(
            Track(
                record,
                chromosome,
                offset,
                tuple((positions[shown] + offset).tolist()),
                tuple(sums.tolist()),
            )
        )
    strongest = sorted(switches, key=lambda each: (each.kind == TURN, -each.strength))[
        :_MOST_LISTED
    ]
    listed = sorted(strongest, key=lambda each: (each.record_number, each.position))
    return Turning(tuple(listed), len(switches), tuple(tracks), tuple(arcs), whole.records.size > 1)


def _arc(start: int, stop: int, first: int, last: int) -> Spans:
    """Round the end of a record that runs from ``first`` to ``last``, if need be."""
    return Spans.plain(
        np.array([[start, stop]] if start < stop else [[start, last], [first, stop]])
    )


def _legs(steps: Array, bins: int) -> tuple[Places, Array]:
    """The ends of the stretches that go up and down by turns, and how many errors each is from 0.

    The lowest leg that is within chance is merged with its neighbours, until none is left.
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
        leg = int(np.where(is_chance, heights, np.inf).argmin())
        ends = np.delete(ends, [at for at in (leg, leg + 1) if 0 < at < ends.size - 1])


def _replication(
    steps: Array, skews: Array, ends: Places, share: float
) -> tuple[int, int, float] | None:
    """The bins of origin and terminus, if the record as a circle has two like, opposite halves."""
    if ends.size < 3:
        return None
    sums = np.append(0, np.cumsum(steps - steps.mean()))
    # The plain sum has its corners where the direction turns. Each is sought near the level sum's.
    origin, terminus = (_corner(sign * steps, int(np.argmax(sign * sums))) for sign in (-1, 1))
    # A contig's end looks just like a turn at a circle's seam, so there it must be the genome.
    at_the_end = any(
        min(at, steps.size - at) < _AT_THE_END * steps.size for at in (origin, terminus)
    )
    if at_the_end and share < _NEARLY_ALL:
        return None
    is_leading = (np.arange(steps.size) - origin) % steps.size < (terminus - origin) % steps.size
    if not _SHORTEST_ARC <= is_leading.mean() <= 1 - _SHORTEST_ARC:
        return None
    climbs = np.array([steps[is_leading].sum(), -steps[~is_leading].sum()])
    strength = float(min(climbs / np.sqrt([is_leading.sum(), (~is_leading).sum()])))
    # Replication leaves an even arrow all the way round. Genes and domains leave a patchy one.
    aligned = np.roll(np.where(is_leading, steps, -steps), -origin)
    parts = np.array([each.mean() for each in np.array_split(aligned, _PARTS)])
    excess = np.where(is_leading, skews, -skews)
    has_skew = all(
        side.sum() > _CLEAR_SKEW * side.std() * np.sqrt(side.size)
        for side in (excess[is_leading], excess[~is_leading])
    )
    is_plain = parts.mean() > _EVENNESS * parts.std() and strength > _CLEAR_ARROW
    return (origin, terminus, strength) if has_skew and is_plain else None


def _corner(steps: Array, near: int) -> int:
    """The highest point of the running sum within a quarter of the circle either way."""
    start = near - steps.size // 4
    sums = np.cumsum(np.roll(steps, -start)[: steps.size // 2])
    return (start + int(sums.argmax()) + 1) % steps.size
