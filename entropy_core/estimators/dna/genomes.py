"""A sequence's arrow beside those of known genomes. benchmarks/genomes.py computes theirs.

The ratio for CG is the relative abundance of Karlin and Burge (1995),
doi:10.1016/S0168-9525(00)89076-9.
"""

import csv
import math
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from entropy_core.estimators.dna.parts import supported_order
from entropy_core.estimators.memory.intervals import Interval, markov_intervals
from entropy_core.estimators.memory.markov_orders import OrderFit
from entropy_core.sequence import SymbolSequence

TABLE = Path(__file__).with_name("genomes.csv")


@dataclass(frozen=True)
class GenomeComparison:
    """Read backwards. ``cg_ratio`` is how often CG occurs, over what its two letters predict."""

    order: int
    entropy_production: Interval
    cg_ratio: float
    genomes: dict[str, float]


def compare_with_genomes(sequence: SymbolSequence, fits: list[OrderFit]) -> GenomeComparison | None:
    if not (order := min(supported_order(len(sequence) - 3 * sequence.breaks.size), len(fits) - 1)):
        return None
    own = markov_intervals(sequence, fits, order, of_source=False).entropy_production
    pairs, counts = fits[1].table, sequence.counts
    expected = pairs.counts.sum() * counts["C"] * counts["G"] / len(sequence) ** 2
    seen = sum(
        count
        for word, count in zip(pairs.words.tolist(), pairs.counts, strict=True)
        if pairs.spell(word) == [1, 2]
    )
    ratio = float(seen / expected) if expected >= 100 else math.nan
    return GenomeComparison(
        order, own, ratio, {row["genome"]: float(row[f"order {order}"]) for row in _table()}
    )


@cache
def _table() -> list[dict[str, str]]:
    return list(csv.DictReader(TABLE.read_text(encoding="utf-8").splitlines()))
