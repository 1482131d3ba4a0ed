"""How far the blocks of a sequence agree on which words outnumber their reversals."""

import numpy as np
from numpy.typing import NDArray

from entropy_core.sequence import SymbolSequence
from entropy_core.support.compiling import MIXER, compiled

Counts = NDArray[np.int32]


def block_products(
    sequence: SymbolSequence, mirror: NDArray[np.uint8], length: int, cuts: NDArray[np.int64]
) -> NDArray[np.float64]:
    """Scalar products of the blocks' differences, each word weighed by its rarity; 0 diagonal.

    Words share a fixed number of cells. That costs power with very many words, never validity.
    """
    cell_bits = 12 + (len(sequence) >= 50_000) + (len(sequence) >= 200_000)
    mixer, shift = MIXER, 64 - cell_bits
    if sequence.bits * length <= cell_bits:  # each word can have a cell of its own
        cell_bits, mixer, shift = sequence.bits * length, np.uint64(1), 0
    totals = np.zeros(1 << cell_bits, np.int32)
    differences = np.zeros((cuts.size - 1, totals.size), np.int32)
    text = sequence.symbols, sequence.edges, mirror
    _count_pairs(*text, sequence.bits, length, cuts, mixer, shift, differences, totals)
    used = np.flatnonzero(totals > 1)
    if 2 * used.size < totals.size:
        differences, totals = differences.take(used, axis=1), totals[used]
    weights = ((totals > 1) / np.sqrt(np.maximum(totals, 1))).astype(np.float32)
    weighed = np.multiply(differences, weights, dtype=np.float32)
    products = (weighed @ weighed.T).astype(np.float64)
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
    mixer: np.uint64,
    shift: int,
    differences: Counts,
    totals: Counts,
) -> None:
    """A word and its reversal share a cell, with opposite signs. Palindromes are not counted."""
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
            part, row = symbols[start : min(end, cuts[block + 1])], differences[block]
            for offset in range(part.size):
                word = (word << step | np.uint64(part[offset])) & kept
                reversal = reversal >> step | np.uint64(mirror[part[offset]]) << top
                cell = (min(word, reversal) * mixer) >> np.uint64(shift)
                row[cell] += np.int32(word > reversal) - np.int32(word < reversal)
                totals[cell] += word != reversal
            start += part.size
