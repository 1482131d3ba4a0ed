"""Show a figure."""

import plotly.graph_objects as go
import streamlit as st

_CONFIG = {"displaylogo": False, "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d"]}


def show_chart(figure: go.Figure, key: str) -> None:
    """A steady ``key`` lets the browser update the chart instead of building it anew."""
    st.plotly_chart(figure, key=key, config=_CONFIG, alt=figure.layout.title.text)


def show_side_by_side(**figures: go.Figure) -> None:
    for column, (key, figure) in zip(st.columns(len(figures)), figures.items(), strict=True):
        with column:
            show_chart(figure, key)
