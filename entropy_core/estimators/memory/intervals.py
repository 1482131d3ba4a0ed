"""A model's rates with their 95% intervals, by one rule for Markov and hidden-state models.

A margin joins the spread of 32 blocks' influences with the noise of the counts, which is all that
remains where the influences vanish. What the model could not measure then widens it.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.memory.hidden_search import HiddenFit
from entropy_core.estimators.memory.markov_orders import Rung
from entropy_core.estimators.memory.word_tables import block_totals
from entropy_core.sequence import SymbolSequence

_BLOCKS = 32
_STUDENT_QUANTILE = 2.04  # 97.5%, at 31 degrees of freedom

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
    sequence: SymbolSequence, rungs: list[Rung], order: int, *, of_source: bool = True
) -> Intervals:
    """Widened for words seen only once or never reversed.

    As those ``of_source``, and not of this order alone, also by the step to the next order.
    """
    rung, level = rungs[order], rungs[order].level
    places = float(level.counts.sum())
    influences = _by_block(sequence, rung, rung.surprises, _production_influence(rungs, order))
    noise = np.array([math.sqrt(level.words.size / 2) / places, _counting_noise(rung)])

    rates, step = _rates(rung), np.zeros(2)
    if of_source and (pair := _neighbours(rungs, order)):
        step = _rates(pair[1]) - _rates(pair[0])
    unreversed = np.average(rung.reversed_counts == 0, weights=level.counts)
    unseen = np.array([rung.estimate.unrepeated, 2 * unreversed])
    return _intervals(
        sequence, rates, influences, noise, np.maximum(-step, 0), np.maximum(step, 0) + unseen
    )


def is_still_rising(sequence: SymbolSequence, rungs: list[Rung], order: int) -> bool:
    """Whether e_p climbs at this order, by over three standard errors of that step."""
    if not (pair := _neighbours(rungs, order)):
        return False
    step, noise = _rates(pair[1])[1] - _rates(pair[0])[1], _counting_noise(pair[1])
    if step <= 3 * noise:
        return False
    lower, upper = (_production_influence(rungs, each.estimate.order) for each in pair)
    influences = _by_block(sequence, pair[1], upper - lower[pair[1].prefixes], upper)[0]
    return bool(step > 3 * math.sqrt(_BLOCKS * influences.var(ddof=1) + noise**2))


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
    margins = _STUDENT_QUANTILE * np.sqrt(_BLOCKS * influences.var(axis=1, ddof=1) + noise**2)
    ends = np.column_stack([rates, np.maximum(rates - margins - below, 0), rates + margins + above])
    ends[0] = np.minimum(ends[0], math.log(max(sum(map(bool, sequence.counts.values())), 1)))
    return Intervals(*(Interval(*each) for each in ends.tolist()))


def _neighbours(rungs: list[Rung], order: int) -> list[Rung]:
    """This order and the next, if that is well counted. The last is paired with the one before."""
    pair = rungs[order : order + 2] if order + 1 < len(rungs) else rungs[-2:]
    return pair if len(pair) == 2 and not pair[1].estimate.is_weak else []


def _counting_noise(rung: Rung) -> float:
    """In e_p. It is χ² for balanced words, and larger where a reversal is scarce."""
    ratios = rung.level.counts / (rung.reversed_counts + ~rung.is_palindrome)
    return math.sqrt(2 * np.sum(np.maximum(ratios, 1) ** 2)) / float(rung.level.counts.sum())


def _rates(rung: Rung) -> Array:
    return np.array([rung.estimate.entropy, rung.estimate.entropy_production])


def _by_block(sequence: SymbolSequence, rung: Rung, first: Array, second: Array) -> Array:
    """Each block's part in the means of two scores of the rung's words, a row for each score."""
    level, scores = rung.level, np.column_stack([first, second])
    scores -= np.average(scores, axis=0, weights=level.counts)
    totals = block_totals(sequence, level.words, level.length, scores, _BLOCKS)
    return totals.T / float(level.counts.sum())


def _production_influence(rungs: list[Rung], order: int) -> Array:
    """What one more of a word adds to D: its log ratio, less what it takes from its reversal.

    That of its prefix is taken off, as e_p is the difference of two such divergences.
    """
    *shorter, own = (
        rung.asymmetries - rung.reversed_counts / (rung.level.counts + ~rung.is_palindrome)
        for rung in rungs[max(order - 1, 0) : order + 1]
    )
    return own - shorter[0][rungs[order].prefixes] if shorter else own
