"""Draw plots of rates, from their plain data."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from entropy_core.output.charts import style
from entropy_core.output.charts.histograms import bars_figure
from entropy_core.output.charts.style import Figure, Spec, axis, figure, line, subscripted
from entropy_core.output.units import Unit
from entropy_core.studies.plot_data import Bars, Line, Plot

_MARKERS = ("circle", "square", "diamond", "triangle-up", "x", "star")


def draw(plot: Plot | Bars, unit: Unit = Unit.NATS) -> Figure:
    if isinstance(plot, Bars):
        return bars_figure(plot, unit)
    x_title, x_scale = plot.x_axis.title, 1.0
    if plot.x_axis.is_rate:
        x_title, x_scale = style.rate_axis(x_title, unit), unit.per_nat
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
            traces += line_traces(each._replace(x=x, y=y, weak=weak, errors=errors), **name)
    is_logarithmic = plot.x_axis.is_logarithmic
    return figure(
        subscripted(plot.title),
        traces,
        xaxis=axis(subscripted(x_title), **({"type": "log", "dtick": 1} if is_logarithmic else {})),
        yaxis=axis(style.rate_axis(subscripted(plot.y_title), unit), range=padded_range(firm, 0.1)),
        # These legends can be long, so they may wrap and push the plot down.
        margin={"l": 68, "r": 10, "t": 84 if len(named) > 4 else 62, "b": 52},
        height=380,
    )


def line_traces(each: Line, **name: str) -> list[Spec]:
    """Firm points are filled and joined; weak ones are hollow, faint and dotted."""
    tone, (place, family) = style.TONES[each.tone], each.member
    if each.style != "points":
        return [line(each.x, each.y, tone.colour, each.style, **name)]
    colour, shape, group = tone.colour, tone.marker, tone.name
    if family > 1:
        colour = style.shaded(colour, place / (family - 1))
        shape, group = _MARKERS[place % 6], each.name

    def points(values: Sequence[float], symbol: str, **more: Any) -> Spec:
        marker = {"symbol": symbol, "size": 7 if len(each.x) <= 60 else 4}
        more |= {"marker": marker, "legendgroup": name.get("name", group)}
        return style.marked(each.x, values, colour, "%{x}: %{y:.4f}", **more)

    firm = [math.nan if is_weak else y for y, is_weak in zip(each.y, each.weak, strict=True)]
    traces = [band(each.x, each.y, each.errors, colour)] if each.errors else []
    traces.append(points(each.y, f"{shape}-open", dash="dot", opacity=0.45))
    traces.append(points(firm, shape, **name))
    if each.ringed in each.x:
        traces.append(ring([each.ringed], [each.y[each.x.index(each.ringed)]], colour))
    return traces


def ring(x: Sequence[Any], y: Sequence[Any], colour: str, **more: Any) -> Spec:
    marker = {"symbol": "circle-open", "size": 16, "color": colour, "line": {"width": 2}}
    return line(x, y, colour, mode="markers", marker=marker, cliponaxis=False, **more)


def band(x: Sequence[float], y: Sequence[float], errors: Sequence[float], colour: str) -> Spec:
    """Two standard errors on either side, wherever there is one."""
    known = [point for point in zip(x, y, errors, strict=True) if math.isfinite(sum(point))]
    outline = [(at, value + 2 * error) for at, value, error in known]
    outline += [(at, value - 2 * error) for at, value, error in reversed(known)]
    x, y = [at for at, _ in outline], [end for _, end in outline]
    return line(x, y, colour, mode="none", fill="toself", fillcolor=style.translucent(colour, 0.18))


def padded_range(values: Iterable[float], padding: float = 0.2) -> list[float]:
    finite = [value for value in values if math.isfinite(value)] or [0.0, 1.0]
    low, high = min(finite), max(finite)
    margin = padding * max(high - low, 0.1 * high, 0.01)
    return [low - margin, high + margin]
