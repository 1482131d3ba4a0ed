"""The null distribution of a statistic of blocks, when each block is given a random sign.

References
----------
Canay, Romano and Shaikh (2017), doi:10.3982/ECTA13081: sign flips of nearly independent blocks.
Phipson and Smyth (2010), doi:10.2202/1544-6115.1585: the observed signs count as one trial.
Besag and Clifford (1991), doi:10.1093/biomet/78.2.301: stopping once enough are as extreme.
Wilson and Hilferty (1931), doi:10.1073/pnas.17.12.684: the cube root of a gamma variable.
Hsu, Kakade and Zhang (2012), arXiv:1110.2842: the tail of a quadratic form in such signs.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

LEVEL = 0.05  # the conventional one
TIE = 1e-3  # evidence this near counts as equal, since products have single precision

_ROUND = 500  # flips between looks: few enough to stop early, and enough to be worth one product

Signs = NDArray[np.float32]
Array = NDArray[np.float64]


class QuadraticForm(NamedTuple):
    """Q(s) = sᵀ ``matrix`` s, with mean 0, variance 1 and this ``skew`` under random signs s."""

    matrix: NDArray[np.float32]
    skew: float

    @classmethod
    def of(cls, products: Array) -> "QuadraticForm":
        matrix = products / (np.sqrt(2 * np.sum(products**2)) or 1)
        skew = max(8 * float(np.sum((matrix @ matrix) * matrix)), 1e-3)
        return cls(matrix.astype(np.float32), skew)

    def evidence(self, signs: Signs) -> Array:
        """For each row of signs, roughly −log p: Q is matched to a gamma variable by its skew."""
        values = np.einsum("ij,ij->i", signs @ self.matrix, signs).astype(np.float64)
        normal = 6 / self.skew * (np.cbrt(1 + self.skew * values / 2) - 1) + self.skew / 6
        return np.asarray(normal * np.abs(normal) / 2)

    def tail_bound(self) -> float:
        """A ceiling, with no approximation, on the chance that Q reaches its unflipped value q.

        For any λ < 1 / 2μ, P ≤ exp(−λq) Π (1 − 2λμ)^(−1/2), over the positive eigenvalues μ.
        """
        positive = np.maximum(np.linalg.eigvalsh(self.matrix.astype(np.float64)), 0)
        rates = (1 - np.geomspace(1, 1e-3, 24)) / (2 * positive[-1] or 1)
        moments = -np.log1p(-2 * np.outer(rates, positive)).sum(axis=1) / 2
        return float(np.exp(np.min(moments - rates * self.matrix.sum(dtype=np.float64))))


def flip_signs(
    evidence: Callable[[Signs], Array], blocks: int, observed: float, most: int
) -> tuple[float, float]:
    """The p-value from up to ``most`` trials, and the evidence that is just significant."""
    trials = as_extreme = 1
    flipped = []
    while trials < most and not _is_settled(as_extreme, trials):
        flips = min(_ROUND - trials % _ROUND, most - trials)
        flipped.append(evidence(_signs(blocks, trials // _ROUND)[:flips]))
        as_extreme += int((flipped[-1] >= observed - TIE).sum())
        trials += flips
    return as_extreme / trials, float(np.quantile(np.concatenate(flipped), 1 - LEVEL))


def _is_settled(as_extreme: int, trials: int) -> bool:
    """Once p is known to a tenth of itself, or to a fifth where it is far below the level."""
    return as_extreme > (100 if as_extreme / trials > LEVEL / 2 else 25)


@lru_cache(64)
def _signs(blocks: int, round_number: int) -> Signs:
    """The seeds are fixed, so that none can be shopped for."""
    bits = np.random.default_rng(round_number).integers(2, size=(_ROUND, blocks), dtype=np.int8)
    return (2 * bits - 1).astype(np.float32)
