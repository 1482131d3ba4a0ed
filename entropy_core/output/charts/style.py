"""The look that all figures share. Every colour reads on light and on dark backgrounds."""

import html
import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

Spec = dict[str, Any]
Figure = Any
"""Plotly's. It has no types, and is imported only when a chart is drawn."""


class Series(NamedTuple):
    """Shape differs along with colour, so colour is never the only cue."""

    name: str
    symbol: str
    colour: str
    marker: str


# Blue, orange and green stay apart in the common kinds of colour blindness.
FORWARD = Series("forward", "ĥ", "#2a86d1", "circle")
REVERSE = Series("reversed", "ĥ<sub>R</sub>", "#e07b00", "diamond")
PRODUCTION = Series("entropy production", "ê<sub>p</sub>", "#009e73", "square")
NEUTRAL = "#84888f"
CLEAR = "rgba(0,0,0,0)"
TONES = {
    "forward": FORWARD,
    "reverse": REVERSE,
    "production": PRODUCTION,
    "neutral": Series("", "", NEUTRAL, "circle"),
}
# Light enough for dark letters, and unlike the directions' colours.
SYMBOL_COLOURS = ("#f0e442", "#cc79a7", "#cfd4dc")

FONT_SIZE = 14  # pixels, as the page's own small text


def plain(text: str) -> str:
    """Users' text for a chart, where Plotly would obey tags and fill in templates."""
    return html.escape(text, quote=False).replace("%{", "%&#123;")


def subscripted(text: str) -> str:
    """h_c and its like as HTML."""
    return re.sub(r"_(\w)", r"<sub>\1</sub>", text)


def rate_axis(quantity: str, unit: str) -> str:
    return f"{quantity} ({unit} per symbol)"


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return f"rgba({red},{green},{blue},{opacity})"


def shaded(colour: str, depth: float) -> str:
    """From a lighter version at ``depth`` 0 to a darker one at 1."""
    towards, share = (255, 0.45 - 0.7 * depth) if depth < 0.64 else (0, 0.7 * depth - 0.45)
    channels = bytes.fromhex(colour.removeprefix("#"))
    return "#" + bytes(round(each + (towards - each) * share) for each in channels).hex()


def axis(title: str = "", **options: Any) -> Spec:
    return {
        "title": {"text": title, "font": {"size": FONT_SIZE}, "standoff": 14},
        "tickfont": {"size": FONT_SIZE - 1},
        "zeroline": False,
        "automargin": False,  # measuring the labels would draw each chart twice
        **options,
    }


def line(
    x: Sequence[Any], y: Sequence[Any], colour: str, dash: str = "solid", **options: Any
) -> Spec:
    """A trace with no markers. It is in the legend only if it has a name."""
    return {
        "type": "scatter",
        "mode": "lines",
        "x": list(x),
        "y": list(y),
        "line": {"color": colour, "dash": dash, "width": 2},
        "showlegend": "name" in options,
        "hoverinfo": "skip",
        **options,
    }


def marked(x: Sequence[Any], y: Sequence[Any], colour: str, hover: str, **options: Any) -> Spec:
    """Points joined by a line. ``hover`` is a template."""
    tip = {"hoverinfo": "all", "hovertemplate": f"{hover}<extra></extra>"}
    return line(x, y, colour, **{"mode": "lines+markers", **tip, **options})


def on_interval(ends: Sequence[float], row: int, colour: str, shape: str) -> Spec:
    """``ends`` are the low end, the value and the high end. Any may be missing."""
    marker = {"size": [0, 10, 0], "opacity": 1, "symbol": shape}
    known = [each if math.isfinite(each) else None for each in ends]
    return marked(known, [row] * 3, colour, "%{x:.3~g}", marker=marker)


def margins(left: int, top: int = 40, bottom: int = 52) -> Spec:
    return {"l": left, "r": 10, "t": top, "b": bottom, "autoexpand": False}


def band_of_chance(x: Sequence[float], reaches: Sequence[float], middle: float = 0) -> Spec:
    outline = [middle + each for each in reaches] + [middle - each for each in reaches[::-1]]
    look = {"fill": "toself", "fillcolor": translucent(NEUTRAL, 0.25), "name": "what chance allows"}
    return line([*x, *x[::-1]], outline, translucent(NEUTRAL, 0), **look)


def label(x: float, y: float, text: str, **options: Any) -> Spec:
    return {
        "x": x,
        "y": y,
        "text": text,
        "showarrow": False,
        "font": {"size": FONT_SIZE},
        **options,
    }


def chart_layout(title: str) -> Spec:
    heading = {
        "text": title,
        "font": {"size": 16},
        "x": 0,
        "y": 1,
        "yanchor": "top",
        "pad": {"t": 6},
    }
    return {
        "title": heading,
        "meta": {"title": title},  # which names a saved chart
        "font": {"size": FONT_SIZE},
        "margin": margins(64, 62),
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1,
            "yanchor": "bottom",
            "font": {"size": FONT_SIZE - 1},
        },
    }


def figure(title: str, traces: Sequence[Spec], **layout: Any) -> Figure:
    import plotly.graph_objects as go

    layout = chart_layout(title) | {"height": 360} | layout
    # Plotly's validation would take longer than the analysis; the tests run it instead.
    return go.Figure([each for each in traces if each["x"]], layout, _validate=False)
