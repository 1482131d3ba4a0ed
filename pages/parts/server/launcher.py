"""The server around app.py that ``timearrow dashboard`` starts."""

import gc
import runpy
import sys
import webbrowser
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from threading import Thread
from typing import Any

import streamlit as st
from starlette.requests import Request
from starlette.responses import HTMLResponse
from starlette.routing import Route

from entropy_core import analyze, models
from pages.parts import PAGES
from pages.parts.server.internals import extra, index_html


def serve(settings: Mapping[str, object]) -> None:
    """Until interrupted, with these Streamlit settings."""
    sys.argv = [str(Path(__file__).resolve().parents[3] / "app.py")]  # its .streamlit is beside it
    gc.freeze()  # later collections need not look through all that was imported
    with suppress(KeyboardInterrupt):
        if app := _own_server():
            app.run(config=settings)
        else:
            sys.argv[:0] = ["streamlit", "run", *(f"--{key}={settings[key]}" for key in settings)]
            runpy.run_module("streamlit", run_name="__main__")


@extra("it starts as under 'streamlit run'")
def _own_server() -> Any:
    index = index_html()

    async def page(_request: Request) -> HTMLResponse:
        return HTMLResponse(index, headers={"Cache-Control": "no-cache"})

    routes = [Route(f"/{name}", page) for name in ("", *PAGES) if index]
    return st.App(sys.argv[0], routes=routes, lifespan=_lifespan)


@asynccontextmanager
async def _lifespan(_app: object) -> AsyncIterator[None]:
    if not st.get_option("server.headless"):
        host = st.get_option("server.address")
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        address = f"http://{f'[{host}]' if ':' in host else host}:{st.get_option('server.port')}"
        Thread(target=webbrowser.open, args=[address], daemon=True).start()
    Thread(target=_warm_up, daemon=True).start()
    yield


def _warm_up() -> None:
    """Load or compile the kernels, while the browser is still starting."""
    analyze(models.ThreeStateChain().sample(2_000), samples=100)
