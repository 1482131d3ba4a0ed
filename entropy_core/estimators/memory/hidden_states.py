"""A hidden Markov model, and its maximum-likelihood fit by Baum and Welch's method.

With transitions A, emissions B and stationary chances π, the reversed model has the transitions
A′(i, j) = π(j) A(j, i) / π(i). Each stretch between breaks starts from π.

References
----------
Baum, Petrie, Soules and Weiss (1970), doi:10.1214/aoms/1177697196.
Varadhan and Roland (2008), doi:10.1111/j.1467-9469.2007.00585.x: the acceleration, SQUAREM.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.memory import forward_backward
from entropy_core.estimators.memory.forward_backward import LANES, Array, Chances
from entropy_core.models import MarkovChain
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import Progress

_LONGEST_PIECE = 256  # symbols: a batch's beliefs then stay in the processor's cache
_PRIOR = 0.02  # of a count: nothing is impossible, and one real count outweighs it
_CHUNK = 1 << 20  # symbols between reports of progress


class HiddenMarkovModel(NamedTuple):
    """Row by row, each state's chances of the next state, and of each symbol."""

    transitions: Array
    emissions: Array

    @property
    def states(self) -> int:
        return len(self.transitions)

    def parameters(self, symbols: int) -> int:
        """The free ones, leaving out those whose event is not due once in so many steps."""
        due = symbols * self.start[:, None] * np.hstack(self)
        return max(int(np.count_nonzero(due > 1)) - 2 * self.states, 1)

    @property
    def start(self) -> Array:
        """The stationary chances."""
        start = np.linalg.solve(np.eye(self.states) - self.transitions.T + 1, np.ones(self.states))
        return np.asarray(np.maximum(start, 1e-12))

    def reversal(self, mirror: NDArray[np.uint8]) -> "HiddenMarkovModel":
        """The chain that gives each sequence the chance that this one gives its reversal."""
        start = self.start
        return HiddenMarkovModel(
            self.transitions.T * start / start[:, None], self.emissions[:, mirror]
        )

    def sample(self, size: int, generator: np.random.Generator) -> NDArray[np.uint8]:
        states = MarkovChain(self.transitions).sample(size, generator).symbols
        draws = generator.random(size)
        symbols = np.zeros(size, np.uint8)
        for edges in np.cumsum(self.emissions, axis=1).T[:-1]:
            symbols += draws > edges[states]
        return symbols

    def chance_of(self, word: Sequence[int]) -> float:
        chances = self.start
        for symbol in word:
            chances = (chances * self.emissions[:, symbol]) @ self.transitions
        return float(chances.sum())

    def block_losses(self, sequence: SymbolSequence, blocks: int, progress: Progress) -> Array:
        """In nats, for each of so many equal parts."""
        size, start, losses = len(sequence), self.start, np.zeros(blocks)
        transitions, emissions = map(np.ascontiguousarray, self)
        belief, ahead = start.copy(), start.copy()
        for block in range(blocks):
            end = (block + 1) * size // blocks
            for low in range(block * size // blocks, end, _CHUNK):
                progress(low / size)
                part = sequence.symbols[low : min(low + _CHUNK, end)]
                is_start = np.zeros(part.size, np.bool_)
                inside = np.searchsorted(sequence.breaks, [low, low + part.size])
                is_start[sequence.breaks[slice(*inside)] - low] = True
                losses[block] += forward_backward.stretch_losses(
                    part, is_start, start, transitions, emissions, belief, ahead
                )
        return losses


class Batches(NamedTuple):
    """Equal pieces of a sequence, indexed by batch, step and lane. Each starts afresh."""

    symbols: NDArray[np.uint8]
    goes_on: Chances

    @classmethod
    def spread_over(cls, sequence: SymbolSequence, most: int) -> "Batches":
        """Of ``most`` symbols at most, in an even number of batches that interleave."""
        size = min(len(sequence), most)
        batches = 2 * math.ceil(size / (2 * LANES * _LONGEST_PIECE))
        count = batches * LANES
        starts = (np.arange(count) * len(sequence) // count).reshape(LANES, batches).T
        places = starts[:, None, :] + np.arange(size // count)[:, None]
        goes_on = ~np.isin(places, sequence.breaks)
        goes_on[:, 0] = False
        return cls(np.ascontiguousarray(sequence.symbols[places]), goes_on.astype(np.float32, "C"))

    def half(self, which: int) -> "Batches":
        return Batches(self.symbols[which::2], self.goes_on[which::2])

    def reversal(self, mirror: NDArray[np.uint8]) -> "Batches":
        symbols, goes_on = mirror[self.symbols[:, ::-1]], np.roll(self.goes_on[:, ::-1], 1, axis=1)
        return Batches(np.ascontiguousarray(symbols), np.ascontiguousarray(goes_on))


Weighed = Sequence[tuple[Batches, float]]


def e_step(chain: HiddenMarkovModel, data: Batches) -> tuple[Array, Array, Array]:
    """The loss of each piece, and the expected counts of transitions and of emissions."""
    states, (batches, steps, _) = chain.states, data.symbols.shape
    start, transitions, emissions = (
        np.ascontiguousarray(each, np.float32) for each in (chain.start, *chain)
    )
    beliefs, fits = np.zeros((2, steps + 1, states, LANES), np.float32)
    totals, later = np.zeros((steps, LANES), np.float32), np.empty((states, LANES), np.float32)
    pairs, shown = (np.zeros((*each.shape, LANES), np.float32) for each in chain)
    losses = np.empty((batches, LANES))
    for batch, (symbols, goes_on) in enumerate(zip(*data, strict=True)):
        forward_backward.forward_pass(
            symbols, goes_on, start, transitions, emissions, beliefs, fits, totals
        )
        forward_backward.backward_pass(
            symbols, goes_on, transitions, beliefs, fits, later, pairs, shown
        )
        losses[batch] = np.log(totals).sum(axis=0, dtype=np.float64)
    return losses, pairs.sum(2, np.float64) * chain.transitions, shown.sum(2, np.float64)


def baum_welch(
    chain: HiddenMarkovModel, data: Weighed, rounds: int, tolerance: float, progress: Progress
) -> tuple[HiddenMarkovModel, float]:
    """The fitted chain and its loss. It stops once a round gains under ``tolerance`` nats.

    A round takes two steps and leaps along them (Varadhan and Roland's SQUAREM), since plain steps
    crawl where the states are hard to tell apart.
    """
    first, loss = _em_step(chain, data)
    longest = 4.0
    for done in range(rounds):
        progress(done / rounds)
        second, halfway = _em_step(first, data)
        roots = [np.sqrt(np.hstack(each)) for each in (chain, first, second)]
        pace, bend = roots[1] - roots[0], roots[2] - 2 * roots[1] + roots[0]
        leap = np.clip(np.linalg.norm(pace) / (np.linalg.norm(bend) + 1e-15), 1, longest)
        far = (roots[0] + 2 * leap * pace + leap**2 * bend) ** 2 + 1e-9
        landed, reached = _em_step(normalised(*np.hsplit(far, [chain.states])), data)
        chain, longest = (landed, 3 * longest) if reached < halfway else (second, leap / 3 + 1)
        before, (first, loss) = loss, _em_step(chain, data)
        if before - loss < tolerance:
            break
    return chain, loss


def normalised(transitions: Array, emissions: Array) -> HiddenMarkovModel:
    return HiddenMarkovModel(
        *(each / each.sum(axis=1, keepdims=True) for each in (transitions, emissions))
    )


def _em_step(chain: HiddenMarkovModel, data: Weighed) -> tuple[HiddenMarkovModel, float]:
    """The next chain, and this one's loss."""
    loss = 0.0
    transitions, emissions = (np.full_like(each, _PRIOR) for each in chain)
    for batches, weight in data:
        losses, moved, shown = e_step(chain, batches)
        loss += weight * losses.sum()
        transitions += weight * moved
        emissions += weight * shown
    return normalised(transitions, emissions), float(loss - _PRIOR * np.log(np.hstack(chain)).sum())
