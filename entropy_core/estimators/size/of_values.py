"""The entropy production of a signal, from a model of its values.

With p the fitted chance of a value given the k before it, the size is the mean of

    log p(x(k) | x(k − 1), …, x(0)) − log p(x(0) | x(1), …, x(k)),

which is e_p if the model is right. For a stationary, reversible source its mean is 0 whatever the
model. Each of 32 blocks is scored by the fit to the others, taken as one Newton step from the fit
to all. The interval is from the blocks' influences: their own scores, and how they move the fit.

Ties are broken at random, which loses and adds nothing. An arrow that the test finds over many
steps is also measured on means over a third of those, and the higher floor wins: means can only
lose a part of an arrow. The method is our own, and ``benchmarks.sizes`` checks it.

References
----------
Roldán and Parrondo (2012), arXiv:1201.5613: e_p as a mean log ratio of chances.
Hampel (1974), doi:10.1080/01621459.1974.10482962: influences.
"""

import math
from typing import NamedTuple

import numpy as np
from threadpoolctl import threadpool_limits

from entropy_core.coordinates import Places
from entropy_core.estimators.memory.intervals import BLOCKS, regional_margin
from entropy_core.estimators.reversibility.verdict import ReversibilityTest
from entropy_core.estimators.size import transition_model
from entropy_core.estimators.size.guessing import StretchScores
from entropy_core.estimators.size.signal_memory import choose_models
from entropy_core.estimators.size.size import Size
from entropy_core.estimators.size.transition_model import RAREST, Array, Likelihood, Rows, Windows
from entropy_core.sequence import Signal, SymbolSequence
from entropy_core.support.progress import Progress, share_of

_LONGEST_MEMORY = 12  # lags, as many as the test tries one by one
_PLACES_PER_LAG = 100  # in fewer, a further lag could not be told from chance
_SEARCHED, _FITTED = 20_000, 80_000  # values, of all channels: they bound the time on long input
_CONVERGED = 1.0  # the last fit is then within a standard error, in all parameters together
_FEWEST_ONE_WAY = 20  # moves, as many as make a word one-way among few others
_PHASES = 4  # means over a width start this often within it: more would hardly differ
_SLOW = 6  # steps: from this lag on, a third of it is a mean of at least two values


class Measured(NamedTuple):
    size: Size
    scores: StretchScores


def measure_values(
    sequence: SymbolSequence, test: ReversibilityTest, progress: Progress
) -> Measured | None:
    """None if the symbols were asked for, or hold all of the values, or the breaks are too many."""
    signal, edges = sequence.signal, sequence.edges
    if not (signal and signal.is_tested and signal.is_binned):
        return None
    widths = [1, test.length // 3] if test.is_by_values and test.length > _SLOW else [1]
    found = (
        _at_scale(
            signal, edges, width, share_of(progress, at / len(widths), (at + 1) / len(widths))
        )
        for at, width in enumerate(widths)
    )
    with threadpool_limits(1):  # the products are too small to share, and must repeat exactly
        return max(filter(None, found), key=lambda each: each.size.low, default=None)


def _at_scale(signal: Signal, edges: Places, width: int, progress: Progress) -> Measured | None:
    """Of means over about ``width`` values. The size is still for each step of the signal."""
    stride = math.ceil(width / _PHASES)
    phases = round(width / stride)
    width, channels = stride * phases, len(signal.names)
    lags = _lags_that_fit(np.diff(edges) // width)
    starts = _starts(edges, (lags + 1) * width, stride, _FITTED // channels)
    if not lags or starts.size < 2 * BLOCKS:
        return None
    windows = _windows(signal, starts, lags, width)
    # Overlapping means would count many times over, so the terms are chosen on one phase of them.
    searched = _runs(np.arange(0, starts.size, phases), _SEARCHED // channels)
    models, is_backward = choose_models(windows[..., searched], share_of(progress, 0, 0.5))
    order = max(term.lag for model in models for term in model.terms)
    windows = (windows[::-1] if is_backward else windows)[: order + 1]

    report = share_of(progress, 0.5, 1)
    ratios, fits, at_floor = _end_terms(windows), [], np.zeros(2)
    for model in models:
        model = model._replace(precisions=model.precisions * phases)
        model, densities, scores = transition_model.fit_transitions(
            model, windows, _CONVERGED, report
        )
        reversed_densities, derive = Likelihood(model, windows[::-1])(model.parameters)
        ratios += densities - reversed_densities
        fits.append((model.information(scores), scores, scores - derive()))
        for way, (each, lag) in enumerate([(densities, 0), (reversed_densities, -1)]):
            at_floor[way] += np.sum(
                each < transition_model.least_density(windows[lag, model.channel]) + 1
            )
    held_out, influences = _leave_blocks_out(ratios, fits)

    value, span = float(held_out.mean()) / width, (order + 1) * width
    # Outliers reach the floor in both directions. One-way moves do so only when reversed.
    one_way = at_floor[1] - 10 * at_floor[0]
    is_one_way = one_way >= _FEWEST_ONE_WAY and RAREST * one_way > held_out.sum() / 2
    if is_one_way:  # a floor holds for this fit, however another would differ
        influences = np.array([each.sum() for each in np.array_split(held_out, BLOCKS)])
    margin = regional_margin(influences / starts.size / width)
    size = Size(value, value - margin, math.inf if is_one_way else value + margin, span, width)
    totals = np.cumsum(held_out)
    return Measured(size, StretchScores(starts, totals - held_out, totals, span, stride))


def _lags_that_fit(stretches: Places) -> int:
    """As many as leave four fifths of the places, in stretches of these lengths."""
    pairs = int(np.maximum(stretches - 1, 0).sum())
    most = min(_LONGEST_MEMORY, max(pairs // _PLACES_PER_LAG, 1))
    places = (np.maximum(stretches - lags, 0).sum() for lags in range(1, most + 1))
    return sum(bool(each >= 0.8 * pairs > 0) for each in places)


def _starts(edges: Places, span: int, stride: int, most: int) -> Places:
    """Where windows of this ``span`` start, in runs that are spread over the signal."""
    counts = np.maximum((np.diff(edges) - span) // stride + 1, 0)
    ends = np.cumsum(counts)
    numbers = _runs(range(ends[-1]), most)
    stretches = np.searchsorted(ends, numbers, "right")
    return np.asarray(edges[stretches] + (numbers - (ends - counts)[stretches]) * stride)


def _runs(numbers: range | Places, most: int) -> Places:
    """At ``most`` so many of these evenly spaced numbers, in one unbroken run for each block."""
    if len(numbers) <= most:
        return np.array(numbers, np.int64)
    firsts = np.arange(BLOCKS)[:, None] * (len(numbers) - most // BLOCKS) // (BLOCKS - 1)
    return np.asarray((firsts + np.arange(most // BLOCKS)).ravel() * (numbers[1] - numbers[0]))


def _windows(signal: Signal, starts: Places, lags: int, width: int) -> Windows:
    """The normal scores of the means that the windows hold, with their ties broken."""
    from scipy.special import ndtri  # here, as it is slow to import

    places = starts + width * np.arange(lags, -1, -1)[:, None]
    is_used = np.zeros(places.max() + 1, np.bool_)
    is_used[places] = True
    used, generator = np.flatnonzero(is_used), np.random.default_rng(0)  # fixed, so results repeat
    scores = np.empty((len(signal.names), used.size), np.float32)
    for row, channel in zip(scores, signal.normal_scores, strict=True):
        means = channel[used]
        if width > 1:
            totals = np.append(0, np.cumsum(channel, dtype=np.float64))
            means = (totals[used + width] - totals[used]).astype(np.float32)
        ranked = np.lexsort([generator.random(used.size), means])
        row[ranked] = ndtri((np.arange(used.size) + 0.5) / used.size)
    return np.ascontiguousarray(scores[:, np.searchsorted(used, places)].swapaxes(0, 1))


def _end_terms(windows: Windows) -> Array:
    """The log chance of a window's first k values, less that of its last k, were they normal.

    With them a sum of log ratios is a whole stretch's. Their mean is 0, as the law is reversible.
    """
    earlier, later, turned = (
        each.reshape(-1, windows.shape[2]).astype(np.float64)
        for each in (windows[1:], windows[:-1], windows[:0:-1])
    )
    covariance = (earlier @ earlier.T + turned @ turned.T) / (2 * earlier.shape[1])
    precision = np.linalg.inv(covariance + 1e-4 * np.eye(len(covariance)))
    forms = [np.einsum("ij,ij->j", precision @ each, each) for each in (later, earlier)]
    return np.asarray((forms[0] - forms[1]) / 2)


def _leave_blocks_out(ratios: Array, fits: list[tuple[Array, Rows, Rows]]) -> tuple[Array, Array]:
    """Each log ratio under the fit that lacks its block, and each block's influence on their sum.

    A fit is its information, its scores, and the ratios' derivatives.
    """
    cuts = np.arange(BLOCKS + 1) * ratios.size // BLOCKS
    held_out, influences = ratios.copy(), np.add.reduceat(ratios, cuts[:-1])
    for information, scores, slopes in fits:
        pulls = np.add.reduceat(scores, cuts[:-1], axis=1)
        shifts = np.linalg.solve(information, pulls - pulls.mean(axis=1, keepdims=True))
        influences += slopes.sum(axis=1) @ shifts
        for shift, low, high in zip(shifts.T, cuts, cuts[1:], strict=False):
            held_out[low:high] -= shift.astype(np.float32) @ slopes[:, low:high]
    return held_out, influences
