"""The window of a scan that has been opened in Explore."""

import streamlit as st

from entropy_core.readers.options import parse_region
from entropy_core.studies.scan import Window
from entropy_core.studies.scan.placing import Place
from pages.parts.choices import choose, chosen
from pages.parts.links import linked
from pages.parts.sources import Loaded


def open_window(loaded: Loaded, window: Window) -> None:
    """With the scan's word length and no shorter T_c, so that the numbers are the scan's."""
    choose("window of", loaded.source)
    choose("region", Place(window.start, window.end, window.record_number))
    choose("length", window.length)
    choose("censor_time", None)


def narrow_to_window(whole: Loaded) -> Loaded:
    """A window belongs to its source: it closes when another is chosen."""

    def parse(text: str) -> Place | None:
        start, end = parse_region(text) or (0, 0)
        whole.window(Place(start, end, 0))  # checks it
        choose("window of", whole.source)
        return Place(start, end, 0)

    def spell(place: Place | None) -> str:
        return f"{place.start}-{place.end}" if place and whole.source.is_public else ""

    if chosen("region", None) and chosen("window of", None) != whole.source:
        _close()
    place = linked("region", None, parse, spell)
    if place is None:
        return whole
    st.sidebar.button(
        "Back to the whole sequence", on_click=_close, type="primary", width="stretch"
    )
    return whole.window(place)


def _close() -> None:
    choose("region", None)
    choose("length", None)
