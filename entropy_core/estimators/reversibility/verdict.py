"""A test of reversibility that holds whatever the memory.

Cut the sequence into blocks, and in each count every word minus its reversal. Turning a block round
changes the sign of these differences, and a reversible source makes either way equally likely. An
irreversible one makes the blocks' differences agree. So for each word length the statistic is the
sum, over pairs of blocks, of the scalar products of their differences, and its null distribution
comes from giving the blocks random signs. The lengths are joined by taking the most extreme, and
the same signs calibrate that choice.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.reversibility.block_products import block_products
from entropy_core.sequence import SymbolSequence, is_identity
from entropy_core.support.progress import Progress, reporting

IRREVERSIBLE = "irreversible"
NO_EVIDENCE = "no evidence of irreversibility"
TOO_SHORT = "too short to tell"
LEVEL = 0.05
TRIALS = 10_000

_LENGTHS = (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 24)
_WORD_BITS = 40  # longer words hardly ever repeat
_BLOCKS = 64
_SHORTEST_BLOCK = 30
_ROUND = 1_000
_ENOUGH_AS_EXTREME = 100  # p is then known to a tenth of itself
_CERTAIN = 18.0  # evidence with a chance near 10⁻⁹, beyond what flips could resolve
_FEWEST_FOR_ANY_VERDICT = 100
_FEWEST_FOR_NO_EVIDENCE = 500
_TIE = 1e-3  # evidence this near counts as equal, since products have single precision


@dataclass(frozen=True)
class ReversibilityTest:
    """It depends on the sequence and the reversal alone.

    Attributes
    ----------
    pvalue : float
        At least 0.0001.
    verdict : str
        "irreversible", "no evidence of irreversibility" or "too short to tell".
    length : int
        The word length that decided it.
    lower_bound : float
        A cautious floor under the entropy production, from those words.
    """

    pvalue: float
    verdict: str
    length: int
    lower_bound: float


class _Form(NamedTuple):
    """One length's statistic as a quadratic form in the signs, scaled to variance 1."""

    matrix: NDArray[np.float32]
    skew: float


def assess_reversibility(
    sequence: SymbolSequence, reversal: str, progress: Progress, trials: int = TRIALS
) -> ReversibilityTest:
    """The p-value is at least 1 / ``trials``."""
    size, mirror = len(sequence), sequence.mirror(reversal)
    shortest, longest = _shortest_telling(sequence, mirror), _WORD_BITS // sequence.bits
    lengths = [length for length in _LENGTHS if shortest <= length <= longest]
    blocks = int(np.clip(size // _SHORTEST_BLOCK, 8, _BLOCKS))
    cuts = np.arange(blocks + 1) * size // blocks
    products, forms, unflipped = [], [], np.ones((1, blocks), np.float32)
    for length in reporting(lengths, progress):
        products.append(block_products(sequence, mirror, length, cuts))
        forms.append(_standardise(products[-1]))
        if is_certain := _evidence(forms[-1:], unflipped).item() > _CERTAIN:
            break
    observed = _evidence(forms, unflipped)[:, 0]
    pvalue = 1 / trials if is_certain else _flip_signs(forms, observed.max(), trials)

    strongest = int(observed.argmax())
    verdict = NO_EVIDENCE if size - sequence.breaks.size >= _FEWEST_FOR_NO_EVIDENCE else TOO_SHORT
    if pvalue <= LEVEL and size >= _FEWEST_FOR_ANY_VERDICT:
        verdict = IRREVERSIBLE
    floor = _divergence_floor(products[strongest], size) / lengths[strongest]
    return ReversibilityTest(pvalue, verdict, lengths[strongest], floor)


def _flip_signs(forms: list[_Form], observed: float, most: int) -> float:
    """The p-value. The observed signs count as one trial, so it is never 0."""
    generator = np.random.default_rng(0)  # fixed, so that no seed can be shopped for
    trials = as_extreme = 1
    while trials < most and as_extreme <= _ENOUGH_AS_EXTREME:
        flips = min(_ROUND - trials % _ROUND, most - trials)
        bits = generator.integers(2, size=(flips, len(forms[0].matrix)), dtype=np.int8)
        evidence = _evidence(forms, (2 * bits - 1).astype(np.float32)).max(axis=0)
        as_extreme += int((evidence >= observed - _TIE).sum())
        trials += flips
    return as_extreme / trials


def _shortest_telling(sequence: SymbolSequence, mirror: NDArray[np.uint8]) -> int:
    """Shorter words are balanced by their reversals in any sequence whatever."""
    if not is_identity(mirror):
        return 1
    return 2 if np.count_nonzero(list(sequence.counts.values())) > 2 else 4


def _standardise(products: NDArray[np.float64]) -> _Form:
    matrix = products / (np.sqrt(2 * np.sum(products**2)) or 1)
    skew = max(8 * float(np.sum((matrix @ matrix) * matrix)), 1e-3)
    return _Form(matrix.astype(np.float32), skew)


def _evidence(forms: list[_Form], signs: NDArray[np.float32]) -> NDArray[np.float64]:
    """For each length and each row of signs, roughly −log p, less a handicap for long words.

    The statistic is matched to a gamma variable by its exact variance and skew, and that to a
    normal one by its cube root. This only ranks the lengths: the p-value does not rest on it.
    """
    standard = np.array([np.einsum("ij,ij->i", signs @ each.matrix, signs) for each in forms])
    skews = np.array([[each.skew] for each in forms])
    normal = 6 / skews * (np.cbrt(1 + skews * standard / 2) - 1) + skews / 6
    handicaps = 1.5 * np.log(np.arange(1, len(forms) + 1))
    scores: NDArray[np.float64] = normal * np.abs(normal) / 2 - handicaps[:, None]
    return scores


def _divergence_floor(products: NDArray[np.float64], size: int) -> float:
    """Words diverge from their reversals by at least 2 Σ (p − p′)² / (p + p′) over the pairs.

    The statistic estimates that sum; three of its standard errors are taken off.
    """
    shares = products.sum(axis=1)
    error = 2 * np.sqrt(shares.size) * shares.std()
    return max(0.0, 2 * float(shares.sum() - 3 * error) / size)
