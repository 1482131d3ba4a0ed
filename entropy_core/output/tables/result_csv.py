"""A result's curves, and the times behind it, as CSV in nats."""

import math
from collections.abc import Iterator

import numpy as np

from entropy_core.recurrence.times import DIRECTIONS, Recurrences
from entropy_core.result import Analysis
from entropy_core.sequence import separator_of
from entropy_core.support.safe_text import as_csv

_PER_DIRECTION = ("entropy", "standard_error", "sigma", "uncensored_fraction")


def curves_csv(result: Analysis) -> str:
    """A line for each word length."""
    curve = result.curve
    named = [f"{direction}_{name}" for direction in DIRECTIONS for name in _PER_DIRECTION]
    header = ["length", "censoring_entropy", *named]
    header += ["entropy_production", "entropy_production_standard_error"]
    lines = [
        [
            forward.length,
            forward.censoring_entropy,
            *(getattr(each, name) for each in (forward, reverse) for name in _PER_DIRECTION),
            reverse.entropy - forward.entropy,
            curve.production_error(forward.length, reverse.length),
        ]
        for forward, reverse in zip(curve.forward, curve.reverse, strict=True)
    ]
    return as_csv([header, *lines])


def times_csv(result: Analysis, recurrences: Recurrences) -> str:
    """A line for each word and direction, at the result's lengths. A time past n is empty."""
    header = ["direction", "length", "record", "position", "word", "time", "censored"]
    return as_csv([header, *_time_lines(result, recurrences)])


def _time_lines(result: Analysis, recurrences: Recurrences) -> Iterator[list[object]]:
    sequence, starts = recurrences.sequence, recurrences.starts
    coordinates, names = sequence.coordinates, np.array(sequence.alphabet, object)
    records, positions = (each.tolist() for each in coordinates.locate(starts))
    separator, censor_time = separator_of(names), result.settings.censor_time
    for direction, estimate in zip(DIRECTIONS, (result.forward, result.reverse), strict=True):
        length = estimate.length
        times = recurrences.times(length, direction).tolist()
        for start, record, position, time in zip(starts, records, positions, times, strict=True):
            if not math.isnan(time):
                yield [
                    direction,
                    length,
                    coordinates.name(record),
                    position,
                    separator.join(names[sequence.symbols[start : start + length]]),
                    int(time) if math.isfinite(time) else None,
                    time > censor_time,
                ]
