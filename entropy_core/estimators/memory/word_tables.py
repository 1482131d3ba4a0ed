"""Tables of the words of a sequence: direct for short words, and hashed for long ones.

An *entry* is a word packed into an integer, with its newest symbol in the highest digit and its
length in the lowest bits.
"""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from entropy_core.sequence import SymbolSequence
from entropy_core.support.compiling import MIXER, compiled, inlined
from entropy_core.support.intrinsics import prefetch
from entropy_core.support.progress import Progress

LENGTH_BITS = 6  # enough for the 58 symbols that the other bits can hold
DIRECT_BITS = 18  # a direct table then takes 2 MB, and stays in the processor's cache

_CHUNK = 1 << 16  # entries, which stay in the cache too

Words = NDArray[np.uint64]
Scores = NDArray[np.float32]


def tally_directly(
    sequence: SymbolSequence, longest: int, progress: Progress
) -> tuple[Words, Words]:
    """The sorted entries that end at each place, and their counts."""
    bits, width = sequence.bits, sequence.bits * longest
    counts = np.zeros(2 << width, np.uint32)
    for stop, entries in _entries(sequence, 0, len(sequence), longest, shortest=1):
        progress(stop / len(sequence))
        _tally_cells(entries, bits, longest, counts)
    cells = np.flatnonzero(counts)
    markers = cells & -cells
    lengths = longest - np.log2(markers).astype(np.int64) // bits
    entries = (cells - markers).astype(np.uint64) << np.uint64(63 - width) | lengths.astype(
        np.uint64
    )
    order = np.argsort(entries, kind="stable")
    return entries[order], counts[cells[order]].astype(np.uint64)


def tally_hashed(
    sequence: SymbolSequence, longest: int, room: int, progress: Progress
) -> tuple[Words, Words, bool]:
    """The same, and whether it came to the end before it had met more than ``room`` entries."""
    table, free = _empty_table(room), room
    for stop, entries in _entries(sequence, 0, len(sequence), longest, shortest=1):
        progress(stop / len(sequence))
        if (free := _tally(entries, table, free)) < 0:
            break
    filled = table.compress(table[:, 0] != 0, axis=0)
    filled = filled.take(np.argsort(filled[:, 0]), axis=0)
    return filled[:, 0].copy(), filled[:, 1], free >= 0


def block_totals(
    sequence: SymbolSequence, words: Words, length: int, scores: NDArray[np.float64], blocks: int
) -> NDArray[np.float64]:
    """For each block of the sequence, the sums of its words' two ``scores``."""
    add_up = _summer(words, length, length * sequence.bits, scores.astype(np.float32))
    totals, size = np.zeros((blocks, 2)), len(sequence)
    for block in range(blocks):
        span = block * size // blocks, (block + 1) * size // blocks
        for _, found in _entries(sequence, *span, length, shortest=length):
            totals[block] += add_up(found)
    return totals


def _summer(
    words: Words, length: int, width: int, scores: Scores
) -> Callable[[Words], tuple[float, float]]:
    if width <= DIRECT_BITS:
        by_word = np.zeros((1 << width, 2), np.float32)
        by_word[words] = scores
        return lambda entries: _sum_cells(entries, np.uint64(64 - width), by_word)
    table = _empty_table(words.size)
    # Both scores take the count's place in the table, which saves a cache miss a symbol.
    _store(
        words << np.uint64(64 - width) | np.uint64(length), scores.view(np.uint64).ravel(), table
    )
    return lambda entries: _sum_scores(entries, table, table.view(np.float32))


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


@compiled
def _tally_cells(entries: Words, bits: int, longest: int, counts: NDArray[np.uint32]) -> None:
    """A word's cell is its digits, followed by a 1 that marks where they end."""
    for entry in entries:
        missing = np.uint64(longest) - (entry & np.uint64((1 << LENGTH_BITS) - 1))
        cell = entry >> np.uint64(63 - bits * longest) | np.uint64(1) << missing * np.uint64(bits)
        counts[cell] += np.uint32(1)


@compiled
def _sum_cells(entries: Words, shift: np.uint64, scores: Scores) -> tuple[float, float]:
    first = second = 0.0
    for entry in entries:
        first += scores[entry >> shift, 0]
        second += scores[entry >> shift, 1]
    return first, second


@inlined
def _home(table: Words, entry: np.uint64) -> np.uint64:
    mixed = (entry ^ entry >> np.uint64(32)) * MIXER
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
