"""What a scan finds, as plain values."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist, median

from entropy_core.errors import Caveat, check_integer, check_number
from entropy_core.estimators.reversibility.switches import ChangePoints, Switch
from entropy_core.estimators.size.size import Size
from entropy_core.result import InputSummary
from entropy_core.settings import Settings
from entropy_core.studies.scan.windows import SMALLEST_WINDOW
from entropy_core.support.limits import MAX_SYMBOLS

_SPREADS_PER_MEDIAN = 1.483  # for a normal variable
_FEW = 0.25  # of the windows: more are the rule, and no longer stand out
_FEWEST_FOR_A_BELL = 300  # symbols: in fewer, a size strays far more often than its error says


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
    size: Size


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
class ScanAnalysis:
    """The outcome of `scan`. ``left_out`` counts the windows that were under half full.

    ``chromosomes`` gives each record number its name and offset in a genome browser.
    """

    input: InputSummary
    settings: ScanSettings
    windows: tuple[Window, ...]
    left_out: int
    warnings: tuple[Caveat, ...]
    change_points: ChangePoints
    chromosomes: Mapping[int, tuple[str, int]]

    @property
    def switches(self) -> tuple[Switch, ...]:
        return self.change_points.switches

    @cached_property
    def typical(self) -> float:
        """The median of the windows' ê_p."""
        values = [each.entropy_production for each in self.windows]
        return median([each for each in values if not math.isnan(each)] or [math.nan])

    @cached_property
    def typical_size(self) -> float:
        return median(each.size.value for each in self.windows)

    @cached_property
    def _departures(self) -> list[float]:
        """Each window's distance from the typical size, in its errors or the windows' spread."""
        gaps = [abs(each.size.value - self.typical_size) for each in self.windows]
        spread = _SPREADS_PER_MEDIAN * median(gaps)
        return [
            gap / (max(spread, window.size.error) or math.inf)
            for gap, window in zip(gaps, self.windows, strict=True)
        ]

    @cached_property
    def unusual(self) -> list[int]:
        """The numbers of the windows that stand out, the most unusual first.

        Those are far from the typical size, or irreversible or one-way where few are.
        """
        windows, limit = self.windows, NormalDist().inv_cdf(1 - 0.025 / len(self.windows))
        found = [at for at, each in enumerate(windows) if each.significant]
        if len(found) > _FEW * len(windows):
            found = [at for at in found if math.isinf(windows[at].size.high)]
        rare = found if len(found) <= _FEW * len(windows) else []
        far = [
            at
            for at, each in enumerate(self._departures)
            if each > limit and windows[at].symbols >= _FEWEST_FOR_A_BELL
        ]
        rare.sort(key=lambda at: (windows[at].pvalue, -self._departures[at]))
        return list(dict.fromkeys([*rare, *sorted(far, key=lambda at: -self._departures[at])]))

    @property
    def is_uneven(self) -> bool:
        """Whether over a quarter of the windows are three errors from the typical size."""
        far = sum(
            abs(each.size.value - self.typical_size) > 3 * each.size.error
            for each in self.windows
            if each.symbols >= _FEWEST_FOR_A_BELL
        )
        return far > _FEW * len(self.windows)

    @cached_property
    def ranking(self) -> list[int]:
        """All the windows' numbers, the most unusual first."""
        rest = sorted(range(len(self.windows)), key=lambda at: -self._departures[at])
        return list(dict.fromkeys([*self.unusual, *rest]))
