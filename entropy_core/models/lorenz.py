"""The paper's Lorenz-like map. `interval_map` gives the assumptions and the source."""

import math
from dataclasses import dataclass

from entropy_core.models.base import Offer
from entropy_core.models.interval_map import Codes, IntervalMap, Noise, iterate_map
from entropy_core.support.compiling import compiled, inlined


@dataclass(frozen=True)
class LorenzMap(IntervalMap):
    """x → 1 − ((3 − 6x)/4)^¾ below the cut at ½, and ((6x − 3)/4)^¾ from there on.

    Examples
    --------
    >>> round(LorenzMap().sample(100_000).reference.lyapunov_exponent, 2)
    0.51
    """

    title = "Lorenz-like map"
    published_entropy = 0.5129

    def _iterate(self, point: float, noise: Noise, symbols: Codes) -> tuple[float, float]:
        return _orbit(point, noise, symbols)


@inlined
def _step(point: float, cut: float, _memo: float) -> tuple[float, float, float]:
    square_root = math.sqrt(max(1.5 * abs(point - cut), 1e-17))
    fourth_root = math.sqrt(square_root)
    height = square_root * fourth_root
    return 1 - height if point < cut else height, 1.125 / fourth_root, 0.0


@compiled
def _orbit(point: float, noise: Noise, symbols: Codes) -> tuple[float, float]:
    return iterate_map(_step, 0.5, 0.5, point, noise, symbols)


OFFERS = (Offer("lorenz", "Lorenz-like map", LorenzMap),)
