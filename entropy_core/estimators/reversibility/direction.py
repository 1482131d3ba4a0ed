"""Which way the arrow points along the sequence.

In each of about 2,000 bins, count every short word minus its reversal; a signal adds its scores.
The pattern that these differences follow over long stretches is the arrow's axis, and a bin's
direction is how far it lies along that axis. Even bins are scored by the axis of the odd ones, and
odd by even, so that noise cannot confirm itself.

The axis is the first principal component of the differences' sums over long windows. The method is
our own, and ``benchmarks.switches`` checks it.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.coordinates import Places
from entropy_core.estimators.reversibility.score_sums import ScoreSums, count_bins
from entropy_core.sequence import SymbolSequence
from entropy_core.support.compiling import compiled
from entropy_core.support.progress import Progress, reporting

_FEWEST_BINS = 32  # as many as give a steady estimate of the noise
_MOST_WORDS, _MOST_CELLS = 1024, 1 << 22  # DNA's words of 5, in a table of 16 MB at most
_WINDOWS, _OVERLAP = 48, 4  # a twelfth of the whole each: long, yet seldom across a switch
_MEMORY = 4_000  # symbols, or a few genes: the noise allows for so much of it

Array = NDArray[np.float64]
Table = NDArray[np.float32]


class Direction(NamedTuple):
    """``steps`` are for the bins between ``cuts``, in units of their noise.

    ``letters`` has a column for each pair of a symbol and its mirror: their difference.
    """

    cuts: Places
    steps: Array
    letters: Table

    def in_errors(self, low: Places, high: Places) -> Array:
        """Of the symbols from each ``low`` to its ``high``, as finely as the bins tell."""
        sums, bins = (
            np.diff(np.interp([low, high], self.cuts, each), axis=0)[0]
            for each in (np.append(0, np.cumsum(self.steps)), np.arange(self.cuts.size))
        )
        return np.asarray(sums / np.sqrt(np.maximum(bins, 1e-9)))


def find_direction(
    sequence: SymbolSequence, reversal: str, values: ScoreSums | None, progress: Progress
) -> Direction | None:
    """None if the sequence is too short for bins."""
    size, letters = len(sequence), max(len(sequence.alphabet), 2)
    most = min(_MOST_WORDS, max(size // 20, 16))
    length = max(int(math.log(most) / math.log(letters) + 1e-9), 2)
    bins = min(count_bins(size), _MOST_CELLS // letters**length)
    if bins < _FEWEST_BINS:
        return None
    cuts = np.arange(bins + 1) * size // bins
    columns = count_differences(sequence, reversal, cuts, length, progress)
    letter_excess = columns[-1]
    if values and len(values.by_bin) == bins:
        columns.append(values.by_bin)
    table = np.hstack(columns)
    table /= np.maximum(np.sqrt(np.einsum("ij,ij->j", table, table)), 1e-9)

    axes = [_leading_axis(table[half::2]) for half in (1, 0)]
    steps = np.empty(bins)
    steps[::2] = table[::2] @ axes[0]
    steps[1::2] = table[1::2] @ axes[1] * math.copysign(1, axes[0] @ axes[1])
    scale = math.copysign(1 / _noise(steps, size // bins), steps.sum())  # up is the commoner way
    return Direction(cuts, steps * scale, letter_excess)


def count_differences(
    sequence: SymbolSequence, reversal: str, cuts: Places, length: int, progress: Progress
) -> list[Table]:
    """For each length from this one down, a row a bin: each word's count less its reversal's."""
    letters, mirror, columns = max(len(sequence.alphabet), 2), sequence.mirror(reversal), []
    counts, text = np.zeros((cuts.size - 1, letters**length), np.float32), sequence.symbols
    for low in reporting(range(0, len(counts), 64), progress):
        _count(text, sequence.edges, letters, length, cuts[low : low + 65], counts[low:])
    mirror = mirror if mirror.size == letters else np.arange(letters, dtype=np.uint8)
    for size in range(length, 0, -1):
        words = np.arange(letters**size)
        reversals = words.reshape([letters] * size)[np.ix_(*[mirror] * size)].T.ravel()
        is_first = words < reversals
        columns.append(counts[:, is_first] - counts[:, reversals[is_first]])
        counts = counts.reshape(len(counts), -1, letters) @ np.ones(letters, np.float32)
    return columns


def _leading_axis(table: Table) -> Table:
    """Of its sums over overlapping windows, each a twelfth of the whole."""
    count = min(_WINDOWS, len(table))
    parts = np.add.reduceat(table, np.arange(count) * len(table) // count)
    windows = np.sum([np.roll(parts, shift, axis=0) for shift in range(_OVERLAP)], axis=0)
    axis: Table = np.linalg.eigh(windows @ windows.T)[1][:, -1] @ windows
    axis /= np.linalg.norm(axis) or 1
    return axis


def _noise(steps: Array, bin_size: int) -> float:
    """From the differences between neighbours, at the scale where memory makes them largest."""
    variances = (
        np.mean(np.diff(steps[: steps.size // width * width].reshape(-1, width).sum(1)) ** 2)
        / width
        for width in (1, 2, 4, 16, 64)
        if width == 1 or (steps.size >= _FEWEST_BINS * width and width * bin_size <= _MEMORY)
    )
    return math.sqrt(max(variances) / 2) or 1.0


@compiled
def _count(
    symbols: NDArray[np.uint8],
    edges: Places,
    letters: int,
    length: int,
    cuts: Places,
    counts: Table,
) -> None:
    """Words are numbers in base ``letters``, and count in the bin where they start."""
    top, stretch = letters ** (length - 1), 0
    for number in range(cuts.size - 1):
        start, row = cuts[number], counts[number]
        while start < cuts[number + 1]:
            while edges[stretch + 1] <= start:
                stretch += 1
            part = symbols[start : min(cuts[number + 1] + length - 1, edges[stretch + 1])]
            word = 0
            for symbol in part[: length - 1]:
                word = word * letters + symbol
            newest = part[length - 1 :]
            for place in range(newest.size):
                word = word * letters + newest[place]
                row[np.uint64(word)] += 1
                word -= top * part[place]
            start = min(cuts[number + 1], edges[stretch + 1])
