"""Signals whose entropy production is known exactly."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import linalg, stats

_SETTLING = 500
_CHAINS, _STEPS = 2_000, 2_000  # for an exact value that is good to about half a percent


@dataclass(frozen=True)
class Recursion:
    """x′ = mean(past) + scale(past) · shock, with the latest of ``order`` values first."""

    mean: Callable
    shock: object = stats.norm
    scale: Callable = lambda *_: 1.0
    order: int = 1

    def __call__(self, size, rng):
        return self._run(self.shock.rvs(size=size + _SETTLING, random_state=rng).tolist())

    def _run(self, shocks):
        past, values = [0 * shocks[0]] * self.order, []
        for shock in shocks:
            past = [self.mean(*past) + self.scale(*past) * shock, *past[:-1]]
            values.append(past[0])
        return np.array(values[_SETTLING:])

    def _log_density(self, values):
        past = [values[self.order - lag : -lag] for lag in range(1, self.order + 1)]
        scale = self.scale(*past)
        return self.shock.logpdf((values[self.order :] - self.mean(*past)) / scale) - np.log(scale)

    @cached_property
    def entropy_production(self):
        """The mean log density of a long sample, less that of its reversal."""
        values = self._run(self.shock.rvs(size=(_STEPS + _SETTLING, _CHAINS), random_state=0))
        return float(np.mean(self._log_density(values)) - np.mean(self._log_density(values[::-1])))


class Linear:
    """Gaussian channels: x′ = matrix · x + noise of these variances."""

    def __init__(self, matrix, variances):
        self.matrix, self.variances = np.array(matrix), np.array(variances, float)

    @classmethod
    def beads(cls, count, hottest=10, step=0.1):
        springs = np.eye(count, k=1) + np.eye(count, k=-1) - 2 * np.eye(count)
        return cls(np.eye(count) + step * springs, np.linspace(hottest, 1, count))

    def __call__(self, size, rng):
        values = rng.normal(size=(size + _SETTLING, self.variances.size)) * self.variances**0.5
        for step in range(1, len(values)):
            values[step] += self.matrix @ values[step - 1]
        return values[_SETTLING:]

    @cached_property
    def entropy_production(self):
        """Half of the mean squared error of the reversed steps, less that of the forward ones."""
        a, noise = self.matrix, np.diag(self.variances)
        c = linalg.solve_discrete_lyapunov(a, noise)
        backwards = c - a @ a @ c - c @ a.T @ a.T + a @ c @ a.T
        return float(np.trace(np.linalg.solve(noise, backwards)) - len(a)) / 2


# The method was developed on both sets, so neither is an unseen test of it.
EIGHT = {
    "AR(1) 0.6, Laplace shocks": Recursion(lambda x: 0.6 * x, stats.laplace),
    "AR(1) 0.7, Student t(4) shocks": Recursion(lambda x: 0.7 * x, stats.t(4)),
    "AR(1) 0.6, skew-normal shocks": Recursion(lambda x: 0.6 * x, stats.skewnorm(3)),
    "threshold AR(1)": Recursion(lambda x: (0.7 * (x < 0) - 0.1) * x),
    "ARCH(1) 0.4": Recursion(lambda x: 0 * x, scale=lambda x: (1 + 0.4 * x * x) ** 0.5),
    "sin 2x in noise": Recursion(lambda x: np.sin(2 * x), stats.norm(0, 0.7)),
    "2 beads": Linear.beads(2),
    "4 beads": Linear.beads(4),
}
OTHERS = {
    "AR(1) −0.5, logistic shocks": Recursion(lambda x: -0.5 * x, stats.logistic),
    "AR(1) 0.9, Gumbel shocks": Recursion(lambda x: 0.9 * x, stats.gumbel_r),
    "AR(1) 0.95, skew-normal shocks": Recursion(lambda x: 0.95 * x, stats.skewnorm(2)),
    "0.8 |x| in noise": Recursion(lambda x: 0.8 * abs(x)),
    "1.5 cos x in noise": Recursion(lambda x: 1.5 * np.cos(x), stats.norm(0, 0.6)),
    "AR(1) 0.4 with leverage": Recursion(lambda x: 0.4 * x, scale=lambda x: 1 - 0.4 * np.tanh(x)),
    "AR(2), Laplace shocks": Recursion(lambda x, y: 0.9 * x - 0.5 * y, stats.laplace, order=2),
    "3 beads": Linear.beads(3, 4, 0.2),
    "rotation": Linear([[0.7, -0.4], [0.4, 0.7]], [1, 1]),
}
