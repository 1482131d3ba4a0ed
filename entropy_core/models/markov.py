"""A Markov chain from any transition matrix.

References
----------
Gaspard (2004), doi:10.1007/s10955-004-3455-1: h_R, and e_p = h_R − h for a stationary chain.
Grassmann, Taksar & Heyman (1985), doi:10.1287/opre.33.5.1107: the stationary distribution.
"""

import re

import numpy as np
from numpy.typing import ArrayLike, NDArray

from entropy_core.errors import Caveat, InputError, refusing
from entropy_core.models.base import CHUNK, Offer, Parameter, check_size, number, simulated
from entropy_core.sequence import MAX_ALPHABET, Reference, SymbolSequence
from entropy_core.settings import Seed, make_generator
from entropy_core.support.compiling import compiled

_ROW_TOLERANCE = 1e-6  # passes thirds typed to seven decimals, but not a slip such as 0.99


class MarkovChain:
    """A chain in which state ``j`` follows state ``i`` with probability ``matrix[i][j]``.

    With its stationary distribution π, h = −Σ π_i P_ij log P_ij and h_R = −Σ π_i P_ij log P_ji.
    A one-way transition makes h_R and the entropy production infinite.

    Parameters
    ----------
    matrix : array_like
        Square, for 2 to 256 states.

    Raises
    ------
    InputError
        If a row is no probability distribution, or some state cannot be reached from another.

    Examples
    --------
    >>> chain = MarkovChain([[0.9, 0.1], [0.3, 0.7]])
    >>> round(chain.entropy, 3), round(chain.entropy_production, 9)
    (0.397, 0.0)
    """

    def __init__(self, matrix: ArrayLike) -> None:
        self.matrix = _checked(matrix)
        self.stationary = _stationary(self.matrix)
        flow, moves = self.stationary[:, None] * self.matrix, self.matrix > 0
        self._one_way = np.argwhere(moves & ~moves.T)
        self.entropy = float(flow[moves] @ np.log(1 / self.matrix[moves]))
        self.entropy_production = np.inf
        if not self._one_way.size:
            # Term by term non-negative, so that rounding cannot make the sum negative.
            imbalance = (flow - flow.T)[moves] @ np.log(flow[moves] / flow.T[moves])
            self.entropy_production = float(imbalance) / 2
        self.reverse_entropy = self.entropy + self.entropy_production

    def __repr__(self) -> str:
        return f"MarkovChain({self.matrix.tolist()})"

    def sample(self, size: int, rng: Seed = 0) -> SymbolSequence:
        """Simulate ``size`` symbols, starting from the stationary distribution.

        Parameters
        ----------
        size : int
        rng : int, numpy.random.Generator or None

        Returns
        -------
        SymbolSequence
            Its ``reference`` has the exact rates.

        Examples
        --------
        >>> MarkovChain([[0.9, 0.1], [0.3, 0.7]]).sample(1000).alphabet
        ('0', '1')
        """
        size, generator, count = check_size(size), make_generator(rng), len(self.matrix)
        bounds = np.cumsum(self.matrix, axis=1)
        bounds /= bounds[:, -1:]
        states = np.empty(size, np.uint8)
        states[0] = generator.choice(count, p=self.stationary)
        for start in range(1, size, CHUNK):
            _walk(states, start, bounds, generator.random(min(CHUNK, size - start)))

        warning = None
        if self._one_way.size:
            source, target = self._one_way[0]
            warning = Caveat(
                "model_note",
                f"The chain steps {source} → {target} but never {target} → {source}, so its exact "
                "h_R and entropy production are infinite, and no finite estimate of them settles.",
                "Give the way back a small probability to make them finite.",
            )
        exact = Reference(
            "exact", self.entropy, self.reverse_entropy, self.entropy_production, warning=warning
        )
        return simulated(states, map(str, range(count)), f"Markov chain, {count} states", exact)


@compiled
def _walk(
    states: NDArray[np.uint8], start: int, bounds: NDArray[np.float64], draws: NDArray[np.float64]
) -> None:
    for offset in range(draws.size):
        row = bounds[states[start + offset - 1]]
        states[start + offset] = np.searchsorted(row, draws[offset], "right")


def _checked(matrix: ArrayLike) -> NDArray[np.float64]:
    ragged = "The matrix must hold numbers, as many in each row as it has rows."
    with refusing((TypeError, ValueError), ragged):
        table = np.array(matrix, np.float64)
    if table.ndim != 2 or len(table) != table.shape[1] or not 2 <= len(table) <= MAX_ALPHABET:
        raise InputError(
            f"The matrix has shape {table.shape}, but must be square, with a row and a column for "
            f"each of 2 to {MAX_ALPHABET} states."
        )
    for state, row in enumerate(table):
        name = f"Row {state + 1} (state {state})"
        if (bad := row[~((row >= 0) & (row <= 1 + _ROW_TOLERANCE))]).size:
            raise InputError(f"{name} holds {bad[0]:g}. Each entry must be a probability, 0 to 1.")
        if abs(row.sum() - 1) > _ROW_TOLERANCE:
            raise InputError(
                f"{name} adds up to {row.sum():.7g}. Make it add up to 1: it lists the chances of "
                "every next state."
            )
    reaches = (table > 0) | np.eye(len(table), dtype=bool)
    for middle in range(len(table)):
        reaches |= np.outer(reaches[:, middle], reaches[middle])
    if not reaches.all():
        source, target = np.argwhere(~reaches)[0]
        raise InputError(
            f"The chain is reducible: state {target} cannot be reached from state {source}, so one "
            "sequence cannot show the whole chain. Add a transition that leads there, or keep only "
            "states that reach each other."
        )
    table /= table.sum(axis=1, keepdims=True)
    table.flags.writeable = False
    return table


def _stationary(matrix: NDArray[np.float64]) -> NDArray[np.float64]:
    """By Grassmann-Taksar-Heyman elimination, which never subtracts and so keeps rare states."""
    reduced, weights = matrix.copy(), np.ones(len(matrix))
    for state in range(len(matrix) - 1, 0, -1):
        reduced[:state, state] /= reduced[state, :state].sum()
        reduced[:state, :state] += np.outer(reduced[:state, state], reduced[state, :state])
    for state in range(1, len(matrix)):
        weights[state] = weights[:state] @ reduced[:state, state]
    weights /= weights.sum()
    return weights


def chain_from_text(matrix: str) -> MarkovChain:
    """Rows on lines or between semicolons; entries such as 0.25 or 1/3 between spaces or commas."""
    lines = [re.findall(r"[^\s,\[\]]+", line) for line in re.split(r"[;\n\]]", matrix)]
    rows = list(filter(None, lines))
    for place, row in enumerate(rows, 1):
        if len(row) != len(rows):
            raise InputError(
                f"Row {place} has {len(row)} entries, but the matrix has {len(rows)} rows. Give "
                "each row one entry for each state, with a point for decimals."
            )
    return MarkovChain([[_entry(text, place) for text in row] for place, row in enumerate(rows, 1)])


def _entry(text: str, row: int) -> float:
    not_a_number = f"Row {row} holds {text[:20]!r}. Write numbers such as 0.25 or 1/3."
    with refusing((ValueError,), not_a_number):
        return number(text)


_MATRIX = Parameter(
    "matrix",
    "Transition matrix",
    "0.2 0.6 0.2\n0.1 0.3 0.6\n0.5 0.3 0.2",
    "A row for each state, with the chances of the next. Fractions such as 1/3 work too.",
)
OFFERS = (Offer("markov", "Your own Markov chain", chain_from_text, (_MATRIX,)),)
