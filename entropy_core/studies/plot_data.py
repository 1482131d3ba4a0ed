"""What a study has to show, as plain data that `entropy_core.output` draws."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.censored.estimate import Estimate, estimate_at_each
from entropy_core.estimators.censored.histogram import Histogram, bin_times

Style = Literal["points", "solid", "dash", "dot"]

ESTIMATE_NAMES = {"forward": "ĥ", "reverse": "ĥ_R", "production": "ê_p"}


class Axis(NamedTuple):
    """One that ``is_rate`` is in nats per symbol, and follows the choice of units."""

    title: str
    is_rate: bool = False
    is_logarithmic: bool = False


LENGTH_AXIS = Axis("word length ℓ (symbols)")
CENSOR_TIME_AXIS = Axis("censoring time T_c (symbols)", is_logarithmic=True)
LIMIT_AXIS = Axis("censoring limit h_c", is_rate=True)


class Line(NamedTuple):
    """``tone`` is "forward", "reverse", "production" or "neutral".

    Lines of one tone are told apart by ``member``: their place in a family, and its size.
    Standard ``errors`` are drawn as a band, and the point at ``ringed`` gets a ring.
    """

    name: str
    x: Sequence[float]
    y: Sequence[float]
    tone: str
    style: Style = "points"
    weak: Sequence[bool] = ()
    member: tuple[int, int] = (0, 1)
    errors: Sequence[float] = ()
    ringed: float | None = None


class Plot(NamedTuple):
    """``y`` is in nats per symbol."""

    title: str
    x_axis: Axis
    y_title: str
    lines: Sequence[Line]


class Bars(NamedTuple):
    """A censored histogram and its fit. ``span`` is the range of values to show."""

    title: str
    direction: str
    estimate: Estimate
    histogram: Histogram
    span: tuple[float, float] | None = None


def estimate_line(
    name: str,
    x: Sequence[float],
    estimates: Sequence[Estimate],
    tone: str,
    member: tuple[int, int] = (0, 1),
) -> Line:
    values, weak = [each.entropy for each in estimates], [each.is_weak for each in estimates]
    return Line(name, x, values, tone, weak=weak, member=member)


def production_line(
    name: str,
    x: Sequence[float],
    forward: Sequence[Estimate],
    reverse: Sequence[Estimate],
    member: tuple[int, int] = (0, 1),
) -> Line:
    pairs = list(zip(forward, reverse, strict=True))
    values = [back.entropy - forth.entropy for forth, back in pairs]
    weak = [forth.is_weak or back.is_weak for forth, back in pairs]
    return Line(name, x, values, "production", weak=weak, member=member)


def level_line(
    name: str, x: Sequence[float], value: float, tone: str, style: Style = "dot"
) -> Line:
    return Line(name, [min(x), max(x)], [value, value], tone, style)


def bars_of(
    title: str,
    times: NDArray[np.float64],
    length: int,
    limit: float,
    direction: str,
    span: tuple[float, float] | None = None,
) -> Bars:
    """The times, censored at the entropy ``limit``."""
    censor_time = float(np.exp(length * limit))
    [estimate] = estimate_at_each(times, length, [censor_time], "paper")
    return Bars(title, direction, estimate, bin_times(times, length, censor_time), span)
