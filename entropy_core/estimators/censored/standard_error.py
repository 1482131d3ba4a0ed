"""How far the paper's estimate would move in another sequence from the same source.

The words are no independent sample. Neighbours overlap, and equal words share the luck of one text,
which matters most where a few words dominate. So each word's influence on the estimate is summed in
two kinds of cluster, by place and by spelling, and every pair of words that shares either counts.

ĥ and ĥ_R move together, so ê_p has influences of its own: each word's on ĥ_R less that on ĥ. A word
and its reversal then share a cluster, since each one's forward time is the other's reversed time.
Applying that to recurrence times is our own step, which ``benchmarks.calibration errors`` checks.

References
----------
Cameron, Gelbach and Miller (2011), doi:10.1198/jbes.2010.07136: clusters of two kinds.
"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.censored.estimate import Array, Estimate
from entropy_core.estimators.censored.normal_fit import fit_censored
from entropy_core.recurrence.times import Recurrences
from entropy_core.settings import MAX_LENGTH
from entropy_core.support.compiling import MIXER, compiled

_BLOCKS = 50  # for an error that is good to a tenth of itself
_LABEL_BITS = 16  # a few labels for each of the usual 20,000 words
_STEP = 1e-6  # of a numerical derivative, far above the rounding of doubles


class Labels(NamedTuple):
    """What equal words share, and what a word shares with its reversal.

    Chance sharing adds noise to an error, but no bias.
    """

    of_words: NDArray[np.uint16]
    of_pairs: NDArray[np.uint16]


def spelling_labels(recurrences: Recurrences) -> Iterator[Labels]:
    """For ℓ = 1, 2, …"""
    sequence, starts = recurrences.sequence, recurrences.starts
    mirror = sequence.mirror(recurrences.settings.reversal).astype(np.uint64)
    hashes = np.zeros((starts.size, 3), np.uint64)
    hashes[:, 0] = 1
    for offset, power in enumerate(np.cumprod(np.full(MAX_LENGTH, MIXER))):
        labels, symbols = np.empty((2, starts.size), np.uint16), sequence.symbols
        _lengthen(hashes, symbols.take(starts + offset, mode="clip"), mirror * power, labels)
        yield Labels(*labels)


@compiled
def _lengthen(hashes: Any, symbols: Any, mirrored: Any, labels: Any) -> None:
    """A row has the word's own hash, and two that trade places when the word is reversed."""
    shift = np.uint64(64 - _LABEL_BITS)
    for word in range(symbols.size):
        hashes[word, 0] = own = (hashes[word, 0] + symbols[word]) * MIXER
        hashes[word, 1] = forward = (hashes[word, 1] + symbols[word]) * MIXER
        hashes[word, 2] = turned = hashes[word, 2] + mirrored[symbols[word]]
        labels[0, word], labels[1, word] = own >> shift, min(forward, turned) * MIXER >> shift


def measure_influences(
    estimate: Estimate, times: Array, logs: Array, censor_time: int, fit: str
) -> Array | None:
    """Each word's on the estimate. None with fewer words than blocks."""
    if math.isnan(estimate.entropy) or estimate.words < _BLOCKS:
        return None
    share, limit = estimate.uncensored_fraction, estimate.censoring_entropy
    mean, variance = estimate.uncensored_mean, estimate.uncensored_variance

    def slope(mean_step: float, variance_step: float, share_step: float) -> float:
        moved = fit_censored(
            mean + mean_step, variance + variance_step, share + share_step, limit, fit
        )
        return (moved.mean - estimate.entropy) / (mean_step + variance_step + share_step)

    by_mean, by_variance = slope(-_STEP, 0, 0) / share, slope(0, _STEP, 0) / share
    by_share = slope(0, 0, -_STEP) if share < 1 else 0.0
    terms = by_share * (1 - share) - by_variance * variance, by_mean, by_variance, -by_share * share
    influences = np.empty(times.size)
    scaled = tuple(each / estimate.words for each in terms)
    _fill_influences(influences, times, logs, float(censor_time), estimate.length, mean, *scaled)
    return influences


@compiled
def _fill_influences(
    influences: Array, times: Array, logs: Array, last: float, length: int, *terms: float
) -> None:
    """A found word's is a quadratic in its value's distance from the mean."""
    mean, constant, linear, square, if_censored = terms
    for word in range(times.size):
        distance = logs[word] / length - mean
        found = constant + distance * (linear + distance * square)
        influences[word] = found if times[word] <= last else if_censored * (times[word] > 0)


def clustered_error(influences: Array | None, labels: NDArray[np.uint16]) -> float:
    if influences is None:
        return math.nan
    blocks = np.zeros(_BLOCKS)
    shared = _sum_clusters(influences, labels, blocks, np.zeros(1 << _LABEL_BITS))
    return math.sqrt(blocks @ blocks + max(shared, 0))


@compiled
def _sum_clusters(
    influences: Array, labels: NDArray[np.uint16], blocks: Array, earlier: Array
) -> float:
    shared = 0.0
    for block in range(blocks.size):
        start, stop = (block * labels.size // blocks.size, (block + 1) * labels.size // blocks.size)
        total = 0.0
        own, spelled = influences[start:stop], labels[start:stop]
        for word in range(own.size):
            total += own[word]
            shared += 2 * own[word] * earlier[spelled[word]]
        for word in range(own.size):
            earlier[spelled[word]] += own[word]
        blocks[block] = total
    return shared
