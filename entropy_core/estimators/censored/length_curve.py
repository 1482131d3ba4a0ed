"""Estimates against the word length, and the paper's choice of ℓ*, where p̂ is nearest ½."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from entropy_core.estimators.censored import standard_error
from entropy_core.estimators.censored.estimate import Estimate, estimate_at_each
from entropy_core.estimators.censored.standard_error import Labels
from entropy_core.recurrence.times import DIRECTIONS, Recurrences
from entropy_core.settings import MAX_LENGTH

_LAST_SHARE = 0.2  # of words found: past it the estimates are weak, and ℓ* is well behind


@dataclass(frozen=True)
class Curve:
    """Estimates for ℓ = 1, 2, …, the same lengths in both directions.

    The standard errors of ê_p are for one length in both, and for each direction at its ℓ*.
    """

    forward: tuple[Estimate, ...]
    reverse: tuple[Estimate, ...]
    production_errors: tuple[float, ...]
    error_at_optimum: float

    def at(self, length: int | None) -> tuple[Estimate, Estimate]:
        """Forward and reversed at this length, or for None each at its ℓ*."""
        if length is None:
            return choose_length(self.forward), choose_length(self.reverse)
        return self.forward[length - 1], self.reverse[length - 1]

    def production_error(self, forward_length: int, reverse_length: int) -> float:
        """Two lengths that differ are the two ℓ*."""
        is_common = forward_length == reverse_length
        return self.production_errors[forward_length - 1] if is_common else self.error_at_optimum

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
    columns = (known.forward, known.reverse, known.production_errors) if known else ((), (), ())
    rows, last = list(zip(*columns, strict=True)), 0 if known else MAX_LENGTH
    spellings: list[Labels] = []
    for length, labels in enumerate(standard_error.spelling_labels(recurrences), 1):
        spellings.append(labels)
        if length <= len(rows):
            continue
        if length > max(reach, last):
            break
        row = estimate_both(recurrences, (length, length), censor_time, fit, labels)
        if length > reach and not row[0].words:
            break
        rows.append(row)
        last = min(last, last_length(row[:2]))
    forward, reverse, errors = zip(*rows, strict=True)
    optimum = choose_length(forward).length, choose_length(reverse).length
    error = estimate_both(recurrences, optimum, censor_time, fit, spellings[min(optimum) - 1])[2]
    return Curve(forward, reverse, errors, error)


def last_length(pair: Sequence[Estimate]) -> int:
    """Where a curve may end, as far as the two estimates at one length tell."""
    is_late = all(estimate.uncensored_fraction < _LAST_SHARE for estimate in pair)
    return pair[0].length + 2 if is_late else MAX_LENGTH


def estimate_both(
    recurrences: Recurrences, lengths: tuple[int, int], censor_time: int, fit: str, labels: Labels
) -> tuple[Estimate, Estimate, float]:
    """Forward and reversed, and the standard error of ê_p. ``labels`` are of the shorter words."""
    estimates, influences = [], []
    for direction, length in zip(DIRECTIONS, lengths, strict=True):
        times = recurrences.times(length, direction)
        logs = np.log(times)
        [estimate] = estimate_at_each(times, length, [censor_time], fit, logs)
        own = standard_error.measure_influences(estimate, times, logs, censor_time, fit)
        error = standard_error.clustered_error(own, labels.of_words)
        influences.append(own)
        estimates.append(replace(estimate, standard_error=error))
    forward, reverse = influences
    on_production = None if forward is None or reverse is None else reverse - forward
    error = standard_error.clustered_error(on_production, labels.of_pairs)
    return estimates[0], estimates[1], error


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
