"""The origin and terminus of replication of each chromosome, or the reason that there is none.

`sides` finds each to within an interval, and the place inside it is the extreme of the cumulative
GC skew, base by base. An annotated dnaA is only measured against. The rules are our own, and
``benchmarks.replication`` checks them.
"""

import math
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.coordinates import Places, Spans
from entropy_core.estimators.dna.drafts import is_draft
from entropy_core.estimators.dna.sides import BINS, Array, Turn, fit_sides, fit_words
from entropy_core.estimators.reversibility.direction import Direction, count_differences
from entropy_core.estimators.reversibility.switches import TURN, ChangePoints, Switch
from entropy_core.provenance import Topology
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import ignore_progress

ORIGIN, TERMINUS = "origin", "terminus"

_SHORTEST, _LONGEST = 200_000, 20_000_000  # bases: 100 to a bin, and past any known prokaryote
_MOST_CHROMOSOMES = 24  # records that are tried, which bounds the time
_STEADY = 1.3  # evenness: H. influenzae has about 1.6, and yeast and Synechocystis up to 1
_MOST_AGAINST = 0.2  # of the circle: with more, the sides themselves are in doubt
_OFF_THE_END = 6.0  # nats: a prophage near a fragment's end can move the turn by this much
_NEAR_THE_END = 0.1  # of a linear chromosome, whose two ends stand for the terminus
_CODON_PERIOD, _SHORT_OF_CG = 0.005, 0.5  # prokaryotes have over 0.014, and vertebrates under 0.4
_SAMPLE = 500_000  # bases for those two


class Reason(StrEnum):
    NO_CHROMOSOME = "no record is of the length of a prokaryote's chromosome"
    NOT_PROKARYOTE = "not a prokaryote's DNA"
    PART = "not a whole chromosome"
    DRAFT = "a draft assembly, not a whole chromosome"
    AT_THE_END = "perhaps not a whole chromosome"
    NOT_LINEAR = "its skew does not fit a linear chromosome"
    NO_SKEW = "no steady skew"


@dataclass(frozen=True)
class Site:
    """The file's own positions. ``low`` is above ``high`` where the interval passes the end."""

    position: int
    low: int
    high: int


@dataclass(frozen=True)
class BySkew:
    origin: Site
    terminus: Site


@dataclass(frozen=True)
class Stretch:
    start: int
    end: int


@dataclass(frozen=True)
class Replication:
    """Of one record. It has an ``origin``, or else a ``reason``. A linear one has no ``terminus``.

    Attributes
    ----------
    against : tuple of Stretch
        Those that run against their side.
    dnaa_distance : int or None
        From the origin to an annotated dnaA, the shorter way.
    others : tuple of Replication
        The further records that could be chromosomes, if this is the first.
    """

    record: str
    record_number: int
    length: int
    topology: Topology | None = None
    origin: Site | None = None
    terminus: Site | None = None
    gc_skew: BySkew | None = None
    against: tuple[Stretch, ...] = ()
    dnaa_distance: int | None = None
    reason: Reason | None = None
    others: tuple["Replication", ...] = ()


def find_replication(sequence: SymbolSequence) -> Replication:
    """The longest record with an origin comes first, or else the longest."""
    whole = sequence.coordinates
    edges = sequence.record_edges
    sizes = np.diff(sequence.record_edges)
    ranked = np.argsort(-sizes, kind="stable")[:_MOST_CHROMOSOMES]
    fitting = [at for at in ranked if _SHORTEST <= sizes[at] <= _LONGEST]
    draft, found = is_draft(sequence), []
    for at in ranked[:1] if draft or not fitting else fitting:
        number = int(whole.records[at])
        stated = sequence.provenance.options.get("topology")
        topology = Topology(str(stated)) if stated else sequence.layout.replicon(number).topology
        blank = Replication(whole.name(number), number, whole.last(number), topology)
        if reason := Reason.DRAFT if draft else None if fitting else Reason.NO_CHROMOSOME:
            return replace(blank, reason=reason)
        found.append(_of_record(sequence, int(edges[at]), int(edges[at + 1]), blank))
    first, *others = sorted(found, key=lambda each: not each.origin)
    return replace(first, others=tuple(others))


def _of_record(sequence: SymbolSequence, start: int, stop: int, blank: Replication) -> Replication:
    whole, number, topology = sequence.coordinates, blank.record_number, blank.topology
    if _is_vertebrate(sequence.symbols[start:stop][:_SAMPLE]):
        return replace(blank, reason=Reason.NOT_PROKARYOTE)
    is_cut = sequence.provenance.options.keys() & {"region", "feature", "outside"}
    if is_cut or whole.on_chromosome(number)[1]:
        return replace(blank, reason=Reason.PART)
    cuts = start + np.arange(BINS + 1) * (stop - start) // BINS
    words, _, letters = count_differences(sequence, "complement", cuts, 3, ignore_progress)
    circle = _Circle(sequence, cuts, -letters[:, 1].astype(np.float64))
    sides = fit_words(words.astype(np.float64), circle.skews)
    is_linear = topology is Topology.LINEAR
    if sides.evenness < _STEADY or sum(b - a for a, b in sides.against) > _MOST_AGAINST * BINS:
        return replace(blank, reason=Reason.NO_SKEW)
    if is_linear and _NEAR_THE_END < sides.terminus.middle / BINS < 1 - _NEAR_THE_END:
        return replace(blank, reason=Reason.NOT_LINEAR)
    # The two ends of a piece that was cut around a terminus look just like an origin.
    if not topology and sides.origin.over_end < _OFF_THE_END:
        return replace(blank, reason=Reason.AT_THE_END)

    origin, plain = circle.site(sides.origin, 1), fit_sides(circle.skews)
    gaps = (abs(each - origin.position) for each in sequence.layout.replicon(number).dnaa)
    return replace(
        blank,
        origin=origin,
        terminus=None if is_linear else circle.site(sides.terminus, -1),
        gc_skew=BySkew(circle.extreme(plain.origin, 1), circle.extreme(plain.terminus, -1)),
        against=tuple(Stretch(*circle.positions(cuts[a], cuts[b] - 1)) for a, b in sides.against),
        dnaa_distance=min((min(each, blank.length - each) for each in gaps), default=None),
    )


def _is_vertebrate(bases: NDArray[np.uint8]) -> bool:
    """Short of CG, and without the period of 3 that closely packed genes give.

    The ratio for CG is that of Karlin and Burge (1995), doi:10.1016/S0168-9525(00)89076-9.
    """
    is_c, is_g = bases == 1, bases == 2
    if np.mean(is_c[:-1] & is_g[1:]) >= _SHORT_OF_CG * is_c.mean() * is_g.mean():
        return False
    alike = np.array([np.mean(bases[lag:] == bases[:-lag]) for lag in range(99, 105)])
    return bool(1.5 * (alike[::3].mean() - alike.mean()) < _CODON_PERIOD)


class _Circle(NamedTuple):
    """One record in bins. ``skews`` has the G − C of each. A ``sign`` of 1 seeks the origin."""

    sequence: SymbolSequence
    cuts: Places
    skews: Array

    def positions(self, *symbols: int) -> list[int]:
        return [int(each) for each in self.sequence.coordinates.locate(np.array(symbols))[1]]

    def site(self, turn: Turn, sign: int) -> Site:
        place = self._lowest(np.arange(turn.low, turn.high) % BINS, sign)
        low, high = self.cuts[[turn.low % BINS, (turn.high - 1) % BINS + 1]]
        return Site(*self.positions(place, low, high - 1))

    def extreme(self, turn: Turn, sign: int) -> Site:
        """Of the whole circle, with an interval that is widened to hold it."""
        own = int(np.searchsorted(self.cuts, self._lowest(np.arange(BINS), sign), "right")) - 1
        own += round((turn.middle - own) / BINS) * BINS
        return self.site(turn._replace(low=min(turn.low, own), high=max(turn.high, own + 1)), sign)

    def _lowest(self, bins: Places, sign: int) -> int:
        """The base after which the skew turns, once its drift round the circle is taken off."""
        steps = sign * (self.skews - self.skews.mean())
        levels, lows = np.cumsum(steps) - steps, []
        # Within a bin the sum strays only a little, so the few lowest hold its least value.
        for at in bins[np.argsort(np.minimum(levels, levels + steps)[bins])[:16]]:
            bases = self.sequence.symbols[self.cuts[at] : self.cuts[at + 1]]
            excess = (bases == 2) - (bases == 1) * 1.0 - self.skews.mean() / bases.size
            sums = levels[at] + sign * np.cumsum(excess)
            lows.append((sums.min(), int(self.cuts[at] + sums.argmin())))
        return min(lows)[1]


def orient_by_skew(direction: Direction) -> Direction:
    """Up becomes the side with more G than C, as a leading strand has."""
    starts = np.arange(32) * direction.steps.size // 32
    steps, skews = (
        np.add.reduceat(each, starts) for each in (direction.steps, -direction.letters[:, 1])
    )
    return direction._replace(steps=direction.steps * math.copysign(1, steps @ skews))


def name_switches(found: ChangePoints, replication: Replication) -> ChangePoints:
    """A chromosome's switches are its origin, its terminus, and the ends of what runs against."""
    named = [each for each in (replication, *replication.others) if each.origin]
    numbers = {each.record_number for each in named}
    switches = [each for each in found.every if each.record_number not in numbers]
    for each in named:
        own = (at.strength for at in found.every if at.record_number == each.record_number)
        strength, sites = max(own, default=0.0), {ORIGIN: each.origin, TERMINUS: each.terminus}
        places = [(site.position, kind) for kind, site in sites.items() if site]
        places += [(end, TURN) for stretch in each.against for end in (stretch.start, stretch.end)]
        switches += [Switch(each.record, *at, strength, each.record_number) for at in places]
    return replace(found, every=tuple(switches))


def sides_of(sequence: SymbolSequence, replication: Replication) -> dict[str, Spans]:
    if not (replication.origin and replication.terminus):
        return {}
    places = 1, replication.length + 1, replication.origin.position, replication.terminus.position
    whole = sequence.coordinates
    first, last, a, b = whole.symbols_before(whole.letter(replication.record_number, places))
    return {
        name: Spans.plain(np.array([[low, high]] if low < high else [[low, last], [first, high]]))
        for name, low, high in (("origin to terminus", a, b), ("terminus to origin", b, a))
    }
