"""Draw plots of rates, from their plain data."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from entropy_core.output.charts import style
from entropy_core.output.charts.histograms import Panel, draw_panel, shared_span, value_axis
from entropy_core.output.charts.style import Figure, Series, Spec, axis, figure, line
from entropy_core.output.units import Unit
from entropy_core.studies.plot_data import Bars, Line, Plot

_MARKERS = ("circle", "square", "diamond", "triangle-up", "x", "star")


def draw(plot: Plot | Bars, unit: Unit = Unit.NATS) -> Figure:
    return _draw_bars(plot, unit) if isinstance(plot, Bars) else _draw_lines(plot, unit)


def subscripted(text: str) -> str:
    """h_c and its like as HTML."""
    return re.sub(r"_(\w)", r"<sub>\1</sub>", text)


def _draw_bars(bars: Bars, unit: Unit) -> Figure:
    panel = Panel(style.TONES[bars.direction], bars.estimate, bars.histogram)
    span = bars.span or shared_span([panel])
    drawn = draw_panel(panel, span, unit, xaxis="x", yaxis="y")
    return figure(
        subscripted(bars.title),
        drawn.traces,
        xaxis=axis(value_axis(unit), range=[end * unit.per_nat for end in span]),
        yaxis=axis(f"density (1/{unit[:-1]})", range=[0, drawn.height], showgrid=False),
        annotations=drawn.labels,
        barmode="overlay",
        height=270,
        margin={"l": 56, "r": 10, "t": 34, "b": 52},
    )


def _draw_lines(plot: Plot, unit: Unit) -> Figure:
    x_title, x_scale = plot.x_axis.title, 1.0
    if plot.x_axis.is_rate:
        x_title, x_scale = rate_axis(x_title, unit), unit.per_nat
    traces: list[Spec] = []
    firm: list[float] = []
    named = set()
    for each in plot.lines:
        x, y = [x * x_scale for x in each.x], [y * unit.per_nat for y in each.y]
        if finite := [place for place, value in enumerate(y) if math.isfinite(value)]:
            x, y = x[: finite[-1] + 1], y[: finite[-1] + 1]
            name = {} if each.name in named else {"name": subscripted(each.name)}
            named.add(each.name)
            weak = each.weak[: len(y)] or [False] * len(y)
            firm += [value for value, is_weak in zip(y, weak, strict=True) if not is_weak] or y
            errors = [error * unit.per_nat for error in each.errors[: len(y)]]
            traces += _traces(each._replace(x=x, y=y, weak=weak, errors=errors), name)
    is_logarithmic = plot.x_axis.is_logarithmic
    return figure(
        subscripted(plot.title),
        traces,
        xaxis=axis(subscripted(x_title), **({"type": "log", "dtick": 1} if is_logarithmic else {})),
        yaxis=axis(rate_axis(subscripted(plot.y_title), unit), range=padded_range(firm, 0.1)),
        # These legends can be long, so they may wrap and push the plot down.
        margin={"l": 68, "r": 10, "t": 84 if len(named) > 4 else 62, "b": 52},
        height=380,
    )


def _traces(each: Line, name: Spec) -> list[Spec]:
    tone, (place, family) = style.TONES[each.tone], each.member
    if each.style != "points":
        return [line(each.x, each.y, tone.colour, each.style, **name)]
    if family > 1:
        tone = Series(
            each.name, "", style.shaded(tone.colour, place / (family - 1)), _MARKERS[place % 6]
        )
    traces = [band(each.x, each.y, each.errors, tone)] if each.errors else []
    traces += points(each.x, each.y, tone, each.weak, **name)
    if each.ringed in each.x:
        traces.append(ring([each.ringed], [each.y[each.x.index(each.ringed)]], tone))
    return traces


def ring(x: Sequence[Any], y: Sequence[Any], series: Series, **more: Any) -> Spec:
    marker = {"symbol": "circle-open", "size": 16, "color": series.colour, "line": {"width": 2}}
    return line(x, y, series.colour, mode="markers", marker=marker, cliponaxis=False, **more)


def band(x: Sequence[float], y: Sequence[float], errors: Sequence[float], series: Series) -> Spec:
    """Two standard errors on either side, wherever there is one."""
    known = [point for point in zip(x, y, errors, strict=True) if math.isfinite(sum(point))]
    outline = [(at, value + 2 * error) for at, value, error in known]
    outline += [(at, value - 2 * error) for at, value, error in reversed(known)]
    x, y = [at for at, _ in outline], [end for _, end in outline]
    tint = style.translucent(series.colour, 0.18)
    return line(x, y, series.colour, mode="none", fill="toself", fillcolor=tint)


def rate_axis(quantity: str, unit: Unit) -> str:
    return f"{quantity} ({unit} per symbol)"


def points(
    x: Sequence[float], y: Sequence[float], series: Series, weak: Sequence[bool], **name: Any
) -> list[Spec]:
    """Firm points are filled and joined; weak ones are hollow, faint and dotted."""

    def trace(values: Sequence[float], shape: str, **more: Any) -> Spec:
        marker = {"symbol": shape, "size": 7 if len(x) <= 60 else 4}
        more |= {"marker": marker, "legendgroup": name.get("name", series.name)}
        return style.marked(x, values, series.colour, "%{x}: %{y:.4f}", **more)

    firm = [math.nan if is_weak else value for value, is_weak in zip(y, weak, strict=True)]
    faint = trace(y, f"{series.marker}-open", dash="dot", opacity=0.45)
    return [faint, trace(firm, series.marker, **name)]


def padded_range(values: Iterable[float], padding: float = 0.2) -> list[float]:
    finite = [value for value in values if math.isfinite(value)] or [0.0, 1.0]
    low, high = min(finite), max(finite)
    margin = padding * max(high - low, 0.1 * high, 0.01)
    return [low - margin, high + margin]
