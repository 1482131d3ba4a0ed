"""The paper's controlled experiment: each time comes from a realisation of its own.

Stepping through billions of symbols for each word is not needed. How much of the word has just
been seen is itself a small Markov chain, and the time is the step at which that chain finishes.
Squaring its matrix gives the chance of still waiting after 1, 2, 4, … steps, and a bisection draws
the time from exactly that distribution.

With Q the transitions of that chain short of a whole match, P(more than t steps) is the sum of the
starting state's row of Qᵗ. The source must be a stationary Markov chain of order 1.

References
----------
Salgado-García & Maldonado (2021), doi:10.1063/5.0032515, section IV, for the experiment. The
way of drawing is our own; tests/recurrence/test_independent_times.py compares it with stepping.
"""

import math

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import InputError, check_choice, check_integer, check_number
from entropy_core.models import MarkovChain, ThreeStateChain
from entropy_core.recurrence.times import DIRECTIONS
from entropy_core.settings import SCHEMES, Seed, make_generator
from entropy_core.support.compiling import compiled, inlined
from entropy_core.support.progress import Progress, ignore_progress

_LONGEST_WORD = 64  # round: the work grows as the cube of the length
_SQUARINGS = 40  # 2⁴⁰ just passes 10¹² steps, beyond which rounding in the powers would show
_BATCH = 500  # words between reports of progress; it changes no result

Array = NDArray[np.float64]


def independent_times(
    chain: ThreeStateChain | MarkovChain,
    *,
    length: int,
    censoring_entropy: float,
    scheme: str = "return",
    direction: str = "forward",
    samples: int = 5_000,
    rng: Seed = 0,
    progress: Progress = ignore_progress,
) -> Array:
    """Recurrence times from independent realisations of a chain, with no single long sequence.

    A return time is that of a realisation's first word. A waiting time is that of one
    realisation's first word in another.

    Parameters
    ----------
    chain : ThreeStateChain with step 1, or MarkovChain
    length : int
        The word length ℓ, from 1 to 64.
    censoring_entropy : float
        h_c. Times past exp(ℓ h_c), which may be at most 10¹², are inf.
    scheme, samples, rng, progress
        As in `measure_recurrences`.
    direction : {"forward", "reverse"}

    Returns
    -------
    ndarray of float
        A time for each of the ``samples``; inf where censored.

    Examples
    --------
    >>> times = independent_times(ThreeStateChain(0.6), length=10, censoring_entropy=0.66)
    >>> round(float(np.isfinite(times).mean()), 1)
    0.5
    """
    if not isinstance(chain, ThreeStateChain | MarkovChain) or getattr(chain, "step", 1) != 1:
        raise InputError("Independent times need a MarkovChain, or a ThreeStateChain with step 1.")
    length = check_integer("The word length (length)", length, 1, _LONGEST_WORD)
    limit = check_number("censoring_entropy", censoring_entropy, 0, greatest_limit(length))
    samples = check_integer("The sample size (samples)", samples, 1)
    check_choice("scheme", scheme, SCHEMES)
    check_choice("direction", direction, DIRECTIONS)

    markov, generator = MarkovChain(chain.matrix), make_generator(rng)
    moves = np.vstack([markov.matrix, markov.stationary])  # the last row starts a realisation
    words = _first_words(moves, samples, length, generator)
    targets = words if direction == "forward" else words[:, ::-1].copy()
    draws, times = generator.random(samples), np.empty(samples)
    states = len(moves) + length - 1
    powers, vectors = np.empty((_SQUARINGS + 1, states, states)), np.empty((2, states))
    matched, censor_time = np.empty((length, moves.shape[1]), np.int64), math.exp(length * limit)
    for start in range(0, samples, _BATCH):
        part = slice(start, start + _BATCH)
        _draw_times(
            moves,
            words[part],
            targets[part],
            scheme == "return",
            censor_time,
            draws[part],
            matched,
            powers,
            vectors,
            times[part],
        )
        progress(min(1, (start + _BATCH) / samples))
    return times


def greatest_limit(length: int) -> float:
    """The greatest h_c that words of this length allow."""
    return math.log(1e12) / length


def _first_words(
    moves: Array, count: int, length: int, generator: np.random.Generator
) -> NDArray[np.int64]:
    bounds = np.cumsum(moves, axis=1)
    bounds /= bounds[:, -1:]
    words, previous = np.empty((count, length), np.int64), np.full(count, len(moves) - 1)
    for place in range(length):
        previous = words[:, place] = (generator.random((count, 1)) >= bounds[previous]).sum(axis=1)
    return words


@compiled
def _draw_times(
    moves: Array,
    words: NDArray[np.int64],
    targets: NDArray[np.int64],
    returning: bool,
    censor_time: float,
    draws: Array,
    matched: NDArray[np.int64],
    powers: Array,
    vectors: Array,
    times: Array,
) -> None:
    length, fresh = words.shape[1], len(moves) - 1
    for number in range(len(words)):
        _fill_automaton(targets[number], matched)
        _fill_transitions(moves, targets[number], matched, powers[0])
        state, lead = fresh, length - 1
        if returning:  # all of the word but its first symbol has been read already
            seen, lead = 0, 0
            for place in range(1, length):
                seen = matched[seen, words[number, place]]
            state = fresh + seen if seen else words[number, length - 1]
        steps = _absorption_time(powers, vectors, state, draws[number], censor_time + lead)
        times[number] = steps - lead if steps - lead <= censor_time else np.inf


@inlined
def _fill_automaton(target: NDArray[np.int64], matched: NDArray[np.int64]) -> None:
    """``matched[k, symbol]``: how much of the target has been seen after k of it and the symbol."""
    failure = 0
    for seen in range(target.size):
        for symbol in range(matched.shape[1]):
            matched[seen, symbol] = matched[failure, symbol] if seen else 0
        failure = matched[seen, target[seen]]
        matched[seen, target[seen]] = seen + 1


@inlined
def _fill_transitions(
    moves: Array, target: NDArray[np.int64], matched: NDArray[np.int64], steps: Array
) -> None:
    """States: the last symbol with nothing matched, a fresh start, then 1, 2, … symbols matched."""
    fresh = len(moves) - 1
    steps[:] = 0
    for state in range(len(steps)):
        seen = max(state - fresh, 0)
        last = target[seen - 1] if seen else state
        for symbol in range(fresh):
            now_seen = matched[seen, symbol]
            if now_seen < target.size:
                steps[state, fresh + now_seen if now_seen else symbol] += moves[last, symbol]


@inlined
def _absorption_time(powers: Array, vectors: Array, state: int, draw: float, most: float) -> float:
    """The step at which the chance of still waiting falls to ``draw``, or any past ``most``."""
    top = 0
    while powers[top, state].sum() > draw and 2.0**top <= most:
        for row in range(powers.shape[1]):
            _multiply(powers[top, row], powers[top], powers[top + 1, row])
        top += 1
    now, tried = vectors[0], vectors[1]
    now[:] = 0
    now[state] = 1
    waited = 0.0
    for level in range(top - 1, -1, -1):
        _multiply(now, powers[level], tried)
        if tried.sum() > draw:
            now, tried = tried, now
            waited += 2.0**level
    return waited + 1


@compiled
def _multiply(vector: Array, matrix: Array, product: Array) -> None:
    product[:] = 0
    for inner in range(vector.size):
        weight = vector[inner]
        if weight:
            for column in range(vector.size):
                product[column] += weight * matrix[inner, column]
