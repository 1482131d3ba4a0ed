"""The window of a scan that has been opened in Explore."""

import streamlit as st

from entropy_core.analysis import check_analysable
from entropy_core.errors import InputError
from entropy_core.readers.options import parse_region, spell_region
from entropy_core.studies.scan.result import Window
from entropy_core.studies.scan.windows import Place
from pages.parts.state.choices import choose, chosen
from pages.parts.state.links import linked
from pages.parts.state.sources import Loaded


def open_window(loaded: Loaded, window: Window) -> None:
    """With the scan's word length and no shorter T_c, so that the numbers are the scan's."""
    choose("window of", loaded.source)
    choose("region", Place(window.start, window.end, window.record_number))
    choose("before window", {name: chosen(name, None) for name in ("length", "censor_time")})
    choose("length", window.length)
    choose("censor_time", None)


def narrow_to_window(whole: Loaded) -> Loaded:
    """The window that is open, if any, with the way back from it."""

    def parse(text: str) -> Place | None:
        start, end = parse_region(text) or (0, 0)
        place = Place(start, end, int(whole.sequence.coordinates.records[0]))
        whole.window(place)  # checks it
        choose("window of", whole.source)
        return place

    def spell(place: Place | None) -> str:
        return spell_region(place[:2]) if place and whole.source.is_public else ""

    place = linked("region", None, parse, spell)
    if place is None:
        return whole
    st.button("Back to the whole sequence", on_click=close_window, type="primary")
    part = whole.window(place)
    try:
        check_analysable(part.sequence)
    except InputError as error:
        name = part.sequence.provenance.name
        raise InputError(f"{name}. {error} Or choose another window.") from error
    return part


def close_window() -> None:
    """And give back the settings that it replaced."""
    if chosen("region", None):
        before: dict[str, object] = chosen("before window", {})
        for name, value in {**before, "region": None, "before window": {}}.items():
            choose(name, value)
