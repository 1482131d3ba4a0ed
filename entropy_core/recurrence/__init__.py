"""Sampling schemes and the compiled search for recurrence times."""

from entropy_core.recurrence.sampling import DEFAULT_SAMPLES, MAX_LENGTH, SCHEMES
from entropy_core.recurrence.times import DIRECTIONS, Recurrences, measure_recurrences

__all__ = [
    "DEFAULT_SAMPLES",
    "DIRECTIONS",
    "MAX_LENGTH",
    "SCHEMES",
    "Recurrences",
    "measure_recurrences",
]
