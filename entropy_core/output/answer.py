"""The one answer, in the words that the page, the command, the notebook and the report all use."""

import math
from typing import NamedTuple

from entropy_core.estimators.memory.best import ONE_WAY
from entropy_core.estimators.reversibility.verdict import (
    IRREVERSIBLE,
    TOO_SHORT,
    TRIALS,
    ReversibilityTest,
)
from entropy_core.output.findings import local_arrow
from entropy_core.output.phrases import REVERSAL_WORDS, basis_of, method_of
from entropy_core.output.units import Rounding, Unit
from entropy_core.result import Analysis

_MISREADINGS = {"likely_sentinel", "time_not_used", "maybe_several_series", "values_only_rise"}
_ODDS = 20  # as for the conventional level of 5%
_ROUGH = 0.5  # of its value: an interval so wide says more than its middle
_SLIGHT = 0.01  # nats, which take 300 symbols to reach those odds


class Answer(NamedTuple):
    verdict: str
    size: str
    meaning: str
    basis: str
    entropy: str

    def __str__(self) -> str:
        return "\n".join(filter(None, [f"{self.verdict} {self.size}".strip(), *self[2:]]))


def show_verdict(test: ReversibilityTest) -> str:
    pvalue = f"p < {1 / TRIALS:g}" if test.pvalue <= 1 / TRIALS else f"p = {test.pvalue:.2g}"
    return test.verdict + ("" if test.verdict == TOO_SHORT else f", {pvalue}")


def answer_of(result: Analysis, unit: Unit) -> Answer:
    size, meaning = _size_and_meaning(result, unit)
    verdict = show_verdict(result.test).capitalize()
    if lead := REVERSAL_WORDS[result.settings.reversal].lead:
        verdict = f"{lead}: {show_verdict(result.test)}"
    size = size and f"Entropy production: {size}."
    in_steps = ", in the steps between values" * bool(result.input.options.get("differences"))
    basis = f"What decided it{in_steps}: {basis_of(result.test)}." * result.test.is_by_values
    if (trend := result.findings.trend) and trend.could_be_the_arrow:
        basis = "What decided it: its trend or shift of level, as far as can be told."
    local = local_arrow(result, unit)
    if local and not result.test.has_arrow:
        meaning, local = local, ""
    basis = f"{basis} {local}".strip()
    return Answer(f"{verdict}.", size, meaning, basis, _entropy(result, unit))


def _size_and_meaning(result: Analysis, unit: Unit) -> tuple[str, str]:
    source, noun = result.input, result.kind.noun
    if result.test.verdict == TOO_SHORT:
        pieces = f" in {source.breaks + 1:,} pieces" * bool(source.breaks)
        return "", f"{source.symbols:,} {noun}s{pieces} can hide even a strong arrow of time."
    production = result.best.entropy_production
    if result.test.has_arrow and production.low > 0:
        return _measured(result, unit)
    if result.best.hidden_states and production.low > 0:
        size = f"{unit.show_interval(production)} {unit} per {noun}, by a {method_of(result.best)}"
        return (
            size,
            "That model sees a slow arrow which the test misses. More data could confirm it.",
        )
    if _is_limited(result):
        return _limited(result, unit)
    cause = "The arrow is too weak, or too slow, for short words to show its size."
    if result.best.bound == ONE_WAY:
        cause = "Some words never occur reversed, but they lie in too few parts of the sequence."
    if result.test.has_arrow:
        return "more than 0, by an amount that these data cannot measure", cause
    return "", cause


def _measured(result: Analysis, unit: Unit) -> tuple[str, str]:
    production, noun = result.best.entropy_production, result.kind.noun
    is_bound = math.isinf(production.high)
    nats = production.low if is_bound else production.value
    count = _count(nats, result.test.length, math.ceil if is_bound else round)
    how_many = f"{count} or fewer" if is_bound else f"about {count}"
    subject = f"one {noun} tells" if count == "1" else f"{how_many} {noun}s tell"
    never = ", and some words never occur reversed" * (result.best.bound == ONE_WAY)
    strength = _strength(nats)
    if is_bound and nats < _SLIGHT:  # a low floor does not make it faint
        strength = "A faint or stronger arrow"
    meaning = f"{strength}: {subject} {_ways(result)}, at odds of {_ODDS} to 1{never}."
    value, span = unit.show_parts(production)
    in_symbols = " in its symbols" * (result.input.kind == "signal" and not is_bound)
    return f"{value} {unit} per {noun}{in_symbols}" + (span and f" (95% interval {span})"), meaning


def _limited(result: Analysis, unit: Unit) -> tuple[str, str]:
    best, noun = result.best, result.kind.noun
    if not best.order:
        return "", "Even pairs of symbols are too sparse here to measure an arrow, or to limit it."
    high = max(best.in_words.high, 1e-7)
    words = (
        f"words of {best.order + 1} symbols"
        if result.test.profile
        else f"words of length {best.order + 1}"
    )
    size = f"below {unit.show_small(high, rounding=math.ceil)} {unit} per {noun}, in {words}"
    needed = f"over {_count(high, 2, math.floor)} {noun}s to tell {_ways(result)} by such words"
    if result.test.has_arrow:
        return size, f"The arrow is too small for these data to measure: it takes {needed}."
    return size, f"It would take {needed}. A weaker or slower arrow is not ruled out."


def _ways(result: Analysis) -> str:
    return REVERSAL_WORDS[result.settings.reversal].two_ways


def _strength(nats: float) -> str:
    return (
        "A faint arrow"
        if nats < _SLIGHT
        else "A clear arrow"
        if nats < 1
        else "A very strong arrow"
    )


def _count(nats: float, fewest: int, rounding: Rounding) -> str:
    """Evidence adds up as log odds. Two significant figures."""
    count = max(math.log(_ODDS) / nats, fewest)
    step = 10 ** max(int(math.log10(count)) - 1, 0)
    return f"{rounding(count / step) * step:,}"


def production_in_brief(result: Analysis, unit: Unit) -> str:
    """The answer's size, for a table."""
    best, verdict = result.best, result.test.verdict
    is_by_model = verdict != TOO_SHORT and best.hidden_states
    if (verdict == IRREVERSIBLE or is_by_model) and best.entropy_production.low > 0:
        return unit.show_interval(best.entropy_production)
    is_limited = verdict != TOO_SHORT and _is_limited(result) and best.order
    return (
        f"below {unit.show_small(best.in_words.high, rounding=math.ceil)}"
        if is_limited
        else "unknown"
    )


def _is_limited(result: Analysis) -> bool:
    is_open = not result.test.has_arrow and result.best.bound != ONE_WAY
    return is_open or math.isfinite(result.best.entropy_production.high)


def entropy_in_brief(result: Analysis, unit: Unit) -> str:
    entropy = result.best.entropy
    if result.best.bound is not None and not entropy.low:
        return f"at most {unit.show(entropy.high, rounding=math.ceil)}"
    if entropy.high - entropy.low > _ROUGH * entropy.value > 0:
        return unit.show_parts(entropy)[1]
    return unit.show(entropy.value)


def _entropy(result: Analysis, unit: Unit) -> str:
    symbols = sum(map(bool, result.input.counts.values()))
    of_what = result.kind.of_symbols
    return (
        f"Entropy rate{of_what}: {entropy_in_brief(result, unit)} {unit} per {result.kind.noun}, "
        f"where {symbols} symbols at random would give {unit.show(math.log(symbols))}."
    )


def explain_difference(result: Analysis) -> str:
    """Why the paper's numbers are not the answer's, where they differ by more than their errors."""
    best, forward, reverse = result.best, result.forward, result.reverse
    if result.test.profile and result.input.is_binned:
        return "The paper's estimates are of the symbols. The verdict is of the values themselves."
    production, margin = result.entropy_production, 2 * result.entropy_production_standard_error
    is_lower = production + margin < best.entropy_production.low
    is_higher = production - margin > best.entropy_production.high
    is_blind = result.test.has_arrow and abs(production) < margin
    if is_blind and not (is_lower or is_higher):
        return "The paper's ê_p is too rough to see this arrow. The test is more sensitive."
    gap = max(best.entropy.low - forward.entropy, forward.entropy - best.entropy.high)
    if not (is_lower or is_higher or gap > 2 * forward.standard_error):
        return ""
    if not (is_lower or is_higher):
        side = "below" if forward.entropy < best.entropy.value else "above"
        return f"The paper's ĥ is {side} the answer because it is biased at any finite word length."
    if forward.is_weak or reverse.is_weak:
        cause = "so few words were found in time that the fit is stretched"
    elif production + margin < 0:
        cause = "it times words from one part of the sequence in another, and the parts differ"
    elif is_lower and min(forward.length, reverse.length) <= best.order:
        cause = f"its words are too short for an arrow that reaches over {best.order + 1} symbols"
    elif is_lower:
        cause = "short words miss part of the arrow, and longer ones are too seldom found"
    elif forward.length != reverse.length:
        cause = "it compares words of two lengths, which are biased differently"
    else:
        cause = "rare words and repeats weigh more in the waits for long words than in their counts"
    return f"The paper's ê_p is {'below' if is_lower else 'above'} the answer because {cause}."


def next_step(result: Analysis) -> str:
    kind, verdict = result.input.kind, result.test.verdict
    if any(each.code in _MISREADINGS for each in result.warnings):
        return "open the warning, since the file may not have been read as you mean it"
    if any(each.code == "trend" for each in result.warnings):
        return "analyse the steps between the values, to see what is there beside the trend"
    if verdict == TOO_SHORT:
        return "give a longer unbroken sequence"
    if kind == "dna":
        return (
            "see below how it stands beside other genomes, or open Scan for its stretches"
            if result.findings.among_genomes
            else "see below where it turns, or open Scan for its stretches"
        )
    if kind == "model":
        return "drag the sliders below, or try an example or a file of your own"
    if verdict == IRREVERSIBLE:
        where = (
            "at which time scales it shows" if result.test.is_by_values else "which words carry it"
        )
        return f"see below {where}, or open Scan to see whether it is steady"
    return (
        "try a longer recording, or open Scan to look at its parts"
        if kind == "signal"
        else "open Scan to look at its parts"
    )
