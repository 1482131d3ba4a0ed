"""Measure each window, and choose the one word length for all of them."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from statistics import median_low
from typing import NamedTuple

import numpy as np

from entropy_core.estimators.censored.estimate import Estimate, count_words
from entropy_core.estimators.censored.length_curve import estimate_both
from entropy_core.estimators.censored.standard_error import spelling_labels
from entropy_core.estimators.kinds import KINDS
from entropy_core.estimators.reversibility.verdict import assess_reversibility
from entropy_core.estimators.size.size import Size
from entropy_core.recurrence.times import DIRECTIONS, time_short_words
from entropy_core.sequence import SymbolSequence
from entropy_core.settings import MAX_LENGTH
from entropy_core.studies.scan.fdr import first_trials
from entropy_core.studies.scan.result import ScanSettings
from entropy_core.studies.scan.windows import Place
from entropy_core.support.progress import Progress, ignore_progress, map_on_threads, share_of

_PROBES = 15  # windows, for a steady median
_SHORTENING = 0.75  # the most that ℓ gives way to the windows whose reversed words are scarce
_ENOUGH_FOUND = 0.05  # of reversed words: five times the least that gives an estimate


class _Fit(NamedTuple):
    forward: Estimate
    reverse: Estimate
    standard_error: float


class Measured(NamedTuple):
    counts: dict[str, int]
    fits: dict[int, _Fit]
    pvalue: float
    size: Size


def measure_windows(
    sequence: SymbolSequence, places: Sequence[Place], settings: ScanSettings, progress: Progress
) -> tuple[list[Measured], int]:
    """With the word length to use."""
    if not (shortest := settings.length):
        probes = places[:: -(-len(places) // _PROBES)]
        probe = partial(_half_found_length, sequence, settings)
        typical = median_low(map_on_threads(probe, probes, share_of(progress, 0, 0.05)))
        settings, shortest = replace(settings, length=typical), math.ceil(_SHORTENING * typical)
    middle = sequence.window(*places[len(places) // 2])
    span = KINDS[sequence.kind].span_of_windows(middle, settings.reversal)
    measure = partial(_measure, sequence, settings, shortest, span, first_trials(len(places)))
    measured = map_on_threads(measure, places, share_of(progress, 0.05, 1))
    return measured, _common_length(measured)


def _half_found_length(sequence: SymbolSequence, settings: ScanSettings, place: Place) -> int:
    """The longest words of which half are found in both directions."""
    recurrences = time_short_words(sequence.window(*place), settings)
    for length in range(2, MAX_LENGTH + 1):
        for direction in DIRECTIONS:
            times = recurrences.times(length, direction)
            if 2 * np.isfinite(times).sum() < max(count_words(times), times.size / 10):
                return length - 1
    return MAX_LENGTH


def _measure(
    whole: SymbolSequence, settings: ScanSettings, shortest: int, span: int, trials: int, at: Place
) -> Measured:
    part, fits = whole.window(*at), {}
    recurrences = time_short_words(part, settings)
    labelled = enumerate(spelling_labels(recurrences), 1)
    for length, labels in islice(labelled, shortest - 1, settings.length):
        both = estimate_both(
            recurrences, (length, length), recurrences.horizon, settings.fit, labels
        )
        fits[length] = _Fit(*both)
    test = assess_reversibility(part, settings.reversal, ignore_progress, trials)
    size = KINDS[whole.kind].size_of_window(part, settings.reversal, test, span)
    return Measured(part.counts, fits, test.pvalue, size)


def _common_length(measured: Sequence[Measured]) -> int:
    """The longest of the lengths that serve the most windows."""

    def served(length: int) -> tuple[int, int]:
        shares = (each.fits[length].reverse.uncensored_fraction for each in measured)
        return sum(share >= _ENOUGH_FOUND for share in shares), length

    return max(measured[0].fits, key=served)
