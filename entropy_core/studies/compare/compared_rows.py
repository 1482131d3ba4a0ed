"""Several results side by side, some of them controls for others."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from entropy_core.estimators.memory.best import UNRESOLVED
from entropy_core.estimators.memory.intervals import Interval
from entropy_core.result import Analysis


class Compared(NamedTuple):
    """``original`` is set for a control."""

    name: str
    result: Analysis
    original: Analysis | None = None


def entry_name(result: Analysis, reversal: str) -> str:
    """With what may set it apart from a namesake, or from the ``reversal`` that was asked for."""
    source = result.input
    asked = source.options.get("column")
    labels = source.channels or (asked if isinstance(asked, tuple) else (asked,))
    details = [f"column{'s' * (len(labels) > 1)} {', '.join(map(repr, labels))}"] if asked else []
    details += [f"symbols by {rule}"] if (rule := source.options.get("symbolize")) else []
    details += [f"{source.symbols:,} symbols"] if result.reference else []
    details += ["no lower case"] if source.options.get("skip_lowercase") else []
    details += [f"only {kind}"] if (kind := source.options.get("feature")) else []
    details += [f"outside {kind}"] if (kind := source.options.get("outside")) else []
    details += ["read backwards"] if result.settings.reversal != reversal else []
    return ", ".join([source.name, *details])


def interval_of(result: Analysis, rate: str, estimator: str) -> Interval:
    """A 95% interval of the "size" or the "best" model, or two errors about the "paper"'s."""
    if (estimator, rate) == ("size", "entropy_production"):
        size = result.size
        return Interval(size.value, size.low, size.high) if size else Interval(*[math.nan] * 3)
    if estimator != "paper":
        interval: Interval = getattr(result.best, rate)
        return interval
    value, error = {
        "entropy": (result.forward.entropy, result.forward.standard_error),
        "reverse_entropy": (result.reverse.entropy, result.reverse.standard_error),
        "entropy_production": (result.entropy_production, result.entropy_production_standard_error),
    }[rate]
    return Interval(value, value - 2 * error, value + 2 * error)


def explained_share(row: Compared, estimator: str) -> float:
    """A control's entropy production over its original's; NaN unless that is clearly above 0."""
    if row.original is None or not row.original.test.has_arrow:
        return math.nan
    whole = interval_of(row.original, "entropy_production", estimator)
    is_of_words = row.original.best.bound == UNRESOLVED and row.original.best.in_words.low > 0
    if is_of_words and estimator == "best":  # a control has words too, and no more
        whole = row.original.best.in_words
    if not whole.low > 0 or math.isinf(whole.high):
        return math.nan
    return interval_of(row.result, "entropy_production", estimator).value / whole.value


def in_order(rows: Sequence[Compared], rate: str, estimator: str) -> list[Compared]:
    """Highest first, and last where there is no estimate."""

    def rank(row: Compared) -> float:
        value = interval_of(row.result, rate, estimator).value
        return math.inf if math.isnan(value) else -value

    return sorted(rows, key=rank)
