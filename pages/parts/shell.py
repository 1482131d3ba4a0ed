"""Navigation, and the frame around every page."""

from contextlib import suppress
from contextvars import ContextVar
from importlib import import_module
from pathlib import Path

import streamlit as st

from entropy_core.errors import InputError
from entropy_core.output.reports.result_html import RESULT_STYLE
from entropy_core.output.reports.web_page import PAGE_SCRIPT
from pages.parts import PAGES
from pages.parts.server.queue import running_in_turn
from pages.parts.state import links
from pages.parts.widgets.messages import literal, show_error

# Streamlit loads it late, and Plotly fails if it meets it half loaded by another visitor's thread.
with suppress(ImportError):
    import_module("pandas")

_FOLDER = Path(__file__).resolve().parents[1]

_STYLE = (_FOLDER / "parts/style.css").read_text(encoding="utf-8")
_SCRIPT = (_FOLDER / "parts/widgets/input_bar.js").read_text(encoding="utf-8")
_inside_shell = ContextVar("inside_shell", default=False)


class NothingToShowError(Exception):
    """Ends a page early, once it has said why."""


@running_in_turn()
def run_shell() -> None:
    st.set_page_config(
        page_title="Time Arrow",
        page_icon=str(_FOLDER / "parts/icon.svg"),
        layout="wide",
        initial_sidebar_state=300,
    )
    st.logo(_FOLDER / "parts/logo.svg")
    page = st.navigation(_pages(), position="top")
    st.html(f"<style>{RESULT_STYLE}{_STYLE}</style>")
    with st.container(key="scripts"):
        st.html(f"<script>{PAGE_SCRIPT}{_SCRIPT}</script>", unsafe_allow_javascript=True)
    links.begin_run()
    note_place, is_complete = st.empty(), False
    token = _inside_shell.set(True)
    try:
        page.run()
        is_complete = True
    except NothingToShowError:
        pass
    except InputError as error:
        show_error(error)
    finally:
        _inside_shell.reset(token)
    if note := links.end_run(is_complete=is_complete):
        note_place.warning(literal(note))


def explore_page() -> st.Page:
    return st.Page(_FOLDER / "explore.py", title="Explore", url_path="home", default=True)


def page_of(stem: str) -> st.Page:
    return st.Page(_FOLDER / f"{stem}.py", title=stem.title())


def _pages() -> list[st.Page]:
    explore = explore_page()
    # The default page answers at / alone, so a hidden one forwards /explore to it.
    alias = st.Page(
        lambda: st.switch_page(explore, query_params=st.query_params.to_dict()),
        title="Explore",
        url_path="explore",
        visibility="hidden",
    )
    return [explore, *map(page_of, PAGES[1:]), alias]


def enter_page() -> None:
    """Every page calls this first: on a cold server a deep link runs the page without app.py."""
    if not _inside_shell.get():
        run_shell()
        st.stop()
