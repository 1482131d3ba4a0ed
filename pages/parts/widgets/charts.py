"""Show figures and tables."""

from collections.abc import Mapping, Sequence
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from entropy_core.output.charts.study_plots import draw
from entropy_core.output.reports.web_page import CHART_CONFIG
from entropy_core.output.units import Unit
from entropy_core.studies.plot_data import Bars, Plot


def show_chart(figure: go.Figure, key: str, **more: Any) -> Any:
    """The browser rebuilds a chart whose figure changed at all, which is most of a redraw."""
    about = figure.layout.meta["title"]
    return st.plotly_chart(
        figure, key=key, config=CHART_CONFIG, height=figure.layout.height, alt=about, **more
    )


def pick_point(figure: go.Figure, key: str) -> int | None:
    """Show a chart, and return the first ``customdata`` of a point that was just clicked."""
    event = show_chart(figure, key, on_select="rerun", selection_mode="points")
    data = [point["customdata"] for point in event["selection"]["points"] if "customdata" in point]
    return int(data[0][0]) if data else None


def show_plots(plots: Sequence[Plot | Bars], key: str, unit: Unit = Unit.NATS) -> None:
    """In rows of three where they come out even, else of two."""
    figures = {f"{key}-{number}": draw(plot, unit) for number, plot in enumerate(plots)}
    show_in_rows(figures, 3 if len(plots) % 3 == 0 else 2)


def show_in_rows(figures: Mapping[str, go.Figure], across: int = 2) -> None:
    keys = list(figures)
    for first in range(0, len(keys), across):
        row = keys[first : first + across]
        for column, key in zip(st.columns(len(row)), row, strict=True):
            with column:
                show_chart(figures[key], key)
