"""Estimates against the word length, and the paper's choice of ℓ*, where p̂ is nearest ½."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.censored.estimate import Estimate, estimate_entropy
from entropy_core.estimators.censored.standard_error import Noise, measure_noise, spelling_labels
from entropy_core.recurrence.times import DIRECTIONS, Recurrences
from entropy_core.settings import MAX_LENGTH

_LAST_SHARE = 0.2  # of words found: past it the estimates are weak, and ℓ* is well behind


@dataclass(frozen=True)
class Curve:
    """Estimates for ℓ = 1, 2, …, the same lengths in both directions."""

    forward: tuple[Estimate, ...]
    reverse: tuple[Estimate, ...]
    noises: tuple[tuple[Noise, Noise], ...]

    def at(self, length: int | None) -> tuple[Estimate, Estimate]:
        """Forward and reversed at this length, or for None each at its ℓ*."""
        if length is None:
            return choose_length(self.forward), choose_length(self.reverse)
        return self.forward[length - 1], self.reverse[length - 1]

    def production_error(self, forward_length: int, reverse_length: int) -> float:
        """The standard error of ê_p from these two lengths."""
        forward, reverse = self.noises[forward_length - 1][0], self.noises[reverse_length - 1][1]
        return reverse.minus(forward).standard_error

    @property
    def entropy_production(self) -> list[float]:
        """ê_p with one length for both directions."""
        return [b.entropy - a.entropy for a, b in zip(self.forward, self.reverse, strict=True)]


def trace_curve(
    recurrences: Recurrences, censor_time: int, fit: str, reach: int = 1, known: Curve | None = None
) -> Curve:
    """Go two lengths past the first at which both directions are over 80% censored.

    The curve goes on to the length ``reach`` in any case. It ends early where the breaks leave no
    word, and at the greatest length. A ``known`` curve of the same settings is only lengthened.
    """
    if known and len(known.forward) >= reach:
        return known
    rows = list(zip(known.forward, known.reverse, known.noises, strict=True)) if known else []
    last = 0 if known else MAX_LENGTH
    for length, labels in islice(enumerate(spelling_labels(recurrences), 1), len(rows), None):
        if length > max(reach, last):
            break
        estimates, noises = estimate_both(recurrences, length, censor_time, fit, labels)
        if length > reach and not estimates[0].words:
            break
        rows.append((estimates[0], estimates[1], (noises[0], noises[1])))
        last = min(last, last_length(estimates))
    return Curve(*zip(*rows, strict=True))


def last_length(pair: Sequence[Estimate]) -> int:
    """Where a curve may end, as far as the two estimates at one length tell."""
    is_late = all(estimate.uncensored_fraction < _LAST_SHARE for estimate in pair)
    return pair[0].length + 2 if is_late else MAX_LENGTH


def estimate_both(
    recurrences: Recurrences, length: int, censor_time: int, fit: str, labels: NDArray[np.uint16]
) -> tuple[list[Estimate], list[Noise]]:
    """Forward and reversed at one length, whose `spelling_labels` are given."""
    estimates, noises = [], []
    for direction in DIRECTIONS:
        times = recurrences.times(length, direction)
        logs = np.log(times)
        estimate = estimate_entropy(times, length, censor_time, fit, logs)
        noises.append(measure_noise(estimate, times, logs, censor_time, fit, labels))
        estimates.append(replace(estimate, standard_error=noises[-1].standard_error))
    return estimates, noises


def choose_length(estimates: Sequence[Estimate]) -> Estimate:
    """The estimate at ℓ*, the length whose uncensored share is nearest ½.

    Ties go to the length nearest the fall through ½, and across the fall to the longer one. So
    input that is never censored gives the greatest length, and words that are always found at one
    length and never at the next give a bound instead of the shorter length's meaningless value.
    """

    def distance(estimate: Estimate) -> tuple[float, bool, int]:
        mostly_found = 2 * estimate.uncensored >= estimate.words
        off_half = abs(2 * estimate.uncensored - estimate.words) / estimate.words
        return off_half, mostly_found, -estimate.length if mostly_found else estimate.length

    return min(usable_lengths(estimates), key=distance)


def usable_lengths(estimates: Sequence[Estimate]) -> list[Estimate]:
    """Leave out lengths at which the breaks leave so few words that their share is luck."""
    enough = max(1, min(100, estimates[0].words // 2))
    return [estimate for estimate in estimates if estimate.words >= enough]
