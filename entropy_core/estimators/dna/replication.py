"""The origin and terminus of replication: two switches that part a circle into opposite halves.

The leading strand has more G than C, so the skew G − C turns upward at the origin. Here the places
come from the arrow's direction, and the skew tells which is which. ``benchmarks.switches`` checks
the rules, which are our own.

References
----------
Lobry (1996), doi:10.1093/oxfordjournals.molbev.a025626.
Grigoriev (1998), doi:10.1093/nar/26.10.2286.
"""

import math
from dataclasses import replace

import numpy as np

from entropy_core.coordinates import Spans
from entropy_core.estimators.reversibility.direction import Array, Direction
from entropy_core.estimators.reversibility.switches import (
    ChangePoints,
    Switch,
    find_switches,
    record_bins,
)
from entropy_core.sequence import SymbolSequence

ORIGIN, TERMINUS = "origin", "terminus"

_SHORTEST_CHROMOSOME = 400_000  # bases: a little under M. genitalium's 580,000
_MOST_REPLICONS = 12  # more records are likelier a draft's contigs
_NEARLY_ALL, _AT_THE_END = 0.8, 0.01  # of the input, and of the record: round choices
_SHORTEST_ARC = 0.3  # of the circle: the two forks meet roughly opposite the origin
_CLEAR_SKEW, _CLEAR_ARROW = 4.0, 8.0  # standard errors: high, as neighbouring genes are alike
_PARTS, _EVENNESS = 24, 2.2  # a mean of so many spreads leaves hardly a part against its side


def orient_by_skew(direction: Direction) -> Direction:
    """Up becomes the side with more G than C, as a leading strand has."""
    starts = np.arange(32) * direction.steps.size // 32
    steps, skews = (np.add.reduceat(each, starts) for each in (direction.steps, _skews(direction)))
    return direction._replace(steps=direction.steps * math.copysign(1, steps @ skews))


def find_replication(
    sequence: SymbolSequence, direction: Direction
) -> tuple[ChangePoints, list[Spans]]:
    """The switches of the other strand; and any arcs from origin to terminus, and on round."""
    whole, found = sequence.coordinates, find_switches(sequence, direction)
    is_offset = whole.first > 1 or any(at for _, at in whole.offsets.values())
    if is_offset or "region" in sequence.provenance.options or whole.records.size > _MOST_REPLICONS:
        return found, []
    for record, bins, places, (first, last) in record_bins(sequence, direction.cuts):
        others = [each for each in found.every if each.record_number != record]
        is_chromosome = last - first >= max(_SHORTEST_CHROMOSOME, len(sequence) / 2)
        if not is_chromosome or len(others) == len(found.every):
            continue
        share = (last - first) / len(sequence)
        if halves := _two_halves(direction.steps[bins], _skews(direction)[bins], share):
            ends = places[list(halves[:2])]
            others += [
                Switch(whole.name(record), int(position), kind, halves[2], record)
                for position, kind in zip(whole.locate(ends)[1], (ORIGIN, TERMINUS), strict=True)
            ]
            arcs = [
                Spans.plain(np.array([[a, b]] if a < b else [[a, last], [first, b]]))
                for a, b in (ends, ends[::-1])
            ]
            return replace(found, every=tuple(others)), arcs
    return found, []


def _skews(direction: Direction) -> Array:
    """Each bin's G − C."""
    return -direction.letters[:, 1].astype(np.float64)


def _two_halves(steps: Array, skews: Array, share: float) -> tuple[int, int, float] | None:
    """The bins of origin and terminus, if the record as a circle has two like, opposite halves."""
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
