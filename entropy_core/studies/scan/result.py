"""What a scan returns, and its JSON form."""

import math
from dataclasses import asdict, dataclass
from typing import Any

from entropy_core.errors import Caveat, check_integer, check_number
from entropy_core.result import SCHEMA, InputSummary, strict_json
from entropy_core.settings import Settings
from entropy_core.studies.scan.windows import SMALLEST_WINDOW
from entropy_core.support.limits import MAX_SYMBOLS
from entropy_core.version import __version__


@dataclass(frozen=True)
class Window:
    """Positions are the file's own, 1-based and inclusive. Rates are in nats per symbol.

    ``record_number`` counts from 1 in the file. ``qvalue`` is the least false
    discovery rate at which the window counts as irreversible. What is unknown is NaN.
    """

    record: str
    start: int
    end: int
    entropy: float
    reverse_entropy: float
    entropy_production: float
    entropy_production_standard_error: float
    pvalue: float
    qvalue: float
    significant: bool
    gc_content: float
    gc_skew: float
    symbols: int
    length: int
    record_number: int

    @property
    def rank(self) -> tuple[bool, float]:
        """Sorts the strongest first. Too few reversals for an estimate is the strongest of all."""
        size = self.entropy_production
        return not self.significant, -math.inf if math.isnan(size) else -size


@dataclass(frozen=True, kw_only=True)
class ScanSettings(Settings):
    """`scan` describes each. A ``step`` of None becomes the window."""

    window: int
    step: int
    fdr: float

    def __post_init__(self) -> None:
        super().__post_init__()
        step = self.window if self.step is None else self.step
        vars(self).update(
            window=check_integer("The window", self.window, SMALLEST_WINDOW, MAX_SYMBOLS),
            step=check_integer("The step", step, 1, MAX_SYMBOLS),
            seed=check_integer("The seed (rng)", self.seed, 0),  # every window starts from it
            fdr=check_number("The false discovery rate (fdr)", self.fdr, 0.001, 0.5),
        )


@dataclass(frozen=True, eq=False, repr=False)
class Scan:
    """The outcome of `scan`. ``left_out`` counts the windows that were under half full."""

    input: InputSummary
    settings: ScanSettings
    windows: tuple[Window, ...]
    left_out: int
    warnings: tuple[Caveat, ...]

    def __repr__(self) -> str:
        found = sum(window.significant for window in self.windows)
        return (
            f"{found:,} of {len(self.windows):,} windows {'is' if found == 1 else 'are'} "
            f"irreversible, at a false discovery rate of {100 * self.settings.fdr:g}%."
        )

    def to_dict(self) -> dict[str, Any]:
        """What ``timearrow scan --json`` prints: plain types, with None for NaN."""
        document = strict_json(asdict(self))
        del document["settings"]["censor_time"], document["settings"]["order"]  # a scan has neither
        return {"schema": SCHEMA, "version": __version__, **document}
