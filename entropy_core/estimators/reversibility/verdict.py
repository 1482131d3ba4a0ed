"""A test of reversibility that holds whatever the memory, if a block is longer than that.

Cut the sequence into blocks, and let d(b, w) count the word w less its reversal w′ in block b.
Turning a block round changes the sign of its d, and a reversible source makes either way equally
likely. An irreversible one makes the blocks agree. So for each word length the statistic is

    Q = Σ d(a, w) d(b, w) / (n(w) + n(w′)),    over pairs of words, and blocks a ≠ b,

and its null distribution comes from giving the blocks random signs. The lengths are joined by
taking the most extreme. A signal adds scores of its values, summed in the same blocks. The same
signs calibrate that choice, so there is one p-value, and it rests on no approximation of Q.

The flips are skipped only where an exact bound on their tail is under a hundredth of the least
p-value, over all lengths together. That adds at most 10⁻⁶ to the chance of a false alarm.

The statistic is our own. ``benchmarks.calibration level power`` and ``benchmarks.signals`` check
it, and `sign_flips` has the sources of its calibration.

References
----------
Nichols and Holmes (2002), doi:10.1002/hbm.1058: the most extreme of many statistics.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.reversibility import sign_flips
from entropy_core.estimators.reversibility.block_products import block_products
from entropy_core.estimators.reversibility.score_sums import LagProfile, ScoreSums
from entropy_core.estimators.reversibility.sign_flips import LEVEL, TIE, Array, QuadraticForm, Signs
from entropy_core.sequence import SymbolSequence, is_identity
from entropy_core.support.progress import Progress, reporting, share_of

IRREVERSIBLE = "irreversible"
NO_EVIDENCE = "no evidence of irreversibility"
TOO_SHORT = "too short to tell"
TRIALS = 10_000  # the least p-value is then the conventional 0.0001

_LENGTHS = (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 24)  # a longer word also shows a shorter one's arrow
_WORD_BITS = 40  # longer words hardly ever repeat
_BLOCKS = 64  # enough signs for any p-value, in blocks as long as can be
_SHORTEST_BLOCK = 30  # symbols: longer than the longest word
_SHORTEST_BLOCK_OF_VALUES = 10  # a score is one sum, and gains more from having many blocks
_HANDICAP = 1.5  # the k-th length has the prior k^−1.5, as most arrows show in short words
_WORDS_PRIOR = 0.07  # beside the priors of a signal's scores, which mostly see more than bins do
_WORTH_A_BOUND = 16.0  # evidence, about −log 10⁻⁷: below it the exact bound would be tried in vain
_FEWEST_FOR_ANY_VERDICT = 100  # symbols, for ten blocks of values
_FEWEST_FOR_NO_EVIDENCE = 500  # pairs: in fewer, even a clear arrow is often missed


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
    reach : int
        The longest word that was looked at, or for a signal's values the longest lag.
    is_by_values : bool
        Whether a score of the values found the arrow, and not the words of their symbols.
    profile : LagProfile or None
        For a signal's values, the arrow against the time scale.
    """

    pvalue: float
    verdict: str
    length: int
    lower_bound: float
    reach: int
    is_by_values: bool = False
    profile: LagProfile | None = None

    @property
    def has_arrow(self) -> bool:
        return self.verdict == IRREVERSIBLE


class Blocks(NamedTuple):
    """They lie between the ``cuts``. Only those of one of the ``groups`` are compared."""

    cuts: NDArray[np.int64]
    groups: NDArray[np.int64]


class _WordStatistics(NamedTuple):
    """For each length, as far as the first that ``is_certain``."""

    lengths: list[int]
    products: list[Array]
    forms: list[QuadraticForm]
    is_certain: bool

    def evidence(self, signs: Signs) -> Array:
        """A row for each length, less its handicap."""
        handicaps = _HANDICAP * np.log(np.arange(1, len(self.forms) + 1))
        return np.array([form.evidence(signs) for form in self.forms]) - handicaps[:, None]


def assess_reversibility(
    sequence: SymbolSequence, reversal: str, progress: Progress, trials: int = TRIALS
) -> ReversibilityTest:
    """The p-value is at least 1 / ``trials``."""
    return assess_with_scores(sequence, reversal, progress, trials)[0]


def assess_with_scores(
    sequence: SymbolSequence,
    reversal: str,
    progress: Progress,
    trials: int = TRIALS,
    given: Blocks | None = None,
) -> tuple[ReversibilityTest, ScoreSums | None]:
    """With the scores of a signal's values, if those were tested."""
    size, signal = len(sequence), sequence.signal
    if values := score_values(sequence, share_of(progress, 0, 0.8)):
        blocks, progress = values.sums.shape[1], share_of(progress, 0.8, 1)
    else:
        blocks = given.groups.size if given else int(np.clip(size // _SHORTEST_BLOCK, 8, _BLOCKS))
    cut = given or Blocks(np.arange(blocks + 1) * size // blocks, np.zeros(blocks, np.int64))
    words = _word_statistics(sequence, reversal, cut, 0.01 / trials, progress)

    def of_words(signs: Signs) -> Array:
        return np.asarray(words.evidence(signs).max(axis=0) + math.log(_WORDS_PRIOR) * bool(values))

    def evidence(signs: Signs) -> Array:
        return np.maximum(of_words(signs), values.evidence(signs) if values else -math.inf)

    unflipped = np.ones((1, blocks), np.float32)
    observed = evidence(unflipped).item()
    pvalue, critical = 1 / trials, math.nan
    if values or not words.is_certain:  # scores need the critical value in any case
        pvalue, critical = sign_flips.flip_signs(evidence, blocks, observed, trials)
    verdict = NO_EVIDENCE if size - sequence.breaks.size >= _FEWEST_FOR_NO_EVIDENCE else TOO_SHORT
    if pvalue <= LEVEL and size >= _FEWEST_FOR_ANY_VERDICT:
        verdict = IRREVERSIBLE

    strongest = int(words.evidence(unflipped).argmax())
    length = words.lengths[strongest]
    floor = _divergence_floor(words.products[strongest], size) / length
    if not (signal and values):
        return ReversibilityTest(pvalue, verdict, length, floor, words.lengths[-1]), None

    profile, floor = values.profile(critical), max(floor, values.floor(critical))
    # Where either would have been enough, a score tells more than words of bins do.
    values_suffice, words_suffice = (
        each.item() >= min(observed, critical) - TIE
        for each in (values.evidence(unflipped), of_words(unflipped))
    )
    if is_by_values := values_suffice and (signal.is_binned or not words_suffice):
        length = profile.lag + 1
    is_by_values &= verdict == IRREVERSIBLE
    reach = max(each.lag for each in values.scores)
    return ReversibilityTest(pvalue, verdict, length, floor, reach, is_by_values, profile), values


def score_values(sequence: SymbolSequence, progress: Progress) -> ScoreSums | None:
    """None unless it is a signal whose values are to be tested."""
    size, signal = len(sequence), sequence.signal
    if not signal or not signal.is_tested or size < _FEWEST_FOR_ANY_VERDICT:
        return None
    blocks = min(size // _SHORTEST_BLOCK_OF_VALUES, _BLOCKS)
    return ScoreSums(signal, sequence.edges, blocks, progress)


def _word_statistics(
    sequence: SymbolSequence, reversal: str, blocks: Blocks, negligible: float, progress: Progress
) -> _WordStatistics:
    """It is certain once a length's tail is within its share of a ``negligible`` chance."""
    mirror = sequence.mirror(reversal)
    shortest, longest = shortest_telling(sequence, mirror), _WORD_BITS // sequence.bits
    lengths = [length for length in _LENGTHS if shortest <= length <= longest]
    is_compared = blocks.groups[:, None] == blocks.groups
    products, forms, unflipped = [], [], np.ones((1, len(is_compared)), np.float32)
    for length in reporting(lengths, progress):
        products.append(block_products(sequence, mirror, length, blocks.cuts) * is_compared)
        forms.append(form := QuadraticForm.of(products[-1]))
        is_extreme = form.evidence(unflipped).item() > _WORTH_A_BOUND
        if is_extreme and form.tail_bound() <= negligible / len(lengths):
            return _WordStatistics(lengths[: len(forms)], products, forms, True)
    return _WordStatistics(lengths, products, forms, False)


def shortest_telling(sequence: SymbolSequence, mirror: NDArray[np.uint8]) -> int:
    """Shorter words are balanced by their reversals in any sequence whatever."""
    if not is_identity(mirror):
        return 1
    return 2 if np.count_nonzero(list(sequence.counts.values())) > 2 else 4


def _divergence_floor(products: Array, size: int) -> float:
    """Words diverge from their reversals by at least 2 Σ (p − p′)² / (p + p′) over the pairs.

    The statistic estimates that sum; three of its standard errors are taken off.
    """
    shares = products.sum(axis=1)
    error = 2 * np.sqrt(shares.size) * shares.std()
    return max(0.0, 2 * float(shares.sum() - 3 * error) / size)
