"""A small SVG picture of a model: its transition graph, or its map and partition."""

import cmath
import math

import numpy as np
from numpy.typing import NDArray

from entropy_core.models import MarkovChain, ThreeStateChain
from entropy_core.models.base import Model
from entropy_core.models.interval_map import IntervalMap
from entropy_core.output.charts.style import FORWARD, NEUTRAL, SYMBOL_COLOURS

_WIDTH, _HEIGHT = 170, 128  # pixels: half the sidebar's width
_NODE = 11  # a radius that holds one digit
_MOST_LABELLED = 3  # states: with more, the labels collide


def model_picture(model: Model) -> str | None:
    """None for a model that is neither a chain nor a map."""
    if isinstance(model, IntervalMap):
        shapes = _map_shapes(model)
    elif isinstance(model, ThreeStateChain | MarkovChain):
        shapes = _graph_shapes(model.matrix)
        if (step := getattr(model, "step", 1)) > 1:
            shapes += [_text(25 + 8j, f"{step} places"), _text(25 + 21j, "apart")]
    else:
        return None
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{_HEIGHT}" '
        f'viewBox="0 0 {_WIDTH} {_HEIGHT}" font-family="sans-serif" font-size="11" '
        f'text-anchor="middle">{"".join(shapes)}</svg>'
    )


def _map_shapes(model: IntervalMap) -> list[str]:
    side, corner = 108, complex(38, 112)

    def place(x: float, y: float) -> complex:
        return corner + side * complex(x, -y)

    shapes = [_path([place(0, 0), place(1, 1)], NEUTRAL, 0.6), _text(place(-0.17, 0.5), "next x")]
    for symbol, (low, high) in enumerate([(0, model.cut), (model.cut, 1)]):
        outline = [place(low, 0), place(high, 0), place(high, 1), place(low, 1)]
        shapes += [
            f'<polygon points="{_points(outline)}" fill="{SYMBOL_COLOURS[symbol]}" opacity="0.3"/>',
            _path(
                [place(x, model(x)) for x in np.linspace(low, high - 1e-9, 30)], FORWARD.colour, 2
            ),
            _text(place((low + high) / 2, -0.08), f"symbol {symbol}"),
        ]
    return shapes


def _graph_shapes(matrix: NDArray[np.float64]) -> list[str]:
    count = len(matrix)
    centre = complex(_WIDTH / 2, 77 if count == 3 else _HEIGHT / 2)
    first = math.pi if count == 2 else -math.pi / 2
    outwards = [cmath.rect(1, first + 2 * math.pi * state / count) for state in range(count)]
    radius = 50 if count == 3 else 38
    nodes = [centre + complex(1.25 * way.real, way.imag) * radius for way in outwards]
    shapes = []
    for source, target in np.argwhere(matrix > 0):
        chance, start, end = matrix[source, target], nodes[source], nodes[target]
        if source == target:
            loop = start + outwards[source] * (_NODE + 4)
            line = [loop + cmath.rect(8, turn) for turn in np.linspace(0, 2 * math.pi, 17)]
            middle = loop + (-19j if count == 2 else 20 if source == 0 else -19j)
        else:
            along = (end - start) / abs(end - start)
            aside = -1j * along
            tip = end - along * (_NODE + 3) + 4 * aside
            line = [start + along * (_NODE + 2) + 4 * aside, tip, tip - 7 * along + 4 * aside]
            middle = (start + end) / 2 + 16 * aside
        shapes.append(_path(line, FORWARD.colour, 0.5 + 2.5 * chance))
        if count <= _MOST_LABELLED:
            shapes.append(_text(middle, f"{chance:.2g}".removeprefix("0")))
    for state, node in enumerate(nodes):
        colour = SYMBOL_COLOURS[state % len(SYMBOL_COLOURS)]
        shapes += [
            f'<circle cx="{node.real:.1f}" cy="{node.imag:.1f}" r="{_NODE}" fill="{colour}"/>',
            _text(node, str(state), "#111"),
        ]
    return shapes


def _points(places: list[complex]) -> str:
    return " ".join(f"{place.real:.1f},{place.imag:.1f}" for place in places)


def _path(places: list[complex], colour: str, width: float) -> str:
    return (
        f'<polyline points="{_points(places)}" fill="none" stroke="{colour}" '
        f'stroke-width="{width:.1f}" stroke-linejoin="round"/>'
    )


def _text(place: complex, text: str, colour: str = NEUTRAL) -> str:
    return f'<text x="{place.real:.1f}" y="{place.imag + 4:.1f}" fill="{colour}">{text}</text>'
