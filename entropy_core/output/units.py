"""Nats or bits, and how numbers are written."""

import math
from enum import StrEnum

from entropy_core.estimators.estimate import Estimate
from entropy_core.result import Result


class Unit(StrEnum):
    NATS = "nats"
    BITS = "bits"

    @property
    def per_nat(self) -> float:
        return 1 / math.log(2) if self is Unit.BITS else 1.0

    def show(self, nats: float, *, at_least: float = math.nan, digits: int = 3) -> str:
        """The value in this unit; failing that, the bound ``at_least``."""
        if math.isinf(nats):
            return "infinite"
        if not math.isnan(nats):
            return f"{nats * self.per_nat:z.{digits}f}"
        return "none" if math.isnan(at_least) else f"> {self.show(at_least, digits=digits)}"

    def show_entropy(self, estimate: Estimate) -> str:
        return self.show(estimate.entropy, at_least=estimate.lower_bound)

    def show_production(self, result: Result) -> str:
        bound = result.entropy_production_lower_bound
        return self.show(result.entropy_production, at_least=bound)


def format_share(share: float) -> str:
    return "none" if math.isnan(share) else f"{share:.2f}"
