"""Whether a sequence changes on its way: in composition, or a signal in its level or by a clock.

These rules are our own, and only raise warnings. The noise of a share is taken from the steps
between blocks, after von Neumann (1941), doi:10.1214/aoms/1177731677.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.reversibility.score_sums import ScoreSums
from entropy_core.sequence import SymbolSequence, count_codes

_BLOCKS = 32  # enough for a steady estimate of the noise
_STANDARD_ERRORS = 5  # high, since the clearest of up to 256 symbols is taken
_NOTABLE_DISTANCE = 0.02  # in total variation: less hardly moves an entropy
_SLIGHT_SHIFT, _STRONG_SHIFT = 0.02, 0.4  # of the variance: worth a look, and plain to the eye
_LONGEST_PERIOD = 64  # steps: a longer cycle is sampled too finely for its phase to make an arrow
_FEWEST_CYCLES, _CYCLED_VALUES = 30, 20_000  # for a steady mean shape, in a bounded time
_LOCKED_SHARE = 0.5  # of the variance: the cycle is then most of the signal


class Drift(NamedTuple):
    """The symbol that differs most clearly, its share in each half, and the halves' distance."""

    symbol: str
    first: float
    second: float
    distance: float


def find_drift(sequence: SymbolSequence) -> Drift | None:
    """None unless the difference is both beyond chance and large enough to matter."""
    blocks = np.array_split(sequence.symbols, _BLOCKS)
    shares = np.array([count_codes(block) / block.size for block in blocks])
    first, second = shares[: _BLOCKS // 2].mean(axis=0), shares[_BLOCKS // 2 :].mean(axis=0)
    # Steps between neighbours measure the noise without counting a drift as noise.
    variance = np.mean(np.diff(shares, axis=0) ** 2, axis=0) / 2
    error = np.sqrt(4 * variance / _BLOCKS) + 2 / len(sequence)
    gaps = np.abs(first - second)
    code = int(np.argmax(gaps / error))
    if gaps[code] < _STANDARD_ERRORS * error[code] or gaps.sum() / 2 < _NOTABLE_DISTANCE:
        return None
    return Drift(
        sequence.alphabet[code], float(first[code]), float(second[code]), float(gaps.sum() / 2)
    )


class Trend(NamedTuple):
    """``share`` of the variance is explained by one change of level."""

    share: float
    is_upward: bool
    could_be_the_arrow: bool


def find_trend(
    sequence: SymbolSequence, is_irreversible: bool, deciding: ScoreSums | None = None
) -> Trend | None:
    """One that dominates a signal, or a slighter one without which its arrow fades."""
    if not sequence.signal or len(sequence) < 4 * _BLOCKS:
        return None
    share, rise = max(map(_best_shift, sequence.signal.normal_scores))
    is_arrow = is_irreversible and share > _STRONG_SHIFT
    if deciding and share > _SLIGHT_SHIFT:
        is_arrow = deciding.share_without_trend() < 0.5
    return Trend(share, rise > 0, is_arrow) if is_arrow or share > _STRONG_SHIFT else None


def _best_shift(values: NDArray[np.float32]) -> tuple[float, float]:
    """Its share of the variance, and its size. ``values`` have mean 0."""
    cuts = np.arange(_BLOCKS) * values.size // _BLOCKS
    before = np.cumsum(np.add.reduceat(values, cuts), dtype=np.float64)[:-1]
    explained = before**2 * values.size / (cuts[1:] * (values.size - cuts[1:]))
    return float(explained.max() / (values @ values or 1)), float(-before[explained.argmax()])


def find_locked_period(sequence: SymbolSequence) -> int | None:
    """The fewest steps after which a signal mostly repeats itself, without ever slipping."""
    if not sequence.signal:
        return None
    for values in (each[:_CYCLED_VALUES] for each in sequence.signal.normal_scores):
        for period in range(3, min(_LONGEST_PERIOD, values.size // _FEWEST_CYCLES) + 1):
            cycles = values[: values.size // period * period].reshape(-1, period)
            if cycles.mean(axis=0).var() > _LOCKED_SHARE * cycles.var():
                return period
    return None
