"""The errors and warnings that users can meet, and the checks that raise them."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from numbers import Integral, Real
from typing import TypeGuard


class InputError(ValueError):
    """The input cannot be analysed. The message names the cause and the remedy.

    Examples
    --------
    >>> import entropy_core as ec
    >>> try:
    ...     ec.models.LogisticMap(a=5)
    ... except ec.InputError as error:
    ...     print(error)
    a is 5, but must be a number from 0 to 4.
    """


class SettingError(InputError):
    """A setting is out of range."""


@dataclass(frozen=True)
class Caveat:
    """A warning, under a code that stays the same. ``advice`` is its consequence and the remedy.

    One that ``is_note`` asks nothing of the user, and is shown only among the details.
    """

    code: str
    problem: str
    advice: str = ""
    is_note: bool = False

    @property
    def message(self) -> str:
        return f"{self.problem} {self.advice}".rstrip()


def check_integer(
    name: str, value: object, low: int, high: int | None = None, why: str = ""
) -> int:
    """Return ``value`` as an int if it is a whole number from ``low`` to ``high``."""
    if _is_number(value):
        is_whole = isinstance(value, Integral) or float(value).is_integer()
        if is_whole and low <= value and (high is None or value <= high):
            return int(value)
    span = f"of {low:,} or more" if high is None else f"from {low:,} to {high:,}"
    reason = f" ({why})" if why else ""
    raise SettingError(f"{name} is {_shown(value)}, but must be a whole number {span}{reason}.")


def check_number(name: str, value: object, low: float, high: float) -> float:
    """Return ``value`` as a float if it lies from ``low`` to ``high``."""
    if _is_number(value) and low <= value <= high:
        return float(value)
    raise SettingError(f"{name} is {_shown(value)}, but must be a number from {low:g} to {high:g}.")


def check_choice(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        listed = " or ".join(repr(choice) for choice in choices)
        raise SettingError(f"{name} is {_shown(value)}, but must be {listed}.")


@contextmanager
def writing(path: object) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"Cannot write {str(path)!r}: {error.strerror}. Choose another place."
        ) from error


@contextmanager
def refusing(faults: tuple[type[Exception], ...], message: str) -> Iterator[None]:
    """Turn a parser's ``faults`` into an `InputError`. One of ours keeps its own message."""
    try:
        yield
    except InputError:
        raise
    except faults as error:
        raise InputError(message) from error


def _is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, Real) and not isinstance(value, bool)


def _shown(value: object) -> str:
    return str(value) if isinstance(value, Real) else repr(value)
