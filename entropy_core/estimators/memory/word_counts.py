"""How often each word occurs, for all lengths up to the longest whose words fit in a table.

A word is packed into an integer with its newest symbol in the highest digit. Dropping the lowest
digit gives its suffix, so sorted words stay sorted as they shorten.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.memory import word_tables
from entropy_core.estimators.memory.word_tables import DIRECT_BITS, LENGTH_BITS, Words
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import Progress

_MOST_WORDS = 310_000  # holds DNA's 262,144 words of 9, in a table of 8 MB
_REFILL = 0.62  # of the room, after a full table: later places bring more words


class WordTable(NamedTuple):
    """The distinct words of one length, sorted, with ``bits`` to a symbol."""

    length: int
    bits: int
    words: Words
    counts: NDArray[np.float64]

    @property
    def prefixes(self) -> Words:
        return self.words & np.uint64((1 << self.bits * (self.length - 1)) - 1)

    @property
    def suffixes(self) -> Words:
        return self.words >> np.uint64(self.bits)

    def spell(self, word: int) -> list[int]:
        """The word's codes, in reading order."""
        return [word >> self.bits * place & (1 << self.bits) - 1 for place in range(self.length)]

    def reversals(self, mirror: NDArray[np.uint8]) -> Words:
        turned, step = np.zeros_like(self.words), np.uint64(self.bits)
        for place in range(self.length):
            digits = self.words >> np.uint64(self.bits * place) & np.uint64((1 << self.bits) - 1)
            turned = turned << step | mirror[digits.view(np.int64)]
        return turned

    def counts_of(self, words: Words) -> NDArray[np.float64]:
        order = np.argsort(words)  # sorted queries stay in the cache
        places = np.empty_like(order)
        places[order] = np.minimum(np.searchsorted(self.words, words[order]), self.words.size - 1)
        return np.where(self.words[places] == words, self.counts[places], 0.0)


class WordCounts(NamedTuple):
    """Every place's longest word, up to ``longest`` symbols or back to a break."""

    bits: int
    longest: int
    entries: Words
    counts: NDArray[np.float64]

    @property
    def could_be_longer(self) -> bool:
        return self.entries.size < _REFILL * _MOST_WORDS

    def table(self, length: int) -> WordTable:
        long_enough = (self.entries & np.uint64((1 << LENGTH_BITS) - 1)) >= length
        words = self.entries[long_enough] >> np.uint64(64 - length * self.bits)
        if not words.size:
            return WordTable(length, self.bits, words, np.empty(0))
        firsts = np.flatnonzero(np.concatenate([[True], words[1:] != words[:-1]]))
        return WordTable(
            length, self.bits, words[firsts], np.add.reduceat(self.counts[long_enough], firsts)
        )


def count_short_words(sequence: SymbolSequence, progress: Progress) -> WordCounts:
    """Count up to a length whose words are sure to fit, which is enough for most sources."""
    return count_up_to(sequence, DIRECT_BITS // sequence.bits, progress)


def count_long_words(sequence: SymbolSequence, progress: Progress) -> WordCounts:
    """Count up to about the greatest length whose words fit."""
    return count_up_to(sequence, longest_packable(sequence), progress)


def longest_packable(sequence: SymbolSequence) -> int:
    return (64 - LENGTH_BITS) // sequence.bits


def count_up_to(sequence: SymbolSequence, longest: int, progress: Progress) -> WordCounts:
    """Start again with shorter words whenever the table fills."""
    bits = sequence.bits
    room = min(_MOST_WORDS, len(sequence), 2 * len(sequence.alphabet) ** longest + longest)
    while longest * bits > DIRECT_BITS:
        entries, counts, is_whole = word_tables.tally_hashed(sequence, longest, room, progress)
        if is_whole:
            return WordCounts(bits, longest, entries, counts.astype(np.float64))
        # Sorted neighbours are distinct at a length if they differ within its digits.
        changes = entries[1:] ^ entries[:-1]
        longest -= 1
        while np.count_nonzero(changes >> np.uint64(64 - longest * bits)) > _REFILL * room:
            longest -= 1
    entries, counts = word_tables.tally_directly(sequence, longest, progress)
    return WordCounts(bits, longest, entries, counts.astype(np.float64))
