"""Waiting times of words so short that a table of all of them is quicker than a search.

tests/recurrence/test_times.py checks that both give the same times.
"""

import numpy as np
from numpy.typing import NDArray

from entropy_core.recurrence.sampling import Sample
from entropy_core.recurrence.search import Occurrences
from entropy_core.sequence import SymbolSequence
from entropy_core.support.compiling import compiled

MOST_BITS = 20  # of a word; the table then takes 8 MB, and a larger one soon outgrows the cache

Codes = NDArray[np.uint8]
Ints = NDArray[np.int32]


def tabulate_waits(
    sequence: SymbolSequence, sample: Sample, reversal: str, longest: int
) -> tuple[Occurrences, ...]:
    """For the words and for their reversals. No room may pass ``longest``."""
    symbols, bits, count = sequence.symbols, sequence.bits, sample.starts.size
    firsts = np.full(2 << bits * longest, -1, np.int32)
    _note_firsts(symbols[: len(sequence) // 2 + longest], sequence.edges, bits, longest, firsts)
    lengths, places = np.zeros((2, count), np.int32), np.empty((2, count, longest), np.int32)
    _look_up(symbols, sample, bits, sequence.mirror(reversal), firsts, lengths, places)
    offsets = np.arange(count) * longest
    return tuple(Occurrences(lengths[way], offsets, places[way].ravel()) for way in (0, 1))


@compiled
def _note_firsts(
    symbols: Codes, edges: NDArray[np.int64], bits: int, longest: int, firsts: Ints
) -> None:
    """A word's cell is a 1 followed by its digits. Once a word is known, so are its ends."""
    for stretch in range(edges.size - 1):
        word = 0
        for end in range(edges[stretch], min(edges[stretch + 1], symbols.size)):
            word = (word << bits | symbols[end]) & (1 << bits * longest) - 1
            for length in range(min(end + 1 - edges[stretch], longest), 0, -1):
                marker = 1 << bits * length
                if firsts[np.uint64(marker | word & marker - 1)] >= 0:
                    break
                firsts[np.uint64(marker | word & marker - 1)] = end + 1 - length


@compiled
def _look_up(
    symbols: Codes, sample: Sample, bits: int, mirror: Codes, firsts: Ints, ends: Ints, places: Ints
) -> None:
    for number in range(sample.starts.size):
        word = turned = 0
        for place in range(sample.rooms[number]):
            symbol = symbols[np.uint64(sample.starts[number] + place)]
            word, turned = word << bits | symbol, turned | mirror[symbol] << bits * place
            for way, spelled in enumerate((word, turned)):
                first = firsts[np.uint64(1 << bits * (place + 1) | spelled)]
                places[way, number, place] = first
                ends[way, number] += first >= 0
