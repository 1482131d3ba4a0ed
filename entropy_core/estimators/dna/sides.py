"""The two sides of a circular chromosome: where its strands lead, and where they lag.

Each bin gets a score x that has mean +μ from the origin to the terminus, and −μ on round. With σ²
its long-run variance, an origin o and a terminus t have the log likelihood

    (2μ / σ²) Σ x over the bins from o to t.

A prior keeps the two about opposite, and the interval of each is the middle 95% of its posterior.
Plain GC skew takes x = G − C. Our own score weighs the excess of every word of
3 over its reverse complement, by Fisher's discriminant between the two sides. That discounts the
noise which genes add by lying on either strand. ``benchmarks.replication`` checks it.

References
----------
Lobry (1996), doi:10.1093/oxfordjournals.molbev.a025626: the leading strand has more G than C.
Grigoriev (1998), doi:10.1093/nar/26.10.2286: the cumulative skew.
Page (1954), doi:10.1093/biomet/41.1-2.100: the stretch with the greatest sum.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

BINS = 2048  # about a gene each
_PARTS = 32  # of the circle: longer than an operon or a prophage, and enough for a variance
_SHORTEST_ARC, _ARC_SPREAD = 0.3, 0.05  # of the circle: the forks meet roughly opposite the origin
_GROUP = 4  # bins, whose sums give the covariance, so that it holds the noise of whole genes
_RIDGE = 0.01  # of the mean variance: it only keeps the covariance invertible
_ROUNDS = 2  # of weighing the words anew: a third moves no origin
_AGAINST = 12.0  # nats: log(BINS) for the choice of place, and odds of about 100 to 1

Array = NDArray[np.float64]


class Turn(NamedTuple):
    """In bins. ``low`` is below 0, or ``high`` past the last, where the interval passes the end.

    ``over_end`` is the nats by which the best place is likelier than the record's end.
    """

    middle: int
    low: int
    high: int
    over_end: float


class Sides(NamedTuple):
    """``against`` are the runs of bins that go against their side, in order.

    ``evenness`` is the mean over the spread between parts, once those runs are left out.
    """

    origin: Turn
    terminus: Turn
    against: list[tuple[int, int]]
    evenness: float


def fit_words(words: Array, skews: Array) -> Sides:
    """``words`` has a row for each bin. The ``skews`` G − C tell which side is which."""
    scores = skews
    for _ in range(_ROUNDS):
        aligned = (words * _signs(scores)[:, None]).reshape(-1, _GROUP, words.shape[1]).sum(axis=1)
        # Even parts are scored by the weights of the odd, so that noise cannot confirm itself.
        is_odd = np.arange(BINS) * _PARTS // BINS % 2 == 1
        even, odd = (words @ _discriminant(aligned[each[::_GROUP]]) for each in (is_odd, ~is_odd))
        scores = np.where(is_odd, odd, even)
    return fit_sides(scores)


def fit_sides(scores: Array) -> Sides:
    aligned = scores * _signs(scores)
    against = _runs_against(aligned)
    kept = np.delete(aligned, [at for run in against for at in range(*run)])
    arcs, sums = _arc_sums(scores * _odds_per_score(kept))
    logs = sums - ((arcs / BINS - 0.5) / _ARC_SPREAD) ** 2 / 2
    chances = np.exp(np.maximum(logs - logs.max(), -60))
    ends = (np.arange(BINS)[:, None] + arcs) % BINS
    parts = np.array([each.mean() for each in np.array_split(kept, _PARTS)])
    return Sides(
        _turn(chances.sum(axis=1)),
        _turn(np.bincount(ends.ravel(), chances.ravel()).astype(np.float64)),
        against,
        float(parts.mean() / (parts.std() or math.inf)),
    )


def _arc_sums(scores: Array) -> tuple[NDArray[np.int64], Array]:
    """The lengths that an arc may have, and its sum for each first bin and each of those."""
    shortest = math.ceil(_SHORTEST_ARC * BINS)
    sums = np.append(0, np.cumsum(np.tile(scores, 2)))
    ahead = sliding_window_view(sums[shortest:], BINS - 2 * shortest + 1)[:BINS]
    return np.arange(shortest, BINS - shortest + 1), ahead - sums[:BINS, None]


def _signs(scores: Array) -> Array:
    """+1 on the arc with the greatest sum, and −1 on the rest."""
    arcs, sums = _arc_sums(scores)
    first, arc = np.unravel_index(sums.argmax(), sums.shape)
    return np.roll(np.where(np.arange(BINS) < arcs[arc], 1.0, -1.0), first)


def _discriminant(aligned: Array) -> Array:
    """Scaled to give scores of unit variance."""
    covariance = np.cov(aligned.T)
    covariance += (_RIDGE * covariance.diagonal().mean() or 1) * np.eye(len(covariance))
    weights = np.linalg.solve(covariance, aligned.mean(axis=0))
    return np.asarray(weights / (math.sqrt(weights @ covariance @ weights) or 1))


def _odds_per_score(aligned: Array) -> float:
    """2μ / σ², at the scale where memory makes the variance largest."""
    widths = (1, _GROUP, _GROUP**2, BINS // _PARTS)
    sums = (aligned[: aligned.size // each * each].reshape(-1, each).sum(1) for each in widths)
    variance = max(each.var() / width for each, width in zip(sums, widths, strict=True))
    return float(2 * max(aligned.mean(), 0) / (variance or math.inf))


def _runs_against(aligned: Array) -> list[tuple[int, int]]:
    """The stretches that are far likelier to have the other side's mean, the likeliest first.

    The median and the steps between neighbours stand for μ and σ, which such a stretch would spoil.
    """
    sums = aligned.reshape(-1, _GROUP**2).sum(axis=1)
    variance = np.mean(np.diff(sums) ** 2) / 2
    odds = -aligned * 2 * max(np.median(sums), 0) / (variance or math.inf)
    runs: list[tuple[int, int]] = []
    while len(runs) < _PARTS:
        running = np.append(0, np.cumsum(odds))
        stop = int(np.argmax(rises := running - np.minimum.accumulate(running)))
        if rises[stop] < _AGAINST:
            break
        runs.append((start := int(running[:stop].argmin()), stop))
        odds[start:stop] = -rises[stop]  # so that no later run reaches across it
    return sorted(runs)


def _turn(chances: Array) -> Turn:
    first = int(chances.argmax()) - BINS // 2
    shares = np.cumsum(np.roll(chances, -first)) / chances.sum()
    middle, low, high = (first + int(np.searchsorted(shares, each)) for each in (0.5, 0.025, 0.975))
    shift = middle % BINS - middle
    over_end = math.log(chances.max() / chances[[-1, 0, 1]].max())
    return Turn(middle + shift, low + shift - 1, high + shift + 1, over_end)
