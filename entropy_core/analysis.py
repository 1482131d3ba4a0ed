"""Join the search and the estimators into one result."""

from functools import partial

from entropy_core.caveats import find_caveats
from entropy_core.errors import InputError, check_choice, check_integer
from entropy_core.estimators.censored.histogram import bin_times
from entropy_core.estimators.censored.length_curve import trace_curve
from entropy_core.estimators.censored.normal_fit import FITS
from entropy_core.estimators.cross_checks import CROSS_CHECKS
from entropy_core.estimators.survey import Survey, survey_sequence
from entropy_core.readers import SequenceLike, as_sequence
from entropy_core.recurrence import DEFAULT_SAMPLES, Recurrences, measure_recurrences
from entropy_core.recurrence.sampling import check_sampling
from entropy_core.recurrence.times import check_length
from entropy_core.result import CrossChecks, InputSummary, Result, Settings
from entropy_core.sequence import REVERSALS, SymbolSequence
from entropy_core.support.progress import Progress, ignore_progress, run_both
from entropy_core.support.seeds import Seed, make_generator

MIN_SYMBOLS = 32

_CENSOR_TIME = "The censoring time (censor_time)"


def analyze(
    sequence: SequenceLike,
    *,
    scheme: str = "waiting",
    samples: int = DEFAULT_SAMPLES,
    length: int | None = None,
    censor_time: int | None = None,
    reversal: str = "time",
    fit: str = "paper",
    order: int | None = None,
    rng: Seed = 0,
    progress: Progress = ignore_progress,
) -> Result:
    """Estimate the entropy rates and the entropy production, and test for irreversibility.

    Parameters
    ----------
    sequence : SymbolSequence, str or 1-D integer array
        Of 2n symbols.
    scheme, samples, reversal, rng, progress
        As in `measure_recurrences`.
    length : int, optional
        The word length ℓ, from 1 to 256. By default each direction takes its own ℓ*, the length
        at which nearest half of the words are censored.
    censor_time : int, optional
        T_c, from 1 to n, which is the default.
    fit : {"paper", "mle"}
        The paper's closed form, or the exact maximum of the censored likelihood.
    order : int, optional
        Of the Markov cross-check. By default the data choose it, as they always do for ``best``.

    Raises
    ------
    InputError
        If the sequence is empty, too short or constant, or a setting is out of range.

    Examples
    --------
    >>> import numpy as np
    >>> coin = np.random.default_rng(1).integers(2, size=200_000)
    >>> result = analyze(coin)
    >>> round(result.forward.entropy, 1), abs(result.entropy_production) < 0.01
    (0.7, True)
    """
    sequence = as_sequence(sequence)
    check_analysable(sequence)
    check_settings(scheme, samples, length, None, reversal, fit, rng)  # before the long part
    _check_against(sequence, length, censor_time)
    search = partial(
        measure_recurrences, sequence, scheme=scheme, samples=samples, reversal=reversal, rng=rng
    )
    recurrences, survey = run_both(
        lambda report: search(progress=report),
        partial(survey_sequence, sequence, reversal),
        progress,
    )
    return analyze_recurrences(
        recurrences, survey, length=length, censor_time=censor_time, fit=fit, order=order
    )


def analyze_recurrences(
    recurrences: Recurrences,
    survey: Survey,
    *,
    length: int | None = None,
    censor_time: int | None = None,
    fit: str = "paper",
    order: int | None = None,
    earlier: Result | None = None,
) -> Result:
    """The quick part of `analyze`, which never searches the sequence.

    An ``earlier`` result from the same recurrences and fit lends what has not changed.
    """
    length, censor_time = _check_against(recurrences.sequence, length, censor_time)
    if order is not None:
        name, why = "The Markov order (order)", "longer words are too many, or hardly ever repeat"
        order = check_integer(name, order, 0, len(survey.orders) - 1, why)
    curve = earlier.curve if earlier and earlier.settings.censor_time == censor_time else None
    others = (
        earlier.cross_checks.others
        if earlier
        else {each.key: each.estimate(recurrences) for each in CROSS_CHECKS}
    )
    if curve is None or len(curve.forward) < (length or 1):
        curve = trace_curve(recurrences, censor_time, fit, reach=length or 1)
    forward, reverse = curve.at(length)
    markov = survey.orders[survey.best.order if order is None else order]
    return Result(
        input=InputSummary.of(recurrences.sequence),
        settings=Settings(
            scheme=recurrences.scheme,
            samples=recurrences.starts.size,
            length=length,
            censor_time=censor_time,
            reversal=recurrences.reversal,
            fit=fit,
            seed=recurrences.seed,
            order=order,
        ),
        forward=forward,
        reverse=reverse,
        test=survey.test,
        best=survey.best,
        warnings=find_caveats(recurrences, survey, curve, length),
        cross_checks=CrossChecks(markov, survey.orders, others),
        drivers=survey.drivers,
        reference=recurrences.sequence.reference,
        curve=curve,
        histograms=(
            bin_times(recurrences.times(forward.length, "forward"), forward.length, censor_time),
            bin_times(recurrences.times(reverse.length, "reverse"), reverse.length, censor_time),
        ),
    )


def check_settings(
    scheme: str,
    samples: int,
    length: int | None,
    censor_time: int | None,
    reversal: str,
    fit: str,
    rng: Seed,
) -> None:
    """As far as that can be done with no sequence."""
    check_sampling(scheme, samples)
    check_choice("reversal", reversal, REVERSALS)
    check_choice("fit", fit, FITS)
    make_generator(rng)
    if length is not None:
        check_length(length)
    if censor_time is not None:
        check_integer(_CENSOR_TIME, censor_time, 1)


def check_analysable(sequence: SymbolSequence) -> None:
    if len(sequence) < MIN_SYMBOLS:
        skipped = sum(sequence.origin.skipped.values())
        raise InputError(
            f"The sequence is too short: it has {len(sequence)} symbols"
            f"{f' after skipping {skipped:,}' if skipped else ''}. An analysis needs at least "
            f"{MIN_SYMBOLS}, and a useful one needs thousands."
        )
    if max(sequence.counts.values()) == len(sequence):
        note = sequence.reference and sequence.reference.note
        remedy = note or "Give one with at least two different symbols."
        raise InputError(
            f"The sequence is constant: every symbol is {sequence.alphabet[sequence.symbols[0]]!r}"
            f", so there is nothing to estimate. {remedy}"
        )


def _check_against(
    sequence: SymbolSequence, length: int | None, censor_time: int | None
) -> tuple[int | None, int]:
    half = len(sequence) // 2
    if censor_time is not None:
        half = check_integer(_CENSOR_TIME, censor_time, 1, half, "half the sequence")
    return None if length is None else check_length(length), half
