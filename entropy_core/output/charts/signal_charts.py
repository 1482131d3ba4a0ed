"""A signal's start with its symbols, its arrow at each time scale, and the flow of two channels."""

import numpy as np

from entropy_core.output.charts import style
from entropy_core.output.charts.style import NEUTRAL, Figure, Spec, axis, figure, line
from entropy_core.output.phrases import score_meanings
from entropy_core.output.units import Unit
from entropy_core.result import Analysis
from entropy_core.sequence import Signal, SymbolSequence

_PURPLE = "#8a63d2"
_CHANNELS = (
    (style.FORWARD.colour, "solid"),
    (style.REVERSE.colour, "dot"),
    (_PURPLE, "dash"),
    (NEUTRAL, "solid"),
)
_MARKERS = ("circle", "square", "diamond", "triangle-up")
_MOST_NAMED = 13  # symbols in a legend: the ordinal patterns of three values, with ties
# Values: enough to show the deciding span often, and few enough to tell apart.
_FEWEST_SHOWN, _MOST_SHOWN, _SPANS_SHOWN = 150, 3_000, 25
_LONGEST_NAME = 40  # characters, which fit along an axis


def signal_figure(sequence: SymbolSequence, signal: Signal, span: int) -> Figure:
    """Long enough to hold the ``span`` that decided the test many times over."""
    values = signal.values[: min(max(_SPANS_SHOWN * span, _FEWEST_SHOWN), _MOST_SHOWN)]
    places, title, scale = range(1, len(values) + 1), "The signal and its symbols", "value"
    if len(signal.names) > 1:
        title, scale = "The start of the channels", "normal score"
        traces = [
            line(places, scores[: len(values)].round(2).tolist(), *look, name=_named(name))
            for scores, look, name in zip(
                signal.normal_scores, _CHANNELS, signal.names, strict=False
            )
        ]
    else:
        traces = [line(places, values[:, 0].tolist(), NEUTRAL, opacity=0.5)]
        traces += _symbol_traces(sequence, values[:, 0].tolist())
    return figure(title, traces, xaxis=axis("step"), yaxis=axis(scale, nticks=4), height=230)


def _symbol_traces(sequence: SymbolSequence, values: list[float]) -> list[Spec]:
    """A symbol that spans several values is marked on the last of them."""
    from plotly.colors import qualitative

    traces, alphabet, size = [], sequence.alphabet, 7 if len(values) <= _FEWEST_SHOWN else 4
    for code, name in enumerate(alphabet):
        places = np.flatnonzero(sequence.symbols[: len(values)] == code).tolist()
        colour = style.shaded(_PURPLE, code / max(len(alphabet) - 1, 1))
        if len(alphabet) > len(_MARKERS):  # too many for shades and shapes to tell apart
            colour = qualitative.Safe[code % len(qualitative.Safe)]
        x, y = [place + 1 for place in places], [values[place] for place in places]
        look: Spec = {"mode": "markers", "marker": {"symbol": _MARKERS[code % 4], "size": size}}
        look |= {"name": style.plain(name), "showlegend": len(alphabet) <= _MOST_NAMED}
        traces.append(line(x, y, colour, hoverinfo="y+name", **look))
    return traces


def scale_figure(result: Analysis, _unit: Unit) -> Figure | None:
    if not (profile := result.test.profile):
        return None
    steps, limits = list(profile.steps), list(profile.limits)
    reach = 1.3 * max(*limits, *map(abs, profile.scores))
    hover, colour = "%{x:,} steps: %{y:.1f}", style.PRODUCTION.colour
    arrow = style.marked(steps, profile.scores, colour, hover, name="the arrow")
    above, below = map(style.plain, score_meanings(profile))
    corner = {"xref": "paper", "yref": "paper", "xanchor": "left"}
    ticks = [digit * 10**power for power in range(4) for digit in (1, 2, 5)]
    return figure(
        "The arrow at each time scale",
        [style.band_of_chance(steps, limits), arrow],
        xaxis=axis("time scale (steps)", type="log", tickvals=ticks),
        yaxis=axis("standard errors", zeroline=True, range=[-reach, reach]),
        annotations=[
            style.label(0.01, 1, f"↑ {above}", yanchor="top", **corner),
            style.label(0.01, 0, f"↓ {below}", yanchor="bottom", **corner),
        ],
    )


def flow_figure(result: Analysis, _unit: Unit) -> Figure | None:
    if not (flow := result.findings.current) or not flow.arrows:
        return None
    x, y = (
        [end and end[side] for arrow in flow.arrows for end in (*arrow, None)] for side in (0, 1)
    )
    is_found = result.test.has_arrow
    colour = style.PRODUCTION.colour if is_found else NEUTRAL
    heads = {"symbol": "arrow", "angleref": "previous", "size": [0, 9, 0] * len(flow.arrows)}
    return figure(
        "The net flow in their plane" + ("" if is_found else ", within chance"),
        [line(x, y, colour, mode="lines+markers", marker=heads | {"color": colour, "opacity": 1})],
        xaxis=axis(_named(flow.names[0])),
        yaxis=axis(_named(flow.names[1])),
    )


def _named(channel: str) -> str:
    return f"channel {channel}" if channel.isdecimal() else style.plain(channel[:_LONGEST_NAME])
