"""The stages of an analysis, each kept until one of its own settings changes."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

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
        analyse = partial(analyze_recurrences, self.run(), self.survey())
        result = held(f"{self.reversal} result", self.key, analyse)
        if censor_time:
            censored = partial(analyse, censor_time=censor_time, earlier=result)
            result = held(f"{self.reversal} censored result", (self.key, censor_time), censored)
        if length is None and order is None:
            return result
        return analyse(length=length, censor_time=censor_time, order=order, earlier=result)

    def under_other_scheme(self) -> "Search":
        return replace(self, scheme="return" if self.scheme == "waiting" else "waiting")
