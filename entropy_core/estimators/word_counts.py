"""How often each word occurs, for all lengths up to the longest whose words fit in a table.

A word is packed into an integer with its newest symbol in the highest digit. Dropping the lowest
digit gives its suffix, so sorted words stay sorted as they shorten.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.compiling import compiled, inlined
from entropy_core.intrinsics import prefetch
from entropy_core.progress import Progress
from entropy_core.sequence import SymbolSequence

_MOST_WORDS = 310_000
_LENGTH_BITS = 6  # below the packed symbols: how many there are since the last break
_SHORT_BITS = 18
_REFILL = 0.62  # of the room, after a full table: later places bring more words
_CHUNK = 1 << 16
_MIXER = np.uint64(0x9E3779B97F4A7C15)

Words = NDArray[np.uint64]


class Level(NamedTuple):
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
        turned = np.empty_like(self.words)
        _turn(self.words, self.length, self.bits, mirror, turned)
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

    def level(self, length: int) -> Level:
        long_enough = (self.entries & np.uint64((1 << _LENGTH_BITS) - 1)) >= length
        words = self.entries[long_enough] >> np.uint64(64 - length * self.bits)
        if not words.size:
            return Level(length, self.bits, words, np.empty(0))
        firsts = np.flatnonzero(np.concatenate([[True], words[1:] != words[:-1]]))
        return Level(
            length, self.bits, words[firsts], np.add.reduceat(self.counts[long_enough], firsts)
        )


def count_short_words(sequence: SymbolSequence, progress: Progress) -> WordCounts:
    """Count up to a length whose words are sure to fit, which is enough for most sources."""
    return count_up_to(sequence, _SHORT_BITS // sequence.bits, progress)


def count_long_words(sequence: SymbolSequence, progress: Progress) -> WordCounts:
    """Count up to about the greatest length whose words fit."""
    return count_up_to(sequence, longest_packable(sequence), progress)


def longest_packable(sequence: SymbolSequence) -> int:
    return (64 - _LENGTH_BITS) // sequence.bits


def count_up_to(sequence: SymbolSequence, longest: int, progress: Progress) -> WordCounts:
    """Start again with shorter words whenever the table fills."""
    bits, size = sequence.bits, len(sequence)
    room = min(_MOST_WORDS, size, 2 * len(sequence.alphabet) ** longest + longest)
    while True:
        table, free = _empty_table(room), room
        for stop, entries in _entries(sequence, 0, size, longest, shortest=1):
            progress(stop / size)
            if (free := _tally(entries, table, free)) < 0:
                break
        filled = table.compress(table[:, 0] != 0, axis=0)
        filled = filled.take(np.argsort(filled[:, 0]), axis=0)
        if free >= 0:
            return WordCounts(bits, longest, filled[:, 0].copy(), filled[:, 1].astype(np.float64))
        # Sorted neighbours are distinct at a length if they differ within its digits.
        changes = filled[1:, 0] ^ filled[:-1, 0]
        longest -= 1
        while np.count_nonzero(changes >> np.uint64(64 - longest * bits)) > _REFILL * room:
            longest -= 1


def block_totals(
    sequence: SymbolSequence, level: Level, scores: NDArray[np.float64], blocks: int
) -> NDArray[np.float64]:
    """For each block of the sequence, the sums of its words' two ``scores``."""
    table = _empty_table(level.words.size)
    entries = level.words << np.uint64(64 - level.length * level.bits) | np.uint64(level.length)
    # Both scores take the count's place in the table, which saves a cache miss a symbol.
    _store(entries, scores.astype(np.float32).view(np.uint64).ravel(), table)
    totals, size = np.zeros((blocks, 2)), len(sequence)
    for block in range(blocks):
        span = block * size // blocks, (block + 1) * size // blocks
        for _, found in _entries(sequence, *span, level.length, shortest=level.length):
            totals[block] += _sum_scores(found, table, table.view(np.float32))
    return totals


def _entries(
    sequence: SymbolSequence, start: int, stop: int, longest: int, shortest: int
) -> Iterator[tuple[int, Words]]:
    """The words that end from ``start`` to before ``stop``, in chunks, each with its end."""
    symbols, edges, buffer = sequence.symbols, sequence.edges, np.empty(_CHUNK, np.uint64)
    for low in range(start, stop, _CHUNK):
        high, near = min(low + _CHUNK, stop), edges[np.searchsorted(edges, low, "right") - 1 :]
        yield (
            high,
            buffer[: _pack(symbols, near, low, high, sequence.bits, longest, shortest, buffer)],
        )


def _empty_table(words: int) -> Words:
    """Rows of entry and count, at most two thirds full."""
    return np.zeros((1 << (3 * words // 2 + 4096).bit_length(), 2), np.uint64)


@compiled
def _pack(
    symbols: NDArray[np.uint8],
    edges: NDArray[np.int64],
    start: int,
    stop: int,
    bits: int,
    longest: int,
    shortest: int,
    entries: Words,
) -> int:
    kept, count = ~np.uint64(0) << np.uint64(64 - longest * bits), np.uint64(0)
    for stretch in range(edges.size - 1):
        if edges[stretch] >= stop:
            break
        first, packed = max(edges[stretch], start - longest + 1), np.uint64(0)
        skipped = max(start - first, shortest - 1)
        part = symbols[first : min(edges[stretch + 1], stop)]
        for offset in range(part.size):
            packed = packed >> np.uint64(bits) | np.uint64(part[offset]) << np.uint64(64 - bits)
            if offset >= skipped:
                entries[count] = packed & kept | np.uint64(min(offset + 1, longest))
                count += np.uint64(1)
    return int(np.int64(count))


@inlined
def _home(table: Words, entry: np.uint64) -> np.uint64:
    mixed = (entry ^ entry >> np.uint64(32)) * _MIXER
    return np.uint64(mixed >> np.uint64(32)) * np.uint64(len(table)) >> np.uint64(32)


@inlined
def _slot(table: Words, entries: Words, number: int) -> np.uint64:
    """Where this entry is, or else where it belongs."""
    coming = entries[np.uint64(min(number + 24, entries.size - 1))]
    prefetch(table, np.int64(_home(table, coming)) * 2)
    slot = _home(table, entries[number])
    while table[slot, 0] != entries[number] and table[slot, 0] != 0:
        slot = (slot + np.uint64(1)) & np.uint64(len(table) - 1)
    return slot


@compiled
def _tally(entries: Words, table: Words, free: int) -> int:
    """Returns the room left for new words, or −1 if it ran out."""
    for number in range(entries.size):
        slot = _slot(table, entries, number)
        if table[slot, 0] == 0:
            if not free:
                return -1
            table[slot, 0] = entries[number]
            free -= 1
        table[slot, 1] += np.uint64(1)
    return free


@compiled
def _store(entries: Words, values: Words, table: Words) -> None:
    for number in range(entries.size):
        slot = _slot(table, entries, number)
        table[slot, 0], table[slot, 1] = entries[number], values[number]


@compiled
def _sum_scores(entries: Words, table: Words, scores: NDArray[np.float32]) -> tuple[float, float]:
    first = second = 0.0
    for number in range(entries.size):
        slot = _slot(table, entries, number)
        first += scores[slot, 2]
        second += scores[slot, 3]
    return first, second


@compiled
def _turn(words: Words, length: int, bits: int, mirror: NDArray[np.uint8], turned: Words) -> None:
    for number in range(words.size):
        rest, reversal = words[number], np.uint64(0)
        for _ in range(length):
            symbol = rest & np.uint64((1 << bits) - 1)
            reversal = reversal << np.uint64(bits) | np.uint64(mirror[symbol])
            rest >>= np.uint64(bits)
        turned[number] = reversal
