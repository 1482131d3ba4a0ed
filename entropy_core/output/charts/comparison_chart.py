"""The Compare page's chart, with error bars."""

import math
from collections.abc import Sequence

from entropy_core.output.charts import style
from entropy_core.output.charts.style import Figure, axis, figure, rate_axis
from entropy_core.output.tables.comparison_table import RATE_NAMES
from entropy_core.output.units import Unit
from entropy_core.studies.compare.compared_rows import Compared, interval_of

_LOOKS = {
    "entropy_production": style.PRODUCTION,
    "entropy": style.FORWARD,
    "reverse_entropy": style.REVERSE,
}
_LONGEST_LABEL = 60  # characters, which fit across a phone


def comparison_figure(rows: Sequence[Compared], rate: str, estimator: str, unit: Unit) -> Figure:
    """Names stand above their points, so that they fit any width. Controls are hollow."""
    look, traces, labels = _LOOKS[rate], [], []
    for place, row in enumerate(rows):
        found = interval_of(row.result, rate, estimator)
        is_bound = math.isinf(found.high)
        is_cap = rate == "entropy" and row.result.best.bound is not None and found.low == 0
        value = found.low if is_bound else found.high if is_cap else found.value
        shape = "triangle-right" if is_bound else "triangle-left" if is_cap else look.marker
        ends = [value] * 3 if is_bound or is_cap else [found.low, value, found.high]
        shape += "-open" * bool(row.original)
        traces.append(
            style.on_interval([x * unit.per_nat for x in ends], place, look.colour, shape)
        )
        name = row.name
        if len(name) > _LONGEST_LABEL:
            name = f"{name[: _LONGEST_LABEL // 2]}…{name[1 - _LONGEST_LABEL // 2 :]}"
        notes = {
            " (no estimate)": math.isnan(value),
            " (at least)": is_bound,
            " (at most)": is_cap,
            " (no error bar)": math.isnan(found.high),
        }
        note = next((text for text, applies in notes.items() if applies), "")
        labels.append(
            {"xref": "paper", "x": 0, "xanchor": "left", "y": place, "yshift": 20}
            | {"text": style.plain(name) + note, "showarrow": False}
        )
    title = rate_axis(look.symbol if estimator == "paper" else RATE_NAMES[rate].lower(), unit)
    errors = "95% intervals" if estimator != "paper" else "two standard errors"
    return figure(
        f"{RATE_NAMES[rate]}, with {errors}",
        traces,
        xaxis=axis(title, zeroline=True, rangemode="tozero"),
        yaxis=axis(range=[len(rows) - 0.6, -0.8], showticklabels=False, dtick=1, fixedrange=True),
        annotations=labels,
        height=100 + 50 * len(rows),
        margin=style.margins(10, 34),
    )
