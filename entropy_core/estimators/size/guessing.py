"""How often the direction of a stretch is called right, by counting.

A stretch is called forwards if a model gives it a higher chance than its reversal. The model is
fitted to other parts of the sequence, and a tie counts as half. Any such rule is right half of the
time on a reversible source. The method is our own, and ``benchmarks.sizes guessing`` checks it.

References
----------
Seif, Hafezi and Jarzynski (2021), doi:10.1038/s41567-020-1018-2: the arrow as a guessing game.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.coordinates import Places

_LENGTHS = (
    2,
    3,
    4,
    6,
    *(each * 10**power for power in range(6) for each in (10, 15, 20, 30, 40, 60)),
)
_FEWEST_STRETCHES = 30  # side by side: with fewer, chance alone reaches 80%
_MOST_CALLS = 40_000  # at one length, for a share that is good to a quarter of a point
_NEARLY_ALL = 0.995  # which would print as 100 in 100
_CHANCE = 3.3  # standard errors: 3 for a dozen lengths, and more as the parts score each other
_TIE = 1e-6  # nats: what rounding leaves of a sum that is 0


@dataclass(frozen=True)
class Guess:
    """Of stretches of this ``length``. A reversible source stays within ½ ± ``chance``."""

    length: int
    share_right: float
    chance: float


class StretchScores(NamedTuple):
    """For windows of ``span`` symbols at ``starts``, which lie ``stride`` apart where unbroken.

    The log odds that windows i to j run forwards are ``closing[j] - opening[i]``.
    """

    starts: Places
    opening: NDArray[np.float64]
    closing: NDArray[np.float64]
    span: int
    stride: int = 1


def count_guesses(scores: StretchScores) -> tuple[Guess, ...]:
    """At each length from the span on, until nearly all are right or the stretches run out."""
    starts, opening, closing, span, stride = scores
    firsts, guesses = np.arange(0, starts.size, starts.size // _MOST_CALLS + 1), []
    cuts = np.flatnonzero(np.diff(starts, prepend=-stride - 1, append=-1) != stride)
    room = cuts[np.searchsorted(cuts, firsts, "right")] - firsts
    for length in (each for each in _LENGTHS if each >= span):
        further = (length - span) // stride
        runs = np.diff(cuts)[np.diff(cuts) > further]
        called = firsts[room > further]
        stretches = min(int((((runs - 1) * stride + span) // length).sum()), called.size)
        if stretches < _FEWEST_STRETCHES:
            break
        odds = closing[called + further] - opening[called]
        share = float(np.mean(odds > _TIE) + np.mean(odds >= -_TIE)) / 2
        guesses.append(Guess(length, share, _CHANCE / 2 / math.sqrt(stretches)))
        if share >= _NEARLY_ALL:
            break
    return tuple(guesses)
