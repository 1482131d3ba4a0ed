"""The words that differ most from their reversals, and what each word length adds."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.memory.best import UNRESOLVED, Best
from entropy_core.estimators.memory.markov_orders import Rung
from entropy_core.estimators.reversibility.verdict import ReversibilityTest
from entropy_core.sequence import separator_of

_LISTED = 8
_LISTED_AT_A_LENGTH = 2


@dataclass(frozen=True)
class Driver:
    """A word that is commoner than its reversal, and the pair's ``share`` of the divergence."""

    word: str
    reversal: str
    count: int
    reversal_count: int
    share: float


@dataclass(frozen=True)
class Addition:
    """The entropy production that words of one length show beyond what shorter ones do."""

    length: int
    entropy_production: float
    words: tuple[Driver, ...]


def find_additions(
    rungs: list[Rung], best: Best, alphabet: tuple[str, ...], mirror: NDArray[np.uint8]
) -> tuple[Addition, ...]:
    """Up to the best order, or to where reversals grow so scarce that the estimate falls.

    With a(w) the log ratio of a word's count to its reversal's, a length adds the mean of
    a(w) − a(prefix) − a(suffix) + a(middle), so each word's own part can be read off.
    """
    totals = [rung.estimate.entropy_production for rung in rungs[: best.order + 1]]
    if not _words_show_it(best) or max(totals) <= 0:
        return ()
    additions, shorter_words, shorter_ratios, shorter_gains = (
        [],
        np.zeros(1, np.uint64),
        np.zeros(1),
        np.zeros(1),
    )
    for rung, added in zip(
        rungs[: np.argmax(totals) + 1], np.diff(totals, prepend=0), strict=False
    ):
        level, others = rung.level, rung.reversed_counts
        ratios = np.log((level.counts + 0.5) / (others + 0.5))
        gains = ratios - shorter_ratios[rung.prefixes]
        own = gains - shorter_gains[np.searchsorted(shorter_words, level.suffixes)]
        effects = np.maximum(level.counts - others, 0) * np.maximum(own, 0)
        words = _strongest(rung, effects, _LISTED_AT_A_LENGTH, alphabet, mirror)
        additions.append(Addition(level.length, float(added), words))
        shorter_words, shorter_ratios, shorter_gains = level.words, ratios, gains
    return tuple(additions)


def find_drivers(
    rungs: list[Rung],
    best: Best,
    test: ReversibilityTest,
    alphabet: tuple[str, ...],
    mirror: NDArray[np.uint8],
) -> tuple[Driver, ...]:
    """Among the shortest words that show a good part of the effect, since they explain it best."""
    enough = best.in_words.value / 3
    telling = (
        rung for rung in rungs[: best.order + 1] if rung.estimate.entropy_production > enough
    )
    rung = next(telling, None) if _words_show_it(best) else None
    if rung is None:
        if test.is_by_values or test.length > len(rungs):  # too long to have been counted
            return ()
        rung = rungs[test.length - 1]
    counts, others = rung.level.counts, rung.reversed_counts
    effects = np.maximum(counts - others, 0) * np.log((counts + 0.5) / (others + 0.5))
    return _strongest(rung, effects, _LISTED, alphabet, mirror)


def _words_show_it(best: Best) -> bool:
    return best.bound != UNRESOLVED or best.in_words.low > 0


def _strongest(
    rung: Rung,
    effects: NDArray[np.float64],
    most: int,
    alphabet: tuple[str, ...],
    mirror: NDArray[np.uint8],
) -> tuple[Driver, ...]:
    counts, others, separator = rung.level.counts, rung.reversed_counts, separator_of(alphabet)
    placed = np.flatnonzero(effects >= np.partition(effects, -min(most, effects.size))[-most:][0])
    drivers = []
    for place in placed[np.argsort(-effects[placed], kind="stable")][
        : min(most, np.count_nonzero(effects))
    ]:
        codes = rung.level.spell(int(rung.level.words[place]))
        word = separator.join(alphabet[code] for code in codes)
        reversal = separator.join(alphabet[mirror[code]] for code in reversed(codes))
        share = float(effects[place] / effects.sum())
        drivers.append(Driver(word, reversal, int(counts[place]), int(others[place]), share))
    return tuple(drivers)
