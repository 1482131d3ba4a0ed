"""From the visitor's choices to a sequence, and on to its analysis."""

from typing import Any, NamedTuple

import streamlit as st

from entropy_core.analysis import check_analysable
from entropy_core.errors import InputError
from entropy_core.output.units import Unit
from entropy_core.readers.options import ChoiceNeededError
from entropy_core.result import Analysis
from entropy_core.support.limits import MAX_SYMBOLS
from pages.parts.server.jobs import Workbench
from pages.parts.server.uploads import Upload
from pages.parts.shell import NothingToShowError
from pages.parts.sidebar import method_controls
from pages.parts.sidebar.open_saved import show_check
from pages.parts.sidebar.reading_options import Offered, offer_times, show_reading_controls
from pages.parts.sidebar.source_picker import pick_source
from pages.parts.state.choices import chosen
from pages.parts.state.opened_window import close_window, narrow_to_window
from pages.parts.state.own_inputs import in_use
from pages.parts.state.sources import Loaded, load
from pages.parts.state.stages import Stages
from pages.parts.widgets.input_bar import show_input_bar
from pages.parts.widgets.messages import literal, show_error


class Workspace(NamedTuple):
    stages: Stages
    result: Analysis
    unit: Unit


def open_workspace(*, has_panel: bool = True) -> Workspace:
    """Draw the controls and analyse. With nothing to analyse, say why and end the page there.

    With the live panel the controls are in a menu. Without it they are in the sidebar, with a
    slider for m, and ℓ, T_c and the fit are automatic.
    """
    bar = show_input_bar()
    controls = bar.popover("Options", key="options") if has_panel else st.sidebar
    bench, check_place = Workbench(), st.empty()
    loaded = open_source(bench, controls, with_window=True)
    with controls:
        has_records = loaded and loaded.sequence.is_dna and loaded.sequence.record_edges.size > 2
        keep_copies = method_controls.copies_switch(is_offered=bool(has_records))
    if loaded:
        check_analysable((loaded := loaded.counted(keep_copies)).sequence)
    half = len(loaded.sequence) // 2 if loaded else MAX_SYMBOLS
    with controls:
        if has_panel:
            sliders = method_controls.chosen_sliders(half)
        else:
            sliders = {"samples": method_controls.samples_slider(half)}
        reversals = loaded.reversals if loaded else ("time",)
        settings, unit = method_controls.pick_method(
            reversals=reversals, with_fit=has_panel, keep_copies=keep_copies, **sliders
        )
    if not loaded:
        show_check(check_place, None)
        raise NothingToShowError
    stages = Stages(loaded, settings, bench)
    if has_panel:
        stages = stages.under(order=method_controls.chosen_order(len(stages.survey().orders) - 1))
        show_check(check_place, stages.result())
    return Workspace(stages, stages.result(), unit)


def open_source(
    bench: Workbench, controls: Any, *, with_window: bool = False, is_one_of_many: bool = False
) -> Loaded | None:
    """Load the source, or say what stands in the way. Its own widgets go among the ``controls``."""
    if not with_window:
        close_window()
    notice, window_place, loaded = st.empty(), st.empty(), None
    offered: Offered = {}
    try:
        with controls:
            source = pick_source()
        if isinstance(source, str):
            notice.info(source)
            return None
        found = load(source, method_controls.chosen_seed(), bench)
        offered = found.sequence.reading.choices
        if chosen("window of", None) != source:
            close_window()  # first, as it gives back the settings of its own source
        if not is_one_of_many:
            method_controls.follow_input(found)
        with window_place:
            found = narrow_to_window(found) if with_window else found
        check_analysable(found.sequence)
        loaded = found
    except ChoiceNeededError as error:
        offered = error.offered
        notice.info(literal(str(error)))
    except InputError as error:
        with notice:
            show_error(error)
    if isinstance(file := in_use(), Upload):
        offer_times(offered)
        # What stands in the way is settled beside its message, and not in a closed menu.
        with controls if loaded or controls is st.sidebar else st.container(width=480):
            show_reading_controls(file, offered)
    return loaded
