"""Join the windows' estimates and tests into a scan."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from entropy_core.analysis import check_analysable
from entropy_core.caveats.source import trend_caveats
from entropy_core.errors import Caveat
from entropy_core.estimators.dna.parts import gc_content_and_skew
from entropy_core.estimators.drift import find_trend
from entropy_core.estimators.kinds import KINDS
from entropy_core.estimators.reversibility.direction import find_direction
from entropy_core.estimators.reversibility.switches import ChangePoints
from entropy_core.estimators.reversibility.verdict import score_values
from entropy_core.result import InputSummary
from entropy_core.sequence import SymbolSequence
from entropy_core.studies.scan.fdr import q_values, resolve_smallest
from entropy_core.studies.scan.result import ScanAnalysis, ScanSettings, Window
from entropy_core.studies.scan.window_estimates import Measured, measure_windows
from entropy_core.studies.scan.windows import Place, place_windows
from entropy_core.support.progress import Progress, share_of


def run_scan(sequence: SymbolSequence, settings: ScanSettings, progress: Progress) -> ScanAnalysis:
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
    change_points, directions = _follow_direction(
        sequence, places, settings, share_of(progress, 1, 1)
    )
    windows = tuple(map(describe, places, measured, pvalues, q_values(pvalues), directions))
    chromosomes = {each.record: whole.on_chromosome(each.record) for each in places}
    caveats = (*sequence.reading.warnings, *_caveats(sequence, windows, settings))
    return ScanAnalysis(
        InputSummary.of(sequence), settings, windows, left_out, caveats, change_points, chromosomes
    )


def _follow_direction(
    sequence: SymbolSequence, places: Sequence[Place], settings: ScanSettings, progress: Progress
) -> tuple[ChangePoints, list[float]]:
    """The whole sequence's switches, and each window's direction."""
    values, whole = score_values(sequence, progress), sequence.coordinates
    if not (direction := find_direction(sequence, settings.reversal, values, progress)):
        return ChangePoints(), [math.nan] * len(places)
    letters = np.array([whole.letter(record, [start, end + 1]) for start, end, record in places])
    direction, change_points = KINDS[sequence.kind].follow(sequence, settings.reversal, direction)
    return change_points, direction.in_errors(*whole.symbols_before(letters).T).tolist()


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
    counts = measured.counts
    content, skew = gc_content_and_skew(counts) if sequence.is_dna else (math.nan, math.nan)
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
        size=measured.size.beside(qvalue <= fdr),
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
            "were found for ĥ or ĥ_R, as in very short windows or with a very strong arrow.",
            "Their test and their size still hold. Choose a shorter word length to see them.",
        )
