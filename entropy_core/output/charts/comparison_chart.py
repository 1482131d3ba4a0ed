"""A comparison as a table and a chart with error bars."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import plotly.graph_objects as go

from entropy_core.output.charts.length_curves import rate_axis
from entropy_core.output.charts.style import FORWARD, PRODUCTION, REVERSE, axis, figure, line, plain
from entropy_core.output.units import Unit
from entropy_core.studies.compare.compared_rows import Compared, explained_share, interval_of
from entropy_core.support.safe_text import as_csv

RATE_NAMES = {
    "entropy_production": "Entropy production",
    "entropy": "Entropy rate",
    "reverse_entropy": "Reversed rate",
}
_LOOKS = {"entropy_production": PRODUCTION, "entropy": FORWARD, "reverse_entropy": REVERSE}
_LONGEST_LABEL = 60


def comparison_rows(rows: Sequence[Compared], estimator: str, unit: Unit) -> list[dict[str, Any]]:
    """Numbers stay numbers, so that the table sorts by them."""
    table = []
    for row in rows:
        result = row.result
        rates = {rate: interval_of(result, rate, estimator) for rate in RATE_NAMES}
        production = rates["entropy_production"]
        table.append(
            {
                "Sequence": row.name,
                "Verdict": result.test.verdict.removesuffix(" of irreversibility"),
                "p": result.test.pvalue,
                "Entropy production": production.value * unit.per_nat,
                "Low": production.low * unit.per_nat,
                "High": production.high * unit.per_nat,
                "Explained": 100 * explained_share(row, estimator),
                "Entropy rate": rates["entropy"].value * unit.per_nat,
                "Reversed rate": rates["reverse_entropy"].value * unit.per_nat,
                "Symbols": result.input.symbols,
                "ℓ": result.forward.length,
                "Reversed ℓ": result.reverse.length,
                "Warnings": ", ".join(each.code.replace("_", " ") for each in result.warnings),
            }
        )
    return table


def comparison_csv(rows: Sequence[Compared], estimator: str, unit: Unit) -> str:
    table = [
        cells | {"Estimate": estimator, "Units": unit} | asdict(row.result.settings)
        for cells, row in zip(comparison_rows(rows, estimator, unit), rows, strict=True)
    ]
    return as_csv([list(table[0]), *(cells.values() for cells in table)])


def comparison_figure(rows: Sequence[Compared], rate: str, estimator: str, unit: Unit) -> go.Figure:
    """Names stand above their points, so that they fit any width. Controls are hollow."""
    look, traces, labels = _LOOKS[rate], [], []
    for place, row in enumerate(rows):
        found = interval_of(row.result, rate, estimator)
        is_bound = math.isinf(found.high)
        value = (found.low if is_bound else found.value) * unit.per_nat
        shape = "triangle-right" if is_bound else look.marker
        reach = [0.0, 0.0] if is_bound else [found.high - found.value, found.value - found.low]
        traces.append(
            line(
                [value],
                [place],
                look.colour,
                mode="markers",
                marker={
                    "symbol": shape + ("-open" if row.original else ""),
                    "size": 9,
                    "color": look.colour,
                },
                error_x={
                    "type": "data",
                    "array": [reach[0] * unit.per_nat],
                    "arrayminus": [reach[1] * unit.per_nat],
                    "color": look.colour,
                    "width": 7,
                },
                hoverinfo="x",
                xhoverformat=".4f",
            )
        )
        name = row.name
        if len(name) > _LONGEST_LABEL:
            name = f"{name[: _LONGEST_LABEL // 2]}…{name[1 - _LONGEST_LABEL // 2 :]}"
        notes = {
            " (no estimate)": math.isnan(value),
            " (at least)": is_bound,
            " (no error bar)": math.isnan(found.high),
        }
        note = next((text for text, applies in notes.items() if applies), "")
        labels.append(
            {"xref": "paper", "x": 0, "xanchor": "left", "y": place, "yshift": 17}
            | {"text": plain(name) + note, "showarrow": False}
        )
    errors = "95% intervals" if estimator == "best" else "two standard errors"
    return figure(
        f"{RATE_NAMES[rate]}, with {errors}",
        traces,
        xaxis=axis(rate_axis(look.symbol, unit), zeroline=True, rangemode="tozero"),
        yaxis=axis(range=[len(rows) - 0.6, -0.8], showticklabels=False, dtick=1, fixedrange=True),
        annotations=labels,
        height=100 + 42 * len(rows),
        margin={"l": 10, "r": 10, "t": 34, "b": 52, "autoexpand": False},
    )
