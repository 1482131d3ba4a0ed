"""A smooth model of one channel's next value, given the values before it.

With z the normal score of a value, the model is

    g(z) = location + exp(log scale) · shock,    T(shock) standard normal.

The warps g and T are rising functions, learnt from the data: g undoes the ranking, and T gives the
shocks any shape. Location and log scale are sums of `Term` s in the earlier values. Every curve is
a spline with a normal prior on its bends, and the fit is the posterior mode. It is found by Newton
steps with the outer product of the scores in place of the Hessian. With a chance of one in a
million a value ignores its past, so that no outlier can outweigh the rest.

The priors are round choices, loose enough for ``benchmarks.sizes`` to show no bias from them.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.support.progress import Progress

Array = NDArray[np.float64]
Rows = NDArray[np.float32]
Windows = NDArray[np.float32]
"""Normal scores by lag, channel and place. Lag 0 is the value to be predicted."""

LINE, CURVE, SCALE = "line", "curve", "scale"
RAREST = 14.0  # −log of a chance near 10⁻⁶, about the least that a long signal could show

_STEP, _MIDDLE = 0.01, 600  # the curves are tabulated from −6 to 6, which holds any normal score
_GRID = (np.arange(2 * _MIDDLE + 1) - _MIDDLE) * _STEP
# Prior deviations: of a slope, and of a bend in the location (in shocks), the log scale, g and T.
_SLOPE, _CURVE_BEND, _SCALE_BEND, _VALUE_BEND, _SHOCK_BEND = 2.0, 0.7, 0.3, 0.2, 0.4
_MOST_STEPS = 12  # bounds the time; a model that suits the data takes about half as many


def _hinges(spacing: float) -> Array:
    """Smooth ramps that start at knots from −3 to 3, and rise away from the middle."""
    knots, width = np.arange(-3, 3.01, spacing)[:, None], 0.4 * spacing
    ramps = width * np.logaddexp(0, (_GRID - knots) * np.copysign(1 / width, knots))
    return np.asarray(ramps.round(6))  # tinier values would make single precision slow


def _shock_steps() -> Array:
    """Smooth steps, closest near 0. They are level far out, so T reaches every value."""
    knots = np.array([-3, -2, -1.3, -0.7, -0.25, 0.25, 0.7, 1.3, 2, 3])[:, None]
    steps = np.tanh((np.sinh(_GRID) - knots) / (0.3 + 0.24 * np.abs(knots))) / 2
    return np.asarray(steps - steps[:, [_MIDDLE]]).round(6)


_SPLINE = np.vstack([_GRID, _hinges(0.6)]).astype(np.float32)
_LOG_VALUE_SLOPE = np.vstack([_GRID, _hinges(1.0)])  # the basis of log g′, against z
_LOG_SHOCK_SLOPE = _shock_steps()  # that of log T′, against asinh of the shock
_WARPS = np.cumsum([len(_LOG_VALUE_SLOPE), len(_LOG_SHOCK_SLOPE)])


class Term(NamedTuple):
    """A line or a curve in the location, or a curve in the log scale, of one earlier value."""

    role: str
    channel: int
    lag: int

    def rows(self, windows: Windows) -> Rows:
        values = windows[self.lag, self.channel]
        if self.role == LINE:
            return np.asarray(values[None])
        return _SPLINE[self.role == CURVE :].take(_Points.of(values).cells, axis=1)

    def deviations(self, shock_size: float) -> list[float]:
        """Those of its parameters' priors."""
        if self.role == LINE:
            return [_SLOPE]
        if self.role == CURVE:
            return [_CURVE_BEND * shock_size] * (len(_SPLINE) - 1)
        return [_SCALE_BEND] * len(_SPLINE)


class TransitionModel(NamedTuple):
    """The ``parameters`` are those of g, of T, the two constants, and then the terms' own."""

    channel: int
    terms: tuple[Term, ...]
    parameters: Array
    precisions: Array
    shock_size: float

    @classmethod
    def linear(cls, windows: Windows, channel: int, lines: list[Term]) -> "TransitionModel":
        """The least-squares autoregression, from which a fit starts."""
        earlier, values = np.vstack([each.rows(windows) for each in lines]), windows[0, channel]
        slopes = np.linalg.lstsq(earlier.T, values, rcond=1e-3)[0]
        size = max(float(np.std(values - slopes @ earlier)), _STEP)
        deviations = [_VALUE_BEND] * _WARPS[0] + [_SHOCK_BEND] * len(_LOG_SHOCK_SLOPE)
        deviations += [_SLOPE] * (2 + len(lines))
        parameters = np.r_[np.zeros(_WARPS[1]), 0, np.log(size), slopes]
        return cls(channel, tuple(lines), parameters, np.array(deviations) ** -2.0, size)

    def adding(self, terms: Iterable[Term]) -> "TransitionModel":
        terms = tuple(terms)
        added = np.array([each for term in terms for each in term.deviations(self.shock_size)])
        return self._replace(
            terms=self.terms + terms,
            parameters=np.append(self.parameters, np.zeros(added.size)),
            precisions=np.append(self.precisions, added**-2.0),
        )

    def information(self, scores: Rows) -> Array:
        return np.asarray(scores @ scores.T + np.diag(self.precisions))


class Likelihood:
    """A model's log density at each place of some windows, as a function of its parameters."""

    def __init__(self, model: TransitionModel, windows: Windows) -> None:
        blocks = [np.ones((2, windows.shape[2]), np.float32)]
        blocks += [term.rows(windows) for term in model.terms]
        roles = [LINE, SCALE, *(term.role for term in model.terms)]
        sizes = [1, 1, *map(len, blocks[1:])]
        self._rows, self._is_scale = np.vstack(blocks), np.repeat(roles, sizes) == SCALE
        # The channel's own earlier values enter through g, so that a linear source stays linear.
        self._warped = [
            (row, _Points.of(windows[term.lag, model.channel]))
            for row, term in zip(np.cumsum(sizes)[1:], model.terms, strict=False)
            if term.role == LINE and term.channel == model.channel
        ]
        self._values = _Points.of(windows[0, model.channel])
        self._floor = least_density(windows[0, model.channel])

    def __call__(self, parameters: Array) -> tuple[Rows, Callable[[], Rows]]:
        """The log densities, and what gives the scores: their derivatives by each parameter.

        The scores cost more, and must be asked for before the next call.
        """
        of_g, of_t, of_terms = np.split(parameters, _WARPS)
        g, t = _Warp(_LOG_VALUE_SLOPE, of_g, 1), _Warp(_LOG_SHOCK_SLOPE, of_t, np.cosh(_GRID))
        for row, earlier in self._warped:
            self._rows[row] = g.at(earlier)
        weights = np.array([of_terms * ~self._is_scale, of_terms * self._is_scale], np.float32)
        location, log_scale = weights @ self._rows
        shrinking = np.exp(-log_scale.clip(-20, 20))
        shocks = (g.at(self._values) - location) * shrinking
        across = _Points.of(np.arcsinh(shocks))
        normal, own, cells = t.at(across), self._values.cells, across.cells
        modelled = t.log_slope_at(across) + g.log_slope[own] - log_scale - normal**2 / 2
        log_densities = np.logaddexp(modelled, self._floor)

        def scores() -> Rows:
            by_shock = t.bend[cells] / np.sqrt(1 + shocks**2) - normal * np.exp(t.log_slope)[cells]
            by_value = by_shock * shrinking
            rows = np.empty((parameters.size, own.size), np.float32)
            on_g, on_t, on_terms = np.split(rows, _WARPS)
            g.changes.take(own, axis=1, out=on_g)
            for row, earlier in self._warped:
                on_g -= np.float32(of_terms[row]) * g.changes.take(earlier.cells, axis=1)
            on_g *= by_value
            on_g += g.basis.take(own, axis=1)
            np.multiply(t.changes.take(cells, axis=1), -normal, out=on_t)
            on_t += t.basis.take(cells, axis=1)
            factors = -by_value, -by_shock * shocks - 1
            for score, values, is_scale in zip(on_terms, self._rows, self._is_scale, strict=True):
                np.multiply(values, factors[int(is_scale)], out=score)
            rows *= np.exp(np.maximum(modelled - log_densities, -RAREST))
            return rows

        return log_densities, scores


def least_density(values: Rows) -> Rows:
    """The log density of values that ignore their past."""
    return np.asarray(-RAREST - values**2 / 2)


def term_scores(term: Term, windows: Windows, scores: Rows) -> Rows:
    """Of a term that the model lacks, from the ``scores`` of its constant location or log scale."""
    return np.asarray(term.rows(windows) * scores[_WARPS[1] + (term.role == SCALE)])


def fit_transitions(
    model: TransitionModel, windows: Windows, tolerance: float, progress: Progress
) -> tuple[TransitionModel, Rows, Rows]:
    """With its log densities and scores.

    It stops once the next step's squared length, in standard errors, is within the ``tolerance``.
    """
    likelihood, at = Likelihood(model, windows), model.parameters

    def posterior(densities: Rows, parameters: Array) -> float:
        return float(densities.sum(dtype=np.float64) - model.precisions @ parameters**2 / 2)

    densities, derive = likelihood(at)
    scores = derive()
    for done in range(_MOST_STEPS):
        progress(done / _MOST_STEPS)
        gradient = scores @ np.ones(densities.size, np.float32) - model.precisions * at
        step = np.linalg.solve(model.information(scores), gradient)
        while (promised := gradient @ step) > tolerance:
            with np.errstate(all="ignore"):  # a step too long gives NaN, and is halved
                tried, derive = likelihood(at + step)
            if posterior(tried, at + step) > posterior(densities, at) + promised / 10:
                break
            step /= 2
        else:
            break
        at, densities, scores = at + step, tried, derive()
    return model._replace(parameters=at), densities, scores


class _Points(NamedTuple):
    """Each is so far ``beyond`` the middle of one of the grid's ``cells``."""

    cells: NDArray[np.intp]
    beyond: Rows

    @classmethod
    def of(cls, points: Rows) -> "_Points":
        steps = np.rint(points / _STEP).clip(-_MIDDLE, _MIDDLE)
        return cls((steps.astype(np.intp) + _MIDDLE).clip(0, 2 * _MIDDLE), points - steps * _STEP)


class _Warp:
    """The integral of exp(``weights`` · ``basis``), on the grid. ``stretch`` is dx by d(grid)."""

    def __init__(self, basis: Array, weights: Array, stretch: Array | float) -> None:
        log_slope = weights @ basis
        slope, self.basis = np.exp(log_slope) * stretch, basis.astype(np.float32)
        self.log_slope, self.bend, self._slope, self._values = np.array(
            [log_slope, np.gradient(log_slope, _STEP), slope, _integral(slope)], np.float32
        )
        self.changes = _integral(basis * slope).astype(np.float32)  # by each weight

    def at(self, points: _Points) -> Rows:
        return np.asarray(self._values[points.cells] + self._slope[points.cells] * points.beyond)

    def log_slope_at(self, points: _Points) -> Rows:
        return np.asarray(self.log_slope[points.cells] + self.bend[points.cells] * points.beyond)


def _integral(slopes: Array) -> Array:
    totals = (np.cumsum(slopes, axis=-1) - slopes / 2) * _STEP
    return np.asarray(totals - totals[..., [_MIDDLE]])
