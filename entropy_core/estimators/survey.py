"""All that is learnt from the whole sequence, which no sampling setting can change."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.dna.genomes import Standing, place_among_genomes
from entropy_core.estimators.dna.parts import PartEstimate, compare_parts
from entropy_core.estimators.drift import Drift, Trend, find_drift, find_locked_period, find_trend
from entropy_core.estimators.memory.best import UNRESOLVED, Best, choose_best
from entropy_core.estimators.memory.markov_orders import (
    MarkovEstimate,
    Rung,
    best_predicting,
    climb_orders,
)
from entropy_core.estimators.memory.word_counts import count_long_words, count_short_words
from entropy_core.estimators.reversibility.direction import find_direction
from entropy_core.estimators.reversibility.driving_words import (
    Addition,
    Driver,
    find_additions,
    find_drivers,
)
from entropy_core.estimators.reversibility.flow import Flow, find_flow
from entropy_core.estimators.reversibility.switches import Turning, find_switches
from entropy_core.estimators.reversibility.verdict import (
    IRREVERSIBLE,
    ReversibilityTest,
    assess_with_scores,
)
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import Progress, ignore_progress, run_both, share_of


@dataclass(frozen=True)
class Whereabouts:
    """Where the arrow lies. An origin's ``sides``, ``classes`` and ``standing`` are for DNA."""

    drivers: tuple[Driver, ...]
    additions: tuple[Addition, ...]
    flow: Flow | None
    turning: Turning
    sides: tuple[PartEstimate, ...]
    classes: tuple[PartEstimate, ...]
    standing: Standing | None
    trend: Trend | None


@dataclass(frozen=True)
class Survey:
    test: ReversibilityTest
    best: Best
    orders: tuple[MarkovEstimate, ...]
    where: Whereabouts
    drift: Drift | None
    locked_period: int | None


def survey_sequence(
    sequence: SymbolSequence, reversal: str, progress: Progress = ignore_progress
) -> Survey:
    mirror = sequence.mirror(reversal)
    (test, trend, turning), (rungs, can_deepen) = run_both(
        partial(_assess, sequence, reversal),
        partial(_count_words, sequence, mirror),
        share_of(progress, 0, 0.5),
    )
    best = choose_best(sequence, rungs, mirror, test, share_of(progress, 0.5, 1))
    progress = share_of(progress, 1, 1)
    if can_deepen and best.bound == UNRESOLVED and not test.is_by_values:
        rungs = climb_orders(count_long_words(sequence, progress), mirror)
        best = choose_best(sequence, rungs, mirror, test, progress)
    is_found, is_dna = test.verdict == IRREVERSIBLE, sequence.is_dna
    sides = dict(zip(("origin to terminus", "terminus to origin"), turning.arcs, strict=False))
    where = Whereabouts(
        find_drivers(rungs, best, test, sequence.alphabet, mirror) if is_found else (),
        find_additions(rungs, best, sequence.alphabet, mirror) if is_found else (),
        find_flow(sequence, test.length - 1 if test.is_by_values else 1),
        turning,
        compare_parts(sequence, sides, reversal, progress),
        compare_parts(sequence, sequence.layout.classes if is_dna else {}, reversal, progress),
        place_among_genomes(sequence, rungs) if is_dna and reversal == "time" else None,
        trend,
    )
    orders = tuple(rung.estimate for rung in rungs)
    period = find_locked_period(sequence) if is_found else None
    return Survey(test, best, orders, where, find_drift(sequence), period)


def _assess(
    sequence: SymbolSequence, reversal: str, progress: Progress
) -> tuple[ReversibilityTest, Trend | None, Turning]:
    test, values = assess_with_scores(sequence, reversal, share_of(progress, 0, 0.8))
    direction = find_direction(sequence, reversal, values, share_of(progress, 0.8, 1))
    trend = find_trend(
        sequence, test.verdict == IRREVERSIBLE, values if test.is_by_values else None
    )
    return test, trend, find_switches(sequence, direction)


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
