"""Nats or bits, and how numbers are written."""

import math
from collections.abc import Callable
from enum import StrEnum

from entropy_core.errors import check_choice
from entropy_core.estimators.censored.estimate import Estimate
from entropy_core.estimators.memory.intervals import Interval
from entropy_core.estimators.size.size import Size
from entropy_core.result import Analysis

Rounding = Callable[[float], int]


class Unit(StrEnum):
    NATS = "nats"
    BITS = "bits"

    @classmethod
    def named(cls, units: str) -> "Unit":
        check_choice("units", units, [unit.value for unit in cls])
        return cls(units)

    @property
    def per_nat(self) -> float:
        return 1 / math.log(2) if self is Unit.BITS else 1.0

    def show(
        self,
        nats: float,
        *,
        at_least: float = math.nan,
        digits: int = 3,
        rounding: Rounding | None = None,
    ) -> str:
        """The value in this unit; failing that, the bound ``at_least``.

        A bound is rounded outwards, by `math.floor` or `math.ceil`, so that it claims no more than
        was found.
        """
        if math.isinf(nats):
            return "infinite"
        if math.isnan(nats):
            bound = "" if math.isnan(at_least) else self.show(at_least, rounding=math.floor)
            return f"> {bound}" if bound else "none"
        value = nats * self.per_nat
        if rounding:  # but not for the last bits of a double: 0.29 is 28.999… hundredths
            value = rounding(round(value * 10**digits, 9)) / 10**digits
        return f"{value:z.{digits}f}"

    def show_small(self, nats: float, figures: int = 2, rounding: Rounding | None = None) -> str:
        """At least three decimals, and as many more as these significant figures need, up to 7."""
        if not math.isfinite(nats) or nats == 0:
            return self.show(nats)
        needed = figures - 1 - math.floor(math.log10(abs(nats) * self.per_nat))
        return self.show(nats, digits=min(max(3, needed), 7), rounding=rounding)

    def show_error(self, nats: float) -> str:
        """What follows a value that has this standard error."""
        return "" if math.isnan(nats) else f" ± {self.show_small(nats, 1)}"

    def show_parts(self, interval: Interval | Size) -> tuple[str, str]:
        """The value and the ends; or where there is only a floor, that and nothing."""
        if math.isinf(interval.high):
            floor = self.show_small(interval.low, rounding=math.floor)
            return f"at least {floor}" if interval.low else "unknown", ""
        width = (interval.high - interval.low) * self.per_nat
        digits = min(max(3, -math.floor(math.log10(width / 3 or 1))), 6)
        low = self.show(interval.low, digits=digits, rounding=math.floor)
        high = self.show(interval.high, digits=digits, rounding=math.ceil)
        return self.show(interval.value, digits=digits), f"{low} to {high}"

    def show_value(self, size: Size) -> str:
        return self.show_parts(size)[0]

    def show_interval(self, interval: Interval | Size) -> str:
        value, ends = self.show_parts(interval)
        return f"{value} ({ends})" if ends else value

    def show_entropy(self, estimate: Estimate) -> str:
        value = self.show(estimate.entropy, at_least=estimate.lower_bound)
        return value + self.show_error(estimate.standard_error)

    def show_difference(self, forward: Estimate, reverse: Estimate) -> str:
        bound = reverse.lower_bound - forward.entropy
        return self.show(
            reverse.entropy - forward.entropy, at_least=bound if bound > 0 else math.nan
        )

    def show_rates(self, result: Analysis) -> tuple[str, str, str]:
        """ĥ, ĥ_R and ê_p, each with its standard error."""
        error = self.show_error(result.entropy_production_standard_error)
        production = self.show_difference(result.forward, result.reverse) + error
        return self.show_entropy(result.forward), self.show_entropy(result.reverse), production
