"""The paper's two ways of picking words from one sequence.

Of 2n symbols, m words are taken: for return times one every ⌊n / m⌋ places of the first half, and
for waiting times at random from the second. So every word has n places in which to occur. Waiting
times assume that the two halves are as good as independent realisations of one source.

References
----------
Salgado-García & Maldonado (2021), doi:10.1063/5.0032515, section III.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import InputError
from entropy_core.sequence import SymbolSequence
from entropy_core.settings import MAX_LENGTH, Settings, make_generator
from entropy_core.support.limits import MAX_SYMBOLS


class Sample(NamedTuple):
    """Word ``i`` begins at ``starts[i]``, and is at most ``rooms[i]`` symbols long.

    Its clock shows 1 at the place ``firsts[i]``.
    """

    starts: NDArray[np.int64]
    rooms: NDArray[np.int64]
    firsts: NDArray[np.int64]


def draw_sample(sequence: SymbolSequence, settings: Settings) -> Sample:
    """Pick as many words as were asked for, or as half the sequence holds."""
    if not 2 <= len(sequence) <= MAX_SYMBOLS:
        raise InputError(
            f"The sequence is too {'short' if len(sequence) < 2 else 'long'}: it has "
            f"{len(sequence):,} symbols, and recurrence times need from 2 to {MAX_SYMBOLS:,}."
        )

    half = len(sequence) // 2
    count = min(settings.samples, half)
    if settings.scheme == "waiting":
        generator = make_generator(settings.seed)
        starts = half + np.sort(generator.choice(len(sequence) - half, count, replace=False))
        firsts = np.zeros(count, np.int64)
    else:
        starts = np.arange(count, dtype=np.int64) * (half // count)
        firsts = starts + 1
    starts.flags.writeable = False
    edges = sequence.edges
    stretch_ends = edges[np.searchsorted(edges, starts, side="right")]
    return Sample(starts, np.minimum(stretch_ends - starts, MAX_LENGTH), firsts)
