"""The words for a reversal, a span, what decided the test, and the model that won."""

from typing import NamedTuple

from entropy_core.estimators.memory.best import Best
from entropy_core.estimators.reversibility.score_sums import LagProfile
from entropy_core.estimators.reversibility.verdict import ReversibilityTest
from entropy_core.estimators.size.size import Size


class ReversalWords(NamedTuple):
    """``lead`` stands before a verdict or a title, and is empty for the usual reversal."""

    label: str
    lead: str
    how: str
    called: str
    turned_words: str
    balance: str


REVERSAL_WORDS = {
    "time": ReversalWords(
        "Backwards", "", "read backwards", "direction", "reversals", "It balances"
    ),
    "complement": ReversalWords(
        "Other strand",
        "As the other strand",
        "on the other strand",
        "strand",
        "reverse complements",
        "The strands balance",
    ),
}

# What a score above 0 means, and one below.
_MEANINGS = {
    "speed": ("rises are faster than falls", "falls are faster than rises"),
    "departure": (
        "it leaves its usual level faster than it returns",
        "it returns to its usual level faster than it leaves",
    ),
    "swing": (
        "swings are wider after high values than before them",
        "swings are wider after low values than before them",
    ),
    "shock side": (
        "its sharpest unexpected moves are upward",
        "its sharpest unexpected moves are downward",
    ),
    "shock size": ("swings start abruptly and die away", "swings build up and end abruptly"),
    "lead": ("{0} leads {1}", "{1} leads {0}"),
    "swing lead": (
        "{1} swings wider after high values of {0} than before them",
        "{1} swings wider after low values of {0} than before them",
    ),
}


def score_meanings(profile: LagProfile) -> tuple[str, str]:
    """Of a score above 0, and of one below. They hold the user's names of the channels."""
    names = list(map(repr, profile.channels))
    lead = f"in {names[0]}, " if len(names) == 1 else ""
    above, below = (lead + each.format(*names) for each in _MEANINGS[profile.kind])
    if profile.is_inverted:
        return f"{below} with the opposite sign", f"{above} with the opposite sign"
    return above, below


def basis_of(test: ReversibilityTest) -> str:
    profile = test.profile
    if not test.has_arrow:
        looked_at = "the values, over up to {:,} steps" if profile else "words of up to {} symbols"
        return f"nothing beyond chance in {looked_at.format(test.reach)}"
    if not (profile and test.is_by_values):
        return f"words of length {test.length} and their reversals differ in number"
    above, below = score_meanings(profile)
    span = "from one step to the next" if profile.lag == 1 else f"over about {profile.lag:,} steps"
    return f"{above if profile.scores[profile.steps.index(profile.lag)] > 0 else below}, {span}"


def span_of(size: Size) -> str:
    if size.span is None:
        return "over words of any length"
    if size.width is None:
        return f"in words of {size.span}"
    return f"over {size.span:,} values" + f", in means of {size.width:,}" * (size.width > 1)


def method_of(best: Best) -> str:
    if best.hidden_states:
        return f"hidden-state model with {best.hidden_states} states"
    return f"Markov model of order {best.order}"
