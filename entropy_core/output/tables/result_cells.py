"""A result's estimates, cross-checks and telling words, as rows of text. The first is a header."""

from collections.abc import Callable
from heapq import nlargest

from entropy_core.estimators.censored.estimate import Rates
from entropy_core.estimators.memory.markov_orders import MarkovEstimate
from entropy_core.estimators.reversibility.driving_words import Driver
from entropy_core.output.phrases import basis_of, method_of
from entropy_core.output.units import Unit
from entropy_core.result import Analysis
from entropy_core.sequence import Reference, separator_of

_VISIBLE = str.maketrans({" ": "␣", "\n": "↵", "\t": "⇥", "\xa0": "⍽"})
_REPETITIVE = ("long_repeats", "never_half_censored")
_MOST_LENGTHS = 8  # rows that can be taken in at a glance
_NOTABLE_SHARE = 0.02  # of the arrow: a shorter bar could not be seen
_NOISE = 0.005  # nats: about the counting noise of 10,000 bases at order 3
_FEWEST_FOR_A_SLOPE = 100_000  # symbols: the slope then spans its full eight doublings


def paper_cells(result: Analysis, unit: Unit) -> list[list[str]]:
    return [
        [f"In {unit}", "entropy rate", "reversed", "entropy production"],
        ["By recurrence times (± standard error)", *unit.show_rates(result)],
    ]


def guess_cells(result: Analysis) -> list[list[str]]:
    shown = result.guessing[:: len(result.guessing) // _MOST_LENGTHS + 1]
    return [
        [f"Given so many {result.kind.noun}s", *(f"{each.length:,}" for each in shown)],
        ["Called right", *(f"{each.share_right:.1%}" for each in shown)],
    ]


def cross_check_cells(result: Analysis, unit: Unit) -> list[list[str]]:
    """Without those that are known to fail on such input."""
    best, checks = result.best, result.cross_checks
    others: dict[str, MarkovEstimate | Rates | Reference] = {}
    if is_sound(checks.markov) and (result.settings.order is not None or not best.bound):
        others[f"Markov, order {checks.markov.order}"] = checks.markov
    if _has_sound_slope(result):
        others["Match-length slope"] = checks.match_length
    if result.reference:
        others[result.reference.label.capitalize()] = result.reference
    return [
        ["Cross-checks", "entropy rate", "reversed", "entropy production"],
        [
            f"Best model: {method_of(best)} (95% interval)",
            *map(unit.show_interval, (best.entropy, best.reverse_entropy, best.entropy_production)),
        ],
        *(
            [name, *map(unit.show, (each.entropy, each.reverse_entropy, each.entropy_production))]
            for name, each in others.items()
        ),
    ]


def is_sound(estimate: MarkovEstimate) -> bool:
    """No entropy production is negative. Noise may take it just below 0, and sparse counts far."""
    return estimate.entropy_production > (0 if estimate.is_weak else -_NOISE)


def _has_sound_slope(result: Analysis) -> bool:
    is_repetitive = any(each.code in _REPETITIVE for each in result.warnings)
    is_long = result.input.symbols >= _FEWEST_FOR_A_SLOPE
    return is_long and result.input.kind != "dna" and not is_repetitive


def fit_cells(result: Analysis, unit: Unit) -> list[list[str]]:
    estimates = result.forward, result.reverse
    shares = (f"{each.uncensored_fraction:.2f}" if each.words else "none" for each in estimates)
    length_label = "Word length" if result.settings.length else "Word length (automatic)"
    return [
        ["The censored fit", "forward", "reversed"],
        [length_label, *(str(each.length) for each in estimates)],
        ["Share of words found in time", *shares],
        ["Spread between words (sigma)", *(unit.show(each.sigma) for each in estimates)],
    ]


def arrow_rows(result: Analysis) -> list[tuple[str, float, tuple[Driver, ...]]]:
    """Word lengths, the share of the arrow that they add, and the words behind it."""
    if result.test.is_by_values and not result.best.in_words.low:
        return []
    increments = result.findings.increments
    total = sum(max(each.entropy_production, 0) for each in increments)
    notable = [each for each in increments if each.entropy_production > _NOTABLE_SHARE * total]
    shown = nlargest(_MOST_LENGTHS, notable, key=lambda each: each.entropy_production)
    rows = [
        (str(each.length), each.entropy_production / total, each.words)
        for each in notable
        if each in shown
    ]
    if rows and (rest := 1 - sum(share for _, share, _ in rows)) >= 0.005:
        rows.append(("others", rest, ()))
    return rows


def arrow_remark(result: Analysis) -> str:
    """What stands above `arrow_rows`, or in their place."""
    if not result.test.has_arrow:
        return f"No words are listed, since the test found {basis_of(result.test)}."
    if result.test.is_by_values:
        in_symbols = "These are the words behind the part that its symbols show."
        tested = "steps between values" if result.input.options.get("differences") else "values"
        said = f"In the {tested}: {basis_of(result.test)}."
        return f"{said} {in_symbols}" if arrow_rows(result) else said
    if arrow_rows(result):
        return "Each word length adds what shorter words do not show. Counts are in brackets."
    words = "; ".join(contrast(result, each) for each in result.drivers[:3])
    about = f"The test sees it in words of length {result.test.length}"
    return f"{about}: {words}." if words else f"{about}, too many and too rare to list."


def contrast(result: Analysis, pair: Driver, mark: Callable[[str], str] = str) -> str:
    """The words are the user's text, which ``mark`` may have to escape."""
    is_spaced = separator_of(result.input.counts)
    word, reversal = (
        mark(each if is_spaced else each.translate(_VISIBLE)) for each in (pair.word, pair.reversal)
    )
    return f"{word} ({pair.count:,}) against {reversal} ({pair.reversal_count:,})"
