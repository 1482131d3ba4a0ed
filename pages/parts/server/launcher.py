"""The server around app.py that ``timearrow dashboard`` starts."""

import gc
import runpy
import sys
import webbrowser
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager, suppress
from importlib import import_module
from pathlib import Path
from threading import Thread
from typing import Any

import streamlit as st
from starlette.middleware import Middleware
from starlette.responses import HTMLResponse, RedirectResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from threadpoolctl import threadpool_limits

from pages.parts import PAGES
from pages.parts.server.internals import extra, index_html


def serve(settings: Mapping[str, object]) -> None:
    """Until interrupted, with these Streamlit settings."""
    sys.argv = [str(Path(__file__).resolve().parents[3] / "app.py")]  # its .streamlit is beside it
    gc.freeze()  # later collections need not look through Streamlit either
    threadpool_limits(1)  # visitors already fill the cores, and idle BLAS threads spin
    with suppress(KeyboardInterrupt):
        if app := _own_server():
            app.run(config=settings)
        else:
            sys.argv[:0] = ["streamlit", "run", *(f"--{key}={settings[key]}" for key in settings)]
            runpy.run_module("streamlit", run_name="__main__")


@extra("it starts as under 'streamlit run'")
def _own_server() -> Any:
    return st.App(sys.argv[0], middleware=[Middleware(_with_our_page)], lifespan=_lifespan)


def _with_our_page(app: ASGIApp) -> ASGIApp:
    index = index_html()

    async def answer(scope: Scope, receive: Receive, send: Send) -> None:
        base, reply = _base_path(), app
        if scope["type"] == "http" and scope["method"] == "GET":
            if index and scope["path"] in (f"{base}/{name}" for name in ("", *PAGES)):
                reply = HTMLResponse(index, headers={"Cache-Control": "no-cache"})
            elif base and scope["path"] in ("/", base):
                reply = RedirectResponse(f"{base}/?{scope['query_string'].decode('latin-1')}")
        await reply(scope, receive, send)

    return answer


def _base_path() -> str:
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


@asynccontextmanager
async def _lifespan(_app: object) -> AsyncIterator[None]:
    if not st.get_option("server.headless"):
        host = st.get_option("server.address")
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        address = f"http://{f'[{host}]' if ':' in host else host}:{st.get_option('server.port')}"
        Thread(target=webbrowser.open, args=[f"{address}{_base_path()}/"], daemon=True).start()
    Thread(target=_warm_up, daemon=True).start()
    yield


def _warm_up() -> None:
    """Work out the first page, which is everyone's, while the browser is still starting."""
    import_module("pages.parts.explore.findings")  # and with it all that the page needs
    import_module("pages.parts.state.stages").prepare_first_page()
