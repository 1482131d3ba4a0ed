"""The best estimate: that of the model which best predicts symbols that it was not fitted to.

The well-counted Markov orders and the hidden-state models compete, and a larger model must save 4
nats. Where there is a sign that the source holds more than the winner, only bounds are given.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.memory.hidden_search import (
    HiddenFit,
    could_win,
    fit_hidden,
    has_few_states,
    most_states,
)
from entropy_core.estimators.memory.intervals import (
    Interval,
    hidden_intervals,
    is_still_rising,
    markov_intervals,
)
from entropy_core.estimators.memory.markov_orders import (
    PARSIMONY,
    Rung,
    best_predicting,
    choose_order,
    reaches_past_pairs,
)
from entropy_core.estimators.reversibility.verdict import IRREVERSIBLE, ReversibilityTest
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import Progress

ONE_WAY = "one-way words"
UNRESOLVED = "unresolved"

_FIRM_PVALUE = 0.001
_SURELY_ONE_WAY = 2_000  # occurrences
_FLOORS_TRIED = 5
_DUE = 0.1  # occurrences


@dataclass(frozen=True)
class Best:
    """In nats per symbol.

    ``order`` is the best Markov order and ``in_words`` its e_p, whichever model won. ``bound`` says
    why h_R and e_p have only lower bounds: "one-way words" if common words never occur reversed,
    "unresolved" if there is more than the largest model shows; else None.
    """

    method: str
    order: int
    entropy: Interval
    reverse_entropy: Interval
    entropy_production: Interval
    bound: str | None
    in_words: Interval


def choose_best(
    sequence: SymbolSequence,
    rungs: list[Rung],
    mirror: NDArray[np.uint8],
    test: ReversibilityTest,
    progress: Progress,
) -> Best:
    order = choose_order(rungs)
    rates = markov_intervals(sequence, rungs, order)
    best = Best(f"Markov model of order {order}", order, *rates, None, rates.entropy_production)
    # These reach past the well-counted orders, where sparser words still predict better.
    useful = rungs[: max(best_predicting(rungs), order) + 1]
    has_arrow = test.verdict == IRREVERSIBLE
    one_way = [word for rung in useful for word in _one_way_words(rung)]
    if fit := _hidden_winner(sequence, rungs, useful[-1], one_way, mirror, progress):
        method = f"hidden-state model with {fit.chain.states} states"
        best = Best(method, order, *hidden_intervals(sequence, fit), None, best.in_words)
        if fit.chain.states == most_states(sequence) and has_arrow:
            floor = max(best.entropy_production, best.in_words, key=lambda each: each.low)
            best = _upper_bound_on_h(_bounded(best, UNRESOLVED, floor))
        return _heed_test(best, test)

    is_short = has_arrow and _falls_short(sequence, rungs, order)
    is_rising = has_arrow and not one_way and is_still_rising(sequence, rungs, order)
    has_more_memory = is_short or len(useful) > order + 1 or (is_rising and order == len(rungs) - 1)
    if one_way or is_rising or has_more_memory:
        floor = _highest_floor(sequence, useful, best)
        best = _bounded(best, ONE_WAY if one_way else UNRESOLVED, floor)
    return _heed_test(_upper_bound_on_h(best) if has_more_memory else best, test)


def _hidden_winner(
    sequence: SymbolSequence,
    rungs: list[Rung],
    rival: Rung,
    one_way: list[tuple[list[int], float]],
    mirror: NDArray[np.uint8],
    progress: Progress,
) -> HiddenFit | None:
    """It must also make it mere bad luck that the ``one_way`` words never occur reversed."""
    if any(count > _SURELY_ONE_WAY for _, count in one_way) or not could_win(
        sequence, rungs, rival.estimate.order
    ):
        return None
    loss = len(sequence) * math.log(mirror.size) - rival.saving
    if fit := fit_hidden(sequence, mirror, loss - PARSIMONY, progress):
        backwards = fit.chain.reversal(mirror)
        if all(len(sequence) * backwards.chance_of(word) > _DUE for word, _ in one_way):
            return fit
    return None


def _falls_short(sequence: SymbolSequence, rungs: list[Rung], order: int) -> bool:
    """Whether there is memory that neither a counted order nor a few hidden states could hold."""
    if order <= 1:
        return bool(order) and reaches_past_pairs(rungs)
    is_last = all(rung.estimate.is_weak for rung in rungs[order + 1 : order + 2])
    return is_last and not has_few_states(sequence, rungs)


def _sees_more(test: ReversibilityTest, production: Interval) -> bool:
    """Whether the test finds an arrow that this estimate misses."""
    if test.verdict != IRREVERSIBLE:
        return False
    if test.is_by_values:  # the symbols hold only a part of the values' arrow
        return test.lower_bound > production.low
    return test.pvalue <= _FIRM_PVALUE and (
        production.low <= 0 or production.high < test.lower_bound
    )


def _heed_test(best: Best, test: ReversibilityTest) -> Best:
    production = best.entropy_production
    if not best.bound and not _sees_more(test, production):
        return best
    if not best.bound and not test.is_by_values:
        best = _upper_bound_on_h(best)
    low = max(production.low, test.lower_bound * (test.verdict == IRREVERSIBLE))
    return _bounded(best, best.bound or UNRESOLVED, replace(production, low=low))


def _bounded(best: Best, bound: str, floor: Interval) -> Best:
    production = Interval(max(floor.value, floor.low), floor.low, math.inf)
    reverse = Interval(
        best.entropy.value + production.value, best.entropy.low + floor.low, math.inf
    )
    return replace(best, reverse_entropy=reverse, entropy_production=production, bound=bound)


def _upper_bound_on_h(best: Best) -> Best:
    """Memory that the model misses can only lower it."""
    return replace(best, entropy=replace(best.entropy, low=0.0))


def _highest_floor(sequence: SymbolSequence, useful: list[Rung], best: Best) -> Interval:
    """Every order gives one. The highest order need not give the best, as its counts are sparse."""
    floor = best.in_words
    for estimate in sorted(
        (each.estimate for each in useful), key=lambda each: -each.entropy_production
    )[:_FLOORS_TRIED]:
        if estimate.order != best.order and estimate.entropy_production > floor.low:
            found = markov_intervals(
                sequence, useful, estimate.order, of_source=False
            ).entropy_production
            floor = max(floor, found, key=lambda each: each.low)
    return floor


def _one_way_words(rung: Rung) -> list[tuple[list[int], float]]:
    """The common words that never occur reversed, with their counts."""
    level = rung.level
    common = 10 + 10 * math.sqrt(
        level.counts.size
    )  # among more words, more go unreversed by chance
    places = np.flatnonzero((level.counts >= common) & (rung.reversed_counts == 0))
    commonest = places[np.argsort(-level.counts[places])[:20]]
    return [(level.spell(int(level.words[at])), float(level.counts[at])) for at in commonest]
