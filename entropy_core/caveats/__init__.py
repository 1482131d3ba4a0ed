"""The warnings of an analysis. Each gives the problem, its consequence and the remedy."""

from dataclasses import replace

from entropy_core.caveats import estimates, source
from entropy_core.errors import Caveat
from entropy_core.estimators.censored.length_curve import Curve
from entropy_core.estimators.survey import Survey
from entropy_core.recurrence.times import Recurrences

# Doubt about the input outranks doubt about the answer, and that outranks the paper's estimates.
_GRAVEST_FIRST = (
    "trend locked_cycle features_turned few_symbols model_note wandering_signal words_meet_breaks "
    "halves_differ no_estimate never_half_censored reversed_words_never_occur long_repeats "
    "one_way_words few_distinct_words far_from_half_censored estimators_disagree "
    "no_standard_error lengths_differ words_overlap unresolved_irreversibility samples_reduced"
).split()
# These leave the verdict and the size as they are, and the charts show their matter plainly.
_NOTES = (
    "never_half_censored reversed_words_never_occur one_way_words few_distinct_words "
    "far_from_half_censored estimators_disagree no_standard_error lengths_differ words_overlap "
    "unresolved_irreversibility samples_reduced"
).split()


def find_caveats(
    recurrences: Recurrences, survey: Survey, curve: Curve, length: int | None
) -> tuple[Caveat, ...]:
    forward, reverse = curve.at(length)
    longest = max(forward, reverse, key=lambda estimate: estimate.length)
    optimum = curve.at(None)[0]
    kind, reference = recurrences.sequence.kind, recurrences.sequence.reference
    found = (
        *filter(None, [reference.warning] if reference else []),
        *(
            source.trend_caveats(survey.findings.trend)
            if survey.findings.trend
            else source.drift_caveats(survey.drift, kind)
        ),
        *source.cycle_caveats(survey.findings.locked_period),
        *source.strand_caveats(recurrences.sequence, recurrences.settings.reversal),
        *source.wandering_caveats(recurrences.sequence),
        *source.repeat_caveats(recurrences, optimum),
        *estimates.censoring_caveats(curve, forward, reverse, is_automatic=length is None),
        *estimates.length_caveats(curve, forward, reverse),
        *estimates.best_caveats(survey.best, survey.test, optimum),
        *source.sampling_caveats(recurrences, longest),
    )
    marked = (replace(each, is_note=True) if each.code in _NOTES else each for each in found)
    ranked = sorted(marked, key=lambda each: (each.is_note, _GRAVEST_FIRST.index(each.code)))
    return (*recurrences.sequence.reading.warnings, *ranked)
