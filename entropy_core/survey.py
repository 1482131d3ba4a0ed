"""All that is learnt from the whole sequence, which no sampling setting can change."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from entropy_core.estimators.best import UNRESOLVED, Best, best_estimate
from entropy_core.estimators.drivers import Driver, find_drivers
from entropy_core.estimators.markov_orders import MarkovEstimate, Rung, climb_orders
from entropy_core.estimators.reversibility import (
    IRREVERSIBLE,
    ReversibilityTest,
    assess_reversibility,
)
from entropy_core.estimators.stationarity import Drift, find_drift
from entropy_core.estimators.word_counts import WordCounts, count_long_words, count_short_words
from entropy_core.progress import Progress, ignore_progress, run_both
from entropy_core.sequence import SymbolSequence


@dataclass(frozen=True)
class Survey:
    test: ReversibilityTest
    best: Best
    orders: tuple[MarkovEstimate, ...]
    drivers: tuple[Driver, ...]
    drift: Drift | None


def survey_sequence(
    sequence: SymbolSequence, reversal: str, progress: Progress = ignore_progress
) -> Survey:
    mirror = sequence.mirror(reversal)

    def count_and_climb(
        count: Callable[..., WordCounts], report: Progress
    ) -> tuple[WordCounts, list[Rung]]:
        counts = count(sequence, report)
        return counts, climb_orders(counts, mirror)

    test, climbed = run_both(
        partial(assess_reversibility, sequence, reversal),
        partial(count_and_climb, count_short_words),
        progress,
    )
    counts, rungs = climbed
    best = best_estimate(sequence, rungs, test)
    may_have_more_memory = 2 * best.order >= counts.longest or best.bound == UNRESOLVED
    if may_have_more_memory and counts.could_be_longer and len(rungs) == counts.longest:
        _, rungs = count_and_climb(count_long_words, progress)
        best = best_estimate(sequence, rungs, test)
    drivers: tuple[Driver, ...] = ()
    if test.verdict == IRREVERSIBLE:
        drivers = find_drivers(rungs, best, test.length, sequence.alphabet, mirror)
    return Survey(test, best, tuple(rung.estimate for rung in rungs), drivers, find_drift(sequence))
