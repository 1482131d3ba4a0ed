"""Extras that rest on what Streamlit does not promise to keep. The dashboard runs without each."""

import logging
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar, cast

import streamlit as st

Function = TypeVar("Function", bound=Callable[..., Any])
_lost: set[str] = set()


def extra(loss: str, fallback: object = None) -> Callable[[Function], Function]:
    """If Streamlit has changed, log the ``loss`` once and return the ``fallback``."""

    def guard(function: Function) -> Function:
        @wraps(function)
        def guarded(*arguments: Any) -> Any:
            try:
                return function(*arguments)
            except (ImportError, AttributeError, TypeError, FileNotFoundError) as error:
                if loss not in _lost:
                    _lost.add(loss)
                    message = "With Streamlit %s, %s (%s). requirements.txt names a tested one."
                    logging.getLogger("timearrow").warning(message, st.__version__, loss, error)
                return fallback

        return cast(Function, guarded)

    return guard


_STAYING = "a visitor's data stay until others need the room"


@extra(_STAYING, "")
def session_id() -> str:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    return run.session_id if (run := get_script_run_ctx()) else ""


@extra(_STAYING, True)
def is_connected(session: str) -> bool:
    from streamlit import runtime

    return not (session and runtime.exists()) or runtime.get_instance().is_active_session(session)


@extra("uploads also stay in its own store, which has no bound")
def release_upload(file: Any) -> None:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    run: Any = get_script_run_ctx()
    run.uploaded_file_mgr.remove_file(run.session_id, file.file_id)


@extra("the first chart comes later, and the Back button steps through every setting", {})
def own_files() -> dict[str, str]:
    """Streamlit's page with our script, and its Plotly, which is fetched and compiled ahead."""
    static = Path(st.__file__).parent / "static"
    script = Path(__file__).with_name("browser.js").read_text(encoding="utf-8")
    index = (static / "index.html").read_text(encoding="utf-8")
    files = {"": index.replace("<script", f"<script>{script}</script><script", 1)}
    for plotly in static.glob("static/js/PlotlyChart.*.js"):
        path = f"static/js/{plotly.name}"
        early = f'<link rel="modulepreload" crossorigin href="./{path}"></head>'
        files[""] = files[""].replace("</head>", early, 1)
        # Chromium's hint to compile it all beside the page's own thread.
        files[path] = "//# allFunctionsCalledOnLoad\n" + plotly.read_text(encoding="utf-8")
    return files
