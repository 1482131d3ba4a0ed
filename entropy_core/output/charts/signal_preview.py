"""The start of a signal, with the symbols that it became."""

from plotly.colors import qualitative

from entropy_core.output.charts.style import NEUTRAL, Figure, axis, figure, line, plain, shaded
from entropy_core.sequence import SymbolSequence

_PURPLE = "#8a63d2"
_MARKERS = ("circle", "square", "diamond", "triangle-up")
_MOST_NAMED = 13


def signal_figure(sequence: SymbolSequence) -> Figure:
    """A symbol that spans several values is marked on the last of them."""
    values, alphabet = sequence.origin.signal, sequence.alphabet
    traces = [line(range(1, len(values) + 1), values, NEUTRAL, opacity=0.5)]
    for code, name in enumerate(alphabet):
        places = [place for place in range(len(values)) if sequence.symbols[place] == code]
        colour = shaded(_PURPLE, code / max(len(alphabet) - 1, 1))
        if len(alphabet) > len(_MARKERS):  # too many for shades and shapes to tell apart
            colour = qualitative.Safe[code % len(qualitative.Safe)]
        traces.append(
            line(
                [place + 1 for place in places],
                [values[place] for place in places],
                colour,
                mode="markers",
                marker={"color": colour, "symbol": _MARKERS[code % 4], "size": 7},
                name=plain(name),
                showlegend=len(alphabet) <= _MOST_NAMED,
                hoverinfo="y+name",
            )
        )
    return figure(
        "The signal and its symbols",
        traces,
        xaxis=axis("place"),
        yaxis=axis("value", nticks=4),
        height=210,
    )
