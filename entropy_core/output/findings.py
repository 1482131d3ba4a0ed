"""The verdict in a sentence, and the estimates and driving words as rows of text."""

import math
from collections.abc import Sequence

from entropy_core.estimators.drivers import Driver
from entropy_core.estimators.markov_orders import MarkovEstimate
from entropy_core.estimators.match_length import SlopeEstimate
from entropy_core.estimators.reversibility import IRREVERSIBLE, TOO_SHORT
from entropy_core.output.units import Unit
from entropy_core.result import Result
from entropy_core.sequence import Reference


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
    return f"{opening}: entropy production is below {size} {rate} in words of length {length}."


def comparison_cells(result: Result, unit: Unit) -> list[list[str]]:
    """A header, and a line for each estimator."""
    best, checks = result.best, result.cross_checks
    others: dict[str, MarkovEstimate | SlopeEstimate | Reference] = {
        f"Markov, order {checks.markov.order}": checks.markov,
        "Match-length slope": checks.match_length,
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
