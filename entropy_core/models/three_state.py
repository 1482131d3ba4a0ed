"""The paper's three-state chain.

References
----------
Salgado-García & Maldonado (2021), doi:10.1063/5.0032515: sections IV A, and V B for n steps.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import check_integer, check_number
from entropy_core.models.base import CHUNK, Offer, Parameter, check_size, simulated
from entropy_core.sequence import Reference, SymbolSequence
from entropy_core.settings import Seed, make_generator
from entropy_core.support.compiling import compiled
from entropy_core.support.limits import MAX_SYMBOLS


@dataclass(frozen=True)
class ThreeStateChain:
    """A walk on a ring of three states: one way with probability ``q``, else the other.

    It is reversible only at q = ½.

    Parameters
    ----------
    q : float
        From 0 to 1.
    step : int
        Each symbol depends on the one ``step`` places back alone, so words no longer than that
        look independent. The rates do not depend on it.

    Examples
    --------
    >>> chain = ThreeStateChain(q=0.6)
    >>> round(chain.entropy, 4), round(chain.entropy_production, 4)
    (0.673, 0.0811)
    """

    q: float = 0.6
    step: int = 1

    def __post_init__(self) -> None:
        object.__setattr__(self, "q", check_number("q", self.q, 0, 1))
        object.__setattr__(self, "step", check_integer("step", self.step, 1, MAX_SYMBOLS))

    @property
    def matrix(self) -> NDArray[np.float64]:
        """The chances of each symbol, given the one ``step`` places back."""
        return np.array([np.roll([0, self.q, 1 - self.q], state) for state in range(3)])

    @property
    def entropy(self) -> float:
        """h = −q log q − (1 − q) log(1 − q), in nats per symbol."""
        return sum(p * math.log(1 / p) for p in (self.q, 1 - self.q) if p)

    @property
    def reverse_entropy(self) -> float:
        """h_R = −(1 − q) log q − q log(1 − q); infinite where the walk never turns back."""
        return self.entropy + self.entropy_production

    @property
    def entropy_production(self) -> float:
        """e_p = (2q − 1) log(q / (1 − q))."""
        if self.q in (0, 1):
            return math.inf
        return (2 * self.q - 1) * math.log(self.q / (1 - self.q))

    def sample(self, size: int, rng: Seed = 0) -> SymbolSequence:
        """Simulate ``size`` symbols, starting from the stationary distribution.

        Parameters
        ----------
        size : int
        rng : int, numpy.random.Generator or None

        Returns
        -------
        SymbolSequence
            Its ``reference`` has the exact rates.

        Examples
        --------
        >>> np.diff(ThreeStateChain(q=1).sample(5).symbols.astype(int)) % 3
        array([1, 1, 1, 1])
        """
        size = check_size(size)
        generator = make_generator(rng)
        states = np.empty(size, np.uint8)
        states[: self.step] = generator.integers(3, size=min(self.step, size))
        for start in range(self.step, size, CHUNK):
            _walk(states, start, self.step, generator.random(min(CHUNK, size - start)) < self.q)
        steps = f", {self.step}-step" if self.step > 1 else ""
        exact = Reference("exact", self.entropy, self.reverse_entropy, self.entropy_production)
        return simulated(states, "012", f"Three-state chain, q = {self.q:g}{steps}", exact)


@compiled
def _walk(states: NDArray[np.uint8], start: int, step: int, onwards: NDArray[np.bool_]) -> None:
    for offset in range(onwards.size):
        moved = states[start + offset - step] + 2 - onwards[offset]
        states[start + offset] = moved - 3 if moved >= 3 else moved


_BIAS = Parameter(
    "q",
    "Bias q",
    0.7,
    "The chance of stepping 0 → 1 → 2 → 0 rather than the other way. Reversible at 0.5.",
    (0.0, 1.0, 0.01),
)
_STEP = Parameter("step", "Step n", 6, "Each symbol depends on the one n places back.", (1, 16, 1))
OFFERS = (
    Offer("three-state", "Three-state chain", ThreeStateChain, (_BIAS,)),
    Offer("n-step", "n-step three-state chain", ThreeStateChain, (_BIAS, _STEP)),
)
