"""What all models share, and how one describes itself to the dashboard and the command."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import check_integer
from entropy_core.provenance import Provenance, Reading
from entropy_core.sequence import Reference, SymbolSequence
from entropy_core.settings import Seed
from entropy_core.support.limits import MAX_SYMBOLS

CHUNK = 1 << 18  # random numbers drawn at a time: 2 MB, however long the sample


class Model(Protocol):
    def sample(self, size: int, rng: Seed = 0) -> SymbolSequence: ...


class Parameter(NamedTuple):
    """A number with the ``slider`` (low, high, step) to offer for it, or else text."""

    name: str
    label: str
    default: float | int | str
    help: str
    slider: tuple[Any, Any, Any] | None = None


class Offer(NamedTuple):
    """``build`` takes the parameters by name."""

    name: str
    title: str
    build: Callable[..., Model]
    parameters: tuple[Parameter, ...] = ()


def number(text: str) -> float:
    """A decimal, or a fraction such as 63/32."""
    try:
        return float(Fraction(text) if "/" in text else text)
    except ArithmeticError as error:
        raise ValueError(text) from error


def check_size(size: int) -> int:
    return check_integer("The number of symbols (size)", size, 1, MAX_SYMBOLS)


def simulated(
    codes: NDArray[np.uint8], alphabet: Iterable[str], name: str, reference: Reference | None = None
) -> SymbolSequence:
    sequence = SymbolSequence(codes, tuple(alphabet), reference=reference)
    return replace(sequence, provenance=Provenance(name), reading=Reading("model"))
