"""Join the search and the estimators into one result."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from entropy_core.caveats import find_caveats
from entropy_core.caveats.source import copies_caveat
from entropy_core.errors import InputError, check_integer
from entropy_core.estimators.censored.histogram import bin_times
from entropy_core.estimators.censored.length_curve import Curve, trace_curve
from entropy_core.estimators.dna.near_copies import find_near_copies
from entropy_core.estimators.match_length import estimate_from_slope
from entropy_core.estimators.survey import Survey, survey_sequence
from entropy_core.recurrence.times import Recurrences, time_words
from entropy_core.result import Analysis, CrossChecks, InputSummary
from entropy_core.sequence import SymbolSequence
from entropy_core.settings import Settings
from entropy_core.support.progress import Progress, ignore_progress, run_both

MIN_SYMBOLS = 32  # one for each block of the intervals


def run_analysis(
    sequence: SymbolSequence,
    settings: Settings,
    progress: Progress = ignore_progress,
    before_search: Callable[[], object] = lambda: None,
) -> tuple[Analysis, Recurrences]:
    """With the times behind the result."""
    sequence = counted_part(sequence, settings.keep_copies)
    check_analysable(sequence)
    settings.censor_time_within(len(sequence))  # before the long part

    def search(report: Progress) -> Recurrences:
        before_search()
        return time_words(sequence, settings, report)

    surveying = partial(survey_sequence, sequence, settings.reversal)
    recurrences, survey = run_both(search, surveying, progress)
    return analyze_recurrences(recurrences, survey, settings), recurrences


def counted_part(sequence: SymbolSequence, keep_copies: bool) -> SymbolSequence:
    """Without its near-copies, unless they are to be kept. Either way it tells of them."""
    if not (found := find_near_copies(sequence)):
        return sequence
    counted = sequence if keep_copies else found.without
    warning = copies_caveat(found, sequence.coordinates, keep_copies)
    return replace(counted, reading=counted.reading.adding(warnings=[warning]))


def analyze_recurrences(
    recurrences: Recurrences, survey: Survey, settings: Settings, known: Curve | None = None
) -> Analysis:
    """The quick part of `analyze`, which never searches the sequence.

    A ``known`` curve of the same recurrences, censoring time and fit is not traced again.
    """
    length, order = settings.length, settings.order
    censor_time = settings.censor_time_within(len(recurrences.sequence))
    if order is not None:
        name, why = "The Markov order (order)", "longer words are too many, or hardly ever repeat"
        order = check_integer(name, order, 0, len(survey.orders) - 1, why)
    curve = trace_curve(recurrences, censor_time, settings.fit, length or 1, known)
    forward, reverse = curve.at(length)
    markov = survey.orders[survey.best.order if order is None else order]
    return Analysis(
        input=InputSummary.of(recurrences.sequence),
        settings=replace(
            settings,
            samples=recurrences.starts.size,
            censor_time=censor_time,
            seed=settings.seed if isinstance(settings.seed, int) else None,
            order=order,
        ),
        forward=forward,
        reverse=reverse,
        test=survey.test,
        size=survey.size,
        guessing=survey.guessing,
        best=survey.best,
        warnings=find_caveats(recurrences, survey, curve, length),
        cross_checks=CrossChecks(estimate_from_slope(recurrences), markov, survey.orders),
        findings=survey.findings,
        reference=recurrences.sequence.reference,
        curve=curve,
        histograms=(
            bin_times(recurrences.times(forward.length, "forward"), forward.length, censor_time),
            bin_times(recurrences.times(reverse.length, "reverse"), reverse.length, censor_time),
        ),
    )


def check_analysable(sequence: SymbolSequence) -> None:
    if len(sequence) < MIN_SYMBOLS:
        skipped = sum(sequence.layout.skipped.values())
        raise InputError(
            f"The sequence is too short: it has {len(sequence)} symbols"
            f"{f' after skipping {skipped:,}' if skipped else ''}. An analysis needs at least "
            f"{MIN_SYMBOLS}, and a useful one needs thousands."
        )
    if max(sequence.counts.values()) == len(sequence):
        warning = sequence.reference.warning if sequence.reference else None
        remedy = warning.message if warning else "Give one with at least two different symbols."
        raise InputError(
            f"The sequence is constant: every symbol is {sequence.alphabet[sequence.symbols[0]]!r}"
            f", so there is nothing to estimate. {remedy}"
        )
