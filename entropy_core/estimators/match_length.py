"""The entropy rate from how matches lengthen with time.

The mean longest match within time T grows as log(T) / h plus a constant. The constant is what
biases the paper's estimate, and the slope is free of it. It fails where a few matches are very
long, as with DNA repeats. The slope is our own step: see ``benchmarks.calibration accuracy``.

References
----------
Wyner and Ziv (1989), doi:10.1109/18.45281.
Kontoyiannis, Algoet, Suhov and Wyner (1998), doi:10.1109/18.669425.
"""

import math

import numpy as np

from entropy_core.estimators.censored.estimate import Rates
from entropy_core.recurrence.times import DIRECTIONS, Recurrences, once_a_search
from entropy_core.settings import MAX_LENGTH

_FEWEST_WORDS = 100  # for a mean length that is good to a tenth of its spread
_POINTS = 9  # one for each doubling of the time


@once_a_search
def estimate_from_slope(recurrences: Recurrences) -> Rates:
    """Fit from T = √n, or n/256 if that is later, to T = n.

    NaN where matches do not grow, or too many are cut short.
    """
    horizon = recurrences.horizon
    times = np.geomspace(max(math.sqrt(horizon), horizon / 256), horizon, _POINTS).round()
    rates = []
    for direction in DIRECTIONS:
        lengths = recurrences.match_lengths(times, direction)
        is_sound = len(lengths) >= _FEWEST_WORDS and np.mean(lengths[:, -1] == MAX_LENGTH) < 0.05
        slope = np.polyfit(np.log(times), lengths.mean(axis=0), 1)[0] if is_sound else 0
        rates.append(1 / float(slope) if slope > 1e-3 else math.nan)
    return Rates(rates[0], rates[1], rates[1] - rates[0])
