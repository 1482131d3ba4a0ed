"""The paper's estimate of the entropy rate from the times of one word length."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.censored import Normal, fit_censored

# Below either, the fit would stretch a sliver of the bell into the whole of it.
_FEWEST_UNCENSORED = 10
_LEAST_SHARE = 0.01

_FIRM_UNCENSORED = 100
_FIRM_SHARE = 0.2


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
    """

    length: int
    entropy: float
    sigma: float
    censoring_entropy: float
    words: int
    uncensored: int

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


def block_entropies(
    times: NDArray[np.float64], length: int, censor_time: int
) -> NDArray[np.float64]:
    """log(t) / ℓ of the uncensored times."""
    values: NDArray[np.float64] = np.log(times.compress(times <= censor_time))
    return values / length


def count_words(times: NDArray[np.float64]) -> int:
    return times.size - int(np.count_nonzero(np.isnan(times)))


def estimate_entropy(
    times: NDArray[np.float64], length: int, censor_time: int, fit: str
) -> Estimate:
    """Fit the values log(t) / ℓ, censored at ``censor_time``. NaN times are no words."""
    values = block_entropies(times, length, censor_time)
    words, limit = count_words(times), math.log(censor_time) / length
    normal = Normal(math.nan, math.nan)
    # A tiny sample still gets an estimate if half of it was found.
    if values.size >= max(2, min(_FEWEST_UNCENSORED, words / 2), _LEAST_SHARE * words):
        mean, variance = float(values.mean()), float(values.var())
        normal = fit_censored(mean, variance, values.size / words, limit, fit)
    return Estimate(length, normal.mean, normal.sigma, limit, words, values.size)
