"""The Compare page's table, for the screen and as CSV."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from entropy_core.estimators.reversibility.verdict import NO_EVIDENCE
from entropy_core.output.answer import entropy_in_brief, show_verdict
from entropy_core.output.phrases import span_of
from entropy_core.output.units import Unit
from entropy_core.result import Analysis
from entropy_core.studies.compare.compared_rows import Compared, explained_share, interval_of
from entropy_core.support.safe_text import as_csv, printable

RATE_NAMES = {
    "entropy_production": "Entropy production",
    "entropy": "Entropy rate",
    "reverse_entropy": "Reversed rate",
}


def comparison_cells(rows: Sequence[Compared], estimator: str, unit: Unit) -> list[list[str]]:
    """In the words and numbers of the Explore page."""
    has_controls = any(row.original for row in rows)
    titles = [f"{RATE_NAMES[each]} ({unit})" for each in ("entropy_production", "entropy")]
    cells = [["Sequence", "Verdict", *titles, "Explained"]]
    for row in rows:
        result, share = row.result, explained_share(row, estimator)
        entropy, _, production = unit.show_rates(result)
        if estimator != "paper":
            entropy = entropy_in_brief(result, unit)
            production = _production(result, estimator, unit)
        verdict = show_verdict(result.test).capitalize()
        explained = "" if math.isnan(share) else f"{share:z.0%}"
        cells.append([printable(row.name), verdict, production, entropy, explained])
    return cells if has_controls else [line[:-1] for line in cells]


def _production(result: Analysis, estimator: str, unit: Unit) -> str:
    if not (size := result.size):
        return "unknown"
    if estimator == "best":
        return unit.show_interval(result.best.entropy_production)
    return f"{unit.show_interval(size)} {span_of(size)}"


def comparison_csv(rows: Sequence[Compared], estimator: str, unit: Unit) -> str:
    table = [_csv_row(each, estimator, unit) for each in rows]
    return as_csv([list(table[0]), *(cells.values() for cells in table)])


def _csv_row(row: Compared, estimator: str, unit: Unit) -> dict[str, Any]:
    result, verdict = row.result, row.result.test.verdict
    production, entropy, reverse = (interval_of(result, rate, estimator) for rate in RATE_NAMES)
    return {
        "Sequence": row.name,
        "Verdict": "no evidence" if verdict == NO_EVIDENCE else verdict,
        "p": result.test.pvalue,
        "Entropy production": production.value * unit.per_nat,
        "Low": production.low * unit.per_nat,
        "High": production.high * unit.per_nat,
        "Explained": 100 * explained_share(row, estimator),
        "Entropy rate": entropy.value * unit.per_nat,
        "Reversed rate": reverse.value * unit.per_nat,
        "Symbols": result.input.symbols,
        "ℓ": result.forward.length,
        "Reversed ℓ": result.reverse.length,
        "Warnings": ", ".join(each.code.replace("_", " ") for each in result.warnings),
        "Estimate": estimator,
        "Units": unit,
        **asdict(result.settings),
        "Span of the size": result.size and result.size.span,
    }
