"""Parts of a sequence side by side, each with its size in words of 4."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from entropy_core.coordinates import Spans
from entropy_core.estimators.memory.intervals import Interval
from entropy_core.estimators.memory.markov_orders import fit_orders
from entropy_core.estimators.memory.word_counts import count_up_to
from entropy_core.estimators.size.of_words import size_in_words
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import Progress

DNA_SPAN = 4  # bases: a codon and its neighbour, and few enough words for a plasmid to count

_FEWEST_BASES = 1_000  # about four for each word: a smaller part's interval would say nothing


@dataclass(frozen=True)
class PartEstimate:
    name: str
    symbols: int
    order: int
    entropy_production: Interval


def compare_parts(
    sequence: SymbolSequence, parts: Mapping[str, Spans], reversal: str, progress: Progress
) -> tuple[PartEstimate, ...]:
    """As the other strand every part is taken as it is stored, since the rest has no direction."""
    estimates = []
    for name, spans in parts.items():
        if reversal == "complement":
            spans = Spans.plain(np.column_stack([spans.starts, spans.stops]))
        if len(part := sequence.spliced(spans)) < _FEWEST_BASES:
            continue
        fits = fit_orders(count_up_to(part, DNA_SPAN, progress), part.mirror(reversal))
        if len(fits) == DNA_SPAN:
            size = size_in_words(part, fits, DNA_SPAN).beside(has_arrow=True)
            found = Interval(size.value, size.low, size.high)
            estimates.append(PartEstimate(name, len(part), DNA_SPAN - 1, found))
    return tuple(estimates) if len(estimates) > 1 else ()


def gc_content_and_skew(counts: Mapping[str, int]) -> tuple[float, float]:
    strong = counts["G"] + counts["C"]
    return strong / sum(counts.values()), (counts["G"] - counts["C"]) / (strong or math.nan)
