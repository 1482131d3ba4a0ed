"""The panel's three charts. Its script fills each trace that has a ``meta``, and no other."""

import math
from typing import Any

from entropy_core.estimators.memory.intervals import Interval
from entropy_core.output.charts.length_curves import band, padded_range
from entropy_core.output.charts.style import (
    FORWARD,
    NEUTRAL,
    PRODUCTION,
    REVERSE,
    Series,
    Spec,
    axis,
    line,
    translucent,
)
from entropy_core.output.units import Unit
from entropy_core.result import Analysis
from entropy_core.sequence import Reference

_DIRECTIONS = {"forward": FORWARD, "reverse": REVERSE}
_UNKNOWN = Interval(math.nan, 0, math.inf)
_CLEAR = "rgba(0,0,0,0)"


def live_charts(result: Analysis, spans: dict[str, list[float]], longest: int, unit: Unit) -> Spec:
    curve, best, scale = result.curve, result.best, unit.per_nat
    known = result.reference or Reference("", math.nan)
    lengths = [each.length for each in curve.forward]

    def errors(name: str, series: Series, values: list[float], margins: list[float]) -> Spec:
        low, high = padded_range(spans["production" if name == "production" else "entropy"])
        # A band taller than the chart would only tint it.
        margins = [each if 4 * each * scale < high - low else math.nan for each in margins]
        middles, widths = ([each * scale for each in column] for column in (values, margins))
        return band(lengths, middles, widths, series) | {
            "meta": f"{name} errors",
            "fillcolor": translucent(series.colour, 0.1),
        }

    rates = [line([], [], NEUTRAL, "dash", meta="limits", name="h<sub>c</sub>")]
    for name, series in _DIRECTIONS.items():
        estimates = getattr(curve, name)
        rates.append(
            errors(
                name,
                series,
                [each.entropy for each in estimates],
                [each.standard_error for each in estimates],
            )
        )
        rates += _curve(name, series, longest)
    margins = [curve.production_error(length, length) for length in lengths]
    production = [
        errors("production", PRODUCTION, curve.entropy_production, margins),
        *_curve("production", PRODUCTION, longest),
    ]
    return {
        "histograms": _histograms(spans, unit),
        "entropy": _against_length(
            "Entropy rate against word length",
            rates,
            [
                (FORWARD, best.entropy, known.entropy),
                # With no floor under h, that under h_R is only the one under e_p.
                (
                    REVERSE,
                    best.reverse_entropy if best.entropy.low else _UNKNOWN,
                    known.reverse_entropy,
                ),
            ],
            spans["entropy"],
            longest,
            unit,
        ),
        "production": _against_length(
            "Entropy production against word length",
            production,
            [(PRODUCTION, best.entropy_production, known.entropy_production)],
            spans["production"],
            longest,
            unit,
        ),
    }


def _histograms(spans: dict[str, list[float]], unit: Unit) -> Spec:
    traces, axes = [], {}
    for (name, series), suffix, domain in zip(
        _DIRECTIONS.items(), ("", "2"), ([0.51, 0.91], [0, 0.4]), strict=True
    ):
        area = {"mode": "none", "fill": "toself", "yaxis": f"y{suffix}"}
        hatching = {"shape": "/", "fgcolor": translucent(series.colour, 0.6), "bgcolor": _CLEAR}
        traces += [
            line(
                [],
                [],
                series.colour,
                meta=f"{name} bars",
                name=series.name,
                fillcolor=translucent(series.colour, 0.55),
                **area,
            ),
            line([], [], series.colour, meta=f"{name} censored", fillpattern=hatching, **area),
            line([], [], series.colour, meta=f"{name} bell", yaxis=f"y{suffix}"),
            line([], [], NEUTRAL, "dash", meta=f"{name} limit", yaxis=f"y{suffix}"),
        ]
        axes[f"yaxis{suffix}"] = _axis("", spans["density"], domain=domain, visible=False)
    across = _axis(
        f"log(wait) / ℓ, in {unit}", spans["values"], anchor="y2", showgrid=False, ticks="outside"
    )
    return _chart("How long words take to appear", traces, 8, xaxis=across, **axes)


def _against_length(
    title: str,
    traces: list[Spec],
    answers: list[tuple[Series, Interval, float]],
    span: list[float],
    longest: int,
    unit: Unit,
) -> Spec:
    """The answer lies behind as a band, open at the top for a bound. An exact value is a line."""
    scale, ends = unit.per_nat, [0, longest + 0.6]
    held = [
        each * scale
        for _, answer, exact in answers
        for each in (answer.value, answer.low or answer.value, answer.high, exact)
    ]
    low, high = padded_range([*span, *held], 0.12)
    behind = []
    for series, answer, exact in answers:
        least = (high - low) / 200  # a narrow interval must still be seen
        bottom, top = answer.low * scale - least, min(answer.high * scale + least, 2 * high - low)
        if answer.low or math.isfinite(answer.high):
            fill: Spec = {
                "fill": "toself",
                "fillcolor": translucent(NEUTRAL, 0.2),
                "line": {"color": series.colour, "width": 1},
            }
            behind.append(
                line(
                    [-1, longest + 2, longest + 2, -1, -1],
                    [bottom, bottom, top, top, bottom],
                    series.colour,
                    name="the answer",
                    **fill,
                )
            )
        if math.isfinite(exact):
            behind.append(line(ends, [exact * scale] * 2, series.colour, "dot", name="exact"))
    across = _axis("word length ℓ", ends, showgrid=False, ticks="outside")
    chart = _chart(title, [*behind, *traces], 46, xaxis=across, yaxis=_axis("", [low, high]))
    chart["layout"]["meta"]["rate"] = f"{unit} per symbol"
    return chart


def _curve(name: str, series: Series, longest: int) -> list[Spec]:
    """Firm points are joined, and weak ones are faint."""
    marker = {"symbol": series.marker, "size": 6, "color": series.colour}
    shown: Spec = {"mode": "lines+markers" if longest <= 60 else "lines", "marker": marker}
    return [
        line([], [], series.colour, "dot", meta=f"{name} weak", opacity=0.45),
        line(
            [], [], series.colour, meta=f"{name} firm", name=series.symbol, hoverinfo="x+y", **shown
        ),
        line(
            [],
            [],
            series.colour,
            meta=f"{name} ring",
            mode="markers",
            marker=marker | {"symbol": "circle-open", "size": 16, "line": {"width": 2}},
        ),
    ]


def _axis(title: str, span: list[float], **more: Any) -> Spec:
    grey = translucent(NEUTRAL, 0.25)
    return axis(
        title, range=span, fixedrange=True, nticks=7, gridcolor=grey, tickcolor=NEUTRAL, **more
    )


def _chart(title: str, traces: list[Spec], left: int, **axes: Spec) -> Spec:
    layout = {
        "meta": {"title": title},
        "showlegend": False,
        "margin": {"l": left, "r": 8, "t": 4, "b": 52, "autoexpand": False},
        "paper_bgcolor": _CLEAR,
        "plot_bgcolor": _CLEAR,
        "dragmode": False,
    }
    return {"traces": traces, "layout": layout | axes}
