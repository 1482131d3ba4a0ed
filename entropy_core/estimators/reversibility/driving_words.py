"""The words that differ most from their reversals."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.memory.best import UNRESOLVED, Best
from entropy_core.estimators.memory.markov_orders import Rung
from entropy_core.sequence import separator_of

_LISTED = 8


@dataclass(frozen=True)
class Driver:
    """A word that is commoner than its reversal, and the pair's ``share`` of the divergence."""

    word: str
    reversal: str
    count: int
    reversal_count: int
    share: float


def find_drivers(
    rungs: list[Rung],
    best: Best,
    test_length: int,
    alphabet: tuple[str, ...],
    mirror: NDArray[np.uint8],
) -> tuple[Driver, ...]:
    """Among the shortest words that show a good part of the effect, since they explain it best."""
    enough = best.entropy_production.value / 3
    telling = (
        rung for rung in rungs[: best.order + 1] if rung.estimate.entropy_production > enough
    )
    rung = next(telling, None) if best.bound != UNRESOLVED else None
    if rung is None:
        if test_length > len(rungs):  # too long to have been counted
            return ()
        rung = rungs[test_length - 1]
    counts, others = rung.level.counts, rung.reversed_counts
    effects = np.maximum(counts - others, 0) * np.log((counts + 0.5) / (others + 0.5))
    separator = separator_of(alphabet)
    drivers = []
    for place in np.argsort(-effects, kind="stable")[: min(_LISTED, np.count_nonzero(effects))]:
        codes = rung.level.spell(int(rung.level.words[place]))
        word = separator.join(alphabet[code] for code in codes)
        reversal = separator.join(alphabet[mirror[code]] for code in reversed(codes))
        share = float(effects[place] / effects.sum())
        drivers.append(Driver(word, reversal, int(counts[place]), int(others[place]), share))
    return tuple(drivers)
