"""DNA's parts, its place among known genomes, and its chromosome as a circle."""

import math

import numpy as np

from entropy_core.estimators.dna.genomes import known_sizes
from entropy_core.estimators.memory.intervals import Interval
from entropy_core.estimators.size.size import Size
from entropy_core.output.charts import style
from entropy_core.output.charts.style import NEUTRAL, Figure, Spec, axis, figure, line
from entropy_core.output.findings import is_among_genomes
from entropy_core.output.units import Unit
from entropy_core.result import Analysis


def classes_figure(result: Analysis, unit: Unit) -> Figure | None:
    if not (parts := result.classes):
        return None
    names = [
        f"{style.plain(each.name)}, {each.symbols / result.input.symbols:.0%}" for each in parts
    ]
    traces = [_sized(each.entropy_production, at, unit) for at, each in enumerate(parts)]
    stored = " as they are stored" * (result.settings.reversal == "complement")
    return _rows(f"Its parts{stored}, in words of 4", names, traces, unit)


def genomes_figure(result: Analysis, unit: Unit) -> Figure | None:
    if not (result.size and is_among_genomes(result)):
        return None
    traces = [_sized(result.size, 0, unit)]
    for row, sizes in enumerate(known_sizes().values(), 1):
        values, dots = [each * unit.per_nat for each in sizes.values()], {"size": 9, "opacity": 0.7}
        drawn = style.marked(values, [row] * len(values), NEUTRAL, "%{text}: %{x:.3f}")
        traces.append(drawn | {"mode": "markers", "marker": dots, "text": list(sizes)})
    names = ["<b>this sequence</b>", *known_sizes()]
    return _rows("Beside other genomes, in words of 4", names, traces, unit)


def _sized(size: Interval | Size, row: int, unit: Unit) -> Spec:
    ends = [each * unit.per_nat for each in (size.low, size.value, size.high)]
    return style.on_interval(ends, row, style.PRODUCTION.colour, style.PRODUCTION.marker)


def _rows(title: str, names: list[str], traces: list[Spec], unit: Unit) -> Figure:
    rows = list(range(len(names)))
    return figure(
        title,
        traces,
        xaxis=axis(f"entropy production ({unit} per base)", rangemode="tozero", zeroline=True),
        yaxis=axis(tickvals=rows, ticktext=names, range=[len(names) - 0.5, -0.5], fixedrange=True),
        height=300,
        margin={"l": 7 * max(map(len, names)) + 10, "r": 10, "t": 40, "b": 52},
    )


def circle_figure(result: Analysis, _unit: Unit) -> Figure | None:
    """Position 1 is at the top, and the file runs clockwise."""
    if not ((found := result.replication) and found.origin and found.terminus):
        return None

    def arc(start: int, end: int, radius: float, colour: str, width: int, **more: str) -> Spec:
        span = (end - start) % found.length
        places = start + np.linspace(0, span, 2 + 200 * span // found.length)
        x, y = (radius * way(2 * np.pi * places / found.length) for way in (np.sin, np.cos))
        drawn = line(x.round(4).tolist(), y.round(4).tolist(), colour, **more)
        return drawn | {"line": {"color": colour, "width": width, "simplify": False}}

    def mark(position: int, radius: float, text: str) -> Spec:
        angle = 2 * math.pi * position / found.length
        x, y = math.sin(angle), math.cos(angle)
        side = "left" if x * (radius - 1) > 0 else "right"
        anchors = {"xanchor": side if abs(x) > 0.3 else "center"}
        return style.label(radius * x, radius * y, text, **anchors)

    origin, terminus = found.origin.position, found.terminus.position
    traces = [
        arc(origin, terminus, 1, style.FORWARD.colour, 12, name="this strand leads"),
        arc(terminus, origin, 1, style.REVERSE.colour, 12, name="it lags"),
    ]
    for at, each in enumerate(found.against):
        named = {} if at else {"name": "against its side"}
        traces.append(arc(each.start, each.end, 0.86, NEUTRAL, 10, **named))
    marks = [mark(1, 0.72, "base 1 →")]
    for name, site in (("origin", found.origin), ("terminus", found.terminus)):
        pad = found.length // 600  # so that a narrow interval can still be seen
        traces.append(arc(site.low - pad, site.high + pad, 1, style.PRODUCTION.colour, 28))
        marks.append(mark(site.position, 1.3, f"<b>{name}</b><br>{site.position:,}"))
    within = f" in {style.plain(found.record)}" * (result.input.records > 1)
    hidden = axis(visible=False, range=[-1.5, 1.5], fixedrange=True, constrain="domain")
    layout = {"xaxis": hidden, "yaxis": hidden | {"scaleanchor": "x"}, "annotations": marks}
    title = f"The two sides of replication{within}"
    return figure(title, traces, height=300, margin=style.margins(10, 56, 0), **layout)
