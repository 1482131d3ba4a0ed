"""The best estimate: the Markov model of the order that the data support, with 95% intervals."""

import math
from dataclasses import astuple, dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.memory.markov_orders import Rung, best_predicting, choose_order
from entropy_core.estimators.memory.word_tables import block_totals
from entropy_core.estimators.reversibility.verdict import IRREVERSIBLE, ReversibilityTest
from entropy_core.sequence import SymbolSequence

ONE_WAY = "one-way words"
UNRESOLVED = "unresolved"

_BLOCKS = 32
_STUDENT_QUANTILE = 2.04  # 97.5%, at 31 degrees of freedom
_FIRM_PVALUE = 0.001


@dataclass(frozen=True)
class Interval:
    """A value with its 95% interval. ``high`` is inf where only a lower bound is known."""

    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Best:
    """In nats per symbol.

    ``bound`` says why h_R and e_p have only lower bounds: "one-way words" if common words never
    occur reversed, "unresolved" if the test sees an arrow that this order misses; else None.
    """

    method: str
    order: int
    entropy: Interval
    reverse_entropy: Interval
    entropy_production: Interval
    bound: str | None


class _Margins(NamedTuple):
    entropy: float
    reverse_entropy: float
    entropy_production: float


def markov_best(sequence: SymbolSequence, rungs: list[Rung]) -> Best:
    """At the order that the data support, before `heed_test`."""
    order = choose_order(rungs)
    rung, method = rungs[order], f"Markov model of order {order}"
    estimate, counts = rung.estimate, rung.level.counts
    margins = _sampling_margins(sequence, rungs[: order + 1])

    # Words never reversed leave a bias that the digamma function cannot remove.
    unreversed = _unreversed_share(rung)
    # Where the table or the counts end before the gains do, higher orders may move as far again.
    fall = rise = 0.0
    ahead = rungs[max(best_predicting(rungs), order)]
    if (order == len(rungs) - 1 or ahead is not rung) and order > 1:
        fall = abs(rungs[order - 1].estimate.entropy - estimate.entropy)
        rise = abs(rungs[order - 1].estimate.entropy_production - estimate.entropy_production)
    if ahead is not rung and ahead.estimate.is_weak:  # passed over, though it may be right
        fall = max(fall, estimate.entropy - ahead.estimate.entropy)

    entropy, shift, rare = _entropy_interval(sequence, rungs, order, margins.entropy, fall)
    # The logarithm of a small count is skewed: its true rate may be far lower than it looks.
    scarce = (
        3
        * math.sqrt(np.sum((counts / np.maximum(rung.reversed_counts, 1)) ** 2))
        / float(counts.sum())
    )
    # A divergence is a square near 0, so its interval reaches further up than down.
    curvature = 2 * _STUDENT_QUANTILE**2 / float(counts.sum())
    margin, missed = margins.entropy_production, 2 * unreversed + rise + curvature + scarce
    production = _around(estimate.entropy_production, margin + rise, margin + missed)
    margin = margins.reverse_entropy
    reverse = _around(
        entropy.value + production.value, margin + fall + rise + shift, margin + missed + rare
    )

    best = Best(method, order, entropy, reverse, production, None)
    if not any(map(_has_one_way_words, rungs[: order + 1])):
        return best
    # Once most reversals are unseen, higher orders only show less.
    most = max(rungs[: order + 1], key=lambda each: each.estimate.entropy_production)
    # A reversal never seen counts as 0.56 of one, but could be due 3.7 times, near e² more.
    slack = margins.entropy_production + 2 * _unreversed_share(most)
    production = _around(most.estimate.entropy_production, slack, 0)
    return replace(best, entropy_production=production, bound=ONE_WAY)


def heed_test(best: Best, test: ReversibilityTest) -> Best:
    """Keep only lower bounds where the test sees more than the model, or words go one way."""
    entropy, production, bound = best.entropy, best.entropy_production, best.bound
    is_firm = test.verdict == IRREVERSIBLE and test.pvalue <= _FIRM_PVALUE
    if not bound and is_firm and (production.low <= 0 or production.high < test.lower_bound):
        bound = UNRESOLVED
        entropy = Interval(entropy.value, 0.0, entropy.high)  # unseen memory only lowers it
    if not bound:
        return best
    low = max(production.low, test.lower_bound)
    production = Interval(max(production.value, low), low, math.inf)
    reverse = Interval(entropy.value + production.value, entropy.low + low, math.inf)
    return Best(best.method, best.order, entropy, reverse, production, bound)


def _entropy_interval(
    sequence: SymbolSequence, rungs: list[Rung], order: int, margin: float, fall: float
) -> tuple[Interval, float, float]:
    """With how far the value was moved up for rare words, and how far they could move it."""
    estimate, ceiling = rungs[order].estimate, math.log(len(sequence.alphabet))
    # Words seen once look certain, so the value moves towards the loss on held-out symbols.
    optimism = max(ceiling - rungs[order].saving / len(sequence) - estimate.entropy, 0)
    rare = estimate.unrepeated
    shift = rare * optimism
    if estimate.is_weak:
        # Copies predict each other even when held out. Only a well-counted order caps h.
        firm = [each.estimate.entropy for each in rungs if not each.estimate.is_weak]
        rare = max(rare, optimism, min(firm, default=ceiling) - estimate.entropy)
    entropy = _around(estimate.entropy + shift, margin + fall + shift, margin + rare - shift)
    return Interval(*(min(end, ceiling) for end in astuple(entropy))), shift, rare


def _unreversed_share(rung: Rung) -> float:
    return float(np.average(rung.reversed_counts == 0, weights=rung.level.counts))


def _has_one_way_words(rung: Rung) -> bool:
    counts = rung.level.counts
    common = 10 + 10 * math.sqrt(counts.size)  # among more words, more go unreversed by chance
    return bool((counts[rung.reversed_counts == 0] >= common).any())


def _around(value: float, below: float, above: float) -> Interval:
    """No rate is negative, though an unbiased estimate can be."""
    return Interval(max(value, 0.0), max(value - below, 0.0), max(value, 0.0) + above)


def _sampling_margins(sequence: SymbolSequence, rungs: list[Rung]) -> _Margins:
    """From how the words' influences add up in blocks, which allows for any shorter memory.

    Where the first-order influence vanishes, as for e_p of a reversible source, the χ² noise of
    the counts is what remains, so it is added in.
    """
    rung = rungs[-1]
    level, places = rung.level, rung.level.counts.sum()
    asymmetry = _asymmetry_influence(rung)
    if len(rungs) > 1:
        asymmetry = asymmetry - _asymmetry_influence(rungs[-2])[rung.prefixes]
    influences = np.column_stack([rung.surprises, asymmetry])
    influences -= np.average(influences, axis=0, weights=level.counts)
    entropy, production = (
        block_totals(sequence, level.words, level.length, influences, _BLOCKS).T / places
    )

    def margin(totals: NDArray[np.float64], counting_variance: float) -> float:
        variance = float(np.sum(totals**2)) * _BLOCKS / (_BLOCKS - 1)
        return _STUDENT_QUANTILE * math.sqrt(variance + counting_variance / places**2)

    words = level.words.size
    return _Margins(
        margin(entropy, words / 2),
        margin(entropy + production, 2 * words),
        margin(production, 2 * words),
    )


def _asymmetry_influence(rung: Rung) -> NDArray[np.float64]:
    """What one more of a word adds to D: its log ratio, less what it takes from its reversal."""
    return rung.asymmetries - rung.reversed_counts / (rung.level.counts + ~rung.is_palindrome)
