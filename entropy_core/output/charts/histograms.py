"""Censored histograms, with the fitted normal and the censored share."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from entropy_core.estimators.censored.estimate import Estimate
from entropy_core.estimators.censored.histogram import Histogram
from entropy_core.output.charts import style
from entropy_core.output.charts.style import NEUTRAL, Figure, Spec, axis, figure, line
from entropy_core.output.units import Unit
from entropy_core.result import Analysis


class Panel(NamedTuple):
    series: style.Series
    estimate: Estimate
    histogram: Histogram


def histogram_figure(result: Analysis, unit: Unit = Unit.NATS) -> Figure:
    """Forward above reversed, on one axis so that the shift between them shows."""
    panels = [
        Panel(style.FORWARD, result.forward, result.histograms[0]),
        Panel(style.REVERSE, result.reverse, result.histograms[1]),
    ]
    span = shared_span(panels)
    traces: list[Spec] = []
    labels: list[Spec] = []
    axes: Spec = {}
    for panel, suffix, domain in zip(panels, ("", "2"), ([0.53, 1], [0, 0.47]), strict=True):
        drawn = draw_panel(panel, span, unit, xaxis="x", yaxis=f"y{suffix}")
        traces += drawn.traces
        labels += drawn.labels
        axes[f"yaxis{suffix}"] = axis(
            f"density (1/{unit[:-1]})",
            domain=domain,
            range=[0, drawn.height],
            nticks=4,
            showgrid=False,
        )
    return figure(
        "How long words take to appear",
        [*traces, *legend_keys()],
        xaxis=axis(
            value_axis(unit), anchor="y2", nticks=8, range=[end * unit.per_nat for end in span]
        ),
        annotations=labels,
        barmode="overlay",
        **axes,
    )


class Drawing(NamedTuple):
    traces: list[Spec]
    labels: list[Spec]
    height: float


def value_axis(unit: Unit) -> str:
    return f"log(time) / ℓ ({unit} per symbol)"


def legend_keys() -> list[Spec]:
    return [
        line([None], [None], NEUTRAL, name="fitted normal"),
        line([None], [None], NEUTRAL, "dash", name="censoring limit h<sub>c</sub>"),
    ]


def shared_span(panels: Sequence[Panel]) -> tuple[float, float]:
    """A range of values that holds every panel's bars, with room past h_c for the censored."""
    limits = [panel.estimate.censoring_entropy for panel in panels]
    low = min([*limits, *(edge for panel in panels for edge in panel.histogram.edges[:1])])
    width = max(max(limits) - low, max(limits) / 5, 0.01)
    return low - 0.03 * width, max(limits) + 0.6 * width


def draw_panel(
    panel: Panel, span: tuple[float, float], unit: Unit, *, xaxis: str, yaxis: str
) -> Drawing:
    series, estimate, histogram = panel
    scale, on_axes = unit.per_nat, {"xaxis": xaxis, "yaxis": yaxis}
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
    top = {"xref": f"{xaxis} domain", "yref": f"{yaxis} domain", "yanchor": "top"}
    about = f"{censored:.0%} censored" if estimate.words else "no words"
    labels = [
        style.label(0, 1, f"<b>{series.name}</b>, ℓ = {estimate.length}", xanchor="left", **top),
        style.label(1, 1, about, xanchor="right", **top),
    ]
    return Drawing(traces, labels, height)
