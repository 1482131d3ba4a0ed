"""Further estimators, which every result reports beside the paper's."""

from collections.abc import Callable
from typing import NamedTuple

from entropy_core.estimators import match_length
from entropy_core.estimators.censored.estimate import Rates
from entropy_core.recurrence.times import Recurrences, once_a_search


class CrossCheck(NamedTuple):
    """``key`` is its name under ``cross_checks`` in the JSON, and can never change."""

    key: str
    title: str
    estimate: Callable[[Recurrences], Rates]


CROSS_CHECKS = [
    CrossCheck("match_length", "Match-length slope", match_length.estimate_from_slope),
]


@once_a_search
def run_cross_checks(recurrences: Recurrences) -> dict[str, Rates]:
    return {each.key: each.estimate(recurrences) for each in CROSS_CHECKS}
