"""The paper's two ways of picking words from one sequence."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import InputError, check_choice, check_integer
from entropy_core.sequence import MAX_SYMBOLS, SymbolSequence
from entropy_core.support.seeds import Seed, make_generator

SCHEMES = ("waiting", "return")
DEFAULT_SAMPLES = 20_000
MAX_LENGTH = 256


@dataclass(frozen=True)
class Sample:
    """Word ``i`` begins at ``starts[i]``, and is at most ``rooms[i]`` symbols long.

    Its clock shows 1 at the place ``firsts[i]``.
    """

    starts: NDArray[np.int64]
    rooms: NDArray[np.int64]
    firsts: NDArray[np.int64]


def check_sampling(scheme: str, samples: int) -> int:
    check_choice("scheme", scheme, SCHEMES)
    return check_integer("The sample size (samples)", samples, 1)


def draw_sample(sequence: SymbolSequence, scheme: str, samples: int, rng: Seed) -> Sample:
    """Pick ``samples`` words, or as many as half the sequence holds."""
    samples = check_sampling(scheme, samples)
    generator = make_generator(rng)
    if not 2 <= len(sequence) <= MAX_SYMBOLS:
        raise InputError(
            f"The sequence is too {'short' if len(sequence) < 2 else 'long'}: it has "
            f"{len(sequence):,} symbols, and recurrence times need from 2 to {MAX_SYMBOLS:,}."
        )

    half = len(sequence) // 2
    count = min(samples, half)
    if scheme == "waiting":
        starts = half + np.sort(generator.choice(len(sequence) - half, count, replace=False))
        firsts = np.zeros(count, np.int64)
    else:
        starts = np.arange(count, dtype=np.int64) * (half // count)
        firsts = starts + 1
    starts.flags.writeable = False
    edges = sequence.edges
    stretch_ends = edges[np.searchsorted(edges, starts, side="right")]
    return Sample(starts, np.minimum(stretch_ends - starts, MAX_LENGTH), firsts)
