"""Warnings about the sequence, and the words taken from it."""

from collections.abc import Iterator

import numpy as np

from entropy_core.coordinates import Coordinates
from entropy_core.errors import Caveat
from entropy_core.estimators.censored.estimate import Estimate
from entropy_core.estimators.dna.near_copies import NearCopies
from entropy_core.estimators.drift import Drift, Trend
from entropy_core.readers.options import listing
from entropy_core.recurrence.times import Recurrences, once_a_search
from entropy_core.sequence import SymbolSequence, is_identity
from entropy_core.settings import MAX_LENGTH

NEAR_COPIES = "near_copies"

_SHORT_SEQUENCE = 1_000  # symbols: DNA's ℓ* is then under 5
_FEW_WORDS = 30  # the conventional least for a mean to be normal
_REPEAT_SHARE = 0.01  # of the words: chance gives a match of three times the median to far fewer
_UNLIKE_HALVES = 0.2  # in total variation: a genome's two arms differ by about half of this at most
_MOSTLY_REPEATS = 0.25  # of the words: with fewer, repeats hardly move the counts of short ones
_STICKY = 2 / 3  # of steps keep their symbol, so that a run is three long on average
_LOOKED_AT = 1_000_000  # symbols, for that share
_COPIES = (
    "Copies lower the entropy rate and raise the entropy production, as their reversals are absent."
)
_REPEATS = {
    "dna": (
        "The sequence has long repeats",
        f"{_COPIES} Mask them, or leave out lower case, to see the rest alone.",
    ),
    "text": (
        "The text repeats whole passages",
        f"{_COPIES} Remove them, if they are not the author's.",
    ),
    "signal": (
        "The signal stays at one level, or in one cycle, for long",
        "Its symbols, and so the entropy rate, then miss what happens within a level. Try up and "
        "down, or ordinal patterns.",
    ),
    "model": (
        "The model repeats itself for long",
        "That slows every estimate: take a longer sequence.",
    ),
}
_OTHER_REPEATS = (
    "The sequence has long runs or repeats",
    f"{_COPIES} Remove any that are artefacts.",
)
_DRIFT_REMEDIES = {"model": "Take a longer sequence, or compare with return times."}


def drift_caveats(drift: Drift | None, kind: str) -> Iterator[Caveat]:
    if drift:
        remedy = _DRIFT_REMEDIES.get(kind, "Scan it, or analyse the parts separately.")
        yield Caveat(
            "halves_differ",
            f"The halves differ in composition: {drift.symbol!r} makes up {drift.first:.1%} of the "
            f"first and {drift.second:.1%} of the second.",
            "The method assumes the same statistics throughout, so the estimates blend unlike "
            f"parts and waiting times run long. {remedy}",
            is_note=drift.distance < _UNLIKE_HALVES,
        )


def copies_caveat(found: NearCopies, whole: Coordinates, are_kept: bool) -> Caveat:
    noun, cause = "records", "of others (as in strains or an alignment)"
    if found.are_reads:
        noun, cause = "reads", "in whole or part (amplicons, deep coverage or an adapter)"
    problem = f"{found.copies:,} of {found.records:,} {noun} are near-copies {cause}"
    if are_kept:
        advice = "One stretch is then counted many times, which makes an arrow by itself."
        return Caveat(NEAR_COPIES, f"{problem}, and all were counted.", advice)
    names = listing([whole.name(each) for each in found.kept], 3)
    counted = f"Only the longest of each family was counted: {names}."
    if found.are_reads:
        counted = "Only the rest were counted, less their ends. Trim adapters, or assemble first."
    advice = f"They would make an arrow by themselves. {counted} --keep-copies counts them all."
    return Caveat(NEAR_COPIES, f"{problem}, and were left out.", advice)


def strand_caveats(sequence: SymbolSequence, reversal: str) -> Iterator[Caveat]:
    if reversal == "complement" and "feature" in sequence.provenance.options:
        yield Caveat(
            "features_turned",
            "Each feature was read in its own direction, so this compares sense with antisense.",
            "In DNA that is read as it is stored, the features of the two strands cancel. Compare "
            "this size only with that of other features, and never with that of the rest.",
        )


def wandering_caveats(sequence: SymbolSequence) -> Iterator[Caveat]:
    """Where automatic bins mostly repeat, so that waits are far from log-normal."""
    signal, start = sequence.signal, sequence.symbols[:_LOOKED_AT]
    is_automatic = signal and signal.is_tested and signal.is_binned
    if (
        is_automatic
        and np.mean(start[1:] == start[:-1]) > _STICKY
        and is_identity(sequence.mirror("time"))
    ):
        yield Caveat(
            "wandering_signal",
            "The signal wanders slowly, so its bins do not suit the recurrence times.",
            "They come in long runs, which makes ĥ and ĥ_R unreliable. Take ups and downs as the "
            "symbols (--symbolize auto:updown); the verdict and the size stay those of the values.",
        )


def cycle_caveats(period: int | None) -> Iterator[Caveat]:
    if period:
        yield Caveat(
            "locked_cycle",
            f"The signal repeats every {period} steps, in step with its sampling, as mains hum "
            "does.",
            "Where the samples fall in such a cycle can make an arrow, even in a pure sine. Unless "
            "the cycle is what you study, subtract its mean shape first.",
        )


def trend_caveats(trend: Trend) -> Iterator[Caveat]:
    problem = f"The signal has {'an upward' if trend.is_upward else 'a downward'} trend or shift"
    if trend.could_be_the_arrow:
        problem += " of level, and that could be the whole arrow."
        consequence = "Any drift, as in prices, looks different backwards."
    else:
        problem += " of level."
        consequence = (
            "The method assumes the same statistics throughout, and the symbols mostly follow the "
            "level."
        )
    yield Caveat(
        "trend",
        problem,
        f"{consequence} One change of level explains {trend.share:.0%} of the variance of the "
        "ranks. Analyse the steps between the values (--differences), or a steady part.",
    )


@once_a_search
def _long_repeats(recurrences: Recurrences) -> list[Caveat]:
    matches = recurrences.match_lengths(np.array([float(recurrences.horizon)]), "forward")
    if not matches.size:
        return []
    unusual = min(max(3 * int(np.median(matches)), 24), MAX_LENGTH)
    count = np.count_nonzero(matches >= unusual)
    if count <= max(_REPEAT_SHARE * matches.size, unusual / 8):
        return []
    problem, remedy = _REPEATS.get(recurrences.sequence.kind, _OTHER_REPEATS)
    return [
        Caveat(
            "long_repeats",
            f"{problem}: {count / matches.size:.0%} of the words go on matching for {unusual} "
            "symbols or more.",
            remedy,
            is_note=bool(count < _MOSTLY_REPEATS * matches.size or recurrences.sequence.signal),
        )
    ]


def repeat_caveats(recurrences: Recurrences, optimum: Estimate) -> Iterator[Caveat]:
    yield from _long_repeats(recurrences)
    symbols, starts, words = recurrences.sequence.symbols, recurrences.starts, set()
    for start in starts[:: max(1, starts.size // 2000)]:
        words.add(symbols[start : start + optimum.length].tobytes())
        if len(words) == _FEW_WORDS:
            return
    yield Caveat(
        "few_distinct_words",
        f"The sample holds only {len(words)} different words of length {optimum.length}.",
        "Their values form no bell, so ĥ and its error are unreliable. Raise m or T_c, or rely on "
        "the size.",
    )


def sampling_caveats(recurrences: Recurrences, longest: Estimate) -> Iterator[Caveat]:
    """What the sequence's length and breaks do to words as long as the ``longest`` in use."""
    size, samples = len(recurrences.sequence), recurrences.starts.size
    if size < _SHORT_SEQUENCE:
        yield Caveat(
            "few_symbols",
            f"The sequence has only {size:,} symbols, so the words are short and the estimates "
            "rough.",
            f"Use {_SHORT_SEQUENCE:,} or more if you can.",
        )
    if samples < recurrences.settings.samples:
        yield Caveat(
            "samples_reduced",
            f"Half of the sequence holds only {samples:,} words, so m is {samples:,} instead of "
            f"{recurrences.settings.samples:,}.",
            "Only a longer sequence can give more.",
        )
    spacing = recurrences.horizon // samples
    if recurrences.settings.scheme == "return" and spacing <= longest.length and samples > 1:
        yield Caveat(
            "words_overlap",
            f"Words of length {longest.length} start every {spacing} symbols, so they overlap or "
            "touch and tell less than their number suggests.",
            "To keep them apart, lower m to "
            f"{max(1, recurrences.horizon // (longest.length + 1)):,}.",
        )
    if 2 * longest.words < samples:
        yield Caveat(
            "words_meet_breaks",
            f"{f'Only {longest.words:,}' if longest.words else 'None'} of the {samples:,} words of "
            f"length {longest.length} fit between the breaks and the end.",
            "Matches are lost there too, so the estimates run high. Use longer unbroken stretches "
            "or a shorter ℓ.",
        )
