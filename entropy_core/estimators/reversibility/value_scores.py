"""Scores of a signal's values that change sign when time is reversed.

A stationary, reversible source gives each a mean of 0. They are functions of the normal scores z,
so a rising transformation of the values changes none of them, and equal values are treated alike.
With s the step z(t + k) − z(t) in units of its typical size, and e, e′ the errors of a linear
prediction forwards and backwards:

    speed       s |s|                   departure    −s (z(t) + z(t + k)) / (1 + s²)
    shock side  e³ − e′³                shock size   log((1 + e′²) / (1 + e²))
    swing       z(t) times the sum of |z| over the next k, less that over the last k
    lead        x(t) y(t + k) − y(t) x(t + k), for two channels; swing lead has |y| for y

The set and its priors are our own, and ``benchmarks.signals level power`` checks them.

References
----------
Ramsey and Rothman (1996), doi:10.2307/2077963: testing moments that reversal negates.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import combinations, permutations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Series = NDArray[np.float32]

_EVERY_LAG_TO = 12  # a year of months. Longer lags are so alike that two for each doubling do.
_LONGEST_LAG = 8192  # so that the work grows no faster than the length
_LAGS_IN_A_SIGNAL = 60  # so that a lag is no longer than about one of the test's blocks
_SMOOTHING = 3  # a long step is taken between means over about a third of its lag
_TINY = 1e-12  # keeps a constant channel from dividing by 0


class Score(NamedTuple):
    """``prior`` is its share of the test's attention."""

    kind: str
    channels: tuple[int, ...]
    lag: int
    prior: float


class Channel:
    """One channel's normal scores, with what several scores need of them."""

    def __init__(self, normal: Series) -> None:
        self.normal = normal
        self._latest: dict[int, tuple[Series, Series]] = {}

    @cached_property
    def swings(self) -> Series:
        """How far from the middle it is, beyond the usual."""
        sizes: Series = np.abs(self.normal)
        sizes -= sizes.mean()
        return sizes

    @cached_property
    def _totals(self) -> NDArray[np.float64]:
        return _running_totals(self.normal)

    def steps(self, lag: int) -> tuple[Series, Series]:
        """Steps over this lag in units of their typical size, and the levels that they cross."""
        if lag not in self._latest:
            width = 1 if lag <= _EVERY_LAG_TO else lag // _SMOOTHING
            means = self.normal if width == 1 else _window_sums(self._totals, width)
            steps = means[lag:] - means[:-lag]
            steps *= np.float32(1 / (np.sqrt(steps @ steps / steps.size) + _TINY))
            self._latest = {lag: (steps, means[lag:] + means[:-lag])}
        return self._latest[lag]


def _speed(lag: int, channel: Channel) -> Series:
    steps, _ = channel.steps(lag)
    terms: Series = np.abs(steps)
    terms *= steps
    return _beyond_drift(terms, steps)


def _departure(lag: int, channel: Channel) -> Series:
    steps, levels = channel.steps(lag)
    terms = steps * steps
    np.divide(steps, np.subtract(-1, terms, out=terms), out=terms)  # bounded, for heavy tails
    terms = _beyond_drift(terms, steps)
    terms *= levels
    return terms


def _swing(lag: int, channel: Channel) -> Series:
    sums = _window_sums(_running_totals(channel.swings), lag)
    return channel.normal[lag:-lag] * (sums[lag + 1 :] - sums[: -lag - 1])


def _shock_side(lag: int, channel: Channel) -> Series:
    forwards, backwards = _surprises(channel.normal, lag)
    return forwards * forwards * forwards - backwards * backwards * backwards


def _shock_size(lag: int, channel: Channel) -> Series:
    forwards, backwards = _surprises(channel.normal, lag)
    return np.log((1 + backwards * backwards) / (1 + forwards * forwards), dtype=np.float32)


def _lead(lag: int, first: Channel, second: Channel) -> Series:
    return _area(first.normal, second.normal, lag)


def _swing_lead(lag: int, first: Channel, second: Channel) -> Series:
    return _area(first.normal, second.swings, lag)


class Kind(NamedTuple):
    """``lags`` of None are all. The plainest and commonest arrows have the largest ``prior``."""

    terms: Callable[..., Series]
    prior: float
    lags: Sequence[int] | None = None


KINDS = {
    "speed": Kind(_speed, 0.45),
    "departure": Kind(_departure, 0.2),
    "swing": Kind(_swing, 0.06, (4, 8, 16, 32)),
    "shock side": Kind(_shock_side, 0.04, (2, 8)),
    "shock size": Kind(_shock_size, 0.05, (1, 2, 8)),
    "lead": Kind(_lead, 0.8),
    "swing lead": Kind(_swing_lead, 0.1, (1, 2, 4, 8)),
}


def list_scores(size: int, channels: int) -> list[Score]:
    """Those that share a channel and a lag come together, so that they can share their steps."""
    longest = min(max(size // _LAGS_IN_A_SIGNAL, 2), _LONGEST_LAG)
    doubling = (lag << power for power in range(11) for lag in (16, 24))
    every = [lag for lag in (*range(1, _EVERY_LAG_TO + 1), *doubling) if lag <= longest]
    pairings = {"lead": combinations, "swing lead": permutations}
    scores = []
    for name, kind in KINDS.items():
        groups = list(pairings.get(name, combinations)(range(channels), 1 + (name in pairings)))
        lags = [lag for lag in kind.lags or every if lag <= longest]
        weights = [1 if kind.lags else _lag_weight(lag) for lag in lags]
        scores += [
            Score(name, group, lag, kind.prior * weight / sum(weights) / len(groups))
            for group in groups
            for lag, weight in zip(lags, weights, strict=True)
        ]
    return sorted(scores, key=lambda score: (score.channels, score.lag))


def score_terms(
    score: Score, channels: Sequence[Channel], edges: NDArray[np.int64]
) -> tuple[Series, int]:
    """The score at each place, 0 where it would reach over a break, and the steps it spans."""
    terms = KINDS[score.kind].terms(score.lag, *(channels[each] for each in score.channels))
    reach = int(edges[-1]) - terms.size
    if edges.size > 2:
        lengths = np.diff(edges)
        fitting = np.maximum(lengths - reach, 0)
        runs = np.column_stack([fitting, lengths - fitting]).ravel()
        terms *= np.repeat(np.resize([True, False], runs.size), runs)[: terms.size]
    return terms, reach


def _lag_weight(lag: int) -> float:
    """Most arrows show from one value to the next."""
    return 3 if lag == 1 else 1 / min(lag, _EVERY_LAG_TO)


def _beyond_drift(terms: Series, steps: Series) -> Series:
    """Less the part that follows the steps. That sums to nearly 0, so it is only noise."""
    terms -= steps * np.float32(terms @ steps / steps.size)
    return terms


def _area(first: Series, second: Series, lag: int) -> Series:
    return first[:-lag] * second[lag:] - second[:-lag] * first[lag:]


def _surprises(normal: Series, order: int) -> tuple[Series, Series]:
    """The errors of a linear prediction from the values before, and from those after."""
    size = normal.size
    products = np.array([normal[lag:] @ normal[: size - lag] for lag in range(order + 1)], float)
    products[0] += 1e-4 * products[0] + _TINY  # a pure cycle would leave nothing to solve for
    lags = np.arange(order)
    weights = np.linalg.solve(products[np.abs(lags - lags[:, None])], products[1:])
    spread = np.sqrt(max(products[0] - weights @ products[1:], _TINY) / size)
    taps = (np.append(1, -weights) / spread).astype(np.float32)
    return np.convolve(normal, taps, "valid"), np.correlate(normal, taps, "valid")


def _running_totals(values: Series) -> NDArray[np.float64]:
    return np.append(0, np.cumsum(values, dtype=np.float64))


def _window_sums(totals: NDArray[np.float64], width: int) -> Series:
    sums = np.empty(totals.size - width, np.float32)
    np.subtract(totals[width:], totals[:-width], out=sums, casting="same_kind")
    return sums
