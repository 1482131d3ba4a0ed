"""Estimates against the word length, or the Markov order."""

import math

from entropy_core.output.charts.study_plots import draw, line_traces
from entropy_core.output.charts.style import NEUTRAL, TONES, Figure, axis, figure, line
from entropy_core.output.tables.result_cells import is_sound
from entropy_core.output.units import Unit
from entropy_core.recurrence.times import DIRECTIONS
from entropy_core.result import Analysis
from entropy_core.studies import plot_data
from entropy_core.studies.convergence import reference_lines
from entropy_core.studies.plot_data import ESTIMATE_NAMES, LENGTH_AXIS, Axis, Line, Plot


def entropy_figure(result: Analysis, unit: Unit = Unit.NATS) -> Figure:
    """ĥ and ĥ_R, with a ring at the length in use, and any exact values."""
    lengths, lines = range(1, len(result.curve.forward) + 1), []
    for way in DIRECTIONS:
        estimates = getattr(result.curve, way)
        drawn = plot_data.estimate_line(ESTIMATE_NAMES[way], lengths, estimates, way)
        errors = [each.standard_error for each in estimates]
        lines.append(drawn._replace(errors=errors, ringed=getattr(result, way).length))
    lines += reference_lines(result.reference, lengths, *DIRECTIONS)
    return draw(Plot("Entropy rate against word length", LENGTH_AXIS, "entropy rate", lines), unit)


def production_figure(result: Analysis, unit: Unit = Unit.NATS) -> Figure:
    curve, lengths = result.curve, range(1, len(result.curve.forward) + 1)
    own = plot_data.production_line("one ℓ for both", lengths, curve.forward, curve.reverse)
    forward, reverse = curve.at(None)
    at_optimum = reverse.entropy - forward.entropy
    lines = [
        own._replace(errors=curve.production_errors),
        plot_data.level_line("each at its ℓ*", lengths, at_optimum, "neutral", "dash"),
        *reference_lines(result.reference, lengths, "production"),
    ]
    return draw(Plot("Entropy production against word length", LENGTH_AXIS, "ê_p", lines), unit)


def order_figure(result: Analysis, unit: Unit = Unit.NATS) -> Figure:
    """With a ring at the best order."""
    estimates = result.cross_checks.markov_orders
    orders, weak = range(len(estimates)), [each.is_weak for each in estimates]
    values = [each.entropy_production if is_sound(each) else math.nan for each in estimates]
    lines = [
        Line("Markov model", orders, values, "production", weak=weak, ringed=result.best.order),
        *reference_lines(result.reference, orders, "production"),
    ]
    across = Axis("order (symbols of memory)")
    return draw(Plot("Entropy production against Markov order", across, "ê_p", lines), unit)


def share_figure(result: Analysis) -> Figure:
    """p̂ against ℓ: ℓ* is where it comes nearest ½."""
    lengths = range(1, len(result.curve.forward) + 1)
    traces = [line([1, lengths[-1]], [0.5, 0.5], NEUTRAL, "dot", name="½")]
    for way, chosen in zip(DIRECTIONS, result.curve.at(None), strict=True):
        estimates, name = getattr(result.curve, way), TONES[way].name
        shares = [each.uncensored_fraction for each in estimates]
        drawn = plot_data.estimate_line(name, lengths, estimates, way)
        traces += line_traces(drawn._replace(y=shares, ringed=chosen.length), name=name)
    upward = axis("uncensored share p̂ (0 to 1)", range=[-0.05, 1.05])
    return figure(
        "Words found in time", traces, xaxis=axis(LENGTH_AXIS.title), yaxis=upward, height=380
    )
