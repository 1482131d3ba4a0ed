"""Waiting times of short prefixes, by one pass of an Aho-Corasick automaton.

All clocks start together, so each state need only keep the first place at which the text reached
it. The automaton goes as deep as most words match; the few that match further are left to the
sweeps. A text is walked in several lanes at once, so that their cache misses overlap.

References
----------
Aho & Corasick (1975), doi:10.1145/360825.360855.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from entropy_core.recurrence.sweep import DONE, MATCH, Text
from entropy_core.settings import MAX_LENGTH
from entropy_core.support.compiling import compiled, inlined
from entropy_core.support.intrinsics import prefetch

_LANES = 16  # about as many cache misses as a core can have in flight
_PIECE = 1 << 13  # symbols; the overlap between pieces, 256 at most, then adds 3% or less
_MOST_CELLS = 8_000_000  # 32 MB of states; like all sizes here, it never changes a result
_MOST_PATH_CELLS = 4_000_000  # 16 MB, which allows the default 20,000 words a depth of 200
_SPARE_STATES = 4  # for each word, beyond one for each doubling from the sample to the text
_NEVER = np.uint32(2**32 - 1)

States = NDArray[np.uint32]


def match_prefixes(text: Text, words: NDArray[Any], span: int) -> NDArray[Any]:
    """The matches of fresh ``words`` up to some depth. They are left ready for a sweep."""
    width = text.alphabet_size + 1  # a state's row: where each symbol leads, then its first place
    for_each_word = _SPARE_STATES + math.log2(1 + span / words.size)
    most_states = min(int(for_each_word * words.size), _MOST_CELLS // width)
    rows, failures = np.zeros((most_states, width), np.uint32), np.zeros(most_states, np.uint32)
    deepest = min(int(words["room"].max()), _MOST_PATH_CELLS // words.size)
    paths = np.zeros((deepest + 1, words.size), np.uint32)  # each word's state at each depth
    starts, rooms = words["start"].copy(), words["room"].copy()
    depth, states = _build(text.spelling, starts, rooms, rows, failures, paths)

    rows[:states, -1] = _NEVER
    pieces = _cut_pieces(text.edges, min(text.symbols.size, span + MAX_LENGTH), depth)
    _scan_text(text, pieces, rows.ravel(), np.uint64(width), np.zeros((4, _LANES), np.int64))
    firsts = rows[:states, -1].copy()
    matches = np.empty(depth * words.size, MATCH)
    found = _collect_matches(firsts, failures, paths[: depth + 1], text.leftwards, words, matches)
    return matches[:found]


def _cut_pieces(edges: NDArray[np.int64], end: int, overlap: int) -> NDArray[np.int64]:
    """Starts and stops of unbroken pieces, one of which holds any word of ``overlap`` symbols."""
    starts = np.union1d(edges[: np.searchsorted(edges, end)], np.arange(0, end, _PIECE))
    breaks = edges[np.searchsorted(edges, starts, "right")]
    stops = np.minimum(np.append(starts[1:] + overlap, end), np.minimum(breaks, end))
    return np.array([starts, stops])


@compiled
def _build(
    spelling: NDArray[np.uint8],
    starts: NDArray[np.int32],
    rooms: NDArray[np.int32],
    rows: States,
    failures: States,
    paths: States,
) -> tuple[int, int]:
    """Add one depth at a time while another is sure to fit. Returns the depth and the states."""
    depth, level, states = 0, 0, 1
    while True:
        following = states
        most_new = min(starts.size, (states - level) * (rows.shape[1] - 1))
        is_last = depth + 1 == len(paths) or states + most_new > len(rows)
        for word in range(0 if is_last else starts.size):
            if rooms[word] > depth:
                parent, symbol = paths[depth, word], spelling[np.uint64(starts[word] + depth)]
                is_new = rows[parent, symbol] == 0
                child = np.uint32(states) if is_new else rows[parent, symbol]
                paths[depth + 1, word] = rows[parent, symbol] = child
                states += is_new
        for state in range(level, following):
            row, inherited = rows[np.uint64(state)], rows[failures[np.uint64(state)]]
            for symbol in range(row.size - 1):
                # The root stands in for "no child", and nothing reads its own failure link.
                failures[row[symbol]] = inherited[symbol] if depth else 0
                row[symbol] = row[symbol] if row[symbol] else inherited[symbol]
        if is_last:
            return depth, states
        depth, level = depth + 1, following


@compiled
def _scan_text(
    text: Text, pieces: NDArray[np.int64], cells: States, width: np.uint64, lanes: NDArray[np.int64]
) -> None:
    places, left, states, numbers = lanes[0], lanes[1], lanes[2], lanes[3]
    step, taken, count = -1 if text.leftwards else 1, 0, pieces.shape[1]
    while True:
        steps, oldest = _PIECE, count
        for lane in range(_LANES):
            if not left[lane]:
                # A lane with nothing left to take repeats a piece, which changes nothing.
                start, stop = pieces[0, taken % count], pieces[1, taken % count]
                places[lane] = stop - 1 if text.leftwards else start
                left[lane], states[lane], numbers[lane] = stop - start, 0, taken
                taken += 1
            steps, oldest = min(steps, left[lane]), min(oldest, numbers[lane])
        if oldest == count:
            return
        for offset in range(steps):
            for lane in range(_LANES):
                place = np.uint64(places[lane] + step * offset)
                row = np.uint64(states[lane])
                # Noted a step late, once the row has had time to arrive.
                _keep_earliest(
                    cells, row + width - np.uint64(1), np.uint32(place - np.uint64(step))
                )
                row = cells[row + np.uint64(text.symbols[place])] * width
                prefetch(cells, np.int64(row))
                states[lane] = row
        for lane in range(_LANES):
            places[lane] += step * steps
            left[lane] -= steps
            last_cell = np.uint64(states[lane]) + width - np.uint64(1)
            _keep_earliest(cells, last_cell, np.uint32(places[lane] - step))


@inlined
def _keep_earliest(cells: States, cell: np.uint64, place: np.uint32) -> None:
    cells[cell] = min(cells[cell], place)


@compiled
def _collect_matches(
    firsts: States, failures: States, paths: States, leftwards: bool, words: Any, matches: Any
) -> int:
    # Where a state was reached, so was every ending of it.
    for state in range(firsts.size - 1, 0, -1):
        _keep_earliest(firsts, failures[state], firsts[state])
    firsts[0] = _NEVER
    found, depth = 0, len(paths) - 1
    for number in range(words.size):
        word, length, anchor = words[number], 0, -1
        while length < depth and firsts[paths[length + 1, number]] != _NEVER:
            place = int(np.int64(firsts[paths[length + 1, number]]))
            earlier, anchor = anchor, place + length if leftwards else place - length
            length += 1
            found += anchor != earlier
            match = matches[found - 1]
            match.index, match.length, match.anchor = word.index, length, anchor
        goes_on = length == depth < word.room and anchor <= word.last
        word.need, word.resume = length + 1, max(anchor, 0) if goes_on else DONE
    return found
