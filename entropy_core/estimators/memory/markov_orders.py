"""Entropy rates under a Markov model of each order, and the order that the data support.

With n(w) the count of a word of k + 1 symbols, n(c) that of its first k, and w′ its reversal,

    h = Σ n(w) [ψ(n(c)) − ψ(n(w))] / N,
    D(k + 1) = Σ n(w) [ψ(n(w)) − ψ(n(w′) + 1)] / N over w ≠ w′,    e_p = D(k + 1) − D(k).

The digamma function ψ stands where the plain estimates have a logarithm. For Poisson counts that
removes the bias of order 1/N, and it stays finite when a reversal was never seen. Both are exact
for a stationary chain of order k. Orders are ranked by leave-one-out prediction.

References
----------
Roldán and Parrondo (2012), arXiv:1201.5613: e_p as the step in D.
Grassberger (2003), arXiv:physics/0307138: ψ for entropies. Its use in D is our own, and
``benchmarks.calibration coverage`` checks it.
MacKay and Peto (1995), doi:10.1017/S1351324900000218: shrinking towards the order below.
"""

from dataclasses import dataclass
from itertools import takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.memory.word_counts import WordCounts, WordTable

Array = NDArray[np.float64]

PARSIMONY = 4.0  # nats that a larger model must save in all: a likelihood ratio of about 50

_PAPERS_ORDER = 4  # the paper compares DNA with this order, so it is always on offer
_SMALL_DIGAMMAS = np.concatenate([[np.nan, 0], np.cumsum(1 / np.arange(1, 999))]) - np.euler_gamma
_HOPELESS_SHARE = 0.8  # of places with a word seen once: longer words would tell nothing
_WEAK_SHARE = 0.05  # the same share, which is Good and Turing's chance of an unseen word


@dataclass(frozen=True)
class MarkovEstimate:
    """One order. ``unrepeated`` is the share of places whose word occurs only once."""

    order: int
    entropy: float
    reverse_entropy: float
    entropy_production: float
    unrepeated: float

    @property
    def is_weak(self) -> bool:
        return self.unrepeated > _WEAK_SHARE


class OrderFit(NamedTuple):
    """One order, word by word. ``held_out_gain`` is the nats that it saves over guessing."""

    estimate: MarkovEstimate
    table: WordTable
    prefixes: NDArray[np.intp]  # each word's prefix, as a place in the order below
    surprises: Array
    reversed_counts: Array
    asymmetries: Array
    is_palindrome: NDArray[np.bool_]
    held_out_gain: float


def fit_orders(counts: WordCounts, mirror: NDArray[np.uint8]) -> list[OrderFit]:
    """Orders 0, 1, … until the table ends or nearly every word is unique."""
    fits: list[OrderFit] = []
    shorter, held_out = np.zeros(1, np.uint64), np.array([1 / mirror.size])
    saved_below = shorter_divergence = 0.0
    for length in range(1, counts.longest + 1):
        table = counts.table(length)
        if not table.words.size:
            break
        prefixes = np.searchsorted(shorter, table.prefixes)
        contexts = np.bincount(prefixes, table.counts).astype(np.float64)[prefixes]
        fallback = held_out[np.searchsorted(shorter, table.suffixes)]
        held_out, gain, own_gain = _predict_held_out(table.counts, contexts, fallback, mirror.size)
        held_out_gain, saved_below = saved_below + own_gain, saved_below + gain

        reversals = table.reversals(mirror)
        reversed_counts, is_palindrome = table.counts_of(reversals), reversals == table.words
        own = _digamma(table.counts)
        surprises = _digamma(contexts) - own
        asymmetries = np.where(is_palindrome, 0, own - _digamma(reversed_counts + 1))
        entropy, divergence, unrepeated = (
            float(np.average(values, weights=table.counts))
            for values in (surprises, asymmetries, table.counts == 1)
        )
        production = divergence - shorter_divergence
        estimate = MarkovEstimate(length - 1, entropy, entropy + production, production, unrepeated)
        by_word = prefixes, surprises, reversed_counts, asymmetries, is_palindrome
        fits.append(OrderFit(estimate, table, *by_word, held_out_gain))
        shorter, shorter_divergence = table.words, divergence
        if unrepeated > _HOPELESS_SHARE and estimate.order >= _PAPERS_ORDER:
            break
    return fits


def choose_order(fits: list[OrderFit]) -> int:
    """The lowest well-counted order that predicts held-out symbols about as well as any such.

    Order 0 cannot show an arrow of time, so it gives way to 1 wherever pairs are well counted.
    """
    counted = list(takewhile(lambda fit: not fit.estimate.is_weak, fits))
    return max(best_predicting(counted), 1) if len(counted) > 1 else 0


def best_predicting(fits: list[OrderFit]) -> int:
    enough = max(fit.held_out_gain for fit in fits) - PARSIMONY
    return next(fit.estimate.order for fit in fits if fit.held_out_gain >= enough)


def reaches_past_pairs(fits: list[OrderFit]) -> bool:
    """Whether symbols two apart depend on each other beyond what the one between explains.

    This χ² has far fewer cells than order 2 has words, so it sees memory that order 2 cannot use.
    """
    if len(fits) < 3:
        return False
    table = fits[2].table
    letters = 1 << table.bits
    first, middle, last = (
        table.words.astype(np.intp) >> table.bits * at & letters - 1 for at in range(3)
    )
    before, after, seen = (
        np.bincount(a * letters + b, table.counts, letters**2).reshape(letters, letters)
        for a, b in ((first, middle), (middle, last), (first, last))
    )
    due = before @ (after / np.maximum(after.sum(axis=1, keepdims=True), 1))
    cells = np.count_nonzero(is_counted := due >= 5)
    return bool(
        np.sum((seen - due)[is_counted] ** 2 / due[is_counted]) > cells + 4 * np.sqrt(2 * cells)
    )


def _predict_held_out(
    counts: Array, contexts: Array, fallback: Array, alphabet: int
) -> tuple[Array, float, float]:
    """Each symbol's chance with itself left out of the counts, shrunk towards the order below.

    An order that only does harm is passed over, so that it cannot hide a useful one above it.
    Returns the chances to build on, the nats that they save, and the nats that this order saves.
    """
    candidates = [
        (counts - 1 + weight * fallback) / (contexts - 1 + weight) for weight in (0.2, alphabet)
    ]
    gains = [float(np.sum(counts * np.log(chances / fallback))) for chances in candidates]
    gain = max(gains)
    return (candidates[gains.index(gain)], gain, gain) if gain > 0 else (fallback, 0.0, gain)


def _digamma(counts: Array) -> Array:
    """ψ of whole numbers from 1 on: harmonic sums for small ones, else the asymptotic series."""
    large = np.log(counts - 0.5) + 1 / (24 * counts**2)
    small = _SMALL_DIGAMMAS.take(counts.astype(np.intp), mode="clip")
    return np.where(counts < _SMALL_DIGAMMAS.size, small, large)
