"""The size of the arrow in words of one length, and the scores by which words call a direction.

The size in words of k + 1 symbols is e_p at order k, from `markov_orders`. It does not grow with
the length of the file, so two files can be compared. ``benchmarks.sizes dna`` checks it.

With a(w) = log((n(w) + ½) / (n(w′) + ½)), a stretch's log odds under that order are the sum of a
over its words of k + 1, less the sum over the words of k in which those overlap.
"""

import math
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from entropy_core.coordinates import Places
from entropy_core.estimators.memory.best import ONE_WAY, Best, one_way_words
from entropy_core.estimators.memory.intervals import BLOCKS, regional_interval
from entropy_core.estimators.memory.markov_orders import OrderFit
from entropy_core.estimators.reversibility.verdict import ReversibilityTest
from entropy_core.estimators.size.guessing import StretchScores
from entropy_core.estimators.size.size import Size
from entropy_core.sequence import SymbolSequence
from entropy_core.support.compiling import MIXER, compiled, inlined

_PER_WORD = 20  # symbols for each possible word, so that either half counts it ten times
_CELL_BITS = 18  # words past so many share cells, which costs right calls and never makes any
_FEWEST_CALLED, _MOST_CALLED = 1 << 19, 1 << 23  # symbols: for time, and for memory
_CALLED_NATS = 4_000  # of arrow in the sample: hundreds of stretches that are nearly all right
_IN_AN_EIGHTH = BLOCKS // 8

Cells = NDArray[np.int32]


def size_in_words(sequence: SymbolSequence, fits: list[OrderFit], length: int) -> Size:
    """In shorter words where none so long fits between the breaks."""
    order = min(length, len(fits)) - 1
    found = regional_interval(sequence, fits, order)
    if not one_way_words(fits[order]):
        return Size(found.value, found.low, found.high, order + 1)
    # A one-way word makes every longer one so too, and the step between their lengths hides that.
    shorter = (regional_interval(sequence, fits, each) for each in range(order))
    floor = max([found, *shorter], key=lambda each: each.low)
    return Size(floor.value, floor.low, math.inf, order + 1)


def size_of_symbols(sequence: SymbolSequence, fits: list[OrderFit], best: Best) -> Size:
    """The best estimate where it has settled or must be a floor; else the longest sound span."""
    if best.bound == ONE_WAY or (best.order and not best.bound):
        return Size(**vars(best.entropy_production), span=None)
    return size_in_words(sequence, fits, longest_counted(fits))


def longest_counted(fits: list[OrderFit]) -> int:
    """Pairs at the least. Past the length that shows most, scarce reversals only lose the arrow."""
    counted = [fit.estimate for fit in fits[1:] if not fit.estimate.is_weak]
    return max(counted, key=lambda each: each.entropy_production).order + 1 if counted else 2


def score_stretches(
    sequence: SymbolSequence, reversal: str, test: ReversibilityTest, length: int, nats: float
) -> StretchScores:
    """By words of this ``length``, or those that half of the data can count, or the test needs.

    The even eighths are scored by the counts of the odd ones, and the odd by the even. A weaker
    arrow, of fewer ``nats``, is given a larger sample.
    """
    mirror, wanted = sequence.mirror(reversal), _FEWEST_CALLED
    counted = int(math.log(len(sequence) / _PER_WORD, mirror.size))
    length = max(min(length, counted), 2)
    if test.has_arrow and not test.is_by_values:
        length = max(length, test.length)
        wanted = int(np.clip(_CALLED_NATS / max(nats, 1e-9), _FEWEST_CALLED, _MOST_CALLED))
    total = min(len(sequence), wanted)
    starts, cells, cuts = np.empty(total, np.int64), np.empty((total, 3), np.int32), [0]
    for block in range(BLOCKS):
        skipped = block * (len(sequence) - total) // (BLOCKS - 1)
        low, high = (each * total // BLOCKS + skipped for each in (block, block + 1))
        high -= length * ((block + 1) % _IN_AN_EIGHTH == 0)  # no word or stretch lies in two
        edges = sequence.edges[np.searchsorted(sequence.edges, low, "right") - 1 :]
        text, free = (sequence.symbols, edges, mirror, sequence.bits), slice(cuts[-1], None)
        cuts.append(cuts[-1] + _pack(*text, length, low, high, starts[free], cells[free]))
    eighths = [slice(*pair) for pair in pairwise(cuts[::_IN_AN_EIGHTH])]

    counts = np.zeros((2, 2, int(cells[: cuts[-1]].max(initial=0)) // 2 + 1, 2))
    for number, part in enumerate(eighths):
        _tally(cells[part], counts[number % 2].reshape(2, -1))
    logs = np.log(counts + 0.5)
    ratios = (logs - logs[..., ::-1]).reshape(2, 2, -1)
    ratios[..., 0] = 0
    opening, closing = np.empty((2, cuts[-1]))
    for number, part in enumerate(eighths):
        opening[part], closing[part] = _add_up(cells[part], ratios[1 - number % 2])
    return StretchScores(starts[: cuts[-1]], opening, closing, length)


@compiled
def _pack(
    symbols: NDArray[np.uint8],
    edges: Places,
    mirror: NDArray[np.uint8],
    bits: int,
    length: int,
    low: int,
    high: int,
    starts: Places,
    cells: Cells,
) -> int:
    """For each word that starts from ``low`` to before ``high``, the cells of it and of its ends.

    A word and its reversal have neighbouring cells, and a palindrome has cell 0.
    """
    step, top, count = np.uint64(bits), np.uint64(bits * (length - 1)), 0
    kept, shorter = np.uint64((1 << bits * length) - 1), np.uint64((1 << bits * (length - 1)) - 1)
    is_direct = bits * length <= _CELL_BITS
    mixer, shift = (
        (np.uint64(1), np.uint64(0)) if is_direct else (MIXER, np.uint64(64 - _CELL_BITS))
    )
    for stretch in range(edges.size - 1):
        if edges[stretch] >= high:
            break
        first, word, turned = max(edges[stretch], low), np.uint64(0), np.uint64(0)
        for place in range(first, min(edges[stretch + 1], high + length - 1)):
            word = (word << step | np.uint64(symbols[place])) & kept
            turned = turned >> step | np.uint64(mirror[symbols[place]]) << top
            if place - first >= length - 1:
                starts[count] = place - length + 1
                cells[count, 0] = _cell(word, turned, mixer, shift)
                cells[count, 1] = _cell(word >> step, turned & shorter, mixer, shift)
                cells[count, 2] = _cell(word & shorter, turned >> step, mixer, shift)
                count += 1
    return count


@inlined
def _cell(word: np.uint64, turned: np.uint64, mixer: np.uint64, shift: np.uint64) -> np.int64:
    pair = np.int64(min(word, turned) * mixer >> shift) + 1
    return np.int64((2 * pair + np.int64(word > turned)) * np.int64(word != turned))


def _tally(cells: Cells, counts: NDArray[np.float64]) -> None:
    """Of the words, and of the shorter words at both of their ends."""
    for row, column, weight in ((0, 0, 1), (1, 1, 0.5), (1, 2, 0.5)):
        counts[row] += weight * np.bincount(cells[:, column], minlength=counts.shape[1])


def _add_up(cells: Cells, ratios: NDArray[np.float64]) -> tuple[NDArray[np.float64], ...]:
    """The running log odds at which a stretch opens with each word, and closes with it."""
    whole, first, last = (ratios[min(at, 1)].take(cells[:, at]) / (1 + (at > 0)) for at in range(3))
    steps = (whole - first - last) * (whole != 0)  # a word that was never seen adds nothing
    running = np.cumsum(steps)
    return running - steps - first, running + last
