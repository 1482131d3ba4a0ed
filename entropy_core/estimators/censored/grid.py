"""The estimates at every word length and many censoring times, for sliders to look up."""

from typing import NamedTuple

from entropy_core.estimators.censored.estimate import Estimate, estimate_at_each
from entropy_core.estimators.censored.length_curve import choose_length, last_length
from entropy_core.recurrence.times import DIRECTIONS, Recurrences
from entropy_core.settings import MAX_LENGTH

Pair = tuple[Estimate, Estimate]
_DECADE = (10, 13, 16, 20, 25, 30, 40, 50, 60, 80)  # round, and nearly even in their logs


class Grid(NamedTuple):
    """Forward and reversed, with no standard errors.

    ``rows[ℓ][k]`` is at length ℓ and the k-th censoring time. Row 0 has each direction at its ℓ*.
    """

    censor_times: list[int]
    rows: list[list[Pair]]


def censor_steps(horizon: int) -> list[int]:
    """Round numbers, about evenly spaced on a logarithmic scale, and then n."""
    steps = {each * 10**power // 10 for power in range(10) for each in _DECADE}
    return [*sorted(each for each in steps if each < 0.95 * horizon), horizon]


def trace_grid(recurrences: Recurrences, fit: str, also: int | None = None, reach: int = 1) -> Grid:
    """As far as the curve for T_c = n goes, or to ``reach``; and ``also`` at one more time."""
    times = sorted({*censor_steps(recurrences.horizon), also or recurrences.horizon})
    rows: list[list[Pair]] = []
    last = MAX_LENGTH
    while (length := len(rows) + 1) <= max(reach, last):
        forward, reverse = (
            estimate_at_each(recurrences.times(length, way), length, times, fit)
            for way in DIRECTIONS
        )
        if length > reach and not forward[0].words:
            break
        rows.append(list(zip(forward, reverse, strict=True)))
        last = min(last, last_length(rows[-1][-1]))
    return Grid(times, [list(map(_optimum, zip(*rows, strict=True))), *rows])


def _optimum(curve: tuple[Pair, ...]) -> Pair:
    forward, reverse = zip(*curve[: min(map(last_length, curve))], strict=True)
    return choose_length(forward), choose_length(reverse)
