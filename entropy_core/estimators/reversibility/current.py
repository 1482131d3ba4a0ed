"""The probability current of two channels in their plane, which is 0 if they are reversible.

In each cell of a grid it is the sum of the steps whose middles lie there. It is only drawn, never
tested. See Battle and others (2016), doi:10.1126/science.aac8167.
"""

from dataclasses import dataclass

import numpy as np

from entropy_core.sequence import SymbolSequence

_CELLS = 9  # a side: as many arrows as a small chart can show
_MOST_STEPS = 200_000  # thousands for each cell, which is plenty for a picture

Point = tuple[float, float]


@dataclass(frozen=True)
class ProbabilityCurrent:
    """``arrows`` run from tail to head in the channels' units. The longest is about a cell long."""

    names: tuple[str, ...]
    arrows: tuple[tuple[Point, Point], ...]


def find_current(sequence: SymbolSequence, lag: int) -> ProbabilityCurrent | None:
    """Each step over ``lag`` is counted at its middle, so that a step back cancels it."""
    if not (signal := sequence.signal) or len(signal.names) != 2:
        return None
    places = np.arange(0, len(sequence) - lag, 1 + len(sequence) // _MOST_STEPS)
    stretches = np.searchsorted(sequence.breaks, [places, places + lag], "right")
    if not (places := places[stretches[0] == stretches[1]]).size:
        return None
    low, high = np.quantile(signal.values[places] / 2, [0.01, 0.99], axis=0)
    cell = np.where(high > low, high - low, 1) / _CELLS  # halves, so that no range overflows
    tails, heads = (
        (signal.values[each] / 2).clip(low, high) / cell - low / cell
        for each in (places, places + lag)
    )
    cells = np.minimum((tails + heads) / 2, _CELLS - 1).astype(np.intp) @ [_CELLS, 1]
    flows = np.column_stack([np.bincount(cells, step, _CELLS**2) for step in (heads - tails).T])
    flows = flows * 0.5 / (np.linalg.norm(flows, axis=1).max() or 1)
    middles = np.column_stack(np.divmod(np.arange(_CELLS**2), _CELLS)) + 0.5
    ends = 2 * (low + cell * np.stack([middles - flows, middles + flows], axis=1))
    shown = ends[np.linalg.norm(flows, axis=1) > 0.05].tolist()
    return ProbabilityCurrent(
        signal.names, tuple((tuple(tail), tuple(head)) for tail, head in shown)
    )
