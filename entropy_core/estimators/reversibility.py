"""A test of reversibility that holds whatever the memory.

Cut the sequence into blocks, and in each count every word minus its reversal. Turning a block round
changes the sign of these differences, and a reversible source makes either way equally likely. An
irreversible one makes the blocks' differences agree. So for each word length the statistic is the
sum, over pairs of blocks, of the scalar products of their differences, and its null distribution
comes from giving the blocks random signs. The lengths are joined by taking the most extreme, and
the same signs calibrate that choice.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from entropy_core.compiling import compiled
from entropy_core.progress import Progress, reporting
from entropy_core.sequence import SymbolSequence, is_identity

IRREVERSIBLE = "irreversible"
NO_EVIDENCE = "no evidence of irreversibility"
TOO_SHORT = "too short to tell"
LEVEL = 0.05

_LENGTHS = (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 24)
_WORD_BITS = 40  # longer words hardly ever repeat
_BLOCKS = 64
_SHORTEST_BLOCK = 30
_FLIPS = (999, 9_000)  # the second round only refines a small p
_CERTAIN = 18.0  # evidence with a chance near 10⁻⁹, past which nothing can change p
_FEWEST_FOR_ANY_VERDICT = 100
_FEWEST_FOR_NO_EVIDENCE = 500

_MIXER = np.uint64(0x9E3779B97F4A7C15)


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


def assess_reversibility(
    sequence: SymbolSequence, reversal: str, progress: Progress
) -> ReversibilityTest:
    size, mirror = len(sequence), sequence.mirror(reversal)
    shortest, longest = _shortest_telling(sequence, mirror), _WORD_BITS // sequence.bits
    lengths = [length for length in _LENGTHS if shortest <= length <= longest]
    blocks = int(np.clip(size // _SHORTEST_BLOCK, 8, _BLOCKS))
    cuts = np.arange(blocks + 1) * size // blocks
    products, unflipped = [], np.ones((1, blocks))
    for length in reporting(lengths, progress):
        products.append(_block_products(sequence, mirror, length, cuts))
        if is_certain := _evidence(products[-1:], unflipped).item() > _CERTAIN:
            break
    observed = _evidence(products, unflipped)[:, 0]
    pvalue = 1 / (1 + sum(_FLIPS)) if is_certain else _flip_signs(products, observed.max())

    strongest = int(observed.argmax())
    verdict = NO_EVIDENCE if size - sequence.breaks.size >= _FEWEST_FOR_NO_EVIDENCE else TOO_SHORT
    if pvalue <= LEVEL and size >= _FEWEST_FOR_ANY_VERDICT:
        verdict = IRREVERSIBLE
    floor = _divergence_floor(products[strongest], size) / lengths[strongest]
    return ReversibilityTest(pvalue, verdict, lengths[strongest], floor)


def _flip_signs(products: list[NDArray[np.float64]], observed: float) -> float:
    """The p-value. The observed signs count as one trial, so it is never 0."""
    generator = np.random.default_rng(0)  # fixed, so that no seed can be shopped for
    trials = as_extreme = 1
    for flips in _FLIPS:
        signs = generator.integers(2, size=(flips, len(products[0])), dtype=np.int8) * 2.0 - 1
        as_extreme += int((_evidence(products, signs).max(axis=0) >= observed - 1e-9).sum())
        trials += flips
        if as_extreme > trials / 10:
            break
    return as_extreme / trials


def _shortest_telling(sequence: SymbolSequence, mirror: NDArray[np.uint8]) -> int:
    """Shorter words are balanced by their reversals in any sequence whatever."""
    if not is_identity(mirror):
        return 1
    return 2 if np.count_nonzero(list(sequence.counts.values())) > 2 else 4


def _block_products(
    sequence: SymbolSequence, mirror: NDArray[np.uint8], length: int, cuts: NDArray[np.int64]
) -> NDArray[np.float64]:
    """Scalar products of the blocks' differences, each word weighed by its rarity; 0 diagonal.

    Words share a fixed number of cells. That costs power with very many words, never validity.
    """
    cell_bits = 12 if len(sequence) < 50_000 else 14
    counts = np.zeros((cuts.size - 1, 2, 1 << cell_bits), np.int32)
    _count_pairs(
        sequence.symbols,
        sequence.edges,
        mirror,
        sequence.bits,
        length,
        cuts,
        64 - cell_bits,
        counts,
    )
    totals = counts.sum(axis=(0, 1), dtype=np.int32)
    used = np.flatnonzero(totals > 1)
    differences = (counts[:, 0] - counts[:, 1]).take(used, axis=1) / np.sqrt(totals[used])
    products: NDArray[np.float64] = differences @ differences.T
    np.fill_diagonal(products, 0)
    return products


@compiled
def _count_pairs(
    symbols: NDArray[np.uint8],
    edges: NDArray[np.int64],
    mirror: NDArray[np.uint8],
    bits: int,
    length: int,
    cuts: NDArray[np.int64],
    shift: int,
    counts: NDArray[np.int32],
) -> None:
    """A word and its reversal share a cell, on opposite sides. Palindromes are not counted."""
    step, top = np.uint64(bits), np.uint64(bits * (length - 1))
    kept, block = np.uint64((1 << bits * length) - 1), 0
    for stretch in range(edges.size - 1):
        start, end = edges[stretch] + length - 1, edges[stretch + 1]
        word = reversal = np.uint64(0)
        for symbol in symbols[edges[stretch] : min(start, end)]:
            word = word << step | np.uint64(symbol)
            reversal = reversal >> step | np.uint64(mirror[symbol]) << top
        while start < end:
            while cuts[block + 1] <= start:
                block += 1
            part, sides = symbols[start : min(end, cuts[block + 1])], counts[block]
            for offset in range(part.size):
                word = (word << step | np.uint64(part[offset])) & kept
                reversal = reversal >> step | np.uint64(mirror[part[offset]]) << top
                cell = (min(word, reversal) * _MIXER) >> np.uint64(shift)
                sides[np.uint64(word < reversal), cell] += word != reversal
            start += part.size


def _evidence(
    products: list[NDArray[np.float64]], signs: NDArray[np.float64]
) -> NDArray[np.float64]:
    """For each length and each row of signs, roughly −log p, less a handicap for long words.

    The statistic is matched to a gamma variable by its exact variance and skew, and that to a
    normal one by its cube root. This only ranks the lengths: the p-value does not rest on it.
    """
    scores = np.zeros((len(products), len(signs)))
    for rank, matrix in enumerate(products):
        variance = 2 * np.sum(matrix**2)
        if variance:
            standard = np.einsum("ij,ij->i", signs @ matrix, signs) / np.sqrt(variance)
            skew = max(8 * np.sum((matrix @ matrix) * matrix) / variance**1.5, 1e-3)
            normal = 6 / skew * (np.cbrt(1 + skew * standard / 2) - 1) + skew / 6
            scores[rank] = normal * np.abs(normal) / 2
    handicaps = 1.5 * np.log(np.arange(1, len(products) + 1))
    return scores - handicaps[:, None]


def _divergence_floor(products: NDArray[np.float64], size: int) -> float:
    """Words diverge from their reversals by at least 2 Σ (p − p′)² / (p + p′) over the pairs.

    The statistic estimates that sum; three of its standard errors are taken off.
    """
    shares = products.sum(axis=1)
    error = 2 * np.sqrt(shares.size) * shares.std()
    return max(0.0, 2 * float(shares.sum() - 3 * error) / size)
