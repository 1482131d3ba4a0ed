"""The warnings of an analysis. Each gives the problem, its consequence and the remedy."""

import math
from collections.abc import Iterator

from entropy_core.estimators.curve import Curve, usable_lengths
from entropy_core.estimators.estimate import Estimate
from entropy_core.recurrence import MAX_LENGTH, Recurrences
from entropy_core.result import Caveat
from entropy_core.sequence import SymbolSequence

_SHORT_SEQUENCE = 1_000


def model_caveats(sequence: SymbolSequence) -> Iterator[Caveat]:
    if sequence.reference and sequence.reference.note:
        yield Caveat("model_note", sequence.reference.note)


def sampling_caveats(recurrences: Recurrences, longest: Estimate) -> Iterator[Caveat]:
    """What the sequence's length and breaks do to words as long as the ``longest`` in use."""
    size, samples = len(recurrences.sequence), recurrences.starts.size
    if size < _SHORT_SEQUENCE:
        yield Caveat(
            "few_symbols",
            f"The sequence has only {size:,} symbols, so the words are short and the estimates "
            f"rough. Use {_SHORT_SEQUENCE:,} or more if you can.",
        )
    if samples < recurrences.requested_samples:
        yield Caveat(
            "samples_reduced",
            f"Half of the sequence holds only {samples:,} words, so m is {samples:,} instead of "
            f"{recurrences.requested_samples:,}. Only a longer sequence can give more.",
        )
    spacing = recurrences.horizon // samples
    if recurrences.scheme == "return" and spacing <= longest.length and samples > 1:
        yield Caveat(
            "words_overlap",
            f"Words of length {longest.length} start every {spacing} symbols, so they overlap or "
            "touch and tell less than their number suggests. To keep them apart, lower m to "
            f"{max(1, recurrences.horizon // (longest.length + 1)):,}.",
        )
    if 2 * longest.words < samples:
        yield Caveat(
            "words_meet_breaks",
            f"Only {longest.words:,} of {samples:,} words of length {longest.length} fit between "
            "the breaks and the end. Matches are lost there too, so the estimates run high. Use "
            "longer unbroken stretches or a shorter ℓ.",
        )


def censoring_caveats(
    curve: Curve, forward: Estimate, reverse: Estimate, is_automatic: bool
) -> Iterator[Caveat]:
    """Where there is too much censoring for an estimate, or too little for the choice of ℓ*."""
    never_reversed = reverse.uncensored == 0 and (
        curve.forward[reverse.length - 1].uncensored_fraction > 0.9
    )
    if never_reversed:
        yield Caveat(
            "reversed_words_never_occur",
            f"Words of length {reverse.length} recur, but their reversals never occur. As far as "
            "this sequence shows, h_R and the entropy production are infinite, so read the "
            "numbers as lower bounds.",
        )
    for name, estimate, estimates in (
        ("forward", forward, curve.forward),
        ("reversed", reverse, curve.reverse),
    ):
        if math.isnan(estimate.entropy) and not (never_reversed and estimate is reverse):
            yield _no_estimate(name, estimate)
        shares = [other.uncensored_fraction for other in usable_lengths(estimates)]
        if is_automatic and min(shares) > 0.5:
            yield _never_half_censored(name, estimate)


def _no_estimate(name: str, estimate: Estimate) -> Caveat:
    is_bound = not math.isnan(estimate.lower_bound)
    return Caveat(
        "no_estimate",
        f"Only {estimate.uncensored:,} of {estimate.words:,} {name} words of length "
        f"{estimate.length} were found in time: too few for an estimate"
        f"{', which leaves the lower bound h_c' if is_bound else ''}. "
        "Shorten ℓ, or raise T_c or m.",
    )


def _never_half_censored(name: str, estimate: Estimate) -> Caveat:
    return Caveat(
        "never_half_censored",
        f"Most {name} words are found at every length: the sequence is periodic or very "
        "repetitive, or its unbroken stretches are short. The search stops at the longest word "
        f"that fits, {MAX_LENGTH} at most, and the value at ℓ = {estimate.length} may overstate "
        "the entropy rate. Lower T_c, or remove the repeats.",
    )
