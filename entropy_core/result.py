"""What an analysis finds, as plain values."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from entropy_core.errors import Caveat
from entropy_core.estimators.censored.estimate import Estimate, Rates
from entropy_core.estimators.censored.histogram import Histogram
from entropy_core.estimators.censored.length_curve import Curve
from entropy_core.estimators.dna.parts import PartEstimate
from entropy_core.estimators.dna.replication import Replication
from entropy_core.estimators.kinds import KINDS, Findings, Kind
from entropy_core.estimators.memory.best import Best
from entropy_core.estimators.memory.markov_orders import MarkovEstimate
from entropy_core.estimators.reversibility.driving_words import Driver
from entropy_core.estimators.reversibility.switches import Switch
from entropy_core.estimators.reversibility.verdict import ReversibilityTest
from entropy_core.estimators.size.guessing import Guess
from entropy_core.estimators.size.size import Size
from entropy_core.sequence import Reference, SymbolSequence
from entropy_core.settings import Settings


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
    channels: tuple[str, ...]
    is_binned: bool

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
            channels=sequence.signal.names if sequence.signal else (),
            is_binned=bool(sequence.signal and sequence.signal.is_binned),
        )


@dataclass(frozen=True)
class CrossChecks:
    """Other estimates. ``markov`` has the order that was set, or else that the data support."""

    match_length: Rates
    markov: MarkovEstimate
    markov_orders: tuple[MarkovEstimate, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    """What `Result` holds, before any of it is put into words."""

    input: InputSummary
    settings: Settings
    forward: Estimate
    reverse: Estimate
    test: ReversibilityTest
    size: Size | None
    guessing: tuple[Guess, ...]
    best: Best
    warnings: tuple[Caveat, ...]
    cross_checks: CrossChecks
    findings: Findings
    reference: Reference | None
    curve: Curve
    histograms: tuple[Histogram, Histogram]

    @property
    def kind(self) -> Kind:
        return KINDS[self.input.kind]

    @property
    def drivers(self) -> tuple[Driver, ...]:
        return self.findings.drivers

    @property
    def switches(self) -> tuple[Switch, ...]:
        return self.findings.change_points.switches

    @property
    def replication(self) -> Replication | None:
        return self.findings.replication

    @property
    def classes(self) -> tuple[PartEstimate, ...]:
        return (*self.findings.classes, *self.findings.sides)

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
