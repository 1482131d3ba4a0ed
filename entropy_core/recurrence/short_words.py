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

Firsts = NDArray[np.int32]


def tabulate_waits(
    sequence: SymbolSequence, sample: Sample, reversal: str, longest: int
) -> tuple[Occurrences, ...]:
    """For the words and for their reversals. No room may pass ``longest``."""
    symbols, bits, count = sequence.symbols, sequence.bits, sample.starts.size
    firsts = np.full(2 << bits * longest, -1, np.int32)
    _note_firsts(symbols[: len(sequence) // 2 + longest], sequence.edges, bits, longest, firsts)
    found, mirror = [], sequence.mirror(reversal)
    for is_reversed in (False, True):
        lengths, places = np.zeros(count, np.int32), np.empty((count, longest), np.int32)
        _look_up(symbols, sample, bits, mirror, is_reversed, firsts, lengths, places)
        found.append(Occurrences(lengths, np.arange(count) * longest, places.ravel()))
    return tuple(found)


@compiled
def _note_firsts(
    symbols: NDArray[np.uint8], edges: NDArray[np.int64], bits: int, longest: int, firsts: Firsts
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
    symbols: NDArray[np.uint8],
    sample: Sample,
    bits: int,
    mirror: NDArray[np.uint8],
    is_reversed: bool,
    firsts: Firsts,
    lengths: Firsts,
    places: Firsts,
) -> None:
    for number in range(sample.starts.size):
        word = found = 0
        for place in range(sample.rooms[number]):
            symbol = symbols[np.uint64(sample.starts[number] + place)]
            word = word | mirror[symbol] << bits * place if is_reversed else word << bits | symbol
            places[number, place] = first = firsts[np.uint64(1 << bits * (place + 1) | word)]
            found += first >= 0
        lengths[number] = found
