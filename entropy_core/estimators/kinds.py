"""The kinds of input. Each knows its noun, its reversals, and what can be found in it alone."""

from dataclasses import dataclass, replace

from entropy_core.estimators.dna.drafts import assess_contigs, is_draft, orient_contigs
from entropy_core.estimators.dna.parts import DNA_SPAN, PartEstimate, compare_parts
from entropy_core.estimators.dna.replication import (
    Replication,
    find_replication,
    name_switches,
    orient_by_skew,
    sides_of,
)
from entropy_core.estimators.drift import Trend, find_locked_period, find_trend
from entropy_core.estimators.memory.best import Best
from entropy_core.estimators.memory.markov_orders import OrderFit, choose_order, fit_orders
from entropy_core.estimators.memory.word_counts import (
    count_short_words,
    count_up_to,
    longest_packable,
)
from entropy_core.estimators.reversibility.current import ProbabilityCurrent, find_current
from entropy_core.estimators.reversibility.direction import Direction
from entropy_core.estimators.reversibility.driving_words import Driver, Increment
from entropy_core.estimators.reversibility.score_sums import ScoreSums
from entropy_core.estimators.reversibility.switches import ChangePoints, find_switches
from entropy_core.estimators.reversibility.verdict import (
    ReversibilityTest,
    assess_with_scores,
    shortest_telling,
)
from entropy_core.estimators.size.guessing import StretchScores
from entropy_core.estimators.size.of_values import measure_values
from entropy_core.estimators.size.of_words import score_stretches, size_in_words, size_of_symbols
from entropy_core.estimators.size.size import Size
from entropy_core.sequence import SymbolSequence
from entropy_core.settings import REVERSALS
from entropy_core.support.progress import Progress, ignore_progress


@dataclass(frozen=True)
class Findings:
    """Where the arrow lies."""

    change_points: ChangePoints
    drivers: tuple[Driver, ...] = ()
    increments: tuple[Increment, ...] = ()
    # Of a signal
    current: ProbabilityCurrent | None = None
    trend: Trend | None = None
    locked_period: int | None = None
    # Of DNA
    sides: tuple[PartEstimate, ...] = ()
    classes: tuple[PartEstimate, ...] = ()
    replication: Replication | None = None
    is_by_contigs: bool = False


@dataclass(frozen=True)
class Evidence:
    """What the general estimators found, for a kind to build on.

    All is of the ``sequence`` as its kind arranged it, but the ``direction`` of the ``stored`` one.
    """

    stored: SymbolSequence
    sequence: SymbolSequence
    reversal: str
    test: ReversibilityTest
    scores: ScoreSums | None
    direction: Direction | None
    fits: list[OrderFit]
    best: Best


@dataclass(frozen=True)
class Kind:
    """``noun`` is one of its symbols. ``of_symbols`` sets those apart from the values behind."""

    noun: str
    reversals: tuple[str, ...] = ("time",)
    of_symbols: str = ""

    def arrange(self, sequence: SymbolSequence, reversal: str) -> SymbolSequence:
        """As it is to be tested and measured."""
        return sequence

    def assess(
        self, sequence: SymbolSequence, reversal: str, progress: Progress
    ) -> tuple[ReversibilityTest, ScoreSums | None]:
        return assess_with_scores(sequence, reversal, progress)

    def follow(
        self, sequence: SymbolSequence, reversal: str, direction: Direction
    ) -> tuple[Direction, ChangePoints]:
        """The direction with its sign settled, and where it turns."""
        return direction, find_switches(sequence, direction)

    def find(self, evidence: Evidence, progress: Progress) -> Findings:
        return Findings(find_switches(evidence.sequence, evidence.direction))

    def measure(self, evidence: Evidence, progress: Progress) -> tuple[Size, StretchScores]:
        """The size, and the scores by which the direction is called."""
        sequence, test = evidence.sequence, evidence.test
        size = self.size_in_words(evidence)
        length = size.span or evidence.best.order + 1
        return size, score_stretches(sequence, evidence.reversal, test, length, size.value)

    def size_in_words(self, evidence: Evidence) -> Size:
        return size_of_symbols(evidence.sequence, evidence.fits, evidence.best)

    def span_of_windows(self, typical: SymbolSequence, reversal: str) -> int:
        """The one word length for all the sizes of a scan, so that they can be compared."""
        mirror = typical.mirror(reversal)
        order = choose_order(fit_orders(count_short_words(typical, ignore_progress), mirror))
        return max(order + 1, shortest_telling(typical, mirror), 2)

    def size_of_window(
        self, window: SymbolSequence, reversal: str, test: ReversibilityTest, span: int
    ) -> Size:
        counts = count_up_to(window, min(span, longest_packable(window)), ignore_progress)
        return size_in_words(window, fit_orders(counts, window.mirror(reversal)), span)


class _Signal(Kind):
    def measure(self, evidence: Evidence, progress: Progress) -> tuple[Size, StretchScores]:
        found = measure_values(evidence.sequence, evidence.test, progress)
        return found or super().measure(evidence, progress)

    def size_of_window(
        self, window: SymbolSequence, reversal: str, test: ReversibilityTest, span: int
    ) -> Size:
        found = measure_values(window, test, ignore_progress)
        return found.size if found else super().size_of_window(window, reversal, test, span)

    def find(self, evidence: Evidence, progress: Progress) -> Findings:
        sequence, test = evidence.sequence, evidence.test
        has_arrow = test.has_arrow
        return replace(
            super().find(evidence, progress),
            current=find_current(sequence, test.length - 1 if test.is_by_values else 1),
            trend=find_trend(sequence, has_arrow, evidence.scores if test.is_by_values else None),
            locked_period=find_locked_period(sequence) if has_arrow else None,
        )


class _Dna(Kind):
    def arrange(self, sequence: SymbolSequence, reversal: str) -> SymbolSequence:
        return orient_contigs(sequence) if _is_by_contigs(sequence, reversal) else sequence

    def assess(
        self, sequence: SymbolSequence, reversal: str, progress: Progress
    ) -> tuple[ReversibilityTest, ScoreSums | None]:
        if _is_by_contigs(sequence, reversal):
            return assess_contigs(sequence, progress), None
        return super().assess(sequence, reversal, progress)

    def size_in_words(self, evidence: Evidence) -> Size:
        return size_in_words(evidence.sequence, evidence.fits, DNA_SPAN)

    def span_of_windows(self, typical: SymbolSequence, reversal: str) -> int:
        return DNA_SPAN

    def follow(
        self, sequence: SymbolSequence, reversal: str, direction: Direction
    ) -> tuple[Direction, ChangePoints]:
        if reversal == "time":
            return super().follow(sequence, reversal, direction)
        direction = orient_by_skew(direction)
        turns = find_switches(sequence, direction)
        return direction, name_switches(turns, find_replication(sequence))

    def find(self, evidence: Evidence, progress: Progress) -> Findings:
        sequence, reversal, direction = evidence.stored, evidence.reversal, evidence.direction
        found = Findings(
            find_switches(sequence, direction),
            classes=compare_parts(sequence, sequence.layout.classes, reversal, progress),
            replication=(replication := find_replication(sequence)),
            is_by_contigs=_is_by_contigs(sequence, reversal),
        )
        if reversal == "time" or not direction:
            return found
        turns = name_switches(find_switches(sequence, orient_by_skew(direction)), replication)
        sides = compare_parts(sequence, sides_of(sequence, replication), reversal, progress)
        return replace(found, change_points=turns, sides=sides)


def _is_by_contigs(sequence: SymbolSequence, reversal: str) -> bool:
    return reversal == "complement" and is_draft(sequence)


KINDS = {
    "dna": _Dna("base", REVERSALS),
    "signal": _Signal("step", of_symbols=" of its symbols"),
    "text": Kind("character"),
    "model": Kind("symbol"),
    "symbols": Kind("symbol"),
}
