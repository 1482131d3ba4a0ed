"""Analyse every window at one word length, and control the false discovery rate."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from statistics import median_low
from typing import NamedTuple

import numpy as np

from entropy_core.analysis import check_analysable, check_settings
from entropy_core.errors import check_integer, check_number
from entropy_core.estimators.curve import estimate_both
from entropy_core.estimators.estimate import Estimate, count_words
from entropy_core.estimators.reversibility import LEVEL, TRIALS, assess_reversibility
from entropy_core.estimators.standard_error import spelling_labels
from entropy_core.progress import Progress, ignore_progress, map_on_threads, share_of
from entropy_core.readers import SequenceLike, as_sequence
from entropy_core.recurrence import DEFAULT_SAMPLES, DIRECTIONS, MAX_LENGTH, Recurrences
from entropy_core.recurrence.measuring import measure_briefly
from entropy_core.result import Caveat, InputSummary
from entropy_core.sequence import MAX_SYMBOLS, SymbolSequence
from entropy_core.studies.scan.placing import SMALLEST_WINDOW, Place, place_windows
from entropy_core.studies.scan.result import Scan, ScanSettings, Window

_PROBES = 15
_SHORTENING = 0.75  # the most that ℓ gives way to the windows whose reversed words are scarce
_ENOUGH_FOUND = 0.05
_TRIALS_PER_THRESHOLD = 10


class _Fit(NamedTuple):
    forward: Estimate
    reverse: Estimate
    standard_error: float


class _Measured(NamedTuple):
    counts: dict[str, int]
    fits: dict[int, _Fit]
    pvalue: float


def scan(
    sequence: SequenceLike,
    *,
    window: int,
    step: int | None = None,
    scheme: str = "waiting",
    samples: int = DEFAULT_SAMPLES,
    length: int | None = None,
    reversal: str = "time",
    fit: str = "paper",
    fdr: float = LEVEL,
    rng: int = 0,
    progress: Progress = ignore_progress,
) -> Scan:
    """Estimate and test in sliding windows.

    A window's numbers are those of ``analyze(sequence.window(...), length=scan.settings.length)``.

    Parameters
    ----------
    sequence : SymbolSequence, str or 1-D integer array
    window, step : int
        In the file's own positions, skipped letters included. By default windows abut.
    length : int, optional
        The one word length for all windows and both directions. By default it is the longest at
        which a typical window finds half of its words, or somewhat less if others find too few.
    fdr : float
        The false discovery rate at which windows count as ``significant`` (Benjamini-Hochberg).
    scheme, samples, reversal, fit, rng, progress
        As in `analyze`, but ``rng`` is an integer.

    Examples
    --------
    >>> from entropy_core.models import ThreeStateChain
    >>> parts = [ThreeStateChain(q).sample(20_000, rng=1).symbols for q in (0.5, 0.7)]
    >>> found = scan(np.concatenate(parts), window=20_000)
    >>> [(each.start, each.significant) for each in found.windows]
    [(1, False), (20001, True)]
    """
    sequence = as_sequence(sequence)
    check_analysable(sequence)
    check_settings(scheme, samples, length, None, reversal, fit, rng)
    window = check_integer("The window", window, SMALLEST_WINDOW, MAX_SYMBOLS)
    settings = ScanSettings(
        window=window,
        step=window if step is None else check_integer("The step", step, 1, MAX_SYMBOLS),
        length=MAX_LENGTH if length is None else int(length),
        scheme=scheme,
        samples=min(int(samples), window // 2),
        reversal=reversal,
        fit=fit,
        seed=check_integer("The seed (rng)", rng, 0),
        fdr=check_number("The false discovery rate (fdr)", fdr, 0.001, 0.5),
    )
    places, left_out = place_windows(sequence.coordinates, window, settings.step)
    shortest = settings.length
    if length is None:
        probes = places[:: -(-len(places) // _PROBES)]
        probe = partial(_half_found_length, sequence, settings)
        typical = median_low(map_on_threads(probe, probes, share_of(progress, 0, 0.05)))
        settings, shortest = replace(settings, length=typical), math.ceil(_SHORTENING * typical)
    measure = partial(_measure, sequence, settings, shortest)
    measured = map_on_threads(measure, places, share_of(progress, 0.05, 1))
    settings = replace(settings, length=_common_length(measured))
    pvalues = [each.pvalue for each in measured]
    _resolve_smallest(pvalues, sequence, places, settings, share_of(progress, 1, 1))
    windows = tuple(
        map(partial(_window, sequence, settings), places, measured, pvalues, _adjust(pvalues))
    )
    caveats = tuple(_caveats(windows, settings))
    return Scan(InputSummary.of(sequence), settings, windows, left_out, caveats)


def _times(part: SymbolSequence, settings: ScanSettings) -> Recurrences:
    return measure_briefly(
        part, settings.scheme, settings.samples, settings.reversal, settings.seed, settings.length
    )


def _half_found_length(sequence: SymbolSequence, settings: ScanSettings, place: Place) -> int:
    """The longest words of which half are found in both directions."""
    recurrences = _times(sequence.window(*place), settings)
    for length in range(2, MAX_LENGTH + 1):
        for direction in DIRECTIONS:
            times = recurrences.times(length, direction)
            if 2 * np.isfinite(times).sum() < max(count_words(times), times.size / 10):
                return length - 1
    return MAX_LENGTH


def _measure(
    sequence: SymbolSequence, settings: ScanSettings, shortest: int, place: Place
) -> _Measured:
    part, fits = sequence.window(*place), {}
    recurrences = _times(part, settings)
    labelled = enumerate(spelling_labels(recurrences), 1)
    for length, labels in islice(labelled, shortest - 1, settings.length):
        (forward, reverse), noises = estimate_both(
            recurrences, length, recurrences.horizon, settings.fit, labels
        )
        fits[length] = _Fit(forward, reverse, noises[1].minus(noises[0]).standard_error)
    test = assess_reversibility(part, settings.reversal, ignore_progress)
    return _Measured(part.counts, fits, test.pvalue)


def _common_length(measured: Sequence[_Measured]) -> int:
    """The longest of the lengths that serve the most windows."""

    def served(length: int) -> tuple[int, int]:
        shares = (each.fits[length].reverse.uncensored_fraction for each in measured)
        return sum(share >= _ENOUGH_FOUND for share in shares), length

    return max(measured[0].fits, key=served)


def _resolve_smallest(
    pvalues: list[float],
    sequence: SymbolSequence,
    places: list[Place],
    settings: ScanSettings,
    progress: Progress,
) -> None:
    """Among very many windows, a few at the test's usual floor could never be discovered."""
    at_floor = [number for number, pvalue in enumerate(pvalues) if pvalue <= 2 / TRIALS]
    threshold = settings.fdr * max(len(at_floor), 1) / len(places)
    if (trials := math.ceil(_TRIALS_PER_THRESHOLD / threshold)) > TRIALS:
        for number in at_floor:
            part = sequence.window(*places[number])
            test = assess_reversibility(part, settings.reversal, progress, trials)
            pvalues[number] = test.pvalue


def _adjust(pvalues: list[float]) -> list[float]:
    from scipy.stats import false_discovery_control  # here, as it is slow to import

    return [float(each) for each in np.atleast_1d(false_discovery_control(pvalues))]


def _window(
    sequence: SymbolSequence,
    settings: ScanSettings,
    place: Place,
    measured: _Measured,
    pvalue: float,
    qvalue: float,
) -> Window:
    forward, reverse, error = measured.fits[settings.length]
    counts, content, skew = measured.counts, math.nan, math.nan
    if sequence.is_dna:
        strong = counts["G"] + counts["C"]
        content = strong / sum(counts.values())
        skew = (counts["G"] - counts["C"]) / strong if strong else math.nan
    return Window(
        record=sequence.coordinates.name(place.record),
        start=place.start,
        end=place.end,
        entropy=forward.entropy,
        reverse_entropy=reverse.entropy,
        entropy_production=reverse.entropy - forward.entropy,
        entropy_production_standard_error=error,
        pvalue=pvalue,
        qvalue=qvalue,
        significant=qvalue <= settings.fdr,
        gc_content=content,
        gc_skew=skew,
        symbols=sum(counts.values()),
        length=settings.length,
        record_number=place.record,
    )


def _caveats(windows: Sequence[Window], settings: ScanSettings) -> Iterator[Caveat]:
    if len({each.record for each in windows}) < len({each.record_number for each in windows}):
        message = (
            "Some records share a name, so their positions overlap in a bedGraph. Tell them apart "
            "by record_number, or rename them."
        )
        yield Caveat("names_repeat", message)
    if missing := sum(math.isnan(each.entropy_production) for each in windows):
        message = (
            f"In {missing:,} of {len(windows):,} windows too few words of length {settings.length} "
            "were found for an estimate, as happens where the arrow is very strong. Their test "
            "still holds. Choose a shorter word length to see them."
        )
        yield Caveat("no_estimate", message)
