"""The scaled forward and backward passes of Rabiner (1989), doi:10.1109/5.18626, compiled."""

import math

import numpy as np
from numpy.typing import NDArray

from entropy_core.support.compiling import compiled

LANES = 32
"""Stretches that are worked on side by side: four vector registers of single precision."""

Chances = NDArray[np.float32]
Array = NDArray[np.float64]


@compiled
def stretch_losses(
    symbols: NDArray[np.uint8],
    is_start: NDArray[np.bool_],
    start: Array,
    transitions: Array,
    emissions: Array,
    belief: Array,
    ahead: Array,
) -> float:
    """−log of the symbols' chance. ``belief`` carries the states' chances to the next call."""
    loss, chance = 0.0, 1.0
    for place in range(symbols.size):
        total = 0.0
        for state in range(start.size):
            expected = 0.0
            for earlier in range(start.size):
                expected += belief[earlier] * transitions[earlier, state]
            expected = start[state] if is_start[place] else expected
            ahead[state] = expected * emissions[state, symbols[place]]
            total += ahead[state]
        scale = 1 / total
        for state in range(start.size):
            belief[state] = ahead[state] * scale
        chance *= total
        if chance < 1e-200:
            loss, chance = loss - math.log(chance), 1.0
    return loss - math.log(chance)


@compiled
def forward_pass(
    symbols: NDArray[np.uint8],
    goes_on: Chances,
    start: Chances,
    transitions: Chances,
    emissions: Chances,
    beliefs: Chances,
    fits: Chances,
    totals: Chances,
) -> None:
    """``symbols`` and ``goes_on`` have a row for each step and a column for each lane.

    Fills ``beliefs`` with the states' chances after each step, ``totals`` with 1 over each symbol's
    chance, and ``fits`` with that times each state's chance of showing it.
    """
    steps, states, one = len(symbols), start.size, np.float32(1)
    for step in range(steps):
        total, onward, before = totals[step], goes_on[step], beliefs[step]
        for state in range(states):
            belief, fit, shown = beliefs[step + 1, state], fits[step, state], emissions[state]
            for lane in range(total.size):
                fit[lane], belief[lane] = shown[symbols[step, lane]], 0
            for earlier in range(states):
                move, chances = transitions[earlier, state], before[earlier]
                for lane in range(total.size):
                    belief[lane] += move * chances[lane]
            first, kept = start[state], np.float32(state > 0)
            for lane in range(total.size):
                prior = belief[lane] * onward[lane] + first * (one - onward[lane])
                belief[lane] = prior * fit[lane]
                total[lane] = kept * total[lane] + belief[lane]
        for lane in range(total.size):
            total[lane] = one / total[lane]
        for state in range(states):
            belief, fit = beliefs[step + 1, state], fits[step, state]
            for lane in range(total.size):
                belief[lane] *= total[lane]
                fit[lane] *= total[lane]


@compiled
def backward_pass(
    symbols: NDArray[np.uint8],
    goes_on: Chances,
    transitions: Chances,
    beliefs: Chances,
    fits: Chances,
    later: Chances,
    pairs: Chances,
    shown: Chances,
) -> None:
    """Adds to ``pairs`` each move's expected count over its chance, and to ``shown`` each symbol's.

    Both have a column for each lane. ``later`` is the weight of the future for each state.
    """
    states = len(transitions)
    later[:] = 1
    for step in range(len(symbols) - 1, -1, -1):
        onward = goes_on[step]
        for state in range(states):
            belief, fit, future = beliefs[step + 1, state], fits[step, state], later[state]
            for lane in range(onward.size):
                shown[state, symbols[step, lane], lane] += belief[lane] * future[lane]
            for lane in range(onward.size):
                fit[lane] *= future[lane] * onward[lane]
        for earlier in range(states):
            belief, future = beliefs[step, earlier], later[earlier]
            for lane in range(onward.size):
                future[lane] = np.float32(1) - onward[lane]
            for state in range(states):
                fit = fits[step, state]
                pair = pairs[earlier, state]
                move = transitions[earlier, state]
                for lane in range(onward.size):
                    future[lane] += move * fit[lane]
                    pair[lane] += belief[lane] * fit[lane]
