"""The runs that several figures and tables share."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import check_integer
from entropy_core.estimators.censored.estimate import Estimate, estimate_at_each
from entropy_core.estimators.censored.length_curve import Curve, trace_curve
from entropy_core.models import ThreeStateChain
from entropy_core.models.base import Model
from entropy_core.recurrence.independent_times import independent_times
from entropy_core.recurrence.times import DIRECTIONS, Recurrences, measure_recurrences
from entropy_core.settings import SCHEMES
from entropy_core.studies.paper import printed_values

Value = TypeVar("Value")

CONTROLLED_CHAIN = ThreeStateChain(0.6)  # the paper's q
CONTROLLED_LIMIT = 1.155  # the paper's h_c in figure 7


class Size(NamedTuple):
    chain_samples: int  # also for the controlled experiment
    samples: int  # for the maps, the n-step chain and DNA
    symbols: int  # for the maps and the n-step chain
    seeds: int

    @property
    def description(self) -> str:
        return (
            f"{self.chain_samples:,} words for the chain and {self.samples:,} elsewhere; maps and "
            f"n-step chains of {self.symbols:,} symbols; {self.seeds} seeds for each table row."
        )


# Quick just reaches the printed tables' m and T_c; its other counts trade precision for time.
SIZES = {
    "quick": Size(chain_samples=5_000, samples=2_000, symbols=2_048_000, seeds=5),
    "paper": Size(chain_samples=50_000, samples=20_000, symbols=8_192_000, seeds=10),
}


class ChainRun(NamedTuple):
    """``thinned`` holds ĥ at each direction's printed ℓ, from as few words as the paper used."""

    curve: Curve
    thinned: dict[str, float]

    def at(self, length: int | None, direction: str) -> Estimate:
        return self.curve.at(length)[DIRECTIONS.index(direction)]


class Lab:
    """Makes each run once for one size and seed, and keeps only its small outcome."""

    def __init__(self, size: Size, seed: int = 0) -> None:
        self.size = size
        self._seed = check_integer("The seed", seed, 0)
        self._done: dict[Hashable, Any] = {}

    def once(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        if key not in self._done:
            self._done[key] = compute()
        return cast(Value, self._done[key])

    def generator(self, *labels: int) -> np.random.Generator:
        return np.random.default_rng([self._seed, *labels])

    def measure(self, model: Model, repeat: int = 0) -> Recurrences:
        """Waiting times in a map or an n-step chain."""
        generator = self.generator(repeat)
        sequence = model.sample(self.size.symbols, generator)
        return measure_recurrences(sequence, samples=self.size.samples, rng=generator)

    def chain_run(self, q: float, scheme: str, repeat: int = 0) -> ChainRun:
        def run() -> ChainRun:
            generator = self.generator(repeat, round(100 * q))
            sequence = ThreeStateChain(q).sample(printed_values.CHAIN_SYMBOLS, generator)
            samples = self.size.chain_samples
            found = measure_recurrences(sequence, scheme=scheme, samples=samples, rng=generator)
            thinned, stride = {}, samples // printed_values.APPARENT_CHAIN_SAMPLES
            for direction in DIRECTIONS:
                length = printed_values.CHAIN_ROWS[scheme, direction, q].length
                times = found.times(length, direction)[::stride]
                [estimate] = estimate_at_each(times, length, [found.horizon], "paper")
                thinned[direction] = estimate.entropy
            return ChainRun(trace_curve(found, found.horizon, "paper"), thinned)

        return self.once(("chain", q, scheme, repeat), run)

    def controlled_times(self, length: int, scheme: str, direction: str) -> NDArray[np.float64]:
        return self.once(
            ("controlled", length, scheme, direction),
            lambda: independent_times(
                CONTROLLED_CHAIN,
                length=length,
                censoring_entropy=CONTROLLED_LIMIT,
                scheme=scheme,
                direction=direction,
                samples=self.size.chain_samples,
                rng=self.generator(length, SCHEMES.index(scheme)),
            ),
        )
