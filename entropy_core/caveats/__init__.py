"""The warnings of an analysis. Each gives the problem, its consequence and the remedy."""

from entropy_core.caveats import estimates, source
from entropy_core.errors import Caveat
from entropy_core.estimators.censored.length_curve import Curve
from entropy_core.estimators.survey import Survey
from entropy_core.recurrence.times import Recurrences


def find_caveats(
    recurrences: Recurrences, survey: Survey, curve: Curve, length: int | None
) -> tuple[Caveat, ...]:
    forward, reverse = curve.at(length)
    longest = max(forward, reverse, key=lambda estimate: estimate.length)
    optimum = curve.at(None)[0]
    return (
        *recurrences.sequence.origin.warnings,
        *source.model_caveats(recurrences.sequence),
        *source.drift_caveats(survey.drift),
        *source.repeat_caveats(recurrences, optimum),
        *estimates.censoring_caveats(curve, forward, reverse, is_automatic=length is None),
        *estimates.length_caveats(curve, forward, reverse),
        *estimates.best_caveats(survey.best, optimum),
        *source.sampling_caveats(recurrences, longest),
    )
