"""A model's rates with their 95% intervals, by one rule for Markov and hidden-state models.

With u(b) the influence of block b on a rate, B blocks, and ν the noise of the counts,

    margin = t(B − 1) √(B var u + ν²).

That is the method of batch means, which assumes that a block is longer than the memory. The term ν
is all that remains where the influences vanish, as in a reversible source. What the model could not
measure then widens the interval. Those two are our own: see ``benchmarks.calibration coverage``.

References
----------
Hampel (1974), doi:10.1080/01621459.1974.10482962: influences.
Schmeiser (1982), doi:10.1287/opre.30.3.556: batch means, and why about 30 batches are enough.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.memory.forward_backward import LANES
from entropy_core.estimators.memory.hidden_search import HiddenFit
from entropy_core.estimators.memory.markov_orders import OrderFit
from entropy_core.estimators.memory.word_tables import block_totals
from entropy_core.sequence import SymbolSequence

BLOCKS = LANES  # a hidden model's influences come lane by lane
_STUDENT_QUANTILE = 1.96 + 2.48 / (BLOCKS - 1)  # Student's 97.5%, to 0.01 from 16 blocks on
_QUANTILE_OF_EIGHT = 2.36  # the same, at 7 degrees of freedom

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Interval:
    """A value with its 95% interval. ``high`` is inf where only a lower bound is known."""

    value: float
    low: float
    high: float


class Intervals(NamedTuple):
    entropy: Interval
    reverse_entropy: Interval
    entropy_production: Interval


def markov_intervals(
    sequence: SymbolSequence, fits: list[OrderFit], order: int, *, of_source: bool = True
) -> Intervals:
    """Widened for words seen only once or never reversed.

    As those ``of_source``, and not of this order alone, also by the step to the next order.
    """
    fit, table = fits[order], fits[order].table
    places = float(table.counts.sum())
    influences = _by_block(sequence, fit, fit.surprises, _production_influence(fits, order))
    noise = np.array([math.sqrt(table.words.size / 2) / places, _counting_noise(fit)])

    rates, step = _rates(fit), np.zeros(2)
    if of_source and (pair := _neighbours(fits, order)):
        step = _rates(pair[1]) - _rates(pair[0])
    unseen = np.array([fit.estimate.unrepeated, 2 * _unreversed(fit)])
    return _intervals(
        sequence, rates, influences, noise, np.maximum(-step, 0), np.maximum(step, 0) + unseen
    )


def regional_interval(sequence: SymbolSequence, fits: list[OrderFit], order: int) -> Interval:
    """Of e_p at this order alone, where long regions may differ. It may reach below 0.

    Two biases of the digamma estimate are made good. It falls short by n E₁(λ) for a word whose
    reversal is due λ times, which is about half of n for each reversal never seen, if λ is near 1.
    And it takes off two nats for each pair of words, as if their counts were free, though what
    enters a palindrome must leave it: that is one constraint for each palindromic context but one.
    """
    fit, influence = fits[order], _production_influence(fits, order)
    margin = regional_margin(
        _by_block(sequence, fit, influence, influence)[0], _counting_noise(fit)
    )
    *shorter, own = (_unreversed(each) for each in fits[max(order - 1, 0) : order + 1])
    value = fit.estimate.entropy_production + (own - sum(shorter)) / 2
    if order:
        value += 2 * (int(fits[order - 1].is_palindrome.sum()) - 1) / float(fit.table.counts.sum())
    return Interval(value, value - margin, value + margin + own / 2)


def regional_margin(influences: Array, noise: float = 0.0) -> float:
    """From the blocks, or from eighths of the sequence if long regions make that wider."""
    eighths = influences.reshape(8, -1).sum(axis=1)
    return max(
        quantile * math.sqrt(each.size * each.var(ddof=1) + noise**2)
        for each, quantile in ((influences, _STUDENT_QUANTILE), (eighths, _QUANTILE_OF_EIGHT))
    )


def is_still_rising(sequence: SymbolSequence, fits: list[OrderFit], order: int) -> bool:
    """Whether e_p climbs at this order, by over three standard errors of that step."""
    if not (pair := _neighbours(fits, order)):
        return False
    step, noise = _rates(pair[1])[1] - _rates(pair[0])[1], _counting_noise(pair[1])
    if step <= 3 * noise:
        return False
    lower, upper = (_production_influence(fits, each.estimate.order) for each in pair)
    influences = _by_block(sequence, pair[1], upper - lower[pair[1].prefixes], upper)[0]
    return bool(step > 3 * math.sqrt(BLOCKS * influences.var(ddof=1) + noise**2))


def hidden_intervals(sequence: SymbolSequence, fit: HiddenFit) -> Intervals:
    states, parameters = fit.chain.states, fit.chain.parameters(fit.fitted)
    # Biases of order 1/N, as digamma removes for words. Each free cycle shows a little arrow.
    biases = np.array([-parameters / 2, (states - 1) * (states - 2) / 2]) / fit.fitted
    rates = np.array([fit.entropy, fit.entropy_production]) - biases
    noise = np.sqrt([parameters / 2, 2 * parameters]) / fit.fitted
    return _intervals(sequence, rates, fit.influences, noise, np.zeros(2), np.zeros(2))


def _intervals(
    sequence: SymbolSequence,
    rates: Array,
    influences: Array,
    noise: Array,
    below: Array,
    above: Array,
) -> Intervals:
    """Each array is for h and for e_p. Those of h_R are their sums."""
    rates, influences, noise, below, above = (
        np.array([each[0], each[0] + each[1], each[1]])
        for each in (np.maximum(rates, 0), influences, noise, below, above)
    )
    margins = _STUDENT_QUANTILE * np.sqrt(BLOCKS * influences.var(axis=1, ddof=1) + noise**2)
    ends = np.column_stack([rates, np.maximum(rates - margins - below, 0), rates + margins + above])
    ends[0] = np.minimum(ends[0], math.log(max(sum(map(bool, sequence.counts.values())), 1)))
    return Intervals(*(Interval(*each) for each in ends.tolist()))


def _neighbours(fits: list[OrderFit], order: int) -> list[OrderFit]:
    """This order and the next, if that is well counted. The last is paired with the one before."""
    pair = fits[order : order + 2] if order + 1 < len(fits) else fits[-2:]
    return pair if len(pair) == 2 and not pair[1].estimate.is_weak else []


def _counting_noise(fit: OrderFit) -> float:
    """In e_p. It is χ² for balanced words, and larger where a reversal is scarce."""
    ratios = fit.table.counts / (fit.reversed_counts + ~fit.is_palindrome)
    return math.sqrt(2 * np.sum(np.maximum(ratios, 1) ** 2)) / float(fit.table.counts.sum())


def _unreversed(fit: OrderFit) -> float:
    """The share of places whose word never occurs reversed."""
    return float(np.average(fit.reversed_counts == 0, weights=fit.table.counts))


def _rates(fit: OrderFit) -> Array:
    return np.array([fit.estimate.entropy, fit.estimate.entropy_production])


def _by_block(sequence: SymbolSequence, fit: OrderFit, first: Array, second: Array) -> Array:
    """Each block's part in the means of two scores of the fit's words, a row for each score."""
    table, scores = fit.table, np.column_stack([first, second])
    scores -= np.average(scores, axis=0, weights=table.counts)
    totals = block_totals(sequence, table.words, table.length, scores, BLOCKS)
    return totals.T / float(table.counts.sum())


def _production_influence(fits: list[OrderFit], order: int) -> Array:
    """What one more of a word adds to D: its log ratio, less what it takes from its reversal.

    That of its prefix is taken off, as e_p is the difference of two such divergences.
    """
    *shorter, own = (
        fit.asymmetries - fit.reversed_counts / (fit.table.counts + ~fit.is_palindrome)
        for fit in fits[max(order - 1, 0) : order + 1]
    )
    return own - shorter[0][fits[order].prefixes] if shorter else own
