"""The logistic map. `interval_map` gives the assumptions and the source."""

import math
from dataclasses import dataclass

from entropy_core.errors import check_number
from entropy_core.models.base import Offer, Parameter
from entropy_core.models.interval_map import Codes, IntervalMap, Noise, iterate_map
from entropy_core.support.compiling import compiled, inlined

_PUBLISHED = {3.6: 0.1834, 3.8: 0.4318, 4.0: 0.69314}  # by a, from the paper's table 6


@dataclass(frozen=True)
class LogisticMap(IntervalMap):
    """x → a x (1 − x), cut at ½.

    Parameters
    ----------
    a : float
        From 0 to 4.

    Examples
    --------
    >>> round(LogisticMap(a=4).sample(100_000).reference.lyapunov_exponent, 3)
    0.693
    """

    a: float = 3.8

    def __post_init__(self) -> None:
        object.__setattr__(self, "a", check_number("a", self.a, 0, 4))

    @property
    def title(self) -> str:
        return f"Logistic map, a = {self.a:.9g}"

    @property
    def published_entropy(self) -> float:
        return _PUBLISHED.get(round(self.a, 9), math.nan)

    def _iterate(self, point: float, noise: Noise, symbols: Codes) -> tuple[float, float]:
        return _orbit(self.a, self.cut, point, noise, symbols)


@inlined
def _step(point: float, a: float, _memo: float) -> tuple[float, float, float]:
    return a * point * (1 - point), abs(a * (1 - 2 * point)), 0.0


@compiled
def _orbit(a: float, cut: float, point: float, noise: Noise, symbols: Codes) -> tuple[float, float]:
    return iterate_map(_step, a, cut, point, noise, symbols)


_HELP = "Chaos sets in near 3.57, with periodic windows such as 3.83."
_GROWTH = Parameter("a", "Growth a", 3.8, _HELP, (3.4, 4.0, 0.01))
OFFERS = (Offer("logistic", "Logistic map", LogisticMap, (_GROWTH,)),)
