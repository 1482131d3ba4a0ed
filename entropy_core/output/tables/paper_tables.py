"""The paper's tables and the data behind its figures, as rows of text."""

import math
from collections.abc import Sequence

from entropy_core.studies.paper.tables import Row
from entropy_core.studies.plot_data import Bars, Plot


def table_cells(rows: Sequence[Row]) -> list[list[str]]:
    """A header and one line a row. The remark comes last."""
    numbers = ["printed", "ours", "reference", "tolerance"]
    cells = [["case", *numbers, "agrees", *rows[0].details, "remark"]]
    for row in rows:
        shown = (f"{getattr(row, each):z.4f}" for each in numbers)
        agrees = "yes" if row.agrees else "NO"
        cells.append([row.case, *shown, agrees, *row.details.values(), row.remark])
    return cells


def plot_cells(plots: Sequence[Plot | Bars]) -> list[list[object]]:
    cells: list[list[object]] = [["panel", "series", "x", "y"]]
    for plot in plots:
        if isinstance(plot, Bars):
            edges, density = plot.histogram.edges, plot.histogram.density
            series = [("density", ((edges[1:] + edges[:-1]) / 2).tolist(), density.tolist())]
        else:
            series = [(f"{each.name} ({each.tone})", each.x, each.y) for each in plot.lines]
        for name, xs, ys in series:
            pairs = zip(xs, ys, strict=True)
            cells += [[plot.title, name, x, y] for x, y in pairs if math.isfinite(y)]
    return cells
