"""Join the windows' estimates and tests into a scan."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from entropy_core.analysis import check_analysable
from entropy_core.caveats.source import trend_caveats
from entropy_core.errors import Caveat
from entropy_core.estimators.drift import find_trend
from entropy_core.estimators.reversibility.direction import find_direction
from entropy_core.estimators.reversibility.switches import Turning, find_switches
from entropy_core.estimators.reversibility.verdict import LEVEL, score_values
from entropy_core.readers.python_objects import SequenceLike, as_sequence
from entropy_core.result import InputSummary
from entropy_core.sequence import SymbolSequence
from entropy_core.settings import DEFAULT_SAMPLES
from entropy_core.studies.scan.fdr import q_values, resolve_smallest
from entropy_core.studies.scan.result import Scan, ScanSettings, Window
from entropy_core.studies.scan.window_estimates import Measured, measure_windows
from entropy_core.studies.scan.windows import Place, place_windows
from entropy_core.support.progress import Progress, ignore_progress, share_of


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
    symbolize: str | None = None,
    rng: int = 0,
    progress: Progress = ignore_progress,
) -> Scan:
    """Estimate and test in sliding windows.

    A window's numbers are those of ``analyze(sequence.window(...), length=scan.settings.length)``.

    Parameters
    ----------
    sequence : SymbolSequence, str, Biopython Seq or SeqRecord, labels, or numbers
    window, step : int
        In the file's own positions, skipped letters included. By default windows abut.
    length : int, optional
        The one word length for all windows and both directions. By default it is the longest at
        which a typical window finds half of its words, or somewhat less if others find too few.
    fdr : float
        The false discovery rate at which windows count as ``significant`` (Benjamini-Hochberg).
    scheme, samples, reversal, fit, symbolize, rng, progress
        As in `analyze`, but ``rng`` is an integer.

    Examples
    --------
    >>> import numpy as np
    >>> from entropy_core.models import ThreeStateChain
    >>> parts = [ThreeStateChain(q).sample(20_000, rng=1).symbols for q in (0.5, 0.7)]
    >>> found = scan(np.concatenate(parts), window=20_000)
    >>> [(each.start, each.significant) for each in found.windows]
    [(1, False), (20001, True)]
    """
    sliding: dict[str, Any] = {"window": window, "step": step, "fdr": fdr}
    settings = ScanSettings(scheme, samples, length, None, reversal, fit, rng, **sliding)
    return run_scan(as_sequence(sequence, symbolize), settings, progress)


def run_scan(sequence: SymbolSequence, settings: ScanSettings, progress: Progress) -> Scan:
    check_analysable(sequence)
    settings = replace(settings, samples=min(settings.samples, settings.window // 2))
    whole = sequence.coordinates
    is_selection = sequence.provenance.options.keys() & {"feature", "outside"}
    density = len(sequence) / whole.record_edges[-1] if is_selection else 1
    places, left_out = place_windows(whole, settings.window, settings.step, density)
    measured, length = measure_windows(sequence, places, settings, progress)
    settings = replace(settings, length=length)
    pvalues = [each.pvalue for each in measured]
    resolve_smallest(pvalues, sequence, places, settings, share_of(progress, 1, 1))
    describe = partial(_window, sequence, length, settings.fdr)
    turning, directions = _follow_direction(sequence, places, settings, share_of(progress, 1, 1))
    windows = tuple(map(describe, places, measured, pvalues, q_values(pvalues), directions))
    chromosomes = {each.record: whole.on_chromosome(each.record) for each in places}
    caveats = (*sequence.reading.warnings, *_caveats(sequence, windows, settings))
    return Scan(
        InputSummary.of(sequence), settings, windows, left_out, caveats, turning, chromosomes
    )


def _follow_direction(
    sequence: SymbolSequence, places: Sequence[Place], settings: ScanSettings, progress: Progress
) -> tuple[Turning, list[float]]:
    """The whole sequence's switches, and each window's direction."""
    values, whole = score_values(sequence, progress), sequence.coordinates
    if not (direction := find_direction(sequence, settings.reversal, values, progress)):
        return Turning(), [math.nan] * len(places)
    letters = np.array([whole.letter(record, [start, end + 1]) for start, end, record in places])
    return find_switches(sequence, direction), direction.in_errors(
        *whole.symbols_before(letters).T
    ).tolist()


def _window(
    sequence: SymbolSequence,
    length: int,
    fdr: float,
    place: Place,
    measured: Measured,
    pvalue: float,
    qvalue: float,
    direction: float,
) -> Window:
    forward, reverse, error = measured.fits[length]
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
        significant=qvalue <= fdr,
        gc_content=content,
        gc_skew=skew,
        symbols=sum(counts.values()),
        length=length,
        record_number=place.record,
        direction=direction,
    )


def _caveats(
    sequence: SymbolSequence, windows: Sequence[Window], settings: ScanSettings
) -> Iterator[Caveat]:
    if trend := find_trend(sequence, any(each.significant for each in windows)):
        yield from trend_caveats(trend)
    if "feature" in sequence.provenance.options:
        yield Caveat(
            "positions_approximate",
            "Each feature was read in its own direction, so positions hold only to within one "
            "feature.",
            "Use windows that are longer than the features.",
        )
    if len({each.record for each in windows}) < len({each.record_number for each in windows}):
        yield Caveat(
            "names_repeat",
            "Some records share a name, so their positions overlap in a bedGraph.",
            "Tell them apart by record_number, or rename them.",
        )
    if missing := sum(math.isnan(each.entropy_production) for each in windows):
        yield Caveat(
            "no_estimate",
            f"In {missing:,} of {len(windows):,} windows too few words of length {settings.length} "
            "were found for an estimate, as in very short windows or with a very strong arrow.",
            "Their test still holds. Choose a shorter word length to see them.",
        )
