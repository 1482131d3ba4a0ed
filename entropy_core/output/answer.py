"""What was found, in the words that the page, the command, the notebook and the report all use."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from entropy_core.estimators.reversibility.verdict import TOO_SHORT, TRIALS, ReversibilityTest
from entropy_core.estimators.size.guessing import Guess
from entropy_core.estimators.size.size import Size
from entropy_core.output.findings import local_arrow
from entropy_core.output.phrases import REVERSAL_WORDS, basis_of, method_of, span_of
from entropy_core.output.units import Unit
from entropy_core.result import Analysis
from entropy_core.support.safe_text import printable
from entropy_core.version import __version__

_ROUGH = 0.5  # of its value: an interval so wide says more than its middle
_NEARLY_SURE = 0.95  # the share of right calls that people ask about


class Answer(NamedTuple):
    """``why`` says what decided it, or how the verdict and the size fit together."""

    verdict: str
    size: str
    guess: str
    why: str


def show_verdict(test: ReversibilityTest) -> str:
    pvalue = f"p < {1 / TRIALS:g}" if test.pvalue <= 1 / TRIALS else f"p = {test.pvalue:.2g}"
    return test.verdict + ("" if test.verdict == TOO_SHORT else f", {pvalue}")


def answer_of(result: Analysis, unit: Unit, *, names_origin: bool = True) -> Answer:
    lead, verdict = REVERSAL_WORDS[result.settings.reversal].lead, show_verdict(result.test)
    verdict = f"{lead}: {verdict}." if lead else f"{verdict.capitalize()}."
    if not (size := result.size):
        source = result.input
        pieces = f" in {source.breaks + 1:,} pieces" * bool(source.breaks)
        why = (
            f"{source.symbols:,} {result.kind.noun}s{pieces} can hide even a strong arrow of time."
        )
        return Answer(verdict, "", "", why)
    local = local_arrow(result, names_origin)
    why = " ".join(filter(None, [_basis(result), _reconciled(result, size), local]))
    return Answer(verdict, f"Entropy production {_sized(result, size, unit)}.", _guess(result), why)


def other_verdicts(tests: Mapping[str, ReversibilityTest | None]) -> str:
    """Under each further reversal. A test of None is still being made."""
    verdicts = (show_verdict(test) if test else "still being tested" for test in tests.values())
    ways = (REVERSAL_WORDS[reversal].how.capitalize() for reversal in tests)
    return " ".join(map("{}: {}.".format, ways, verdicts))


def _sized(result: Analysis, size: Size, unit: Unit) -> str:
    value, ends = unit.show_parts(size)
    amount = f"{value} {unit} per {result.kind.noun}"
    if ends:
        return f"{amount} {span_of(size)} (95% interval {ends})"
    never = f"some {'moves' if size.width else 'words'} never occur reversed"
    return f"{amount}: {never}" if size.low else f"unknown: {never}"


def _basis(result: Analysis) -> str:
    if (trend := result.findings.trend) and trend.could_be_the_arrow:
        return "What decided it: its trend or shift of level, as far as can be told."
    in_steps = ", in the steps between values" * bool(result.input.options.get("differences"))
    return f"What decided it{in_steps}: {basis_of(result.test)}." * result.test.is_by_values


def _reconciled(result: Analysis, size: Size) -> str:
    """Where the verdict and the size would seem to disagree."""
    test = result.test
    if not test.has_arrow:
        return "They lie in too few parts of the sequence for a verdict." * math.isinf(size.high)
    if size.low > 0:
        return ""
    if size.span and not size.width and test.length > size.span:
        return (
            f"The size may be 0 since the test finds the arrow in longer words, of {test.length}."
        )
    return "The interval reaches 0 since an arrow takes fewer data to find than to measure."


def telling_guess(result: Analysis) -> Guess | None:
    """The shortest stretch that is nearly always right, or else the clearest beyond chance."""
    beyond = [each for each in result.guessing if each.share_right > 0.5 + each.chance]
    sure = (each for each in beyond if each.share_right >= _NEARLY_SURE)
    return next(sure, max(beyond, key=lambda each: each.share_right - each.chance, default=None))


def _guess(result: Analysis) -> str:
    if not result.guessing:
        return ""
    noun, called = result.kind.noun, REVERSAL_WORDS[result.settings.reversal].called
    if not (guess := telling_guess(result)):
        longest = result.guessing[-1].length
        return f"Given up to {longest:,} {noun}s, calls of the {called} do no better than chance."
    times = min(round(100 * guess.share_right), 100 if guess.share_right == 1 else 99)
    hint = ", which hints at an arrow that the test misses" * (not result.test.has_arrow)
    return (
        f"Given {guess.length:,} {noun}s, the {called} is called right {times} times in 100{hint}."
    )


def quotable(result: Analysis, unit: Unit) -> str:
    """One sentence for a paper or a lab book. It holds the user's name for the input."""
    source, size, how = result.input, result.size, REVERSAL_WORDS[result.settings.reversal].how
    found, method = show_verdict(result.test), "a sign-flip test of blocks"
    if size:
        model = f"a {method_of(result.best)}" if size.span is None else "word counts"
        found += f", with entropy production {_sized(result, size, unit)}"
        method += f" and {'a transition model of the values' if size.width else model}"
    subject = f"{printable(source.name)} ({source.symbols:,} {result.kind.noun}s), {how}"
    return f"{subject}: {found}, by {method} in Time Arrow {__version__}."


def entropy_in_brief(result: Analysis, unit: Unit) -> str:
    entropy = result.best.entropy
    if result.best.bound is not None and not entropy.low:
        return (
            f"at most {unit.show_small(entropy.high, rounding=math.ceil)}" if entropy.high else "0"
        )
    if entropy.high - entropy.low > _ROUGH * entropy.value > 0:
        return unit.show_parts(entropy)[1]
    return unit.show(entropy.value)


def entropy_sentence(result: Analysis, unit: Unit) -> str:
    symbols, kind = sum(map(bool, result.input.counts.values())), result.kind
    return (
        f"Entropy rate{kind.of_symbols}: {entropy_in_brief(result, unit)} {unit} per {kind.noun}, "
        f"where {symbols} symbols at random would give {unit.show(math.log(symbols))}."
    )


def further_sentence(result: Analysis, unit: Unit) -> str:
    """What the best model adds to the size, if anything."""
    size, floor = result.size, result.best.entropy_production.low
    if not size or floor <= size.value:
        return ""
    subject = "Its symbols, or the test's scores," if size.width else "Longer words"
    shown = unit.show_small(floor, rounding=math.floor)
    return f"{subject} show at least {shown} {unit} per {result.kind.noun}."


def method_sentences(result: Analysis, unit: Unit) -> tuple[str, str]:
    """What the recurrence times give, and how that stands to the size."""
    size = result.size
    source = "a model of the values" if size and size.width else "the counts of all the words"
    return (
        "We time how long m words of ℓ symbols take to appear, and give up at T_c. That gives the "
        f"entropy rate ĥ, in {unit} per {result.kind.noun} ± a standard error. The same words "
        "reversed give ĥ_R, and the gap ê_p is the entropy production. This is the method of "
        "Salgado-García and Maldonado (2021). Tints are two errors wide, and dotted parts rest on "
        "few words.",
        f"The entropy production above comes from {source}, and is the one to quote: no slider "
        "moves it. ê_p follows ℓ, since longer words can hold more of an arrow, and since each "
        "rate is biased by about 1/ℓ, which its error leaves out.",
    )
