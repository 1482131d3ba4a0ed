"""The Manneville-Pomeau map. `interval_map` gives the assumptions and the source."""

import math
from dataclasses import dataclass
from functools import cached_property

from entropy_core.errors import Caveat, SettingError, check_number
from entropy_core.models.base import Offer, Parameter
from entropy_core.models.interval_map import Codes, IntervalMap, Noise, iterate_map
from entropy_core.support.compiling import compiled, inlined

_PUBLISHED = {  # by z, from the paper's table 6
    3 / 2: 0.5621,
    7 / 4: 0.3597,
    15 / 8: 0.2176,
    31 / 16: 0.1580,
    63 / 32: 0.1213,
    127 / 64: 0.1164,
}
_NOTABLE_LAMINAR_SHARE = 0.05  # round: one such phase lowers the exponent by about a twentieth


@dataclass(frozen=True)
class MannevillePomeauMap(IntervalMap):
    """x → x + x^z (mod 1), cut where it wraps round.

    Orbits rest near 0 for long spells, the longer the nearer z is to 2.

    Parameters
    ----------
    z : float
        Between 1 and 2, the ends excluded.

    Examples
    --------
    >>> round(MannevillePomeauMap(z=1.5).cut, 3)
    0.57
    """

    z: float = 1.5

    def __post_init__(self) -> None:
        object.__setattr__(self, "z", check_number("z", self.z, 1, 2))
        if self.z in (1, 2):
            raise SettingError(f"z is {self.z:g}, but must lie between 1 and 2, the ends excluded.")

    @property
    def title(self) -> str:
        return f"Manneville-Pomeau map, z = {self.z:.9g}"

    @property
    def published_entropy(self) -> float:
        return _PUBLISHED.get(self.z, math.nan)

    @cached_property
    def cut(self) -> float:
        """The root of x + x^z = 1, by Newton's method."""
        root = 0.6
        for _ in range(8):
            root -= (root + root**self.z - 1) / (1 + self.z * root ** (self.z - 1))
        return root

    def _iterate(self, point: float, noise: Noise, symbols: Codes) -> tuple[float, float]:
        return _orbit(self.z, self.cut, point, noise, symbols)

    def _warning(self, symbols: Codes, point: float, exponent: float) -> Caveat | None:
        rest = _longest_laminar_phase(symbols)
        if rest < max(_NOTABLE_LAMINAR_SHARE * symbols.size, 100):
            return None
        return Caveat(
            "model_note",
            f"This orbit rests near 0 for {rest:,} steps in a row, {rest / symbols.size:.0%} of "
            "its length.",
            "The map truly does so, but other orbits will differ widely. Compare with this orbit's "
            "own Lyapunov exponent, and try other seeds.",
        )


@inlined
def _step(point: float, z: float, memo: float) -> tuple[float, float, float]:
    """The memo is x^(z − 1). At rest a binomial series updates it, sparing the costly power."""
    power = z - 1
    rate = memo or point**power
    moved, memo = point + point * rate, 0.0
    if rate < 2.0**-9:  # the first term left out is below the rounding error
        series = 1.0
        for order in range(5, 0, -1):
            series = 1 + rate * ((power - order + 1) / order) * series
        memo = rate * series
    return moved - 1 if moved >= 1 else moved, 1 + z * rate, memo


@compiled
def _orbit(z: float, cut: float, point: float, noise: Noise, symbols: Codes) -> tuple[float, float]:
    return iterate_map(_step, z, cut, point, noise, symbols)


@compiled
def _longest_laminar_phase(symbols: Codes) -> int:
    longest = current = 0
    for symbol in symbols:
        current = (current + 1) * (1 - symbol)
        longest = max(longest, current)
    return longest


_HELP = "The nearer to 2, the longer the orbit rests near 0."
_EXPONENT = Parameter("z", "Exponent z", 1.5, _HELP, (65 / 64, 127 / 64, 1 / 64))
OFFERS = (Offer("manneville-pomeau", "Manneville-Pomeau map", MannevillePomeauMap, (_EXPONENT,)),)
