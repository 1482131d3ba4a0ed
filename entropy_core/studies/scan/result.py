"""What a scan returns, and its JSON form."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from statistics import median
from typing import Any

from entropy_core.errors import Caveat, check_integer, check_number
from entropy_core.estimators.reversibility.switches import Switch, Turning
from entropy_core.result import SCHEMA, InputSummary, strict_json
from entropy_core.settings import Settings
from entropy_core.studies.scan.windows import SMALLEST_WINDOW
from entropy_core.support.limits import MAX_SYMBOLS
from entropy_core.version import __version__

_SPREADS_PER_MEDIAN = 1.483  # for a normal variable


@dataclass(frozen=True)
class Window:
    """Positions are the file's own, 1-based and inclusive. Rates are in nats per symbol.

    ``record_number`` counts from 1 in the file. ``qvalue`` is the least false
    discovery rate at which the window counts as irreversible. ``direction`` is in standard
    errors, and changes sign where the arrow turns round. What is unknown is NaN.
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
    direction: float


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
    """The outcome of `scan`. ``left_out`` counts the windows that were under half full.

    ``chromosomes`` gives each record number its name and offset in a genome browser.
    """

    input: InputSummary
    settings: ScanSettings
    windows: tuple[Window, ...]
    left_out: int
    warnings: tuple[Caveat, ...]
    turning: Turning
    chromosomes: Mapping[int, tuple[str, int]]

    @property
    def switches(self) -> tuple[Switch, ...]:
        return self.turning.switches

    @cached_property
    def typical(self) -> float:
        """The median of the windows' entropy production."""
        values = [each.entropy_production for each in self.windows]
        return median([each for each in values if not math.isnan(each)] or [math.nan])

    @cached_property
    def departures(self) -> list[float]:
        """Each window's distance from `typical`, in its own errors or the windows' spread."""
        gaps = [each.entropy_production - self.typical for each in self.windows]
        spread = _SPREADS_PER_MEDIAN * median(
            [abs(each) for each in gaps if not math.isnan(each)] or [0]
        )
        errors = (each.entropy_production_standard_error for each in self.windows)
        return [
            gap / (max(spread, error) or math.inf) for gap, error in zip(gaps, errors, strict=True)
        ]

    @cached_property
    def ranking(self) -> list[int]:
        """The windows' numbers, the most unusual first. Those with no estimate come last."""
        sizes = [-1 if math.isnan(each) else abs(each) for each in self.departures]
        return sorted(range(len(sizes)), key=lambda number: -sizes[number])

    def __repr__(self) -> str:
        from entropy_core.output.scan_answer import scan_answer  # which imports this
        from entropy_core.output.units import Unit

        return "\n".join(scan_answer(self, Unit.NATS))

    def to_dict(self) -> dict[str, Any]:
        """What ``timearrow scan --json`` prints: plain types, with None for NaN."""
        document = asdict(replace(self, turning=Turning(), chromosomes={}))
        del document["turning"], document["chromosomes"]
        del document["settings"]["censor_time"], document["settings"]["order"]  # a scan has neither
        document |= {"typical": self.typical, "switches": list(map(asdict, self.switches))}
        return {"schema": SCHEMA, "version": __version__, **strict_json(document)}
