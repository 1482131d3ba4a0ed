"""Parts of a sequence side by side, at one Markov order so that they can be compared."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from entropy_core.coordinates import Spans
from entropy_core.estimators.memory.intervals import Interval, markov_intervals
from entropy_core.estimators.memory.markov_orders import fit_orders
from entropy_core.estimators.memory.word_counts import count_up_to
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import Progress

DNA_SPAN = 4  # bases: a codon and its neighbour, and few enough words for a plasmid to count

_PER_WORD = 20  # bases for each possible word, so that hardly a reversal goes unseen


@dataclass(frozen=True)
class PartEstimate:
    name: str
    symbols: int
    order: int
    entropy_production: Interval


def supported_order(bases: int) -> int:
    """0 where not even pairs are."""
    return sum(bases >= _PER_WORD * 4 ** (order + 1) for order in range(1, DNA_SPAN))


def compare_parts(
    sequence: SymbolSequence, parts: Mapping[str, Spans], reversal: str, progress: Progress
) -> tuple[PartEstimate, ...]:
    """At the order that the smallest supports. Those too small for any are left out."""
    sizes = {name: int((each.stops - each.starts).sum()) for name, each in parts.items()}
    sizes = {name: size for name, size in sizes.items() if supported_order(size)}
    order, estimates = min(map(supported_order, sizes.values()), default=0), []
    for name, size in sizes.items():
        part = sequence.spliced(parts[name])
        fits = fit_orders(count_up_to(part, order + 1, progress), part.mirror(reversal))
        if len(fits) > order:
            rates = markov_intervals(part, fits, order, of_source=False)
            estimates.append(PartEstimate(name, size, order, rates.entropy_production))
    return tuple(estimates) if len(estimates) > 1 else ()


def gc_content_and_skew(counts: Mapping[str, int]) -> tuple[float, float]:
    strong = counts["G"] + counts["C"]
    return strong / sum(counts.values()), (counts["G"] - counts["C"]) / (strong or math.nan)
