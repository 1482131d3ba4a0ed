"""The size of an arrow: the one entropy production that is quoted, and what it was measured on."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Size:
    """In nats per symbol or step, with its 95% interval.

    Attributes
    ----------
    value, low, high : float
        ``high`` is inf only where some words or moves never occur reversed.
    span : int or None
        The symbols or values that it is measured over. None is the source's whole e_p.
    width : int or None
        For a signal's values, how many were averaged into one. None for symbols.
    """

    value: float
    low: float
    high: float
    span: int | None
    width: int | None = None

    @property
    def error(self) -> float:
        """About a standard error: half of the way to an end that is neither cut off nor open."""
        return (self.value - self.low if self.low > 0 else min(self.high - self.value, 1.0)) / 2

    def beside(self, has_arrow: bool) -> "Size":
        """Cut off at 0. It also reaches down to 0 unless the test, the stricter judge, agrees."""
        low, value = max(self.low, 0.0) * has_arrow, max(self.value, 0.0)
        # An estimate below 0 is noise, and must not pull the interval's upper end down with it.
        return replace(self, value=value, low=low, high=self.high + value - self.value)


def size_columns(size: Size | None) -> dict[str, object]:
    """For a row of a table."""
    return {f"size_{name}": getattr(size, name, None) for name in ("value", "low", "high", "span")}
