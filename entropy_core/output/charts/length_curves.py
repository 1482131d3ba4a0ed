"""Estimates against the word length."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from entropy_core.estimators.censored.estimate import Estimate
from entropy_core.output.charts.style import (
    FORWARD,
    NEUTRAL,
    PRODUCTION,
    REVERSE,
    Figure,
    Series,
    Spec,
    axis,
    figure,
    label,
    line,
    translucent,
)
from entropy_core.output.tables.result_cells import is_sound
from entropy_core.output.units import Unit
from entropy_core.result import Analysis
from entropy_core.studies.plot_data import LENGTH_AXIS


def entropy_figure(result: Analysis, unit: Unit = Unit.NATS) -> Figure:
    """ĥ and ĥ_R against ℓ, with ℓ*, any chosen ℓ, h_c(ℓ) and any exact values."""
    scale, curve, reference = unit.per_nat, result.curve, result.reference
    lengths = [estimate.length for estimate in curve.forward]
    exact = (reference.entropy, reference.reverse_entropy) if reference else (math.nan, math.nan)
    traces, labels, shown = [], [], []
    for (series, estimates, chosen), known in zip(_directions(result), exact, strict=True):
        values = [estimate.entropy * scale for estimate in estimates]
        traces.append(
            band(lengths, values, [each.standard_error * scale for each in estimates], series)
        )
        traces += points(
            lengths, values, series, [each.is_weak for each in estimates], name=series.symbol
        )
        traces += [
            level(lengths, known * scale, series.colour),
            _ring(chosen.length, chosen.entropy * scale, series),
        ]
        labels += _length_label(chosen.length, chosen.entropy * scale, series)
        shown += [known * scale, chosen.entropy * scale, chosen.lower_bound * scale]
        shown += [
            value for value, each in zip(values, estimates, strict=True) if not each.is_weak
        ] or values
    span = padded_range(shown)
    if length := result.settings.length:
        traces.append(line([length, length], span, NEUTRAL, name=f"ℓ = {length}"))
    limits = [estimate.censoring_entropy * scale for estimate in curve.forward]
    traces.append(line(lengths, limits, NEUTRAL, "dash", name="h<sub>c</sub>"))
    return figure(
        "Entropy rate against word length",
        [*traces, *_reference_key(result)],
        xaxis=_length_axis(lengths),
        yaxis=axis(rate_axis("entropy rate", unit), range=span),
        annotations=labels,
    )


def share_figure(result: Analysis) -> Figure:
    """p̂ against ℓ: ℓ* is where it comes nearest ½."""
    lengths = [estimate.length for estimate in result.curve.forward]
    traces = [level(lengths, 0.5, NEUTRAL, name="½")]
    for series, estimates, chosen in _directions(result):
        shares = [estimate.uncensored_fraction for estimate in estimates]
        traces += points(
            lengths, shares, series, [each.is_weak for each in estimates], name=series.name
        )
        traces.append(_ring(chosen.length, chosen.uncensored_fraction, series))
    return figure(
        "Words found in time",
        traces,
        xaxis=_length_axis(lengths),
        yaxis=axis("uncensored share p̂ (0 to 1)", range=[-0.05, 1.05]),
        height=340,
    )


def production_figure(result: Analysis, unit: Unit = Unit.NATS) -> Figure:
    """ê_p against ℓ, with the same length in both directions."""
    scale, curve = unit.per_nat, result.curve
    lengths = [estimate.length for estimate in curve.forward]
    values = [value * scale for value in curve.entropy_production]
    weak = [a.is_weak or b.is_weak for a, b in zip(curve.forward, curve.reverse, strict=True)]
    exact = result.reference.entropy_production * scale if result.reference else math.nan
    errors = [curve.production_error(length, length) * scale for length in lengths]
    traces = [
        band(lengths, values, errors, PRODUCTION),
        *points(lengths, values, PRODUCTION, weak, name=f"{PRODUCTION.symbol}, one ℓ for both"),
        level(lengths, exact, PRODUCTION.colour, name="exact"),
    ]
    forward, reverse = curve.at(None)
    at_optimum = (reverse.entropy - forward.entropy) * scale
    traces.append(level(lengths, at_optimum, NEUTRAL, "dash", name="each at its ℓ*"))
    return figure(
        "Entropy production against word length",
        traces,
        xaxis=_length_axis(lengths),
        yaxis=axis(
            rate_axis(PRODUCTION.symbol, unit),
            zeroline=True,
            range=padded_range([0, exact, *values], 0.1),
        ),
        height=340,
    )


def order_figure(result: Analysis, unit: Unit = Unit.NATS) -> Figure:
    """ê_p against the order of a Markov model, with the best order ringed."""
    scale, estimates, best = unit.per_nat, result.cross_checks.markov_orders, result.best
    orders = [each.order for each in estimates]
    values = [each.entropy_production * scale if is_sound(each) else math.nan for each in estimates]
    exact = result.reference.entropy_production * scale if result.reference else math.nan
    traces = [
        *points(
            orders, values, PRODUCTION, [each.is_weak for each in estimates], name="Markov model"
        ),
        level(orders, exact, PRODUCTION.colour, name="exact"),
        _ring(best.order, values[best.order], PRODUCTION),
    ]
    return figure(
        "Entropy production against Markov order",
        traces,
        xaxis=axis("order (symbols of memory)", dtick=1 + len(orders) // 15),
        yaxis=axis(rate_axis(PRODUCTION.symbol, unit), zeroline=True, rangemode="tozero"),
        height=340,
    )


def band(x: Sequence[float], y: Sequence[float], errors: Sequence[float], series: Series) -> Spec:
    """Two standard errors on either side, wherever there is one."""
    known = [point for point in zip(x, y, errors, strict=True) if math.isfinite(sum(point))]
    outline = [(at, value + 2 * error) for at, value, error in known]
    outline += [(at, value - 2 * error) for at, value, error in reversed(known)]
    return line(
        [at for at, _ in outline],
        [end for _, end in outline],
        series.colour,
        mode="none",
        fill="toself",
        fillcolor=translucent(series.colour, 0.18),
        legendgroup=series.symbol,
    )


def rate_axis(quantity: str, unit: Unit) -> str:
    return f"{quantity} ({unit} per symbol)"


def points(
    x: Sequence[float], y: Sequence[float], series: Series, weak: Sequence[bool], **options: Any
) -> list[Spec]:
    """Firm points are filled and joined; weak ones are hollow, faint and dotted."""
    size = 7 if len(x) <= 60 else 4

    def trace(values: Iterable[float], dash: str, marker: str, **more: Any) -> Spec:
        return line(
            x,
            list(values),
            series.colour,
            dash,
            mode="lines+markers",
            marker={"symbol": marker, "size": size, "color": series.colour},
            hoverinfo="x+y",
            yhoverformat=".4f",
            legendgroup=options.get("name", series.name),
            **more,
        )

    firm = (math.nan if is_weak else value for value, is_weak in zip(y, weak, strict=True))
    unnamed = {key: value for key, value in options.items() if key != "name"}
    return [
        trace(y, "dot", f"{series.marker}-open", opacity=0.45, **unnamed),
        trace(firm, "solid", series.marker, **options),
    ]


def level(x: Sequence[float], value: float, colour: str, dash: str = "dot", **options: Any) -> Spec:
    """A horizontal line across ``x``; nothing for a value that is not finite."""
    if not math.isfinite(value):
        return line([], [], colour)
    return line([min(x), max(x)], [value, value], colour, dash, **options)


def padded_range(values: Iterable[float], padding: float = 0.2) -> list[float]:
    finite = [value for value in values if math.isfinite(value)] or [0.0, 1.0]
    low, high = min(finite), max(finite)
    margin = padding * max(high - low, 0.1 * high, 0.01)
    return [low - margin, high + margin]


def _directions(result: Analysis) -> list[tuple[Series, Sequence[Estimate], Estimate]]:
    """Each direction's look, its curve, and its estimate at ℓ*."""
    forward, reverse = result.curve.at(None)
    return [(FORWARD, result.curve.forward, forward), (REVERSE, result.curve.reverse, reverse)]


def _length_axis(lengths: Sequence[int]) -> Spec:
    whole_ticks = {"dtick": 1} if len(lengths) < 12 else {}
    return axis(LENGTH_AXIS.title, range=[0, 1.03 * lengths[-1] + 0.5], **whole_ticks)


def _reference_key(result: Analysis) -> list[Spec]:
    if result.reference is None:
        return []
    return [line([None], [None], NEUTRAL, "dot", name=result.reference.label)]


def _ring(length: int, value: float, series: Series) -> Spec:
    marker = {"symbol": "circle-open", "size": 18, "color": series.colour, "line": {"width": 2}}
    return line([length], [value], series.colour, mode="markers", marker=marker)


def _length_label(length: int, value: float, series: Series) -> list[Spec]:
    if math.isnan(value):
        return []
    side = -1 if series is FORWARD else 1  # clear of h_c, which falls through both points
    return [label(length, value, f"ℓ* = {length}", xshift=24 * side, yshift=20 * side)]
