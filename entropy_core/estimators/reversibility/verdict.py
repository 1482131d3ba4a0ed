"""A test of reversibility that holds whatever the memory.

Cut the sequence into blocks, and in each count every word minus its reversal. Turning a block round
changes the sign of these differences, and a reversible source makes either way equally likely. An
irreversible one makes the blocks' differences agree. So for each word length the statistic is the
sum, over pairs of blocks, of the scalar products of their differences, and its null distribution
comes from giving the blocks random signs. The lengths are joined by taking the most extreme, and
the same signs calibrate that choice. A signal adds scores of its values, summed in the same blocks
and given the same signs, so that it too has one p-value.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.reversibility.block_products import block_products
from entropy_core.estimators.reversibility.value_arrow import Profile, ValueArrow
from entropy_core.sequence import SymbolSequence, is_identity
from entropy_core.support.progress import Progress, reporting, share_of

IRREVERSIBLE = "irreversible"
NO_EVIDENCE = "no evidence of irreversibility"
TOO_SHORT = "too short to tell"
LEVEL = 0.05
TRIALS = 10_000

_LENGTHS = (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 24)
_WORD_BITS = 40  # longer words hardly ever repeat
_BLOCKS = 64
_SHORTEST_BLOCK = 30
_SHORTEST_BLOCK_OF_VALUES = 10
_WORDS_PRIOR = 0.07  # beside the priors of a signal's scores
_ROUND = 500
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
        The span that decided it: a word length, or the values that a score looks at.
    lower_bound : float
        A cautious floor under the entropy production, from those words or that score.
    basis : str
        What decided it, in words.
    profile : Profile or None
        For a signal's values, the arrow against the time scale.
    """

    pvalue: float
    verdict: str
    length: int
    lower_bound: float
    basis: str
    profile: Profile | None = None

    @property
    def is_by_values(self) -> bool:
        """Whether a score of the values decided it, and not the words of their symbols."""
        profile = self.profile
        return bool(profile and self.basis.startswith((profile.above, profile.below)))


class _Form(NamedTuple):
    """One length's statistic as a quadratic form in the signs, scaled to variance 1."""

    matrix: NDArray[np.float32]
    skew: float


def assess_reversibility(
    sequence: SymbolSequence, reversal: str, progress: Progress, trials: int = TRIALS
) -> ReversibilityTest:
    """The p-value is at least 1 / ``trials``."""
    return assess_with_scores(sequence, reversal, progress, trials)[0]


def assess_with_scores(
    sequence: SymbolSequence, reversal: str, progress: Progress, trials: int = TRIALS
) -> tuple[ReversibilityTest, ValueArrow | None]:
    """With the scores of a signal's values, if those were tested."""
    size, signal = len(sequence), sequence.signal
    if values := score_values(sequence, share_of(progress, 0, 0.8)):
        blocks, progress = values.sums.shape[1], share_of(progress, 0.8, 1)
    else:
        blocks = int(np.clip(size // _SHORTEST_BLOCK, 8, _BLOCKS))
    lengths, products, forms = _word_forms(sequence, reversal, blocks, progress)

    def of_words(signs: NDArray[np.float32]) -> NDArray[np.float64]:
        return np.asarray(
            _evidence(forms, signs).max(axis=0) + (math.log(_WORDS_PRIOR) if values else 0)
        )

    def evidence(signs: NDArray[np.float32]) -> NDArray[np.float64]:
        return np.maximum(of_words(signs), values.evidence(signs) if values else -math.inf)

    unflipped = np.ones((1, blocks), np.float32)
    observed = evidence(unflipped).item()
    if observed > _CERTAIN and not values:
        pvalue, critical = 1 / trials, math.nan
    else:
        pvalue, critical = _flip_signs(evidence, blocks, observed, trials)
    verdict = NO_EVIDENCE if size - sequence.breaks.size >= _FEWEST_FOR_NO_EVIDENCE else TOO_SHORT
    if pvalue <= LEVEL and size >= _FEWEST_FOR_ANY_VERDICT:
        verdict = IRREVERSIBLE

    strongest = int(_evidence(forms, unflipped).argmax())
    length = lengths[strongest]
    floor = _divergence_floor(products[strongest], size) / length
    basis, profile = f"words of length {length} and their reversals differ in number", None
    if signal and values:
        values.prefer_plain(critical)
        profile, floor = values.profile(critical), max(floor, values.floor(critical))
        # Where either would have been enough, a score tells more than words of bins do.
        by_values, by_words = (
            each >= min(observed, critical) - _TIE
            for each in (values.evidence(unflipped).item(), of_words(unflipped).item())
        )
        if by_values and (signal.is_binned or not by_words):
            length, basis = values.deciding.lag + 1, values.describe(profile)
    if verdict != IRREVERSIBLE:
        looked_at = f"words of up to {lengths[-1]} symbols"
        if values:
            looked_at = f"the values, over up to {max(each.lag for each in values.scores):,} steps"
        basis = f"nothing beyond chance in {looked_at}"
    return ReversibilityTest(pvalue, verdict, length, floor, basis, profile), values


def score_values(sequence: SymbolSequence, progress: Progress) -> ValueArrow | None:
    """None unless it is a signal whose values are to be tested."""
    size, signal = len(sequence), sequence.signal
    if not signal or not signal.is_tested or size < _FEWEST_FOR_ANY_VERDICT:
        return None
    blocks = min(size // _SHORTEST_BLOCK_OF_VALUES, _BLOCKS)
    return ValueArrow(signal, sequence.edges, blocks, progress)


def _word_forms(
    sequence: SymbolSequence, reversal: str, blocks: int, progress: Progress
) -> tuple[list[int], list[NDArray[np.float64]], list[_Form]]:
    """The lengths, as far as the first that leaves no doubt, with their products and forms."""
    mirror = sequence.mirror(reversal)
    shortest, longest = _shortest_telling(sequence, mirror), _WORD_BITS // sequence.bits
    lengths = [length for length in _LENGTHS if shortest <= length <= longest]
    cuts = np.arange(blocks + 1) * len(sequence) // blocks
    products, forms, unflipped = [], [], np.ones((1, blocks), np.float32)
    for length in reporting(lengths, progress):
        products.append(block_products(sequence, mirror, length, cuts))
        forms.append(_standardise(products[-1]))
        if _evidence(forms[-1:], unflipped).item() > _CERTAIN:
            break
    return lengths[: len(forms)], products, forms


def _flip_signs(
    evidence: Callable[[NDArray[np.float32]], NDArray[np.float64]],
    blocks: int,
    observed: float,
    most: int,
) -> tuple[float, float]:
    """The p-value, and the evidence that is just significant.

    The observed signs count as one trial, so the p-value is never 0.
    """
    trials = as_extreme = 1
    flipped = []
    while trials < most and not _is_settled(as_extreme, trials):
        flips = min(_ROUND - trials % _ROUND, most - trials)
        flipped.append(evidence(_signs(blocks, trials // _ROUND)[:flips]))
        as_extreme += int((flipped[-1] >= observed - _TIE).sum())
        trials += flips
    return as_extreme / trials, float(np.quantile(np.concatenate(flipped), 1 - LEVEL))


def _is_settled(as_extreme: int, trials: int) -> bool:
    """Once p is known to a tenth of itself, or to a fifth where it is far below the level."""
    return as_extreme > (100 if as_extreme / trials > LEVEL / 2 else 25)


@lru_cache(64)
def _signs(blocks: int, round_number: int) -> NDArray[np.float32]:
    """The seeds are fixed, so that none can be shopped for."""
    bits = np.random.default_rng(round_number).integers(2, size=(_ROUND, blocks), dtype=np.int8)
    return (2 * bits - 1).astype(np.float32)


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
