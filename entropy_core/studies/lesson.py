"""The small experiments of the Learn page, one for each step."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.censored.estimate import estimate_at_each
from entropy_core.examples import EXAMPLES
from entropy_core.models import ThreeStateChain
from entropy_core.recurrence.independent_times import greatest_limit, independent_times
from entropy_core.recurrence.times import DIRECTIONS, Recurrences, measure_recurrences
from entropy_core.studies.convergence import production_against_length
from entropy_core.studies.plot_data import LENGTH_AXIS, Bars, Line, Plot, bars_of

CHAIN = ThreeStateChain(0.6)  # the paper's controlled experiment
STRIP_SYMBOLS = 48  # few enough to follow by eye
STRIP_WORDS = 6  # as many as fit side by side in half a strip
STRIP_WORD_LENGTH = 4  # 24 such words exist, and half a strip has 24 places: some are censored
CENSORED_LENGTH = 14  # a usual time is exp(14 h) ≈ 12,000, so T_c can lie far to either side
GAME_Q = 0.65  # 0.19 nats a step: a short strip leaves doubt, and a long one little

_SAMPLES = 5_000  # round: a smooth histogram, drawn while a slider moves


class WordSearch(NamedTuple):
    """One word of a short sequence. Places count from 0, and a censored time is inf.

    A time t means a match that begins at ``window.start + t - 1``.
    """

    symbols: list[int]
    starts: list[int]
    start: int
    window: range
    times: dict[str, float]


def follow_word(scheme: str, number: int) -> WordSearch:
    """Step 1: the ``number``-th word, from 1, under this scheme."""
    sequence = CHAIN.sample(STRIP_SYMBOLS, rng=0)
    found = measure_recurrences(sequence, scheme=scheme, samples=STRIP_WORDS)
    start = int(found.starts[number - 1])
    first = start + 1 if scheme == "return" else 0
    times = {way: float(found.times(STRIP_WORD_LENGTH, way)[number - 1]) for way in DIRECTIONS}
    window = range(first, first + found.horizon)
    return WordSearch(sequence.symbols.tolist(), found.starts.tolist(), start, window, times)


@lru_cache(32)
def _times(length: int) -> NDArray[np.float64]:
    limit = greatest_limit(length)
    return independent_times(CHAIN, length=length, censoring_entropy=limit, samples=_SAMPLES)


def bell(length: int) -> tuple[Bars, float]:
    """Step 2: the uncensored histogram, and the median time."""
    times, limit = _times(length), greatest_limit(length)
    title = f"Return times of {_SAMPLES:,} words"
    bars = bars_of(title, times, length, limit, "forward", (-0.05, 1.6))
    return bars, float(np.median(times))


class Censoring(NamedTuple):
    """At each censoring time: the plain mean of the times that were seen, and the censored fit."""

    censor_times: list[int]
    means: list[float]
    fits: list[float]
    exact: float


def censoring(found: Recurrences, censor_times: list[int]) -> Censoring:
    """Step 3. The mean is left out wherever so few are seen that there is no fit."""
    estimates = estimate_at_each(
        found.times(CENSORED_LENGTH), CENSORED_LENGTH, censor_times, "paper"
    )
    means = [math.nan if math.isnan(each.entropy) else each.uncensored_mean for each in estimates]
    return Censoring(censor_times, means, [each.entropy for each in estimates], CHAIN.entropy)


def limit_of(censor_time: int) -> float:
    """Step 3: h_c, finely enough to give this T_c back."""
    return round(math.log(censor_time) / CENSORED_LENGTH, 8)


def censor_time_of(limit: float) -> int:
    return round(math.exp(CENSORED_LENGTH * limit))


class Riddle(NamedTuple):
    """``onwards`` is each strip's share of steps that go 0 → 1 → 2 → 0."""

    strips: dict[str, list[int]]
    onwards: dict[str, float]
    forwards: str
    entropy_production: float


def riddle(q: float) -> Riddle:
    """Step 5: two samples of the chain, one of them turned round."""
    chain, generator = ThreeStateChain(q), np.random.default_rng(round(100 * q))
    forwards, backwards = generator.permutation(["A", "B"]).tolist()
    strips = {
        forwards: chain.sample(STRIP_SYMBOLS, generator).symbols.tolist(),
        backwards: chain.sample(STRIP_SYMBOLS, generator).symbols.tolist()[::-1],
    }
    onwards = {name: float(np.mean(np.diff(strip) % 3 == 1)) for name, strip in strips.items()}
    return Riddle(dict(sorted(strips.items())), onwards, forwards, chain.entropy_production)


@lru_cache(16)
def hidden_memory(step: int) -> Plot:
    """Step 6: ê_p against ℓ for the n-step chain."""
    found = measure_recurrences(ThreeStateChain(0.8, step).sample(2_000_000))
    edge = Line(f"ℓ = n = {step}", [step, step], [0, 0.3], "neutral", "dash")
    lines = [production_against_length("ê_p", found), edge]
    return Plot(f"The {step}-step chain, q = 0.8", LENGTH_AXIS, "ê_p", lines)


@lru_cache(1)
def dna_memory() -> Plot:
    """Step 6: the same for human DNA, under both reversals."""
    sequence, lines = EXAMPLES["chr20"].load(), []
    for place, (way, name) in enumerate([("complement", "other strand"), ("time", "backwards")]):
        found = measure_recurrences(sequence, reversal=way)
        lines.append(production_against_length(name, found, (place, 2)))
    return Plot("Human chromosome 20", LENGTH_AXIS, "ê_p", lines)


class Stretch(NamedTuple):
    """``onwards`` counts the steps that go 0 → 1 → 2 → 0, as it is shown."""

    symbols: list[int]
    is_forwards: bool
    onwards: int


def deal(length: int, *seed: int) -> Stretch:
    """Step 7: a sample of the chain, turned round half of the time."""
    generator = np.random.default_rng([length, *seed])
    is_forwards = bool(generator.integers(2))
    symbols = ThreeStateChain(GAME_Q).sample(length, generator).symbols.tolist()
    symbols = symbols if is_forwards else symbols[::-1]
    return Stretch(symbols, is_forwards, int(np.count_nonzero(np.diff(symbols) % 3 == 1)))


class Odds(NamedTuple):
    """The shares of right guesses: by counting steps, which is best, and the cap that e_p sets."""

    evidence: float
    by_counting: float
    cap: float


def game_odds(length: int) -> Odds:
    """A guess that is right with chance a shows (2a − 1) log(a / (1 − a)) of the divergence."""
    from scipy.optimize import brentq  # here, as it is slow to import

    steps, q = length - 1, GAME_Q
    chances = [math.comb(steps, k) * q**k * (1 - q) ** (steps - k) for k in range(steps + 1)]
    evidence = steps * ThreeStateChain(q).entropy_production
    odds = brentq(lambda x: x * math.tanh(x / 2) - evidence, 0, evidence + 2)
    return Odds(evidence, sum(map(max, chances, chances[::-1])) / 2, 1 / (1 + math.exp(-odds)))
