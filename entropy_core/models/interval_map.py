"""Orbits of a map of the unit interval, written as the side of a cut on which each point lies.

The Lyapunov exponent is λ = mean of log |f′(x)| along the orbit. It equals the entropy rate of the
symbols if the cut is a generating partition and the invariant measure has a density.

References
----------
Salgado-García & Maldonado (2021), doi:10.1063/5.0032515, section V A, for the maps, their cuts
and the published exponents. The noise is our own; tests/models/test_maps.py checks that the
exponents stay within 1% of five published ones.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import Caveat
from entropy_core.models.base import CHUNK, check_size, simulated
from entropy_core.sequence import Reference, SymbolSequence
from entropy_core.settings import Seed, make_generator
from entropy_core.support.compiling import inlined

Codes = NDArray[np.uint8]
Noise = NDArray[np.float64]
Step = Callable[[float, float, float], tuple[float, float, float]]
"""From a point, the map's parameter and a memo to the next point, the absolute slope and a memo.

The memo lets one step hand work on to the next. It is 0 after noise is added.
"""

_TRANSIENT = 4096  # steps dropped to reach the attractor: a round number, cheap beside a sample
_NOISE_EVERY = 16  # steps; a product of this many slopes, each _EDGE or more, cannot underflow
_NOISE_SIZE = 2.0**-49  # relative: a few rounding errors, so that rounding does not undo it
_EDGE = 2.0**-53  # 1 less this is the greatest float below 1
_LONGEST_PERIOD = 1024  # ten period doublings; it only decides whether the note names the period


@inlined
def iterate_map(
    step: Step, parameter: float, cut: float, point: float, noise: Noise, symbols: Codes
) -> tuple[float, float]:
    """Fill ``symbols``; return the next point and the sum of the log slopes.

    In floating point an orbit can land exactly on a fixed point, or close into a cycle, which the
    true orbit would not. So it is kept off 0 and 1, and perturbed by a few rounding errors.
    """
    log_slopes = 0.0
    for block in range(noise.size):
        point *= 1 + _NOISE_SIZE * (noise[block] - 0.5)
        product, memo = 1.0, 0.0
        for place in range(block * _NOISE_EVERY, min((block + 1) * _NOISE_EVERY, symbols.size)):
            point = min(max(point, _EDGE), 1 - _EDGE)
            symbols[place] = point >= cut
            point, slope, memo = step(point, parameter, memo)
            product *= max(slope, _EDGE)
        log_slopes += math.log(product)
    return point, log_slopes


class IntervalMap(ABC):
    """Its symbols are 0 below ``cut`` and 1 from there on."""

    @property
    @abstractmethod
    def title(self) -> str: ...

    @property
    @abstractmethod
    def published_entropy(self) -> float:
        """The Lyapunov exponent that the paper cites for this parameter; NaN if it cites none."""

    @abstractmethod
    def _iterate(self, point: float, noise: Noise, symbols: Codes) -> tuple[float, float]:
        """`iterate_map` for this map."""

    @property
    def cut(self) -> float:
        return 0.5

    def __call__(self, point: float) -> float:
        """The image of a point of [0, 1]."""
        return self._iterate(float(point), np.full(1, 0.5), np.empty(1, np.uint8))[0]

    def sample(self, size: int, rng: Seed = 0) -> SymbolSequence:
        """The symbols of one orbit from a random point, after a transient.

        Parameters
        ----------
        size : int
        rng : int, numpy.random.Generator or None

        Returns
        -------
        SymbolSequence
            Its ``reference.lyapunov_exponent`` is that of this very orbit.

        Examples
        --------
        >>> from entropy_core.models import LogisticMap
        >>> LogisticMap(a=3.2).sample(1000).reference.entropy  # a cycle
        0.0
        """
        size, generator = check_size(size), make_generator(rng)

        def fill(point: float, symbols: Codes) -> tuple[float, float]:
            return self._iterate(point, generator.random(-(-symbols.size // _NOISE_EVERY)), symbols)

        point, _ = fill(generator.random(), np.empty(_TRANSIENT, np.uint8))
        symbols, exponent = np.empty(size, np.uint8), 0.0
        for start in range(0, size, CHUNK):
            point, log_slopes = fill(point, symbols[start : start + CHUNK])
            exponent += log_slopes / size
        reference = Reference(
            "orbit's own",
            max(exponent, 0.0),
            lyapunov_exponent=exponent,
            published_entropy=self.published_entropy,
            warning=self._warning(symbols, point, exponent),
        )
        return simulated(symbols, "01", self.title, reference)

    def _warning(self, symbols: Codes, point: float, exponent: float) -> Caveat | None:
        """What a user should know of an orbit that ended at ``point``."""
        if exponent > 1e-3:
            return None
        orbit = [point]
        for _ in range(_LONGEST_PERIOD):
            orbit.append(self(orbit[-1]))
        (returns,) = np.nonzero(np.abs(np.array(orbit[1:]) - point) < 1e-7)
        cycle = f"periodic, with period {returns[0] + 1}" if returns.size else "not chaotic"
        return Caveat(
            "model_note",
            f"At this parameter the orbit is {cycle} (Lyapunov exponent {exponent:z.3f}), so its "
            "entropy rate is 0.",
            "That is the map's own behaviour and no rounding error. Choose another parameter for "
            "chaos.",
        )
