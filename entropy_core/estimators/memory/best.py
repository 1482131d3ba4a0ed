"""The best estimate: the rates of the model that best predicts symbols it was not fitted to.

The well-counted Markov orders and the hidden-state models compete, by cross-validation (Stone
1974). The source is assumed stationary. The evidence is gathered first: the winner, and each `Sign`
that the source holds more than the winner does. `_CONSEQUENCES` then says what is left of the
winner's intervals. That rule is our own; ``benchmarks.calibration coverage accuracy`` checks it.

References
----------
Stone (1974), doi:10.1111/j.2517-6161.1974.tb00994.x.
Roldán and Parrondo (2012), arXiv:1201.5613: words of any length give a floor under e_p.
"""

import math
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.memory import hidden_search, intervals, markov_orders
from entropy_core.estimators.memory.hidden_search import HiddenFit
from entropy_core.estimators.memory.intervals import Interval, Intervals
from entropy_core.estimators.memory.markov_orders import PARSIMONY, OrderFit
from entropy_core.estimators.reversibility.verdict import ReversibilityTest
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import Progress

ONE_WAY = "one-way words"
UNRESOLVED = "unresolved"

_FIRM_PVALUE = 0.001  # so that the test's false alarms at 5% seldom overrule a sound model
_SURELY_ONE_WAY = 2_000  # occurrences with no reversal, past which no hidden model is tried
_FLOORS_TRIED = 5  # each takes a pass over the sequence, and the highest estimates come first
_DUE = 0.1  # reversals that a model expects: with fewer, it makes the word one-way too


class Sign(Enum):
    """That the source holds more than the winning model."""

    ONE_WAY_WORDS = auto()  # common words never occur reversed
    STILL_RISING = auto()  # e_p climbs from this order to the next
    LONGER_MEMORY = auto()  # a larger model than the data support would predict better
    TEST_OF_WORDS = auto()  # the test sees more in the words than the model does
    TEST_OF_VALUES = auto()  # the test sees more in a signal's values than its symbols hold


# Why e_p and h_R have only a floor, and whether h has only a ceiling, since memory that a model
# misses can only lower h. The first sign that is present gives the reason.
_CONSEQUENCES = {
    Sign.ONE_WAY_WORDS: (ONE_WAY, False),
    Sign.STILL_RISING: (UNRESOLVED, False),
    Sign.LONGER_MEMORY: (UNRESOLVED, True),
    Sign.TEST_OF_WORDS: (UNRESOLVED, True),
    Sign.TEST_OF_VALUES: (UNRESOLVED, False),
}


@dataclass(frozen=True)
class Best:
    """In nats per symbol. ``hidden_states`` is None where a Markov model won.

    ``order`` is the best Markov order and ``in_words`` its e_p, whichever model won. ``bound`` says
    why h_R and e_p have only lower bounds: "one-way words" if common words never occur reversed,
    "unresolved" if there is more than the largest model shows; else None.
    """

    hidden_states: int | None
    order: int
    entropy: Interval
    reverse_entropy: Interval
    entropy_production: Interval
    bound: str | None
    in_words: Interval


class _Evidence(NamedTuple):
    """The winner's ``rates``, and the highest ``floor`` under e_p that the models give."""

    hidden_states: int | None
    rates: Intervals
    signs: set[Sign]
    floor: Interval


def choose_best(
    sequence: SymbolSequence,
    fits: list[OrderFit],
    mirror: NDArray[np.uint8],
    test: ReversibilityTest,
    progress: Progress,
) -> Best:
    order, has_arrow = markov_orders.choose_order(fits), test.has_arrow
    markov = intervals.markov_intervals(sequence, fits, order)
    # These reach past the well-counted orders, where sparser words still predict better.
    useful = fits[: max(markov_orders.best_predicting(fits), order) + 1]
    one_way = [word for fit in useful for word in one_way_words(fit)]
    if hidden := _hidden_winner(sequence, fits, useful[-1], one_way, mirror, progress):
        evidence = _hidden_evidence(sequence, hidden, markov.entropy_production, has_arrow)
    else:
        signs = _markov_signs(sequence, fits, order, has_arrow, bool(one_way))
        floor = _highest_floor(sequence, useful if signs else [], order, markov.entropy_production)
        evidence = _Evidence(None, markov, signs, floor)
    signs = evidence.signs or _test_signs(test, evidence.rates.entropy_production)

    rates, bound = evidence.rates, None
    if consequences := [each for sign, each in _CONSEQUENCES.items() if sign in signs]:
        bound, is_ceiling = consequences[0][0], any(each for _, each in consequences)
        entropy = replace(rates.entropy, low=0.0) if is_ceiling else rates.entropy
        low = max(evidence.floor.low, test.lower_bound if has_arrow else 0.0)
        production = Interval(max(evidence.floor.value, low), low, math.inf)
        reverse = Interval(entropy.value + production.value, entropy.low + low, math.inf)
        rates = Intervals(entropy, reverse, production)
    return Best(evidence.hidden_states, order, *rates, bound, markov.entropy_production)


def _markov_signs(
    sequence: SymbolSequence, fits: list[OrderFit], order: int, has_arrow: bool, is_one_way: bool
) -> set[Sign]:
    is_rising = has_arrow and not is_one_way and intervals.is_still_rising(sequence, fits, order)
    is_present = {
        Sign.ONE_WAY_WORDS: is_one_way,
        Sign.STILL_RISING: is_rising,
        Sign.LONGER_MEMORY: markov_orders.best_predicting(fits) > order
        or (is_rising and order == len(fits) - 1)
        or (has_arrow and _outruns_all_models(sequence, fits, order)),
    }
    return {sign for sign in is_present if is_present[sign]}


def _hidden_evidence(
    sequence: SymbolSequence, hidden: HiddenFit, in_words: Interval, has_arrow: bool
) -> _Evidence:
    """A winner with the most states allowed may have wanted more."""
    states, rates = hidden.chain.states, intervals.hidden_intervals(sequence, hidden)
    if has_arrow and states == hidden_search.most_states(sequence):
        floor = max(rates.entropy_production, in_words, key=lambda each: each.low)
        return _Evidence(states, rates, {Sign.LONGER_MEMORY}, floor)
    return _Evidence(states, rates, set(), rates.entropy_production)


def _test_signs(test: ReversibilityTest, production: Interval) -> set[Sign]:
    """Where the test finds an arrow that this estimate misses."""
    if not test.has_arrow:
        return set()
    if test.is_by_values:
        return {Sign.TEST_OF_VALUES} if test.lower_bound > production.low else set()
    is_missed = production.low <= 0 or production.high < test.lower_bound
    return {Sign.TEST_OF_WORDS} if is_missed and test.pvalue <= _FIRM_PVALUE else set()


def _hidden_winner(
    sequence: SymbolSequence,
    fits: list[OrderFit],
    rival: OrderFit,
    one_way: list[tuple[list[int], float]],
    mirror: NDArray[np.uint8],
    progress: Progress,
) -> HiddenFit | None:
    """It must also make it mere bad luck that the ``one_way`` words never occur reversed."""
    is_sure = any(count > _SURELY_ONE_WAY for _, count in one_way)
    if is_sure or not hidden_search.could_win(sequence, fits, rival.estimate.order):
        return None
    loss = len(sequence) * math.log(mirror.size) - rival.held_out_gain
    if hidden := hidden_search.fit_hidden(sequence, mirror, loss - PARSIMONY, progress):
        backwards = hidden.chain.reversal(mirror)
        if all(len(sequence) * backwards.chance_of(word) > _DUE for word, _ in one_way):
            return hidden
    return None


def _outruns_all_models(sequence: SymbolSequence, fits: list[OrderFit], order: int) -> bool:
    """Whether there is memory that neither a counted order nor a few hidden states could hold."""
    if order <= 1:
        return bool(order) and markov_orders.reaches_past_pairs(fits)
    is_last = all(fit.estimate.is_weak for fit in fits[order + 1 : order + 2])
    return is_last and not hidden_search.has_few_states(sequence, fits)


def _highest_floor(
    sequence: SymbolSequence, fits: list[OrderFit], order: int, floor: Interval
) -> Interval:
    """Every order gives one. The highest order need not give the best, as its counts are sparse."""
    estimates = sorted((fit.estimate for fit in fits), key=lambda each: -each.entropy_production)
    for estimate in estimates[:_FLOORS_TRIED]:
        if estimate.order != order and estimate.entropy_production > floor.low:
            found = intervals.markov_intervals(sequence, fits, estimate.order, of_source=False)
            floor = max(floor, found.entropy_production, key=lambda each: each.low)
    return floor


def one_way_words(fit: OrderFit) -> list[tuple[list[int], float]]:
    """The common words that never occur reversed, with their counts."""
    table = fit.table
    # Among more words, more go unreversed by chance.
    common = 10 + 10 * math.sqrt(table.counts.size)
    places = np.flatnonzero((table.counts >= common) & (fit.reversed_counts == 0))
    commonest = places[np.argsort(-table.counts[places])[:20]]
    return [(table.spell(int(table.words[at])), float(table.counts[at])) for at in commonest]
