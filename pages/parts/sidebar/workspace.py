"""The shared sidebar: from the visitor's choices to a sequence, and on to its analysis."""

from typing import NamedTuple

import streamlit as st

from entropy_core.analysis import check_analysable
from entropy_core.errors import InputError
from entropy_core.output.units import Unit
from entropy_core.readers.options import ChoiceNeededError
from entropy_core.result import Analysis
from entropy_core.support.limits import MAX_SYMBOLS
from pages.parts.server.jobs import Workbench
from pages.parts.shell import NothingToShowError
from pages.parts.sidebar import method_controls
from pages.parts.sidebar.method_controls import pick_method
from pages.parts.sidebar.open_saved import show_check, show_opener
from pages.parts.sidebar.reading_options import Offered, show_reading_controls
from pages.parts.sidebar.source_picker import pick_source
from pages.parts.state.choices import chosen
from pages.parts.state.opened_window import close_window, narrow_to_window
from pages.parts.state.sources import Loaded, load
from pages.parts.state.stages import Stages
from pages.parts.widgets.messages import literal, show_error


class Workspace(NamedTuple):
    stages: Stages
    result: Analysis
    unit: Unit


def open_workspace(*, has_panel: bool = True) -> Workspace:
    """Draw the sidebar and analyse. With nothing to analyse, say why and end the page there.

    Without the live panel, m has a slider in the sidebar, and ℓ, T_c and the fit are automatic.
    """
    bench, check_place = Workbench(), st.empty()
    loaded = open_source(bench, with_window=True)
    half = len(loaded.sequence) // 2 if loaded else MAX_SYMBOLS
    with st.sidebar:
        if has_panel:
            sliders = method_controls.chosen_sliders(half)
        else:
            sliders = {"samples": method_controls.samples_slider(half)}
        reversals = loaded.reversals if loaded else ("time",)
        settings, unit = pick_method(reversals=reversals, with_fit=has_panel, **sliders)
        if has_panel:
            show_opener()
    if not loaded:
        with check_place:
            show_check(None)
        raise NothingToShowError
    stages = Stages(loaded, settings, bench)
    if has_panel:
        stages = stages.under(order=method_controls.chosen_order(len(stages.survey().orders) - 1))
        with check_place:
            show_check(stages.result())
    return Workspace(stages, stages.result(), unit)


def open_source(bench: Workbench, *, with_window: bool = False) -> Loaded | None:
    """Draw the picker, and load its source or say what stands in the way."""
    if not with_window:
        close_window()
    notice, loaded = st.empty(), None
    offered: Offered = {}
    try:
        with st.sidebar:
            source = pick_source()
        if isinstance(source, str):
            notice.info(source)
            return None
        found = load(source, method_controls.chosen_seed(), bench)
        offered = found.sequence.reading.choices
        found = narrow_to_window(found) if with_window else found
        check_analysable(found.sequence)
        loaded = found
    except ChoiceNeededError as error:
        offered = error.offered
        notice.info(literal(f"{error} The controls are in the sidebar."))
    except InputError as error:
        with notice:
            show_error(error)
    if chosen("source", "") in ("upload", "paste"):
        with st.sidebar:
            show_reading_controls(offered)
    return loaded
