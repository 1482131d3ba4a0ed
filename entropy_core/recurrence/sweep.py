"""One compiled sweep of the text, in which many words look for longer matches at once.

A match has an *anchor*: the place in the text that faces the word's first symbol. The text is
read rightwards from the anchor for a word, and leftwards for its reversal. Either way, a match of
some length is also a match of every shorter length at the same anchor.

Words wait in a hash table under their *key*, their first few symbols. A rolling hash of the text
proposes anchors, and a proposal counts only after the symbols themselves have been compared.

References
----------
Karp & Rabin (1987), doi:10.1147/rd.312.0249, for the rolling hash. Keys that grow from sweep to
sweep are our own; tests/recurrence/test_times.py holds them to a naive search.
"""

from pathlib import Path
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from entropy_core.support.compiling import MIXER, compiled, inlined
from entropy_core.support.intrinsics import equal_bytes, load_eight, prefetch

WORD = np.dtype(
    [
        ("index", np.int32),  # place in the sample
        ("start", np.int32),
        ("room", np.int32),  # greatest length before a break or the end
        ("first", np.int32),  # no match may begin before this place
        ("last", np.int32),  # last anchor to try
        ("resume", np.int32),  # next anchor to try; DONE when there is none
        ("need", np.int32),  # shortest length not yet found
        # Scratch space for one sweep.
        ("next", np.int32),
        ("code", np.uint32),
        ("misses", np.int32),
        ("tail", np.uint64),  # the last eight symbols needed, which settle most comparisons
    ]
)
MATCH = np.dtype([("index", np.int32), ("length", np.int32), ("anchor", np.int32)])
DONE = np.iinfo(np.int32).max

_NONE = -1
# For a literal 0 or False, numba would compile each helper a second time.
_ZERO, _RIGHTWARDS = cast(int, np.int64(0)), cast(bool, np.False_)
_BASE = np.uint64(257)  # the least odd number above every code, so that no power of it wraps to 0
_CODES_PER_SLOT = 8  # with 16 or more codes for each word, the slots are at most half full
_BLOCK = 512  # places hashed before their proposals are tried; those fit 4 kB of cache
_MISSES_OVER_BUDGET = 64  # round: fewer send more words to another sweep, more cost comparisons


class Text(NamedTuple):
    symbols: NDArray[np.uint8]
    edges: NDArray[np.int64]  # where unbroken stretches begin, then the length
    spelling: NDArray[np.uint8]  # what words are cut from: the symbols, or their mirror images
    leftwards: bool
    alphabet_size: int


class Plan(NamedTuple):
    """A word leaves once it needs ``goal`` symbols and has missed ``patience`` times.

    After ``budget`` comparisons, words that keep missing leave short of the goal: a key that is
    very common in the text would otherwise make the sweep quadratic.
    """

    key_length: int
    goal: int
    patience: int
    budget: int


class SweepCounts(NamedTuple):
    matches: NDArray[Any]
    places: int
    proposals: int
    comparisons: int


class _Table(NamedTuple):
    shift: np.uint64  # from a mixed hash to its code
    occupied: NDArray[np.uint8]  # by code: whether a word waits under it
    heads: NDArray[np.int32]  # by slot: the first word of a linked list
    proposals: NDArray[np.uint32]  # rows of code and offset in the block


def sweep(text: Text, words: NDArray[Any], plan: Plan) -> SweepCounts:
    """Advance ``words`` in place. They are sorted by ``resume``, and all need at least the key."""
    code_bits = max(17, words.size.bit_length() + 4)
    table = _Table(
        np.uint64(64 - code_bits),
        np.zeros(1 << code_bits, np.uint8),
        np.full((1 << code_bits) // _CODES_PER_SLOT, _NONE, np.int32),
        np.empty((_BLOCK, 2), np.uint32),
    )
    # Room for the worst case; pages that are never written cost no memory.
    matches = np.empty(int((words["room"] - words["need"] + 1).sum()), MATCH)
    found, *counts = _sweep(text, words, plan, table, matches)
    return SweepCounts(matches[:found].copy(), *counts)


def is_compiled() -> bool:
    """Whether the sweep's machine code is on disk, or could not be kept there in any case."""
    folder = cast(Any, _sweep).stats.cache_path
    return not folder or any(Path(folder).glob("sweep._sweep-*.nbi"))


@compiled
def _sweep(text: Text, words: Any, plan: Plan, table: _Table, matches: Any) -> tuple[int, ...]:
    key_length = plan.key_length
    lead = key_length - 1 if text.leftwards else 0  # from a hashed window's start to its anchor
    end = 0
    for word in words:
        end = max(end, word.last - lead + 1)
    end = min(end, text.symbols.size - key_length + 1)
    oldest_weight = np.uint64(1)
    for _ in range(key_length - 1):
        oldest_weight *= _BASE

    found = places = proposals = comparisons = joined = waiting = window = stretch = _ZERO
    rolling = np.uint64(0)
    while waiting or joined < words.size:
        if not waiting:
            window = max(window, words[joined].resume - lead)
        if window >= end:
            break
        if not waiting:
            rolling = _hash(text.symbols, window, key_length - 1, _RIGHTWARDS)
        while joined < words.size and words[joined].resume - lead <= window:
            _join(text, words, joined, key_length, table)
            joined += 1
            waiting += 1

        stop = min(end, window + _BLOCK)
        if joined < words.size:
            stop = min(stop, words[joined].resume - lead)
        leaving, entering = text.symbols[window:stop], text.symbols[window + key_length - 1 :]
        count, rolling = _propose(leaving, entering, rolling, oldest_weight, table)
        for number in range(count):
            prefetch(words, table.heads[table.proposals[number, 0] // _CODES_PER_SLOT])

        for number in range(count):
            code = table.proposals[number, 0]
            if table.occupied[code]:
                anchor = window + lead + table.proposals[number, 1]
                while text.edges[stretch + 1] <= anchor:
                    stretch += 1
                found, comparisons, departed = _visit(
                    text, stretch, anchor, code, words, plan, table, matches, found, comparisons
                )
                waiting -= departed
                proposals += 1
        places += stop - window
        window = stop

    for unjoined in range(joined, words.size):
        words[unjoined].resume = DONE
    return found, places, proposals, comparisons


@inlined
def _join(text: Text, words: Any, number: int, key_length: int, table: _Table) -> None:
    prefetch(text.spelling, words[min(number + 8, words.size - 1)].start)
    word = words[number]
    key = _hash(text.spelling, _ZERO + word.start, key_length, text.leftwards)
    word.code = (key * MIXER) >> table.shift
    word.tail = _spelled(text, word, max(word.need - 8, 0))
    word.misses = 0
    word.resume = DONE  # unless it leaves before the sweep ends
    slot = word.code // _CODES_PER_SLOT
    word.next = table.heads[slot]
    table.heads[slot] = number
    table.occupied[word.code] = 1


@inlined
def _propose(
    leaving: NDArray[np.uint8],
    entering: NDArray[np.uint8],
    rolling: np.uint64,
    oldest_weight: np.uint64,
    table: _Table,
) -> tuple[int, np.uint64]:
    """The hot loop: note each window whose code is occupied."""
    shift, occupied, _, proposals = table
    count = np.uint64(0)
    for offset in range(leaving.size):
        rolling = rolling * _BASE + np.uint64(entering[offset])
        code = (rolling * MIXER) >> shift
        rolling -= np.uint64(leaving[offset]) * oldest_weight
        if occupied[code]:
            proposals[count, 0], proposals[count, 1] = code, offset
            count += np.uint64(1)
    return int(np.int64(count)), rolling


@inlined
def _visit(
    text: Text,
    stretch: int,
    anchor: int,
    code: int,
    words: Any,
    plan: Plan,
    table: _Table,
    matches: Any,
    found: int,
    comparisons: int,
) -> tuple[int, int, int]:
    """Try every word that waits under ``code`` at this anchor."""
    slot = code // _CODES_PER_SLOT
    previous, current = _NONE, int(table.heads[slot])
    departed = occupied = 0
    while current != _NONE:
        word = words[np.uint64(current)]
        comparisons += 1
        if word.code != code:
            previous, current = current, word.next
            continue

        distance = max(word.need - 8, 0)
        seen = _peek(text.symbols, anchor, distance, text.leftwards)
        promising = distance + equal_bytes(seen, word.tail) >= word.need
        length = _match_length(text, stretch, anchor, word) if promising else 0
        if length >= word.need:
            match = matches[found]
            match.index, match.length, match.anchor = word.index, length, anchor
            found += 1
            word.need = length + 1
            word.tail = _spelled(text, word, max(word.need - 8, 0))
        else:
            word.misses += 1

        done = anchor >= word.last or word.need > word.room
        if (
            done
            or (word.need >= plan.goal and word.misses >= plan.patience)
            or (comparisons > plan.budget and word.misses >= _MISSES_OVER_BUDGET)
        ):
            word.resume = DONE if done else anchor + 1
            departed += 1
            if previous == _NONE:
                table.heads[slot] = word.next
            else:
                words[previous].next = word.next
        else:
            previous, occupied = current, 1
        current = word.next
    table.occupied[code] = occupied
    return found, comparisons, departed


@inlined
def _match_length(text: Text, stretch: int, anchor: int, word: Any) -> int:
    limit: int
    if text.leftwards:
        limit = min(word.room, anchor + 1 - max(text.edges[stretch], word.first))
    else:
        limit = min(word.room, text.edges[stretch + 1] - anchor)
    length, agreed = _ZERO, 8
    while agreed == 8 and length < limit:
        seen = _peek(text.symbols, anchor, length, text.leftwards)
        agreed = equal_bytes(seen, _spelled(text, word, length))
        length += agreed
    return min(length, limit)


@inlined
def _spelled(text: Text, word: Any, distance: int) -> Any:
    return _peek(text.spelling, _ZERO + word.start, distance, _RIGHTWARDS)


@inlined
def _peek(symbols: NDArray[np.uint8], origin: int, distance: int, leftwards: bool) -> Any:
    """Eight symbols from ``distance`` past ``origin``, the nearest lowest; 0 off the end."""
    place = origin - distance - 7 if leftwards else origin + distance
    if 0 <= place <= symbols.size - 8:
        return load_eight(symbols, place, leftwards)
    value = np.uint64(0)
    for inside in range(max(place, 0), min(place + 8, symbols.size)):
        byte = place + 7 - inside if leftwards else inside - place
        value |= np.uint64(symbols[inside]) << np.uint64(8 * byte)
    return value


@inlined
def _hash(symbols: NDArray[np.uint8], start: int, length: int, backwards: bool) -> np.uint64:
    value = np.uint64(0)
    for offset in range(length):
        place = start + (length - 1 - offset if backwards else offset)
        value = value * _BASE + np.uint64(symbols[np.uint64(place)])
    return value
