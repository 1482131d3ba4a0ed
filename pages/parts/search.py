"""The stages of an analysis, each kept until one of its own settings changes."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from entropy_core import Recurrences, Result, SymbolSequence, measure_recurrences
from entropy_core.analysis import analyze_recurrences
from entropy_core.survey import Survey, survey_sequence
from pages.parts.cache import held
from pages.parts.messages import ProgressSlot
from pages.parts.source import Source


class Fitting(NamedTuple):
    """The settings that need no scan of the sequence. None is automatic."""

    length: int | None
    censor_time: int | None
    order: int | None


@dataclass(frozen=True)
class Search:
    """The settings that need a scan of the sequence."""

    source: Source
    sequence: SymbolSequence
    scheme: str
    samples: int
    seed: int
    reversal: str
    progress: ProgressSlot

    @property
    def key(self) -> Hashable:
        return self.source.key, self.scheme, self.samples, self.seed, self.reversal

    def run(self) -> Recurrences:
        def measure() -> Recurrences:
            with self.progress.showing(
                "Timing the words. The first search also compiles."
            ) as report:
                return measure_recurrences(
                    self.sequence,
                    scheme=self.scheme,
                    samples=self.samples,
                    reversal=self.reversal,
                    rng=self.seed,
                    progress=report,
                )

        slot = f"{self.scheme} {self.reversal} times"
        return held(slot, self.key, measure, shared=self.source.is_public)

    def survey(self) -> Survey:
        def count() -> Survey:
            with self.progress.showing("Counting words and testing for an arrow of time") as report:
                return survey_sequence(self.sequence, self.reversal, report)

        return held(f"{self.reversal} survey", self.source.key, count, shared=self.source.is_public)

    def result(
        self, length: int | None = None, censor_time: int | None = None, order: int | None = None
    ) -> Result:
        def analyse(**settings: Any) -> Result:
            return analyze_recurrences(
                self.run(), self.survey(), censor_time=censor_time, **settings
            )

        slot = f"{self.reversal} result, {'censored early' if censor_time else 'in full'}"
        automatic = held(slot, (self.key, censor_time), analyse)
        if length is None and order is None:
            return automatic
        return analyse(length=length, order=order, curve=automatic.curve)

    def under_other_scheme(self) -> "Search":
        return replace(self, scheme="return" if self.scheme == "waiting" else "waiting")
