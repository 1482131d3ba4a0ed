"""Explore: one sequence, its estimates and the charts behind them."""

import streamlit as st

from entropy_core.output.charts.histograms import histogram_figure
from entropy_core.output.charts.length_curves import (
    entropy_figure,
    order_figure,
    production_figure,
    share_figure,
)
from entropy_core.output.charts.result_charts import LEGEND
from pages.parts.explore.estimate_cards import show_estimates
from pages.parts.explore.findings import show_cross_checks, show_drivers, show_input, show_verdict
from pages.parts.shell import enter_page
from pages.parts.sidebar.workspace import open_workspace
from pages.parts.state.sources import ModelSource
from pages.parts.widgets.charts import show_chart, show_in_tabs
from pages.parts.widgets.messages import show_caveats

enter_page()
workspace = open_workspace()
stages, result, unit = workspace

show_input(workspace)
show_verdict(workspace)
source = stages.loaded.source
show_estimates(result, unit, source.model if isinstance(source, ModelSource) else None)
show_caveats(result.warnings)
left, right = st.columns(2)
with left:
    show_chart(histogram_figure(result, unit), "histograms")
with right:
    show_in_tabs(
        {
            "Entropy rate": lambda: entropy_figure(result, unit),
            "Words found, p̂": lambda: share_figure(result),
            "Entropy production": lambda: production_figure(result, unit),
        }
    )
st.caption(LEGEND)

show_cross_checks(result, unit)
left, right = st.columns(2)
with left:
    show_chart(order_figure(result, unit), "orders")
with right:
    show_drivers(result)
