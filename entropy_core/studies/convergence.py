"""How the estimates settle as the censoring is relaxed, and whether the two schemes agree."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.censored.estimate import Estimate, estimate_at_each
from entropy_core.estimators.censored.length_curve import Curve, choose_length, trace_curve
from entropy_core.recurrence.times import DIRECTIONS, Recurrences
from entropy_core.sequence import Reference
from entropy_core.studies import plot_data
from entropy_core.studies.plot_data import ESTIMATE_NAMES, LENGTH_AXIS, LIMIT_AXIS, Line, Plot

_SETTLED = 0.03  # of a rate: about the step that a change of ℓ* makes in a settled estimate
_STEADY_POINTS = 3  # two doublings: one could be luck
_TITLES = {"forward": "Forward", "reverse": "Reversed"}


def at_optimal_lengths(
    recurrences: Recurrences, censor_times: Sequence[int], longest: int, direction: str
) -> list[Estimate]:
    """For each censoring time, the estimate at its own ℓ* among lengths up to ``longest``."""
    by_length = [
        estimate_at_each(recurrences.times(length, direction), length, censor_times, "paper")
        for length in range(1, longest + 1)
    ]
    return [choose_length(estimates) for estimates in zip(*by_length, strict=True)]


def limit_lines(
    times: Mapping[int, NDArray[np.float64]], limits: Mapping[int, Sequence[float]], direction: str
) -> list[Line]:
    """For each word length, ĥ against its ``limits`` h_c."""
    lines = []
    for place, length in enumerate(times):
        # The allowance keeps a time right on the limit from being censored by rounding.
        censor_times = [math.exp(length * limit) + 1e-6 for limit in limits[length]]
        estimates = estimate_at_each(times[length], length, censor_times, "paper")
        member = place, len(times)
        lines.append(
            plot_data.estimate_line(f"ℓ = {length}", limits[length], estimates, direction, member)
        )
    return lines


def production_against_length(
    name: str, recurrences: Recurrences, member: tuple[int, int] = (0, 1)
) -> Line:
    """ê_p with one ℓ for both directions, at the greatest censoring time."""
    curve = trace_curve(recurrences, recurrences.horizon, "paper")
    lengths = range(1, len(curve.forward) + 1)
    return plot_data.production_line(name, lengths, curve.forward, curve.reverse, member)


def limits_up_to(greatest: float) -> list[float]:
    return [greatest * step / 24 for step in range(1, 25)]


def convergence_plots(recurrences: Recurrences, other_scheme: Recurrences) -> dict[str, list[Plot]]:
    """Pairs of plots: against "censor_time", against the "limit" h_c, and of both "schemes"."""
    curves = {
        each.settings.scheme: trace_curve(each, each.horizon, "paper")
        for each in (recurrences, other_scheme)
    }
    curve, known = curves[recurrences.settings.scheme], recurrences.sequence.reference
    return {
        "censor_time": _against_censor_time(recurrences, len(curve.forward)),
        "limit": [_against_limit(recurrences, curve, direction) for direction in DIRECTIONS],
        "schemes": [_both_schemes(curves, known, direction) for direction in DIRECTIONS],
    }


class Need(NamedTuple):
    """From ``symbols`` on, both rates stay within the ``tolerance`` of their last values.

    Unless it ``is_settled``, ``symbols`` is all that there are, and ``tolerance`` how far they
    moved over the last two doublings, or two standard errors if that is more.
    """

    symbols: int
    tolerance: float
    is_settled: bool


def symbols_needed(rates: Plot, *last: Estimate) -> Need:
    """From the plot of ĥ and ĥ_R against T_c, which is half of a sequence's length.

    A short run can look level by luck, so the ``last`` estimates must be that precise too.
    """
    forward, reverse, *_ = rates.lines
    values = np.array([forward.y, reverse.y])
    with np.errstate(invalid="ignore", divide="ignore"):
        gaps = np.abs(values / values[:, -1:] - 1).max(axis=0)  # NaN where there is no estimate
        gaps[-1] = np.max([2 * each.standard_error / np.float64(each.entropy) for each in last])
    is_within = np.logical_and.accumulate(gaps[::-1] <= _SETTLED)
    if (count := int(is_within.sum())) < _STEADY_POINTS:
        return Need(2 * int(forward.x[-1]), float(gaps[-_STEADY_POINTS:].max()), False)
    return Need(2 * int(forward.x[-count]), _SETTLED, True)


def reference_lines(known: Reference | None, x: Sequence[float], *tones: str) -> list[Line]:
    if known is None:
        return []
    values = {
        "forward": known.entropy,
        "reverse": known.reverse_entropy,
        "production": known.entropy_production,
    }
    return [plot_data.level_line(known.label, x, values[tone], tone) for tone in tones]


def _against_censor_time(recurrences: Recurrences, longest: int) -> list[Plot]:
    horizon, known = recurrences.horizon, recurrences.sequence.reference
    times = sorted({max(horizon >> halvings, min(horizon, 8)) for halvings in range(15)})
    forward, reverse = (at_optimal_lengths(recurrences, times, longest, way) for way in DIRECTIONS)
    rates = [
        plot_data.estimate_line("ĥ", times, forward, "forward"),
        plot_data.estimate_line("ĥ_R", times, reverse, "reverse"),
        *reference_lines(known, times, *DIRECTIONS),
    ]
    production = [
        plot_data.production_line("ê_p", times, forward, reverse),
        *reference_lines(known, times, "production"),
    ]
    return [
        Plot("Entropy rates, each at its ℓ*", plot_data.CENSOR_TIME_AXIS, "entropy rate", rates),
        Plot("Entropy production", plot_data.CENSOR_TIME_AXIS, "ê_p", production),
    ]


def _against_limit(recurrences: Recurrences, curve: Curve, direction: str) -> Plot:
    optimum = choose_length(getattr(curve, direction))
    lengths = sorted({math.ceil(optimum.length * share) for share in (0.4, 0.6, 0.8, 1)})
    times = {length: recurrences.times(length, direction) for length in lengths}
    greatest = 2 * optimum.censoring_entropy
    reach = math.log(recurrences.horizon)
    limits = {length: limits_up_to(min(reach / length, greatest)) for length in lengths}
    lines = limit_lines(times, limits, direction)
    lines += reference_lines(recurrences.sequence.reference, [0, greatest], direction)
    return Plot(_TITLES[direction], LIMIT_AXIS, ESTIMATE_NAMES[direction], lines)


def _both_schemes(curves: Mapping[str, Curve], known: Reference | None, direction: str) -> Plot:
    lines = []
    for place, scheme in enumerate(sorted(curves)):
        estimates = getattr(curves[scheme], direction)
        lengths = [each.length for each in estimates]
        lines.append(
            plot_data.estimate_line(f"{scheme} times", lengths, estimates, direction, (place, 2))
        )
    lines += reference_lines(known, lengths, direction)
    return Plot(_TITLES[direction], LENGTH_AXIS, ESTIMATE_NAMES[direction], lines)
