"""Whether the two halves of a sequence have the same composition."""

from typing import NamedTuple

import numpy as np

from entropy_core.sequence import SymbolSequence, count_codes

_BLOCKS = 32
_STANDARD_ERRORS = 5
_NOTABLE_DISTANCE = 0.02


class Drift(NamedTuple):
    """The symbol whose share differs most clearly, with that share in each half."""

    symbol: str
    first: float
    second: float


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
    return Drift(sequence.alphabet[code], float(first[code]), float(second[code]))
