"""The paper's sliders and charts. The browser redraws them, and reports a move on release."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

import streamlit as st

from entropy_core.errors import InputError, check_integer
from entropy_core.output.charts.style import Spec, figure
from entropy_core.output.live import panel
from entropy_core.output.units import Unit
from entropy_core.settings import MAX_LENGTH
from entropy_core.support.limits import MAX_SYMBOLS
from pages.parts.sidebar.method_controls import MOST_SAMPLES
from pages.parts.state.choices import choose, chosen
from pages.parts.state.stages import Stages

_SCRIPT = panel.SCRIPT + Path(__file__).with_name("live_panel.js").read_text(encoding="utf-8")
_STYLE = f'{panel.STYLE}[data-stale="true"] {{ opacity: 1 !important }}'  # fading would flicker
_GREATEST = {"length": MAX_LENGTH, "samples": MOST_SAMPLES, "censor_time": MAX_SYMBOLS}

TakeMove = Callable[[str, int | None], None]


def load_plotly() -> None:
    """Streamlit fetches its copy for the first chart, so an unseen one goes ahead of the work."""
    with st.container(key="plotly"):
        st.plotly_chart(figure("", []), key="first chart", height=10)


def show_live_panel(
    stages: Stages,
    unit: Unit,
    sample_sizes: Sequence[int],
    take: TakeMove = choose,
    only: str = "",
    is_mounted: bool = False,
    view: str = "",
    second_chart: Spec | None = None,
) -> None:
    """``take`` hears of each setting that was moved. A lesson has ``only`` one of the sliders.

    A panel that ``is_mounted`` already is not sent the grid that it holds.
    """
    key = f"live{only}"
    data = panel.panel_data(stages.result(), stages.grid(unit), unit, sample_sizes, view)
    if only:
        charts = data["charts"]
        data["charts"] = {
            "histograms": charts["histograms"],
            "entropy": second_chart or charts["entropy"],
        }
    mount = st.components.v2.component(
        "live_panel", html=panel.HTML, css=_STYLE, js=_SCRIPT, isolate_styles=False
    )
    data |= {"serial": chosen("move", None), "only": only}
    if is_mounted and chosen("grid held", None) == data["gridName"]:
        data["grid"] = None
    mount(key=key, data=data, on_moves_change=partial(_take_moves, key, take))


def _take_moves(key: str, take: TakeMove) -> None:
    """The serial number goes back with the new result, so the panel knows what was answered."""
    moves = st.session_state[key].get("moves") or {}
    choose("move", moves.get("serial"))
    choose("grid held", moves.get("grid"))
    if "view" in moves:
        choose("view", "present" if moves["view"] == "present" else "")
    for name in moves.keys() & _GREATEST.keys():
        with suppress(InputError):
            is_automatic = moves[name] is None and name != "samples"
            take(
                name, None if is_automatic else check_integer(name, moves[name], 1, _GREATEST[name])
            )
