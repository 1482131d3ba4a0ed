"""All that is learnt from the whole sequence, which no sampling setting can change."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.drift import Drift, find_drift
from entropy_core.estimators.memory.best import UNRESOLVED, Best, heed_test, markov_best
from entropy_core.estimators.memory.markov_orders import (
    MarkovEstimate,
    Rung,
    choose_order,
    climb_orders,
)
from entropy_core.estimators.memory.word_counts import count_long_words, count_short_words
from entropy_core.estimators.reversibility.driving_words import (
    Addition,
    Driver,
    find_additions,
    find_drivers,
)
from entropy_core.estimators.reversibility.verdict import (
    IRREVERSIBLE,
    ReversibilityTest,
    assess_reversibility,
)
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import Progress, ignore_progress, run_both


@dataclass(frozen=True)
class Survey:
    test: ReversibilityTest
    best: Best
    orders: tuple[MarkovEstimate, ...]
    drivers: tuple[Driver, ...]
    additions: tuple[Addition, ...]
    drift: Drift | None


def survey_sequence(
    sequence: SymbolSequence, reversal: str, progress: Progress = ignore_progress
) -> Survey:
    mirror = sequence.mirror(reversal)

    test, fitted = run_both(
        partial(assess_reversibility, sequence, reversal),
        partial(_fit_markov, sequence, mirror),
        progress,
    )
    rungs, best, can_deepen = fitted
    if can_deepen and heed_test(best, test).bound == UNRESOLVED:
        rungs = climb_orders(count_long_words(sequence, progress), mirror)
        best = markov_best(sequence, rungs)
    best = heed_test(best, test)
    drivers: tuple[Driver, ...] = ()
    additions: tuple[Addition, ...] = ()
    if test.verdict == IRREVERSIBLE:
        additions = find_additions(rungs, best, sequence.alphabet, mirror)
        drivers = find_drivers(rungs, best, test.length, sequence.alphabet, mirror)
    orders = tuple(rung.estimate for rung in rungs)
    return Survey(test, best, orders, drivers, additions, find_drift(sequence))


def _fit_markov(
    sequence: SymbolSequence, mirror: NDArray[np.uint8], progress: Progress
) -> tuple[list[Rung], Best, bool]:
    """From short words, or long ones if the memory may be longer; and if those are untried."""
    counts = count_short_words(sequence, progress)
    rungs = climb_orders(counts, mirror)
    can_deepen = counts.could_be_longer and len(rungs) == counts.longest
    if can_deepen and 2 * choose_order(rungs) >= counts.longest:
        rungs, can_deepen = climb_orders(count_long_words(sequence, progress), mirror), False
    return rungs, markov_best(sequence, rungs), can_deepen
