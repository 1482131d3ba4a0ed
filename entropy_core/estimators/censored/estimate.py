"""The paper's estimate of the entropy rate from the times of one word length.

For a stationary ergodic source, log(t) / ℓ of a word's time t tends to h as ℓ grows. If the source
also mixes quickly, it is nearly normal about h. Times past T_c are censored, and `normal_fit` finds
the mean ĥ. The reversed words give ĥ_R, and ê_p = ĥ_R − ĥ.

References
----------
Salgado-García and Maldonado (2021), doi:10.1063/5.0032515.
Ornstein and Weiss (1993), doi:10.1109/18.179344: the limit.
Kontoyiannis (1998), doi:10.1023/A:1022610816550: the normal law.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.censored.normal_fit import Normal, fit_censored
from entropy_core.support.compiling import compiled

# Below either, the fit would stretch a sliver of the bell into the whole of it.
_FEWEST_UNCENSORED = 10
_LEAST_SHARE = 0.01

_FIRM_UNCENSORED = 100  # for a mean that is good to a tenth of σ
_FIRM_SHARE = 0.2  # with less, the mean lies nearly a σ beyond the last value seen
_GUESSES = 32  # for each unit of log time: where to begin looking for a time's limit

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Estimate:
    """One direction at one word length, in nats per symbol.

    Attributes
    ----------
    length : int
        The word length ℓ.
    entropy, sigma : float
        The fitted normal's mean ĥ and width σ̂, which is the spread between words and not a
        standard error. NaN where too few words were found.
    censoring_entropy : float
        h_c = log(T_c) / ℓ.
    words, uncensored : int
        How many words fit between the breaks, and how many of those were found in time.
    standard_error : float
        How far ĥ moves between independent sequences. It leaves out ĥ's bias.
    """

    length: int
    entropy: float
    sigma: float
    censoring_entropy: float
    words: int
    uncensored: int
    uncensored_mean: float = math.nan
    uncensored_variance: float = math.nan
    standard_error: float = math.nan

    @property
    def uncensored_fraction(self) -> float:
        """p̂; NaN where there are no words."""
        return self.uncensored / self.words if self.words else math.nan

    @property
    def lower_bound(self) -> float:
        """h_c where there is no estimate because nearly all words lie beyond it; else NaN."""
        is_bound = math.isnan(self.entropy) and self.uncensored_fraction < 0.5
        return self.censoring_entropy if is_bound else math.nan

    @property
    def is_weak(self) -> bool:
        """Whether it rests on few uncensored words."""
        return self.uncensored < _FIRM_UNCENSORED or self.uncensored_fraction < _FIRM_SHARE


@dataclass(frozen=True)
class Rates:
    """What any estimator gives, in nats per symbol; NaN where it cannot."""

    entropy: float
    reverse_entropy: float
    entropy_production: float


def count_words(times: Array) -> int:
    return times.size - int(np.count_nonzero(np.isnan(times)))


def estimate_at_each(
    times: Array, length: int, censor_times: Sequence[float], fit: str, logs: Array | None = None
) -> list[Estimate]:
    """Fit the values log(t) / ℓ, censored at each of the rising times. NaN times are no words."""
    logs, sums = np.log(times) if logs is None else logs, np.zeros((len(censor_times), 3))
    words, origin = _sum_powers(times, logs, *_limits(tuple(censor_times)), sums)
    estimates = []
    for limit, (found, total, squares) in zip(censor_times, sums.cumsum(0).tolist(), strict=True):
        mean, square = total / max(found, 1), squares / max(found, 1)
        moments = (origin + mean) / length if found else 0, max(square - mean**2, 0) / length**2
        estimates.append(_estimate(length, limit, words, int(found), *moments, fit))
    return estimates


@lru_cache(64)
def _limits(censor_times: tuple[float, ...]) -> tuple[Array, NDArray[np.uint64]]:
    limits, starts = np.array(censor_times, float), np.arange(_GUESSES * 45) / _GUESSES - 1e-9
    return limits, np.searchsorted(limits, np.exp(starts)).astype(np.uint64)


@compiled
def _sum_powers(
    times: Array, logs: Array, limits: Array, guesses: NDArray[np.uint64], sums: Array
) -> tuple[int, float]:
    """For the times from each limit to the next: their count, their logs, and those squared.

    The logs count from the first, so that they stay exact if all are equal. Returns the number of
    words, and that log.
    """
    words, origin, last = 0, -1.0, limits[-1]
    for word in range(times.size):
        time, log = times[word], logs[word]
        words += time > 0
        if time <= last:
            origin, step = log if origin < 0 else origin, guesses[np.uint32(log * _GUESSES)]
            while time > limits[step]:
                step += np.uint64(1)
            row, distance = sums[step], log - origin
            row[0], row[1], row[2] = row[0] + 1, row[1] + distance, row[2] + distance * distance
    return words, origin


def _estimate(
    length: int, censor_time: float, words: int, found: int, mean: float, variance: float, fit: str
) -> Estimate:
    limit, normal = math.log(censor_time) / length, Normal(math.nan, math.nan)
    # A tiny sample still gets an estimate if half of it was found.
    if found >= max(2, min(_FEWEST_UNCENSORED, words / 2), _LEAST_SHARE * words):
        normal = fit_censored(float(mean), float(variance), found / words, limit, fit)
    return Estimate(
        length, normal.mean, normal.sigma, limit, words, found, float(mean), float(variance)
    )
