"""A scan's tracks, one above the other along one record."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from operator import attrgetter
from typing import Any

from entropy_core.output.charts import style
from entropy_core.output.charts.findings_charts import direction_traces
from entropy_core.output.charts.style import NEUTRAL, Figure, Spec, axis, figure, line
from entropy_core.output.units import Unit
from entropy_core.studies.scan.result import ScanAnalysis, Window

_MOST_SHADED_GAPS = 60  # each is a shape of its own, which Plotly draws slowly


def scan_figure(
    scan: ScanAnalysis, record: int, unit: Unit, span: tuple[int, int] | None = None
) -> Figure:
    """Each point is at its window's middle. Its ``customdata`` starts with the window's number."""
    numbers = [place for place, each in enumerate(scan.windows) if each.record_number == record]
    windows, scale = [scan.windows[number] for number in numbers], unit.per_nat
    first, last = span or (windows[0].start, windows[-1].end)
    chromosome, offset = scan.chromosomes[record]
    span = first + offset, last + offset
    windows = [replace(each, start=each.start + offset, end=each.end + offset) for each in windows]
    slots: list[int | None] = [numbers[0]]  # None breaks the line at a gap
    for earlier, later in pairwise(numbers):
        abuts = scan.windows[later].start - scan.windows[earlier].start == scan.settings.step
        slots += [later] if abuts else [None, later]
    shown = [None if number is None else windows[number - numbers[0]] for number in slots]
    size = 7 if len(windows) <= 150 else 4

    middles = [each and (each.start + each.end) / 2 for each in shown]
    data = [[at, w.start, w.end] if w else [None] * 3 for at, w in zip(slots, shown, strict=True)]

    def along(name: str, factor: float = 1) -> list[Any]:
        return [each and attrgetter(name)(each) * factor for each in shown]

    def track(values: list[Any], colour: str, row: int, about: str, **more: Any) -> Spec:
        hover = f"%{{customdata[1]:,}} to %{{customdata[2]:,}}<br>{about} %{{y:.3~g}}"
        look = {"marker": {"size": size - 2}, "line": {"color": colour, "width": 1.2}, **more}
        placed = f"y{row if row > 1 else ''}"
        return style.marked(middles, values, colour, hover, yaxis=placed, customdata=data, **look)

    green = style.PRODUCTION.colour
    verdicts = ["square" if each and each.significant else "circle-open" for each in shown]
    marker = {"size": size, "color": green, "symbol": verdicts}
    bars = {
        "array": [each and (each.size.high - each.size.value) * scale for each in shown],
        "arrayminus": [each and (each.size.value - each.size.low) * scale for each in shown],
        "color": style.translucent(green, 0.35),
        "width": 0,
    }
    traces = [
        track(along("size.value", scale), green, 1, "size", marker=marker, error_y=bars),
        track(along("qvalue"), green, 2, "q", marker=marker),
        line(span, [scan.typical_size * scale] * 2, NEUTRAL, "dot"),
        line(span, [scan.settings.fdr] * 2, NEUTRAL, "dash", yaxis="y2"),
    ]
    for rate, tone in (("entropy", style.FORWARD), ("reverse_entropy", style.REVERSE)):
        traces.append(track(along(rate, scale), tone.colour, 3, tone.symbol, name=tone.symbol))
    for name, symbol in (("irreversible", "square"), ("no evidence", "circle-open")):
        key = marker | {"symbol": symbol, "size": 8}
        traces.append(line([None], [None], NEUTRAL, mode="markers", name=name, marker=key))
    least = math.log10(min(scan.settings.fdr / 10, *(each.qvalue for each in windows)))
    logs = axis("q-value", type="log", range=[0.4, least - 0.4], dtick=2, exponentformat="power")
    sizes = axis(f"size ({unit})", zeroline=True, rangemode="tozero")
    axes = [(1.7, sizes), (1.0, logs), (1.2, axis(f"rate ({unit})"))]
    if not math.isnan(windows[0].gc_content):
        traces.append(track(along("gc_content"), NEUTRAL, 4, "GC content"))
        traces.append(track(along("gc_skew"), NEUTRAL, 5, "GC skew"))
        axes += [(1.0, axis("GC content", tickformat=".0%")), (1.0, axis("GC skew", zeroline=True))]
    for running in (each for each in scan.change_points.cusums if each.record_number == record):
        axes.append((1.3, axis("direction", showticklabels=False)))
        traces += direction_traces(scan.change_points, running, yaxis=f"y{len(axes)}")
    return figure(
        "Along the sequence",
        traces,
        xaxis=axis(
            f"position in {style.plain(chromosome)}" if offset else "position",
            anchor=f"y{len(axes)}",
            range=list(span),
            showspikes=True,
            spikemode="across",
            spikethickness=1,
        ),
        **_stacked(axes),
        shapes=_gaps(windows, span, scan.settings.step),
        hovermode="closest",
        hoverdistance=60,
        height=110 * len(axes),
        margin=style.margins(70, 58, 48),
    )


def _stacked(axes: Sequence[tuple[float, Spec]]) -> Spec:
    """From the top down, each as tall as its weight."""
    top, total, layout = 1.0, sum(weight for weight, _ in axes), {}
    for number, (weight, spec) in enumerate(axes, 1):
        bottom = max(top - weight / total, 0)
        placed = {"domain": [bottom, top - 0.035], "nticks": 4, "fixedrange": True}
        layout[f"yaxis{number if number > 1 else ''}"] = spec | placed
        top = bottom
    return layout


def _gaps(windows: Sequence[Window], span: tuple[int, int], step: int) -> list[Spec]:
    """Grey over the widest stretches whose windows were left out."""
    gaps = [(a.end, b.start) for a, b in pairwise(windows) if b.start - a.start > step]
    gaps += [(span[0], windows[0].start), (windows[-1].end, span[1])]
    widest = sorted(gaps, key=lambda gap: gap[0] - gap[1])[:_MOST_SHADED_GAPS]
    look = {"type": "rect", "yref": "paper", "y0": 0, "y1": 0.965, "line": {"width": 0}}
    return [
        look
        | {"x0": start, "x1": end, "fillcolor": style.translucent(NEUTRAL, 0.2), "layer": "below"}
        for start, end in widest
        if start < end
    ]
