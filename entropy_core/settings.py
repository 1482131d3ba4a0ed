"""How an analysis is done. The library, the command and the dashboard all check settings here."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from entropy_core.errors import check_choice, check_integer

SCHEMES = ("waiting", "return")
REVERSALS = ("time", "complement")
FITS = ("paper", "mle")
DEFAULT_SAMPLES = 20_000  # the paper's m for its maps and DNA
MAX_LENGTH = 256  # ℓ* for a rate of 0.06 nats in ten million symbols
Seed = int | np.random.Generator | None
_CENSOR_TIME = "The censoring time (censor_time)"


@dataclass(frozen=True)
class Settings:
    """`analyze` describes each. None is automatic, except for the seed."""

    scheme: str = "waiting"
    samples: int = DEFAULT_SAMPLES
    length: int | None = None
    censor_time: int | None = None
    reversal: str = "time"
    fit: str = "paper"
    seed: Seed = 0
    order: int | None = None
    keep_copies: bool = False

    def __post_init__(self) -> None:
        """As far as can be told with no sequence. Whole numbers of any type become ints."""
        for name, choices in (("scheme", SCHEMES), ("reversal", REVERSALS), ("fit", FITS)):
            check_choice(name, getattr(self, name), choices)
        vars(self).update(
            samples=check_integer("The sample size (samples)", self.samples, 1),
            length=None if self.length is None else check_length(self.length),
            seed=_check_seed(self.seed),
            keep_copies=bool(self.keep_copies),
        )
        if self.censor_time is not None:
            check_integer(_CENSOR_TIME, self.censor_time, 1)

    def censor_time_within(self, symbols: int) -> int:
        half = symbols // 2
        return check_integer(_CENSOR_TIME, self.censor_time or half, 1, half, "half the sequence")

    def as_arguments(self) -> dict[str, Any]:
        """For `analyze`. A switch that is off is left out."""
        named = {"rng" if name == "seed" else name: value for name, value in vars(self).items()}
        return {name: value for name, value in named.items() if value is not False}


def check_length(length: int) -> int:
    return check_integer("The word length (length)", length, 1, MAX_LENGTH)


def make_generator(rng: Seed) -> np.random.Generator:
    return np.random.default_rng(_check_seed(rng))


def _check_seed(rng: Seed) -> Seed:
    is_number = not (rng is None or isinstance(rng, np.random.Generator))
    return check_integer("The seed (rng)", rng, 0) if is_number else rng
