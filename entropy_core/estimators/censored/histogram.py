"""The binned values behind an estimate."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.censored.estimate import count_words

_OUTLYING_SHARE = 0.002  # about three σ out, where a bar is too low to see


@dataclass(frozen=True)
class Histogram:
    """Density of log(t) / ℓ among all words, so that its area is the uncensored share."""

    edges: NDArray[np.float64]
    density: NDArray[np.float64]


def bin_times(times: NDArray[np.float64], length: int, censor_time: float) -> Histogram:
    """Bin up to h_c, leaving out the lowest 0.2% so that stray short times do not set the scale."""
    values = np.log(times.compress(times <= censor_time)) / length
    if not values.size:
        return Histogram(np.empty(0), np.empty(0))
    words = count_words(times)
    high = np.log(censor_time) / length if values.size < words else values.max()
    low = min(np.quantile(values, _OUTLYING_SHARE, method="lower"), high - 0.1 / length)
    bins = int(np.clip(np.sqrt(values.size), 5, 40))
    counts, edges = np.histogram(np.minimum(values, high), bins, (low, high))
    return Histogram(edges, counts / (words * np.diff(edges)))
