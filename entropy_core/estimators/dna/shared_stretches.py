"""Which stretches of each record also lie in an earlier one, on either strand: seed and extend.

A table holds a sample of the words of the records that were kept. Where a record has one of them,
the match is extended both ways, first exactly and then in steps that allow for changes and gaps.
Its score is the log odds of kinship against chance. The work is linear in the number of bases.

References
----------
Altschul and others (1990), doi:10.1016/S0022-2836(05)80360-2: seeds, and extension until the score
has dropped too far. The gaps and the weights are our own, and ``benchmarks.copies`` checks them.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.coordinates import Places
from entropy_core.support.compiling import MIXER, compiled, inlined

_KINSHIP = 0.47  # of the way from chance to identity: 60% alike, as after two changes of 25%
_STEP = 32  # bases that are scored at a time: enough to tell 60% alike from chance
_WIDEST_GAP = 12  # bases: four codons. After a wider gap, a new seed takes the match up again
_GAP_COST = 4.0  # nats: a little over the log of the number of gaps that are tried
_DROP = 16.0  # nats below its best at which an extension ends: two steps of pure chance
_LONGEST_REPEAT = 2_000  # bases: shorter matches in a long record are mostly scattered repeats
_MARGIN = 7.0  # nats beyond the number of places tried, so 1 unrelated record in 1,000 matches

Bases = NDArray[np.uint8]


class Plan(NamedTuple):
    """Words of ``length`` are seeds, one in ``sparseness`` of them. Bases agree by ``chance``.

    A record is a copy if ``least_shared`` of its bases, or more, match earlier ones.
    """

    length: int
    sparseness: int
    chance: float
    least_shared: Places


@compiled
def match_records(
    bases: Bases, edges: Places, order: Places, plan: Plan, table: NDArray[np.int32], kin: Places
) -> None:
    """Take the records in this ``order``. A copy's ``kin`` becomes the record that it matched.

    A cell of the ``table`` holds the place of a word's last base, or 0.
    """
    mask, top = np.uint64((1 << 2 * plan.length) - 1), np.uint64(2 * plan.length - 2)
    sampled = np.uint64((1 << 32) // plan.sparseness)
    for record in order:
        low, high = edges[record], edges[record + 1]
        enough = math.log(2.0 * bases.size * (high - low)) + _MARGIN
        shared, matched, found = 0, low, -1
        shortest = min(plan.least_shared[record] // 5, _LONGEST_REPEAT)
        for is_filing in (False, True):
            word = turned = np.uint64(0)
            for place in range(low, high):
                word = (word << np.uint64(2) | np.uint64(bases[place])) & mask
                turned = turned >> np.uint64(2) | np.uint64(3 - bases[place]) << top
                mixed = min(word, turned) * MIXER
                if place < low + plan.length - 1 or mixed >> np.uint64(32) >= sampled:
                    continue
                cell = (mixed >> np.uint64(20)) & np.uint64(table.size - 1)
                if is_filing:
                    table[cell] = table[cell] or place
                elif table[cell] and place >= matched:
                    other = np.searchsorted(edges, table[cell], "right") - 1
                    bounds = matched, high, edges[other], edges[other + 1]
                    score, first, last = _align(bases, place, table[cell], bounds, plan)
                    if score > enough:
                        matched, found = last, other
                        shared += (last - first) * (last - first >= shortest)
                    if shared >= plan.least_shared[record]:
                        kin[record] = found
                        break
            if kin[record] >= 0:
                break


@compiled
def _align(
    bases: Bases, place: int, other: int, bounds: tuple[int, int, int, int], plan: Plan
) -> tuple[float, int, int]:
    """The score of two words that end at these places, and the run that matches around the first.

    ``bounds`` has the run in which each may be extended.
    """
    for strand in (1, -1):
        beside = other if strand == 1 else other - plan.length + 1
        run = 0
        while run < plan.length and _is_same(bases, place - run, beside - strand * run, strand):
            run += 1
        if run == plan.length:
            ahead, reach = _extend(bases, place + 1, beside + strand, 1, strand, bounds, plan)
            behind, back = _extend(bases, place, beside, -1, strand, bounds, plan)
            return ahead + behind, place + 1 - back, place + 1 + reach
    return 0.0, place, place  # two words that only share a cell


@compiled
def _extend(
    bases: Bases,
    place: int,
    other: int,
    way: int,
    strand: int,
    bounds: tuple[int, int, int, int],
    plan: Plan,
) -> tuple[float, int]:
    """The best score from these places on, and over how many bases."""
    low, high, other_low, other_high = bounds
    room, along, done = high - place if way == 1 else place + 1 - low, way * strand, 0
    while (
        done < room
        and other_low <= other + along * done < other_high
        and _is_same(bases, place + way * done, other + along * done, strand)
    ):
        done += 1
    score = best = -done * math.log(plan.chance)
    reach = exact = done
    while done < room and score > best - _DROP:
        step, gain, shift = min(_STEP, room - done), -math.inf, 0
        chance = max(plan.chance, _local_chance(bases, place + way * done, way, step))
        same, changed = math.log(1 + _KINSHIP * (1 - chance) / chance), math.log(1 - _KINSHIP)
        for trial in range(2 * _WIDEST_GAP + 1):
            gap = (trial + 1) // 2 * (1 if trial % 2 else -1)
            own = -_GAP_COST if gap else 0.0
            for offset in range(done, done + step):
                at = other + along * (offset + gap)
                is_inside = other_low <= at < other_high
                is_same = is_inside and _is_same(bases, place + way * offset, at, strand)
                own += same if is_same else changed
            if own > gain:
                gain, shift = own, gap
            # Most seeds are chance, so gaps are tried only once a step has matched.
            if gain > 0 or reach == exact:
                break
        score, done, other = score + gain, done + step, other + along * shift
        if score > best:
            best, reach = score, done
    return best, reach


@inlined
def _local_chance(bases: Bases, place: int, way: int, size: int) -> float:
    """That two of these bases are alike, which is more where A and T abound."""
    counts, alike = 0, 0  # a byte for each letter
    for offset in range(size):
        shift = 8 * bases[place + way * offset]
        alike += counts >> shift & 255
        counts += 1 << shift
    return 2 * alike / max(size * (size - 1), 1)


@inlined
def _is_same(bases: Bases, place: int, other: int, strand: int) -> bool:
    return bool(bases[place] == (bases[other] if strand == 1 else 3 - bases[other]))
