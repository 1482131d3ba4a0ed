"""Show a figure."""

import plotly.graph_objects as go
import streamlit as st

_CONFIG = {"displaylogo": False, "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d"]}


def show_chart(figure: go.Figure, key: str) -> None:
    """The browser rebuilds a chart whose figure changed at all, which is most of a redraw."""
    st.plotly_chart(
        figure, key=key, config=_CONFIG, height=figure.layout.height, alt=figure.layout.title.text
    )


def show_side_by_side(**figures: go.Figure) -> None:
    for column, (key, figure) in zip(st.columns(len(figures)), figures.items(), strict=True):
        with column:
            show_chart(figure, key)
