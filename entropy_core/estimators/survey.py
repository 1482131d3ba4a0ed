"""All that is learnt from the whole sequence, which no sampling setting can change."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.drift import Drift, find_drift
from entropy_core.estimators.kinds import KINDS, Evidence, Findings
from entropy_core.estimators.memory import markov_orders
from entropy_core.estimators.memory.best import UNRESOLVED, Best, choose_best
from entropy_core.estimators.memory.markov_orders import MarkovEstimate, OrderFit
from entropy_core.estimators.memory.word_counts import count_long_words, count_short_words
from entropy_core.estimators.reversibility.direction import Direction, find_direction
from entropy_core.estimators.reversibility.driving_words import find_drivers, find_increments
from entropy_core.estimators.reversibility.score_sums import ScoreSums
from entropy_core.estimators.reversibility.verdict import TOO_SHORT, ReversibilityTest
from entropy_core.estimators.size.guessing import Guess, count_guesses
from entropy_core.estimators.size.size import Size
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import Progress, ignore_progress, run_both, share_of


@dataclass(frozen=True)
class Survey:
    test: ReversibilityTest
    size: Size | None
    guessing: tuple[Guess, ...]
    best: Best
    orders: tuple[MarkovEstimate, ...]
    findings: Findings
    drift: Drift | None


def survey_sequence(
    stored: SymbolSequence, reversal: str, progress: Progress = ignore_progress
) -> Survey:
    kind, mirror = KINDS[stored.kind], stored.mirror(reversal)
    sequence = kind.arrange(stored, reversal)
    (test, scores, direction), (fits, can_deepen) = run_both(
        partial(_assess, stored, sequence, reversal),
        partial(_count_words, sequence, mirror),
        share_of(progress, 0, 0.3),
    )
    best = choose_best(sequence, fits, mirror, test, share_of(progress, 0.3, 0.5))
    if can_deepen and best.bound == UNRESOLVED and not test.is_by_values:
        fits = markov_orders.fit_orders(
            count_long_words(sequence, share_of(progress, 0.5, 0.55)), mirror
        )
        best = choose_best(sequence, fits, mirror, test, share_of(progress, 0.55, 0.6))
    evidence = Evidence(stored, sequence, reversal, test, scores, direction, fits, best)
    size, guessing = None, tuple[Guess, ...]()
    if test.verdict != TOO_SHORT:
        size, calls = kind.measure(evidence, share_of(progress, 0.6, 1))
        size, guessing = size.beside(test.has_arrow), count_guesses(calls)
    findings = kind.find(evidence, share_of(progress, 1, 1))
    if findings.is_by_contigs and not test.has_arrow:
        guessing = ()  # turning the contigs by their own letters would beat chance a little
    if test.has_arrow:
        findings = replace(
            findings,
            drivers=find_drivers(fits, best, test, sequence.alphabet, mirror),
            increments=find_increments(fits, best, sequence.alphabet, mirror),
        )
    orders = tuple(fit.estimate for fit in fits)
    return Survey(test, size, guessing, best, orders, findings, find_drift(sequence))


def _assess(
    stored: SymbolSequence, sequence: SymbolSequence, reversal: str, progress: Progress
) -> tuple[ReversibilityTest, ScoreSums | None, Direction | None]:
    test, scores = KINDS[sequence.kind].assess(sequence, reversal, share_of(progress, 0, 0.8))
    return test, scores, find_direction(stored, reversal, scores, share_of(progress, 0.8, 1))


def _count_words(
    sequence: SymbolSequence, mirror: NDArray[np.uint8], progress: Progress
) -> tuple[list[OrderFit], bool]:
    """Short words, or long ones if the memory may be longer; and whether those are untried."""
    counts = count_short_words(sequence, progress)
    fits = markov_orders.fit_orders(counts, mirror)
    can_deepen = counts.could_be_longer and len(fits) == counts.longest
    if can_deepen and 2 * markov_orders.best_predicting(fits) >= counts.longest:
        return markov_orders.fit_orders(count_long_words(sequence, progress), mirror), False
    return fits, can_deepen
