"""What an analysis returns, and its JSON form."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, cast

from entropy_core.errors import Caveat
from entropy_core.estimators.censored.estimate import Estimate, Rates
from entropy_core.estimators.censored.histogram import Histogram
from entropy_core.estimators.censored.length_curve import Curve
from entropy_core.estimators.dna.parts import PartEstimate
from entropy_core.estimators.memory.best import Best
from entropy_core.estimators.memory.markov_orders import MarkovEstimate
from entropy_core.estimators.reversibility.driving_words import Driver
from entropy_core.estimators.reversibility.switches import Switch
from entropy_core.estimators.reversibility.verdict import ReversibilityTest
from entropy_core.estimators.survey import Whereabouts
from entropy_core.sequence import Reference, SymbolSequence
from entropy_core.settings import Settings
from entropy_core.version import __version__

SCHEMA = 1


@dataclass(frozen=True)
class InputSummary:
    name: str
    format: str
    kind: str
    sha256: str
    records: int
    symbols: int
    breaks: int
    skipped: int
    skipped_by_reason: Mapping[str, int]
    counts: Mapping[str, int]
    first_symbols: tuple[str, ...]
    notes: tuple[str, ...]
    options: Mapping[str, object]

    @classmethod
    def of(cls, sequence: SymbolSequence) -> "InputSummary":
        return cls(
            name=sequence.provenance.name,
            format=sequence.reading.format,
            kind=sequence.kind,
            sha256=sequence.sha256,
            records=sequence.coordinates.records.size,
            symbols=len(sequence),
            breaks=sequence.breaks.size,
            skipped=sum(sequence.layout.skipped.values()),
            skipped_by_reason=dict(sequence.layout.skipped),
            counts=sequence.counts,
            first_symbols=tuple(sequence.alphabet[code] for code in sequence.symbols[:40]),
            notes=sequence.reading.notes,
            options=dict(sequence.provenance.options),
        )


@dataclass(frozen=True)
class CrossChecks:
    """Other estimates. ``markov`` has the order that was set, or else that the data support."""

    markov: MarkovEstimate
    markov_orders: tuple[MarkovEstimate, ...]
    others: Mapping[str, Rates]

    def __getattr__(self, key: str) -> Rates:
        """The ``others`` are attributes too, as they are keys in the JSON."""
        try:
            return cast(Rates, vars(self)["others"][key])
        except KeyError:
            raise AttributeError(key) from None


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The outcome of `analyze`, in nats per symbol. What could not be estimated is NaN.

    Attributes
    ----------
    forward, reverse : Estimate
        ĥ and ĥ_R (``entropy``), each with its ``length``, ``sigma`` and ``uncensored_fraction``.
    entropy_production : float
        ê_p = ĥ_R − ĥ.
    settings : Settings
        As used, so with the censoring time and the sample size that the sequence allowed.
    test : ReversibilityTest
        Its ``pvalue``, its ``verdict``, and in words the ``basis`` of that.
    best : Best
        Its ``method``, and ``entropy``, ``reverse_entropy`` and ``entropy_production``, each with a
        ``value`` and a 95% interval from ``low`` to ``high``.
    switches : tuple
        Where the arrow turns round. Each has a ``record``, a ``position`` and a ``kind``.
    warnings : tuple
        Each has a ``code`` and a ``message``.
    """

    input: InputSummary
    settings: Settings
    forward: Estimate
    reverse: Estimate
    test: ReversibilityTest
    best: Best
    warnings: tuple[Caveat, ...]
    cross_checks: CrossChecks
    where: Whereabouts
    reference: Reference | None
    curve: Curve
    histograms: tuple[Histogram, Histogram]

    def summary(self, *, units: str = "nats") -> str:
        """The verdict, the estimates and the warnings as text, in "nats" or "bits"."""
        from entropy_core.output.reports.text_summary import result_text  # which imports this

        return result_text(self, units)

    def __repr__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        from entropy_core.output.reports.result_html import notebook_html

        return notebook_html(self)

    @property
    def drivers(self) -> tuple[Driver, ...]:
        return self.where.drivers

    @property
    def switches(self) -> tuple[Switch, ...]:
        return self.where.turning.switches

    @property
    def classes(self) -> tuple[PartEstimate, ...]:
        return (*self.where.classes, *self.where.sides)

    @property
    def entropy_production(self) -> float:
        return self.reverse.entropy - self.forward.entropy

    @property
    def entropy_production_standard_error(self) -> float:
        return self.curve.production_error(self.forward.length, self.reverse.length)

    @property
    def entropy_production_lower_bound(self) -> float:
        """What is known of ê_p where ĥ_R has only a bound; else NaN."""
        bound = self.reverse.lower_bound - self.forward.entropy
        return bound if bound > 0 else math.nan

    def to_dict(self) -> dict[str, Any]:
        """What ``timearrow analyze --json`` prints: plain types, with None for NaN."""
        checks = asdict(self.cross_checks)
        others = checks.pop("others")
        document = {
            "schema": SCHEMA,
            "version": __version__,
            "input": asdict(self.input),
            "settings": asdict(self.settings),
            "forward": _estimate_dict(self.forward),
            "reverse": _estimate_dict(self.reverse),
            "entropy_production": self.entropy_production,
            "entropy_production_lower_bound": self.entropy_production_lower_bound,
            "entropy_production_standard_error": self.entropy_production_standard_error,
            "test": asdict(self.test),
            "best": asdict(self.best),
            "cross_checks": others | checks,
            "drivers": [asdict(driver) for driver in self.drivers],
            "switches": [asdict(switch) for switch in self.switches],
            "classes": [asdict(part) for part in self.classes],
            "warnings": [{"code": each.code, "message": each.message} for each in self.warnings],
            "curve": {
                "forward": [_estimate_dict(estimate) for estimate in self.curve.forward],
                "reverse": [_estimate_dict(estimate) for estimate in self.curve.reverse],
            },
        }
        return {key: strict_json(value) for key, value in document.items()}


def _estimate_dict(estimate: Estimate) -> dict[str, Any]:
    keys = (
        "length", "entropy", "standard_error", "sigma", "uncensored_fraction", "censoring_entropy",
        "words", "uncensored", "lower_bound",
    )  # fmt: skip
    return {key: getattr(estimate, key) for key in keys}


def strict_json(value: Any) -> Any:
    """Replace NaN and infinities, which JSON does not have, by None."""
    if isinstance(value, dict):
        return {key: strict_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [strict_json(item) for item in value]
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    return value
