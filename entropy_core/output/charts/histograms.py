"""Censored histograms, with the fitted normal and the censored share."""

import math
from collections.abc import Sequence

import numpy as np

from entropy_core.output.charts import style
from entropy_core.output.charts.style import NEUTRAL, Figure, Spec, axis, figure, line
from entropy_core.output.units import Unit
from entropy_core.result import Analysis
from entropy_core.studies.plot_data import Bars


def histogram_figure(result: Analysis, unit: Unit = Unit.NATS) -> Figure:
    """Forward above reversed, on one axis so that the shift between them shows."""
    forward = Bars("", "forward", result.forward, result.histograms[0])
    reverse = Bars("", "reverse", result.reverse, result.histograms[1])
    span = _shared_span([forward, reverse])
    upper, upper_labels, upper_axis = _panel(forward, span, unit, "y")
    lower, lower_labels, lower_axis = _panel(reverse, span, unit, "y2")
    legend = [
        line([None], [None], NEUTRAL, name="fitted normal"),
        line([None], [None], NEUTRAL, "dash", name="censoring limit h<sub>c</sub>"),
    ]
    return figure(
        "How long words take to appear",
        upper + lower + legend,
        xaxis=_value_axis(span, unit) | {"anchor": "y2", "nticks": 8},
        yaxis=upper_axis | {"domain": [0.53, 1], "nticks": 4},
        yaxis2=lower_axis | {"domain": [0, 0.47], "nticks": 4},
        annotations=upper_labels + lower_labels,
        barmode="overlay",
    )


def bars_figure(bars: Bars, unit: Unit) -> Figure:
    span = bars.span or _shared_span([bars])
    traces, labels, upward = _panel(bars, span, unit, "y")
    return figure(
        style.subscripted(bars.title),
        traces,
        xaxis=_value_axis(span, unit),
        yaxis=upward,
        annotations=labels,
        barmode="overlay",
        height=270,
        margin={"l": 56, "r": 10, "t": 34, "b": 52},
    )


def _value_axis(span: tuple[float, float], unit: Unit) -> Spec:
    return axis(style.rate_axis("log(time) / ℓ", unit), range=[end * unit.per_nat for end in span])


def _shared_span(panels: Sequence[Bars]) -> tuple[float, float]:
    """A range of values that holds every panel's bars, with room past h_c for the censored."""
    limits = [panel.estimate.censoring_entropy for panel in panels]
    low = min([*limits, *(edge for panel in panels for edge in panel.histogram.edges[:1])])
    width = max(max(limits) - low, max(limits) / 5, 0.01)
    return low - 0.03 * width, max(limits) + 0.6 * width


def _panel(
    panel: Bars, span: tuple[float, float], unit: Unit, yaxis: str
) -> tuple[list[Spec], list[Spec], Spec]:
    """Its traces, its labels and its upward axis."""
    series, estimate, histogram = style.TONES[panel.direction], panel.estimate, panel.histogram
    scale, on_axes = unit.per_nat, {"xaxis": "x", "yaxis": yaxis}
    limit, end = estimate.censoring_entropy * scale, span[1] * scale
    censored = 1 - estimate.uncensored_fraction if estimate.words else 0
    edges, density = histogram.edges * scale, histogram.density / scale
    # The censored block's area is the censored share, on the same scale as the bars.
    block_height = censored / (end - limit)

    grid = np.linspace(span[0] * scale, end, 150)
    bell = np.empty(0)
    if estimate.sigma > 1e-9:
        sigma = estimate.sigma * scale
        standard = (grid - estimate.entropy * scale) / sigma
        bell = np.exp(-(standard**2) / 2) / (sigma * math.sqrt(2 * math.pi))
    height = 1.3 * float(max([block_height, *density, *bell])) or 1.0

    def bars(x: list[float], y: list[float], widths: list[float], look: Spec, hover: str) -> Spec:
        placed = {"type": "bar", "offset": 0, "x": x, "y": y, "width": widths, **on_axes}
        shown = {"marker": look | {"line": {"width": 0}}, "showlegend": False}
        return placed | shown | {"hovertemplate": f"{hover}<extra></extra>"}

    tint = style.translucent(series.colour, 0.55)
    hatched = {"pattern": {"shape": "/", "fgcolor": tint, "bgcolor": style.CLEAR}, "color": tint}
    found = edges[:-1].tolist(), density.tolist(), np.diff(edges).tolist()
    traces = [
        bars(*found, {"color": tint}, "from %{x:.3f}: density %{y:.2f}"),
        bars([limit], [block_height], [end - limit], hatched, f"{censored:.1%} lie past the limit"),
        line(grid[: bell.size].tolist(), bell.tolist(), series.colour, **on_axes),
        line([limit, limit], [0, 0.8 * height], NEUTRAL, "dash", **on_axes),  # below the labels
    ]
    top = {"xref": "x domain", "yref": f"{yaxis} domain", "yanchor": "top"}
    about = f"{censored:.0%} censored" if estimate.words else "no words"
    labels = [
        style.label(0, 1, f"<b>{series.name}</b>, ℓ = {estimate.length}", xanchor="left", **top),
        style.label(1, 1, about, xanchor="right", **top),
    ]
    return traces, labels, axis(f"density (1/{unit[:-1]})", range=[0, height], showgrid=False)
