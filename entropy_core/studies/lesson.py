"""The small experiments of the Learn page, one for each step."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.analysis import analyze_recurrences
from entropy_core.estimators.censored.estimate import block_entropies
from entropy_core.estimators.survey import Survey, survey_sequence
from entropy_core.examples import EXAMPLES
from entropy_core.models import ThreeStateChain
from entropy_core.recurrence.independent_times import greatest_limit, independent_times
from entropy_core.recurrence.times import DIRECTIONS, Recurrences, measure_recurrences
from entropy_core.result import Result
from entropy_core.settings import Settings
from entropy_core.studies.convergence import limit_lines, production_against_length
from entropy_core.studies.plot_data import (
    LENGTH_AXIS,
    LIMIT_AXIS,
    Bars,
    Line,
    Plot,
    bars_of,
    level_line,
)

CHAIN = ThreeStateChain(0.6)
STRIP_SYMBOLS = 48
STRIP_WORDS = 6
STRIP_WORD_LENGTH = 4
CENSORED_LENGTH = 20
LIMIT_RANGE = (0.56, 0.9)

_SAMPLES = 5_000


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
    times = _times(length)
    bars = bars_of(
        "Return times of 5,000 words",
        times,
        length,
        greatest_limit(length),
        "forward",
        (-0.05, 1.6),
    )
    return bars, float(np.median(times))


class Censoring(NamedTuple):
    bars: Bars
    plain_mean: float
    plot: Plot


def censoring(limit: float) -> Censoring:
    """Step 3: the censored fit beside the plain mean of the words that were found."""
    length, times = CENSORED_LENGTH, _times(CENSORED_LENGTH)

    def plain_mean(at: float) -> float:
        return float(block_entropies(times, length, math.exp(length * at)).mean())

    bars = bars_of("What is left to see", times, length, limit, "forward", (0.3, 1.05))
    limits = np.linspace(*LIMIT_RANGE, 18).tolist()
    (fitted,) = limit_lines({length: times}, {length: limits}, "forward")
    lines = [
        fitted._replace(name="censored fit"),
        Line("plain mean", limits, list(map(plain_mean, limits)), "neutral", "solid"),
        level_line("exact", limits, CHAIN.entropy, "forward"),
        Line(
            "your h_c",
            [limit, limit],
            [plain_mean(limits[0]), CHAIN.entropy + 0.03],
            "neutral",
            "dash",
        ),
    ]
    return Censoring(
        bars, plain_mean(limit), Plot("Two ways to average", LIMIT_AXIS, "estimate", lines)
    )


@lru_cache(1)
def _one_sequence() -> tuple[Recurrences, Survey]:
    sequence = ThreeStateChain(0.7).sample(200_000)
    return measure_recurrences(sequence, samples=_SAMPLES), survey_sequence(sequence, "time")


def trade_off(length: int | None) -> Result:
    """Step 4: one sequence of 200,000 symbols, analysed at this length."""
    return analyze_recurrences(*_one_sequence(), Settings(length=length))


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
    return Plot(
        f"The {step}-step chain, q = 0.8",
        LENGTH_AXIS,
        "ê_p",
        [production_against_length("ê_p", found), edge],
    )


@lru_cache(1)
def dna_memory() -> Plot:
    """Step 6: the same for human DNA, under both reversals."""
    sequence = EXAMPLES["chr20"].load()
    lines = [
        production_against_length(
            name, measure_recurrences(sequence, reversal=reversal), (place, 2)
        )
        for place, (reversal, name) in enumerate(
            [("complement", "other strand"), ("time", "backwards")]
        )
    ]
    return Plot("Human chromosome 20", LENGTH_AXIS, "ê_p", lines)
