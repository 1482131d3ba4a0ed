"""All that is learnt from the whole sequence, which no sampling setting can change."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.drift import Drift, Trend, find_drift, find_trend
from entropy_core.estimators.memory.best import UNRESOLVED, Best, choose_best
from entropy_core.estimators.memory.markov_orders import (
    MarkovEstimate,
    Rung,
    best_predicting,
    climb_orders,
)
from entropy_core.estimators.memory.word_counts import count_long_words, count_short_words
from entropy_core.estimators.reversibility.driving_words import (
    Addition,
    Driver,
    find_additions,
    find_drivers,
)
from entropy_core.estimators.reversibility.flow import Flow, find_flow
from entropy_core.estimators.reversibility.verdict import (
    IRREVERSIBLE,
    ReversibilityTest,
    assess_with_scores,
)
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import Progress, ignore_progress, run_both, share_of


@dataclass(frozen=True)
class Survey:
    test: ReversibilityTest
    best: Best
    orders: tuple[MarkovEstimate, ...]
    drivers: tuple[Driver, ...]
    additions: tuple[Addition, ...]
    drift: Drift | None
    trend: Trend | None
    flow: Flow | None


def survey_sequence(
    sequence: SymbolSequence, reversal: str, progress: Progress = ignore_progress
) -> Survey:
    mirror = sequence.mirror(reversal)

    (test, trend), (rungs, can_deepen) = run_both(
        partial(_assess, sequence, reversal),
        partial(_count_words, sequence, mirror),
        share_of(progress, 0, 0.5),
    )
    best = choose_best(sequence, rungs, mirror, test, share_of(progress, 0.5, 1))
    if can_deepen and best.bound == UNRESOLVED and not test.is_by_values:
        rungs = climb_orders(count_long_words(sequence, progress), mirror)
        best = choose_best(sequence, rungs, mirror, test, progress)
    drivers: tuple[Driver, ...] = ()
    additions: tuple[Addition, ...] = ()
    if test.verdict == IRREVERSIBLE:
        additions = find_additions(rungs, best, sequence.alphabet, mirror)
        drivers = find_drivers(rungs, best, test, sequence.alphabet, mirror)
    flow = find_flow(sequence, test.length - 1 if test.is_by_values else 1)
    orders = tuple(rung.estimate for rung in rungs)
    return Survey(test, best, orders, drivers, additions, find_drift(sequence), trend, flow)


def _assess(
    sequence: SymbolSequence, reversal: str, progress: Progress
) -> tuple[ReversibilityTest, Trend | None]:
    test, values = assess_with_scores(sequence, reversal, progress)
    return test, find_trend(sequence, test, values)


def _count_words(
    sequence: SymbolSequence, mirror: NDArray[np.uint8], progress: Progress
) -> tuple[list[Rung], bool]:
    """Short words, or long ones if the memory may be longer; and whether those are untried."""
    counts = count_short_words(sequence, progress)
    rungs = climb_orders(counts, mirror)
    can_deepen = counts.could_be_longer and len(rungs) == counts.longest
    if can_deepen and 2 * best_predicting(rungs) >= counts.longest:
        return climb_orders(count_long_words(sequence, progress), mirror), False
    return rungs, can_deepen
