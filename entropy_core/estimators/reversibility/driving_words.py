"""The words that differ most from their reversals, and what each word length adds.

A pair's part in the divergence D of `markov_orders` is (n − n′) log(n / n′). Half a count is added
to each side, so that an unseen reversal stays finite.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.memory.best import UNRESOLVED, Best
from entropy_core.estimators.memory.markov_orders import OrderFit
from entropy_core.estimators.reversibility.verdict import ReversibilityTest
from entropy_core.sequence import separator_of

_LISTED = 8  # as the JSON promises
_LISTED_AT_A_LENGTH = 2  # what fits in a table's row


@dataclass(frozen=True)
class Driver:
    """A word that is commoner than its reversal, and the pair's ``share`` of the divergence."""

    word: str
    reversal: str
    count: int
    reversal_count: int
    share: float


@dataclass(frozen=True)
class Increment:
    """The entropy production that words of one length show beyond what shorter ones do."""

    length: int
    entropy_production: float
    words: tuple[Driver, ...]


def find_increments(
    fits: list[OrderFit], best: Best, alphabet: tuple[str, ...], mirror: NDArray[np.uint8]
) -> tuple[Increment, ...]:
    """Up to the best order, or to where reversals grow so scarce that the estimate falls.

    With a(w) the log ratio of a word's count to its reversal's, a length adds the mean of
    a(w) − a(prefix) − a(suffix) + a(middle), so each word's own part can be read off.
    """
    totals = [fit.estimate.entropy_production for fit in fits[: best.order + 1]]
    if not _words_show_it(best) or max(totals) <= 0:
        return ()
    increments, shorter_words = [], np.zeros(1, np.uint64)
    shorter_ratios = shorter_gains = np.zeros(1)
    for fit, added in zip(fits[: np.argmax(totals) + 1], np.diff(totals, prepend=0), strict=False):
        table, others = fit.table, fit.reversed_counts
        ratios = np.log((table.counts + 0.5) / (others + 0.5))
        gains = ratios - shorter_ratios[fit.prefixes]
        own = gains - shorter_gains[np.searchsorted(shorter_words, table.suffixes)]
        effects = np.maximum(table.counts - others, 0) * np.maximum(own, 0)
        words = _strongest(fit, effects, _LISTED_AT_A_LENGTH, alphabet, mirror)
        increments.append(Increment(table.length, float(added), words))
        shorter_words, shorter_ratios, shorter_gains = table.words, ratios, gains
    return tuple(increments)


def find_drivers(
    fits: list[OrderFit],
    best: Best,
    test: ReversibilityTest,
    alphabet: tuple[str, ...],
    mirror: NDArray[np.uint8],
) -> tuple[Driver, ...]:
    """Among the shortest words that show a good part of the effect, since they explain it best."""
    enough = best.in_words.value / 3
    telling = (fit for fit in fits[: best.order + 1] if fit.estimate.entropy_production > enough)
    fit = next(telling, None) if _words_show_it(best) else None
    if fit is None:
        if test.is_by_values or test.length > len(fits):  # too long to have been counted
            return ()
        fit = fits[test.length - 1]
    counts, others = fit.table.counts, fit.reversed_counts
    effects = np.maximum(counts - others, 0) * np.log((counts + 0.5) / (others + 0.5))
    return _strongest(fit, effects, _LISTED, alphabet, mirror)


def _words_show_it(best: Best) -> bool:
    return best.bound != UNRESOLVED or best.in_words.low > 0


def _strongest(
    fit: OrderFit,
    effects: NDArray[np.float64],
    most: int,
    alphabet: tuple[str, ...],
    mirror: NDArray[np.uint8],
) -> tuple[Driver, ...]:
    counts, others, separator = fit.table.counts, fit.reversed_counts, separator_of(alphabet)
    placed = np.flatnonzero(effects >= np.partition(effects, -min(most, effects.size))[-most:][0])
    drivers = []
    ranked = placed[np.argsort(-effects[placed], kind="stable")]
    for place in ranked[: min(most, np.count_nonzero(effects))]:
        codes = fit.table.spell(int(fit.table.words[place]))
        word = separator.join(alphabet[code] for code in codes)
        reversal = separator.join(alphabet[mirror[code]] for code in reversed(codes))
        share = float(effects[place] / effects.sum())
        drivers.append(Driver(word, reversal, int(counts[place]), int(others[place]), share))
    return tuple(drivers)
