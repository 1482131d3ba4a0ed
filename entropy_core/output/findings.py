"""Sentences on where the arrow turns, which parts carry it, and how it stands among genomes."""

import math
from collections.abc import Sequence
from itertools import zip_longest

from entropy_core.estimators.dna.genomes import known_sizes
from entropy_core.estimators.dna.parts import DNA_SPAN
from entropy_core.estimators.dna.replication import Reason, Replication, Site
from entropy_core.estimators.reversibility.switches import TURN, ChangePoints, Switch
from entropy_core.output.phrases import REVERSAL_WORDS
from entropy_core.output.units import Unit
from entropy_core.provenance import Topology
from entropy_core.result import Analysis
from entropy_core.studies.convergence import Need

_NAMED = 3  # as many places as a sentence can hold
_NO_CANDIDATE = (Reason.NO_CHROMOSOME, Reason.NOT_PROKARYOTE)
_REMEDIES: dict[Reason | None, str] = {
    Reason.AT_THE_END: "The skew turns where the record ends, as in a piece cut around a terminus. "
    "If it is a whole circle that starts at its origin, say so (--topology circular).",
    Reason.NOT_LINEAR: "If it is a circle, say so (--topology circular).",
    Reason.NO_SKEW: "Its strands do not part into two even, opposite sides.",
}
_SHAPES: dict[Topology | None, str] = {
    None: ", if it is a whole circle",
    Topology.WHOLE: ", if it is a circle",
    Topology.LINEAR: ", in a linear chromosome",
}


def switches_sentence(change_points: ChangePoints) -> str:
    """Empty where there is no switch. It holds the user's record names."""
    if named := [each for each in change_points.switches if each.kind != TURN]:
        pairs = zip(named, _places(change_points, named), strict=True)
        return f"Predicted {', and '.join(f'{each.kind} at {place}' for each, place in pairs)}."
    strongest = sorted(change_points.switches, key=lambda each: -each.strength)[:_NAMED]
    places = _places(change_points, [each for each in change_points.switches if each in strongest])
    listed = " and ".join(filter(None, ["; ".join(places[:-1]), *places[-1:]]))
    if (count := len(change_points.every)) > _NAMED:
        return f"The arrow turns round in {count:,} places, most clearly at {listed}."
    return listed and f"The arrow turns round at {listed}."


def _places(change_points: ChangePoints, switches: Sequence[Switch]) -> list[str]:
    """A record is named after its last place."""
    tracks, places = {each.record_number: each for each in change_points.cusums}, []
    for switch, following in zip_longest(switches, switches[1:]):
        track = tracks[switch.record_number]
        is_last = not following or following.record_number != switch.record_number
        is_named = is_last and (change_points.has_records or bool(track.offset))
        places.append(f"{switch.position + track.offset:,}" + f" of {track.chromosome}" * is_named)
    return places


def local_arrow(result: Analysis, names_origin: bool) -> str:
    """What the whole sequence's verdict leaves out."""
    where, replication = result.findings, result.replication
    if where.is_by_contigs:
        return (
            "This looks like a draft, whose contigs lie on either strand. So it was tested within "
            "contigs, and sized with each turned to have more G than C."
        )
    said = []
    if where.change_points.every and not result.test.has_arrow:
        said += [f"{REVERSAL_WORDS[result.settings.reversal].balance} as a whole, but not locally."]
    if not (replication and replication.origin and where.sides):
        said += [switches_sentence(where.change_points)]
    if replication and replication.origin and names_origin:
        said += [
            f"Predicted origin of replication at {_at(replication, replication.origin, result)}."
        ]
    return " ".join(filter(None, said))


def _at(found: Replication, site: Site, result: Analysis) -> str:
    return f"{site.position:,}" + f" of {found.record}" * (result.input.records > 1)


def replication_sentences(result: Analysis, unit: Unit) -> list[str]:
    """For each record that could be a chromosome. They hold the user's record names."""
    if not (first := result.replication) or first.reason in _NO_CANDIDATE:
        return []
    said = [_of_chromosome(each, result) for each in (first, *first.others) if each.origin]
    if not said:
        remedy = _REMEDIES.get(first.reason, "")
        return [f"No origin of replication is named: {first.reason}. {remedy}".strip()]
    if sides := [unit.show_small(each.entropy_production.value) for each in result.findings.sides]:
        said[0] += f" Its two sides have {' and '.join(sides)} {unit} per base."
    return said


def _of_chromosome(found: Replication, result: Analysis) -> str:
    places = [
        f"at {_at(found, site, result)} (95% interval {site.low:,} to {site.high:,}"
        f"{', round the end' * (site.low > site.high)}; by GC skew {by_skew.position:,})"
        for name in ("origin", "terminus")
        if (site := getattr(found, name)) and (by_skew := getattr(found.gc_skew, name))
    ]
    shape = _SHAPES.get(found.topology, "")
    sentence = f"Predicted origin of replication {' and terminus '.join(places)}{shape}."
    if found.dnaa_distance is not None:
        sentence += f" The annotated dnaA is {found.dnaa_distance:,} bases from that origin."
    if stretches := "; ".join(f"{each.start:,} to {each.end:,}" for each in found.against):
        sentence += (
            " Against their side, as an inversion, a misassembly or foreign DNA would be, run the "
            f"bases {stretches}."
        )
    return sentence


def need_sentence(need: Need, noun: str) -> str:
    if need.is_settled:
        step = 10 ** max(len(str(need.symbols)) - 2, 0)
        return (
            f"This source needs about {math.ceil(need.symbols / step) * step:,} {noun}s: from "
            f"there on, ĥ and ĥ_R stay within {need.tolerance:.0%} of their values at its full "
            "length."
        )
    cause = (
        f"is still uncertain by {need.tolerance:.0%}"
        if math.isfinite(need.tolerance)
        else "has too few words for a steady estimate"
    )
    return f"This source needs more than its {need.symbols:,} {noun}s: ĥ or ĥ_R {cause}."


def class_cells(result: Analysis, unit: Unit) -> list[list[str]]:
    stored = ", each as it is stored" * (result.settings.reversal == "complement")
    return [
        [f"Part{stored}", "bases", f"size in words of 4, in {unit} (95% interval)"],
        *(
            [each.name, f"{each.symbols:,}", unit.show_interval(each.entropy_production)]
            for each in result.classes
        ),
    ]


def is_among_genomes(result: Analysis) -> bool:
    """Whether its size is of the kind that the known ones have."""
    is_backwards = result.settings.reversal == "time"
    return bool(
        result.replication and is_backwards and result.size and result.size.span == DNA_SPAN
    )


def genomes_sentence(result: Analysis, unit: Unit) -> str:
    if not is_among_genomes(result):
        return ""
    ranges = (
        f"{len(sizes)} {group} {unit.show(min(sizes.values()))} to {unit.show(max(sizes.values()))}"
        for group, sizes in known_sizes().items()
    )
    return f"Known sizes, for scale, in {unit} per base: {'; '.join(ranges)}."
