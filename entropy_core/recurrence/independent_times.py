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
from entropy_core.support.progress import Progress, ignore_progress

_LONGEST_WORD = 64  # round: the work grows as the cube of the length
_BATCH_CELLS = 100_000  # in the matrices of the words in hand; their 40 powers then take 32 MB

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
    censor_time, states = math.exp(length * limit), len(moves) + length - 1
    batch, fresh = max(_BATCH_CELLS // states**2, 1), len(moves) - 1
    for start in range(0, samples, batch):
        part = slice(start, start + batch)
        matched = _automata(targets[part], fresh)
        first, lead = np.full(len(matched), fresh), length - 1
        if scheme == "return":  # all of the word but its first symbol has been read already
            seen, lead = np.zeros(len(matched), np.int64), 0
            for symbols in words[part, 1:].T:
                seen = matched[np.arange(seen.size), seen, symbols]
            first = np.where(seen, fresh + seen, words[part, -1])
        steps = _transitions(moves, targets[part], matched)
        times[part] = _absorption_times(steps, first, draws[part], censor_time + lead) - lead
        progress(min(1, (start + batch) / samples))
    return np.where(times <= censor_time, times, np.inf)


def greatest_limit(length: int) -> float:
    """The greatest h_c that words of this length allow: past it, rounding in the powers shows."""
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


def _automata(targets: NDArray[np.int64], letters: int) -> NDArray[np.int64]:
    """``[word, k, symbol]``: how much of the word has been seen after k of it and the symbol."""
    matched, words = np.zeros((*targets.shape, letters), np.int64), np.arange(len(targets))
    failures = np.zeros(len(targets), np.int64)
    for seen, symbols in enumerate(targets.T):
        matched[:, seen] = matched[words, failures]
        failures = matched[words, seen, symbols]
        matched[words, seen, symbols] = seen + 1
    return matched


def _transitions(moves: Array, targets: NDArray[np.int64], matched: NDArray[np.int64]) -> Array:
    """States: the last symbol with nothing matched, a fresh start, then 1, 2, … symbols matched."""
    fresh, (count, length) = len(moves) - 1, targets.shape
    steps = np.zeros((count, fresh + length, fresh + length + 1))  # the last column is the end
    for state in range(fresh + length):
        seen = max(state - fresh, 0)
        now = np.where(matched[:, seen], fresh + matched[:, seen], np.arange(fresh))
        steps[np.arange(count)[:, None], state, now] = moves[
            targets[:, seen - 1] if seen else state
        ]
    return steps[:, :, :-1]


def _absorption_times(steps: Array, first: NDArray[np.int64], draws: Array, most: float) -> Array:
    """The step at which each chance of still waiting falls to its draw, or any past ``most``."""
    powers, now = [steps], np.eye(steps.shape[1])[first, None]
    while 2.0 ** (len(powers) - 1) <= most and ((now @ powers[-1]).sum(axis=(1, 2)) > draws).any():
        powers.append(powers[-1] @ powers[-1])
    waited = np.zeros(len(steps))
    for level in range(len(powers) - 2, -1, -1):
        tried = now @ powers[level]
        goes_on = tried.sum(axis=(1, 2)) > draws
        now[goes_on] = tried[goes_on]
        waited += goes_on * 2.0**level
    return waited + 1
