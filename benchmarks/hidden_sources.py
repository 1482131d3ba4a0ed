"""Chains seen through noise, with their exact rates from the forward algorithm."""

from dataclasses import dataclass, field
from functools import cached_property

import numba
import numpy as np

import entropy_core as ec
from entropy_core.models import MarkovChain

_LONG = 100_000_000


@numba.njit
def loss(symbols, moves, shows):
    belief, total = np.ones(len(moves)) / len(moves), 0.0
    ahead = belief.copy()
    for symbol in symbols:
        ahead[:] = 0
        for state, later in np.ndindex(moves.shape):
            ahead[later] += belief[state] * moves[state, later] * shows[later, symbol]
        chance = ahead.sum()
        total -= np.log(chance)
        for state in range(belief.size):
            belief[state] = ahead[state] / chance
    return total / symbols.size


@dataclass
class Hidden:
    name: str
    moves: np.ndarray = field(repr=False)
    shows: np.ndarray = field(repr=False)

    def sample(self, size, rng=0):
        rng = np.random.default_rng(rng)
        states, draws = MarkovChain(self.moves).sample(size, rng).symbols, rng.random(size)
        symbols = np.zeros(size, np.uint8)
        for edges in np.cumsum(self.shows, axis=1).T[:-1]:
            symbols += draws > edges[states]
        return ec.SymbolSequence(symbols, tuple(map(str, range(self.shows.shape[1]))))

    @cached_property
    def _rates(self):
        symbols = self.sample(_LONG).symbols
        return [loss(each, self.moves, self.shows) for each in (symbols, symbols[::-1].copy())]

    @property
    def entropy(self):
        return self._rates[0]

    @property
    def reverse_entropy(self):
        return self._rates[1]

    @property
    def entropy_production(self):
        return round(self._rates[1] - self._rates[0], 6)


def ring(states, forwards, back):
    still = np.eye(states)
    onward = np.roll(still, 1, axis=1)
    return (1 - forwards - back) * still + forwards * onward + back * onward.T


def misread(states, share):
    return np.where(np.eye(states), 1 - share, share / (states - 1))


HIDDEN = [
    Hidden("3-ring 0.8, 0.2; 20% misread", ring(3, 0.8, 0.2).clip(0), misread(3, 0.2)),
    Hidden("3-ring 0.04, 0.01; 30% misread", ring(3, 0.04, 0.01), misread(3, 0.3)),
    Hidden("6-ring 0.3, 0.1; seen as 3 pairs", ring(6, 0.3, 0.1), np.eye(3).repeat(2, axis=0)),
    Hidden("4-ring 0.015, 0.005; 5% misread", ring(4, 0.015, 0.005), misread(4, 0.05)),
    Hidden("2 states, switching at 0.01; 20% misread", ring(2, 0.01, 0), misread(2, 0.2)),
]
