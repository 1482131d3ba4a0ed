"""The stages of an analysis, each kept under its own settings."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from entropy_core import Recurrences, Result, SymbolSequence, measure_recurrences
from entropy_core.analysis import analyze_recurrences
from entropy_core.estimators.survey import Survey, survey_sequence
from entropy_core.support.progress import Progress
from pages.parts.server.cache import held
from pages.parts.server.jobs import Workbench
from pages.parts.sidebar.method_controls import Method
from pages.parts.state.sources import Loaded


class Fitting(NamedTuple):
    """The settings that need no new search. None is automatic."""

    length: int | None = None
    censor_time: int | None = None
    order: int | None = None


@dataclass(frozen=True)
class Search:
    loaded: Loaded
    method: Method
    bench: Workbench

    @property
    def sequence(self) -> SymbolSequence:
        return self.loaded.sequence

    @property
    def key(self) -> Hashable:
        return self.loaded.key, self.method

    @property
    def is_public(self) -> bool:
        return self.loaded.source.is_public

    def under(self, **changes: str) -> "Search":
        return replace(self, method=self.method._replace(**changes))  # type: ignore[arg-type]

    def run(self) -> Recurrences:
        scheme, samples, reversal, _, seed = self.method

        def measure(report: Progress) -> Recurrences:
            return measure_recurrences(
                self.sequence,
                scheme=scheme,
                samples=samples,
                reversal=reversal,
                rng=seed,
                progress=report,
            )

        key = "times", self.under(fit="").key
        return self.bench.get(key, "Timing the words", measure, shared=self.is_public)

    def survey(self) -> Survey:
        return self.bench.get(
            ("survey", self.loaded.key, self.method.reversal),
            "Counting words and testing for an arrow of time",
            partial(survey_sequence, self.sequence, self.method.reversal),
            shared=self.is_public,
        )

    def result(self, fitting: Fitting = Fitting()) -> Result:  # noqa: B008
        """Each fit starts from the nearest simpler one, whose curve it can often borrow."""

        def analyse() -> Result:
            simpler = Fitting(censor_time=fitting.censor_time)
            simpler = Fitting() if simpler == fitting else simpler
            return analyze_recurrences(
                self.run(),
                self.survey(),
                fit=self.method.fit,
                earlier=None if simpler == fitting else self.result(simpler),
                **fitting._asdict(),
            )

        return held(("result", self.key, fitting), analyse, shared=self.is_public)
