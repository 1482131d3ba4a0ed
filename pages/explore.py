"""Explore: one sequence, its verdict and size, and the recurrence-time method under the hand."""

from pages.parts.explore.answer import show_answer_and_panel
from pages.parts.explore.findings import show_arrow, show_details, show_input
from pages.parts.shell import enter_page
from pages.parts.sidebar.workspace import open_workspace
from pages.parts.widgets.live_panel import load_plotly

enter_page()
load_plotly()
workspace = open_workspace()
show_input(workspace)
show_answer_and_panel(workspace)
show_arrow(workspace)
show_details(workspace)
