"""The verdict in a sentence, and the estimates and driving words as rows of text."""

import math
from collections.abc import Sequence

from entropy_core.estimators.censored.estimate import Rates
from entropy_core.estimators.cross_checks import CROSS_CHECKS
from entropy_core.estimators.memory.markov_orders import MarkovEstimate
from entropy_core.estimators.reversibility.driving_words import Driver
from entropy_core.estimators.reversibility.verdict import IRREVERSIBLE, TOO_SHORT
from entropy_core.output.units import Unit, format_share
from entropy_core.result import Result
from entropy_core.sequence import Reference

_SLIGHT = 0.05

REVERSAL_MEANINGS = {
    "time": (
        "Read backwards",
        "AACG against GCAA. DNA has a chemical direction, so an arrow is usual.",
    ),
    "complement": (
        "As the other strand",
        "AACG against CGTT. Near 0 where both strands look alike.",
    ),
}


def verdict_sentence(result: Result, unit: Unit) -> str:
    test, production = result.test, result.best.entropy_production
    opening, rate = f"{test.verdict.capitalize()} (p = {test.pvalue:.2g})", f"{unit} per symbol"
    if test.verdict == TOO_SHORT:
        return f"Too short to tell: {result.input.symbols:,} symbols can hide even a strong arrow."
    if math.isinf(production.high):
        if not production.low:
            return f"{opening}, by an amount that these data cannot measure."
        return (
            f"{opening}: entropy production is at least {unit.show_small(production.low)} {rate}."
        )
    if test.verdict == IRREVERSIBLE and production.low > 0:
        size = unit.show_small(production.value)
        return f"{opening}: the best estimate of the entropy production is {size} {rate}."
    size, length = unit.show_small(max(production.high, 1e-7)), result.best.order + 1
    link = (
        ", but only slightly:"
        if test.verdict == IRREVERSIBLE and production.high < _SLIGHT
        else ":"
    )
    return f"{opening}{link} entropy production is below {size} {rate} in words of length {length}."


def comparison_cells(result: Result, unit: Unit) -> list[list[str]]:
    """A header, and a line for each estimator."""
    best, checks = result.best, result.cross_checks
    others: dict[str, MarkovEstimate | Rates | Reference] = {
        f"Markov, order {checks.markov.order}": checks.markov,
        **{each.title: checks.others[each.key] for each in CROSS_CHECKS},
    }
    if result.reference:
        others[result.reference.label.capitalize()] = result.reference
    return [
        [f"In {unit} per symbol", "entropy rate", "reversed", "entropy production"],
        [
            f"Best: {best.method} (95% interval)",
            *map(unit.show_interval, (best.entropy, best.reverse_entropy, best.entropy_production)),
        ],
        [
            "The paper's method (± standard error)",
            *map(unit.show_entropy, (result.forward, result.reverse)),
            unit.show_production(result),
        ],
        *(
            [name, *map(unit.show, (each.entropy, each.reverse_entropy, each.entropy_production))]
            for name, each in others.items()
        ),
    ]


def detail_cells(result: Result, unit: Unit) -> list[list[str]]:
    estimates = result.forward, result.reverse
    length_label = "Word length" if result.settings.length else "Word length (automatic)"
    return [
        ["The paper's method", "forward", "reversed"],
        [length_label, *(str(each.length) for each in estimates)],
        ["Uncensored share", *(format_share(each.uncensored_fraction) for each in estimates)],
        ["Spread between words (sigma)", *(unit.show(each.sigma) for each in estimates)],
    ]


def driver_cells(drivers: Sequence[Driver]) -> list[list[str]]:
    """A header, and a line for each pair. The words are the user's text."""
    return [
        ["Word", "count", "reversal", "its count", "share of the effect"],
        *(
            [
                each.word,
                f"{each.count:,}",
                each.reversal,
                f"{each.reversal_count:,}",
                f"{each.share:.0%}",
            ]
            for each in drivers
        ),
    ]
