"""Explore: one sequence, one answer, and the paper's method under the hand."""

from pages.parts.explore.findings import answer_shown, show_arrow, show_details, show_input
from pages.parts.explore.welcome import show_welcome
from pages.parts.shell import enter_page
from pages.parts.sidebar.method_controls import sample_sizes
from pages.parts.sidebar.workspace import open_workspace
from pages.parts.widgets.live_panel import load_plotly, show_live_panel

enter_page()
load_plotly()
show_welcome()
workspace = open_workspace()
stages, result, unit = workspace
show_input(workspace)
with answer_shown(workspace):
    show_live_panel(stages, unit, sample_sizes(result.input.symbols // 2))
    show_arrow(workspace)
    show_details(workspace)
