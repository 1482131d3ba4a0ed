"""A control with the short words of a sequence, and nothing else of it."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import SettingError, check_integer
from entropy_core.estimators.memory.word_counts import count_up_to, longest_packable
from entropy_core.models.base import CHUNK, simulated
from entropy_core.sequence import SymbolSequence
from entropy_core.support.compiling import compiled
from entropy_core.support.progress import Progress, ignore_progress

_AFRESH = 1.0  # added to a draw at the start of a stretch

Integers = NDArray[np.int64]


def markov_surrogate(
    sequence: SymbolSequence, order: int, seed: int, progress: Progress = ignore_progress
) -> SymbolSequence:
    """As long and as broken, from the chain fitted to its words of ``order`` + 1 symbols."""
    order = check_integer("The control's order", order, 0, longest_packable(sequence) - 1)
    counts = count_up_to(sequence, order + 1, progress)
    if counts.longest <= order or not (table := counts.table(order + 1)).words.size:
        raise SettingError(
            f"Words of {order + 1} symbols are too many here, or do not fit between the breaks. "
            "Choose a lower order."
        )
    by_context = np.argsort(table.prefixes, kind="stable")
    contexts, following = table.prefixes[by_context], table.suffixes[by_context]
    newest = (table.words[by_context] >> np.uint64(table.bits * order)).astype(np.uint8)
    totals = np.append(0, np.cumsum(table.counts[by_context]))
    # For each word, the range of those that can follow it, and how often it led there at all. The
    # excess ended a stretch; starting afresh that often keeps a closing run from being a trap.
    successors = np.column_stack(
        [np.searchsorted(contexts, following, s) for s in ("left", "right")]
    )
    groups = np.unique(following, return_inverse=True)[1]
    arrivals = np.bincount(groups, table.counts[by_context]).astype(np.float64)[groups]

    # Not the stream that a model with this seed was drawn from.
    generator, symbols = np.random.default_rng([seed, order, 1]), np.empty(len(sequence), np.uint8)
    word, starts = 0, sequence.edges[:-1]
    for start in range(0, symbols.size, CHUNK):
        progress(start / symbols.size)
        part = symbols[start : start + CHUNK]
        draws = generator.random(part.size)
        draws[starts[slice(*np.searchsorted(starts, [start, start + CHUNK]))] - start] += _AFRESH
        word = _walk(part, word, successors, arrivals, totals, newest, draws)
    control = simulated(
        symbols, sequence.alphabet, f"{sequence.provenance.name}: order-{order} control"
    )
    return replace(control, breaks=sequence.breaks, time_mirror=sequence.time_mirror)


@compiled
def _walk(
    symbols: NDArray[np.uint8],
    word: int,
    successors: Integers,
    arrivals: NDArray[np.float64],
    totals: NDArray[np.float64],
    newest: NDArray[np.uint8],
    draws: NDArray[np.float64],
) -> int:
    for place in range(symbols.size):
        arrived, word, stop = arrivals[word], successors[word, 0], successors[word, 1]
        onward = totals[stop] - totals[word]
        target = draws[place] * max(arrived, onward)
        if draws[place] >= _AFRESH:
            word, stop, target = 0, newest.size, (draws[place] - _AFRESH) * totals[-1]
        elif target >= onward:
            word, stop, target = 0, newest.size, (target - onward) / (arrived - onward) * totals[-1]
        word += int(np.searchsorted(totals[word + 1 : stop], totals[word] + target, "right"))
        symbols[place] = newest[word]
    return word
