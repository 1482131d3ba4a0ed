"""First occurrences of every prefix of many words, by a few sweeps with ever longer keys.

Where all clocks start together, an automaton does most of the work first. The combination is
our own, and exact: tests/recurrence/test_times.py compares it with a naive search, and
benchmarks/speed.py times it.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.recurrence.automaton import match_prefixes
from entropy_core.recurrence.sampling import Sample
from entropy_core.recurrence.sweep import DONE, WORD, Plan, SweepCounts, Text, sweep
from entropy_core.sequence import SymbolSequence, is_identity, recode
from entropy_core.settings import MAX_LENGTH
from entropy_core.support.compiling import compiled
from entropy_core.support.progress import Progress

# Words searched together: enough to share the sweeps, few enough to bound their scratch space.
_GROUP = 65_536

_WORTH_AN_AUTOMATON = 20_000  # places; fewer are swept in milliseconds, with less to compile

# Rough costs in units of one place swept. They steer speed only, never the result.
_COMPARISON_COST = 6  # one word's record and eight symbols
_PROPOSAL_COST = 30  # a cache miss in the table and a mispredicted branch
_JOINING_COST = 150  # sorting a word, hashing its key and filing it


class Occurrences(NamedTuple):
    """Word ``i`` was found at every length up to ``longest[i]``.

    Its first occurrence at a length begins at ``places[offsets[i] + length - 1]``.
    """

    longest: NDArray[np.int32]
    offsets: NDArray[np.int64]
    places: NDArray[np.int32]


def direction_searches(
    sequence: SymbolSequence, sample: Sample, reversal: str
) -> list[Callable[[Progress], Occurrences]]:
    """The search for the words, and that for their reversals."""
    symbols, mirror = sequence.symbols, sequence.mirror(reversal)
    mirrored = symbols if is_identity(mirror) else recode(symbols, mirror)
    texts = [
        Text(symbols, sequence.edges, spelling, leftwards, mirror.size)
        for spelling, leftwards in ((symbols, False), (mirrored, True))
    ]
    return [partial(_find_occurrences, text, sample, len(sequence) // 2) for text in texts]


def _find_occurrences(text: Text, sample: Sample, span: int, report: Progress) -> Occurrences:
    """Find the word at each start, or its reversal, for every length up to its room.

    The first occurrence from a word's first place on is always found if it begins within ``span``
    places, and sometimes if it begins later.
    """
    starts, rooms, firsts = sample.starts, sample.rooms, sample.firsts
    words = np.zeros(starts.size, WORD)
    words["index"] = np.arange(starts.size)
    words["start"], words["room"], words["need"] = starts, rooms, 1
    words["first"] = words["resume"] = firsts
    words["last"] = firsts + span - 1 + (rooms - 1 if text.leftwards else 0)

    matches = []
    groups = np.array_split(words, -(-words.size // _GROUP))
    for number, group in enumerate(groups):
        if span >= _WORTH_AN_AUTOMATON and not firsts.any():
            matches.append(match_prefixes(text, group, span))
        for found, left in _sweeps(text, group.compress(group["resume"] != DONE), span):
            matches.append(found)
            report((number + 1 - left / group.size) / len(groups))
    return _collect(matches, starts.size, text.leftwards)


def _sweeps(text: Text, words: NDArray[Any], span: int) -> Iterator[tuple[NDArray[Any], int]]:
    """Sweep until every word is done, yielding each sweep's matches and how many words are left."""
    goal, stride = 1, 3
    while words.size:
        key_length = int(words["need"].min())
        # Words that left short of the goal catch up before it moves on.
        is_new_goal = key_length >= goal
        if is_new_goal:
            goal = key_length + stride
        is_due = words["need"] < goal
        due = np.flatnonzero(is_due)
        active = words.take(due[np.argsort(words["resume"][due], kind="stable")])

        patience = span // (_PROPOSAL_COST * active.size)
        counts = sweep(text, active, Plan(key_length, goal, patience, span // 2 + 32 * active.size))

        words = np.concatenate([active.compress(active["resume"] != DONE), words.compress(~is_due)])
        if is_new_goal:
            stride = _next_stride(stride, counts, active.size)
        yield counts.matches, words.size


def _next_stride(stride: int, counts: SweepCounts, words: int) -> int:
    """Longer strides need fewer sweeps but more comparisons: keep the two costs alike."""
    comparing = _PROPOSAL_COST * counts.proposals + _COMPARISON_COST * counts.comparisons
    balance = comparing / (counts.places + _JOINING_COST * words)
    if comparing + _JOINING_COST * words < 0.75 * counts.places:  # few words are left
        return MAX_LENGTH
    if balance < 0.4:
        return stride + max(1, stride // 3)
    if balance > 2:
        return max(1, 3 * stride // 4)
    return stride


def _collect(batches: list[NDArray[Any]], count: int, reverse: bool) -> Occurrences:
    longest = np.zeros(count, np.int32)
    for batch in batches:
        np.maximum.at(longest, batch["index"], batch["length"])
    offsets = np.cumsum(longest, dtype=np.int64) - longest
    places = np.empty(int(longest.sum(dtype=np.int64)), np.int32)
    found, filled = Occurrences(longest, offsets, places), np.zeros(count, np.int32)
    for batch in batches:
        _spread(batch, reverse, filled, found)
    return found


@compiled
def _spread(matches: Any, reverse: bool, filled: NDArray[np.int32], found: Occurrences) -> None:
    """A match is the first occurrence of each length that the word's earlier matches left open."""
    for match in matches:
        index, depth = np.uint64(match.index), filled[np.uint64(match.index)]
        while depth < match.length:  # mostly once or twice, too few for a vectorised loop
            found.places[np.uint64(found.offsets[index] + depth)] = match.anchor - depth * reverse
            depth += 1
        filled[index] = depth
