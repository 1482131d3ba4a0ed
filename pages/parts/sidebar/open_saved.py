"""Open a saved result: take over its settings, and check the input against its checksum."""

from typing import Any

import streamlit as st

from entropy_core import InputError
from entropy_core.readers.options import spell_region
from entropy_core.result import Analysis
from entropy_core.saved_result import Saved, read_saved
from pages.parts.server.uploads import Upload
from pages.parts.sidebar.reading_options import read_afresh
from pages.parts.state import links
from pages.parts.state.choices import choose, chosen
from pages.parts.state.opened_window import close_window
from pages.parts.state.own_inputs import in_use, own_inputs
from pages.parts.widgets.messages import literal, show_error


def restore(upload: Upload) -> None:
    try:
        saved = read_saved(upload.content())
    except InputError as error:
        choose("saved", error)
        return
    choose("saved", saved)
    choose(
        "own input",
        next((each for each in own_inputs() if getattr(each, "sha256", "") == saved.sha256), None),
    )
    close_window()
    read_afresh()
    links.follow(_link_of(saved), "saved result")


def _link_of(saved: Saved) -> dict[str, str]:
    settings = saved.settings
    link = {
        name: links.AUTOMATIC if value is None else str(value) for name, value in settings.items()
    }
    # Its reading options wait for the file of its checksum, where a link's would take the first.
    return {**(saved.link or _source_of(saved)), **link, "reading": ""}


def _source_of(saved: Saved) -> dict[str, str]:
    """For a result from the command or the library, which has no link."""
    if saved.is_model:
        return {"source": "model"}
    if example := saved.example:
        return {
            "source": "example",
            "example": example,
            "region": spell_region(saved.reading.region),
        }
    return {"source": "upload"}


def show_check(place: Any, result: Analysis | None) -> None:
    """Until it is dismissed: whether the input at hand is the saved result's."""
    saved: Saved | InputError | None = chosen("saved", None)
    if saved is None:
        return
    with place.container(horizontal=True, vertical_alignment="center", wrap=False):
        if isinstance(saved, InputError):
            show_error(saved)
        elif result is None:
            name = saved.name
            asked = (
                "The input still needs what is asked below."
                if in_use()
                else f"Now give their input, {name}."
            )
            st.info(literal(f"The saved settings are restored. {asked}"))
        elif result.input.sha256 != saved.sha256:
            st.warning(
                literal(
                    f"This is not the saved result's input, {saved.name}: its checksum starts "
                    f"{result.input.sha256[:12]} instead of {saved.sha256[:12]}. Choose that input "
                    "to get the saved numbers."
                )
            )
        elif saved.has_numbers_of(result):
            st.success("The input's checksum and the estimates match the saved result.")
        else:
            st.info(
                literal(
                    "The input's checksum matches the saved result, but the estimates differ: "
                    f"a setting has changed since, or the method since version {saved.version}."
                )
            )
        st.button("Dismiss", on_click=choose, args=("saved", None))
