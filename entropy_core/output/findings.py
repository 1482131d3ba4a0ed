"""Sentences on where the arrow turns, which parts carry it, and how it stands among genomes."""

import math
from collections.abc import Sequence
from itertools import zip_longest

from entropy_core.estimators.dna.parts import PartEstimate
from entropy_core.estimators.reversibility.switches import TURN, ChangePoints, Switch
from entropy_core.output.phrases import REVERSAL_WORDS
from entropy_core.output.units import Unit
from entropy_core.result import Analysis
from entropy_core.studies.convergence import Need

_NAMED = 3  # as many places as a sentence can hold
_SHORT_OF_CG = 0.75  # a quarter short of what its letters predict


def switches_sentence(change_points: ChangePoints) -> str:
    """Empty where there is no switch. It holds the user's record names."""
    if named := {each.kind: each for each in change_points.switches if each.kind != TURN}:
        origin, terminus = _places(change_points, [named["origin"], named["terminus"]])
        both = f"at {origin}, and terminus at {terminus}"
        return f"Predicted origin of replication {both}, if it is a whole circle."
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


def local_arrow(result: Analysis, unit: Unit) -> str:
    """What the whole sequence's verdict leaves out."""
    where = result.findings
    if not where.change_points.every:
        return ""
    lead = ""
    if not result.test.has_arrow:
        lead = f"{REVERSAL_WORDS[result.settings.reversal].balance} as a whole, but not locally. "
    sizes = " and ".join(unit.show_small(each.entropy_production.value) for each in where.sides)
    strength = sizes and f" Its two sides have {sizes} {unit} per base."
    return lead + switches_sentence(where.change_points) + strength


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


def class_cells(parts: Sequence[PartEstimate], unit: Unit) -> list[list[str]]:
    return [
        [
            "Part",
            "bases",
            f"entropy production at order {parts[0].order}, in {unit} (95% interval)",
        ],
        *(
            [each.name, f"{each.symbols:,}", unit.show_interval(each.entropy_production)]
            for each in parts
        ),
    ]


def genomes_sentence(result: Analysis, unit: Unit) -> str:
    if not (standing := result.findings.among_genomes):
        return ""
    own, genomes = standing.entropy_production.value, standing.genomes
    nearest = min(genomes, key=lambda name: abs(genomes[name] - own))
    low, high = (unit.show(end(genomes.values())) for end in (min, max))
    inside = min(genomes.values()) / 1.5 <= own <= 1.5 * max(genomes.values())
    sentence = (
        f"In words of {standing.order + 1} bases it has {unit.show(own)} {unit} per base, where "
        f"{len(genomes)} known sequences have {low} to {high}."
    ) + f" The nearest is {nearest}; that implies no kinship." * inside
    if standing.cg_ratio < _SHORT_OF_CG:
        sentence += (
            f" CG occurs at {standing.cg_ratio:.0%} of the rate that its letters predict, a "
            "shortage that is well known from vertebrates and many plants and viruses."
        )
    return sentence
