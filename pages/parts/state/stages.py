"""The stages of an analysis, each kept under its own settings."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from entropy_core import Recurrences
from entropy_core.analysis import analyze_recurrences
from entropy_core.estimators.censored.grid import trace_grid
from entropy_core.estimators.censored.length_curve import trace_curve
from entropy_core.estimators.survey import Survey, survey_sequence
from entropy_core.examples import EXAMPLES
from entropy_core.models import OFFERS
from entropy_core.output.live.grid_data import GridData, grid_data
from entropy_core.output.units import Unit
from entropy_core.recurrence.times import time_words
from entropy_core.result import Analysis
from entropy_core.settings import Settings
from pages.parts.server.cache import held, is_held
from pages.parts.server.jobs import Workbench
from pages.parts.server.queue import REFITS, await_quiet
from pages.parts.state.sources import (
    USUAL_MODEL_SYMBOLS,
    ExampleSource,
    Loaded,
    ModelSource,
    Source,
    load,
)


@dataclass(frozen=True)
class Stages:
    loaded: Loaded
    settings: Settings
    bench: Workbench

    @property
    def is_public(self) -> bool:
        return self.loaded.source.is_public

    def under(self, **changes: Any) -> "Stages":
        return replace(self, settings=replace(self.settings, **changes))

    def times(self) -> Recurrences:
        searched = replace(self.settings, length=None, censor_time=None, fit="paper", order=None)
        measure = partial(time_words, self.loaded.sequence, searched)
        key = "times", self.loaded.key, searched
        return self.bench.get(key, "Timing the words", measure, shared=self.is_public)

    @property
    def has_survey(self) -> bool:
        return is_held(self._survey_key, shared=self.is_public)

    @property
    def _survey_key(self) -> Hashable:
        return "survey", self.loaded.key, self.settings.reversal

    def survey(self) -> Survey:
        return self.bench.get(
            self._survey_key,
            "Counting words and testing for an arrow of time",
            partial(survey_sequence, self.loaded.sequence, self.settings.reversal),
            shared=self.is_public,
        )

    def grid(self, unit: Unit) -> GridData:
        """One serves every position of the sliders. Only a link can ask for more."""
        usual, settings = self._grid(unit), self.settings
        also = None if settings.censor_time in usual.times else settings.censor_time
        reach = max(settings.length or 1, usual.longest)
        return self._grid(unit, also, reach) if also or reach > usual.longest else usual

    def _grid(self, unit: Unit, also: int | None = None, reach: int = 1) -> GridData:
        fitted = replace(self.settings, length=None, censor_time=None, order=None)
        times = self.times()
        return self.bench.get(
            ("grid", self.loaded.key, fitted, also, reach, unit),
            "Fitting",
            lambda _: grid_data(
                trace_grid(times, fitted.fit, also, reach), times.sequence.reference, unit
            ),
            shared=self.is_public,
            line=REFITS,
        )

    def result(self) -> Analysis:
        """Every word length and order shares the curve of its censoring time."""
        settings = self.settings

        def analyse() -> Analysis:
            times, survey = self.times(), self.survey()
            censor_time = settings.censor_time_within(len(times.sequence))
            curve = self.bench.get(
                ("curve", self.loaded.key, replace(settings, length=None, order=None)),
                "Fitting",
                lambda _: trace_curve(times, censor_time, settings.fit),
                shared=self.is_public,
                line=REFITS,
            )
            return analyze_recurrences(times, survey, settings, curve)

        return held(("result", self.loaded.key, settings), analyse, shared=self.is_public)


def prepare_public_sources() -> None:
    """The first page at once, and then the examples whenever the server is quiet."""
    offer, bench = next(iter(OFFERS.values())), Workbench(place="")
    values = tuple((each.name, each.default) for each in offer.parameters)
    sources: list[Source] = [ModelSource(offer.name, values, USUAL_MODEL_SYMBOLS)]
    for source in sources + [ExampleSource(name) for name in EXAMPLES]:
        stages = Stages(load(source, 0, bench).counted(False), Settings(), bench)
        stages.result()
        stages.grid(Unit.NATS)
        for reversal in stages.loaded.reversals:
            stages.under(reversal=reversal).survey()
        await_quiet()
