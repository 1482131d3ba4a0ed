"""The panel's charts. Its script fills each trace that has a ``meta``, and no other."""

import math
from collections.abc import Sequence
from typing import Any

from entropy_core.output.charts import style
from entropy_core.output.charts.guess_chart import guess_chart
from entropy_core.output.charts.study_plots import band, padded_range, ring
from entropy_core.output.charts.style import NEUTRAL, Spec, axis, line
from entropy_core.output.live.grid_data import shown_entropy
from entropy_core.output.units import Unit
from entropy_core.recurrence.times import DIRECTIONS
from entropy_core.result import Analysis
from entropy_core.sequence import Reference
from entropy_core.studies.lesson import Censoring

_WIDEST_BAND = 0.1  # of the chart's height, for one error: a taller band would only tint it


def live_charts(result: Analysis, spans: dict[str, list[float]], longest: int, unit: Unit) -> Spec:
    curve, scale, known = result.curve, unit.per_nat, result.reference or Reference("", math.nan)
    lengths, ends = [each.length for each in curve.forward], [0, 1.1 * longest + 0.6]

    def errors(name: str, values: list[float], margins: Sequence[float]) -> Spec:
        low, high = spans["production" if name == "production" else "entropy"]
        widest, colour = _WIDEST_BAND * (high - low), style.TONES[name].colour
        widths = [each * scale if each * scale < widest else math.nan for each in margins]
        tint = {"meta": f"{name} errors", "fillcolor": style.translucent(colour, 0.12)}
        return band(lengths, [each * scale for each in values], widths, colour) | tint

    def exact(series: style.Series, value: float, **name: str) -> list[Spec]:
        level = line(ends, [value * scale] * 2, series.colour, "dot", **name)
        return [level] if math.isfinite(value) else []

    rates = [_moving(NEUTRAL, "dash", meta="limits", name="limit h<sub>c</sub>", legendrank=1001)]
    shown = {name: list(map(shown_entropy, getattr(curve, name))) for name in DIRECTIONS}
    for name in DIRECTIONS:
        margins = [each.standard_error for each in getattr(curve, name)]
        rates += [errors(name, shown[name], margins), *_curve(name, longest)]
    green = style.PRODUCTION.colour
    rates += [
        *exact(style.FORWARD, known.entropy, name=known.label),
        *exact(style.REVERSE, known.reverse_entropy),
        _moving(green, meta="gap guides", line={"color": green, "width": 1}),
        _moving(green, meta="gap", line={"color": green, "width": 5}),
        _text("gap label", green, 18),
    ]
    gaps = [reverse - forward for forward, reverse in zip(*shown.values(), strict=True)]
    production = [
        errors("production", gaps, curve.production_errors),
        *_curve("production", longest),
        *exact(style.PRODUCTION, known.entropy_production, name="exact"),
        _moving(NEUTRAL, "dash", meta="production level", name="with each direction at its own ℓ"),
    ]
    axes = {
        "xaxis": _axis("word length ℓ", range=ends, showgrid=False, ticks="outside"),
        "yaxis": _axis(f"{unit} per {result.kind.noun}"),
    }
    guessing = guess_chart(result)
    return {
        "histograms": _histograms(unit),
        "entropy": _chart("Entropy rate against word length", rates, axes),
        "production": _chart("Entropy production against word length", production, axes),
        "guessing": guessing and _chart(guessing.title, guessing.traces, guessing.axes, True),
    }


def censoring_chart(found: Censoring) -> Spec:
    """For the lesson, in place of the entropy rates. Its rings follow the slider."""
    times, traces = found.censor_times, []
    for name, values, series in (
        ("plain mean", found.means, style.REVERSE),
        ("censored fit", found.fits, style.FORWARD),
    ):
        drawn = [each if math.isfinite(each) else None for each in values]
        traces.append(line(times, drawn, series.colour, name=name))
        traces.append(ring(times, drawn, series.colour, meta="at the censoring time"))
    traces.append(line([times[0], times[-1]], [found.exact] * 2, NEUTRAL, "dot", name="exact"))
    axes = {
        "xaxis": _axis("censoring time T<sub>c</sub>", type="log", dtick=1, showgrid=False),
        "yaxis": _axis("nats per symbol", range=padded_range([*found.means, *found.fits], 0.08)),
    }
    return _chart("The plain mean drifts, and the fit holds", traces, axes, is_still=True)


def _histograms(unit: Unit) -> Spec:
    traces, axes = [], {}
    for name, suffix, domain in zip(DIRECTIONS, ("", "2"), ([0.52, 1], [0, 0.48]), strict=True):
        colour, row = style.TONES[name].colour, {"yaxis": f"y{suffix}"}
        area: Spec = {"mode": "none", "fill": "toself", **row}
        hatching = {"shape": "/", "fgcolor": style.translucent(colour, 0.6), "bgcolor": style.CLEAR}
        block = _moving(colour, meta=f"{name} censored", fillpattern=hatching, **area)
        bell = _moving(colour, meta=f"{name} bell", **row)
        if name == "forward":
            block |= {"name": "not found by T<sub>c</sub>", "showlegend": True}
            bell |= {"name": "fit", "showlegend": True}
        traces += [
            _moving(colour, meta=f"{name} bars", fillcolor=style.translucent(colour, 0.55), **area),
            block,
            bell,
            _moving(NEUTRAL, "dash", meta=f"{name} limit", **row),
            _text(f"{name} label", colour) | row,
        ]
        axes[f"yaxis{suffix}"] = _axis("", domain=domain, visible=False)
    across = _axis(f"log(wait) / ℓ, in {unit}", anchor="y2", showgrid=False, ticks="outside")
    chart = _chart("How long words take to appear", traces, axes | {"xaxis": across})
    chart["layout"]["margin"]["l"] = 12
    return chart


def _curve(name: str, longest: int) -> list[Spec]:
    """Firm points are joined, and weak ones are faint."""
    series = style.TONES[name]
    marker = {"symbol": series.marker, "size": 6, "color": series.colour}
    shown: Spec = {"mode": "lines+markers" if longest <= 60 else "lines", "marker": marker}
    return [
        _moving(series.colour, "dot", meta=f"{name} weak", opacity=0.45),
        _moving(series.colour, meta=f"{name} firm", name=series.symbol, hoverinfo="x+y", **shown),
        ring([], [], series.colour, meta=f"{name} ring"),
    ]


def _moving(colour: str, dash: str = "solid", **options: Any) -> Spec:
    return line([], [], colour, dash, **options)


def _text(meta: str, colour: str, size: int = style.FONT_SIZE) -> Spec:
    look = {"textposition": "middle right", "textfont": {"color": colour, "size": size}}
    return _moving(colour, meta=meta, mode="text", cliponaxis=False) | look


def _axis(title: str, **more: Any) -> Spec:
    return axis(title, nticks=7, tickcolor=NEUTRAL, **more)


def _chart(title: str, traces: list[Spec], axes: Spec, is_still: bool = False) -> Spec:
    """The axes of a chart that ``is_still`` do not follow the sliders."""
    layout: Spec = style.chart_layout(title) | {
        "paper_bgcolor": style.CLEAR,
        "plot_bgcolor": style.CLEAR,
        "dragmode": False,
    }
    layout["meta"]["isStill"] = is_still
    layout["legend"] |= {"itemclick": False, "itemdoubleclick": False, "traceorder": "normal"}
    layout["margin"]["t"] = 52
    fixed = {"fixedrange": True, "gridcolor": style.translucent(NEUTRAL, 0.25)}
    return {"traces": traces, "layout": layout | {name: axes[name] | fixed for name in axes}}
