"""The server around app.py that ``timearrow dashboard`` starts."""

import asyncio
import gc
import os
import runpy
import sys
import webbrowser
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager, suppress
from importlib import import_module
from pathlib import Path
from threading import Event, Thread
from typing import Any

import streamlit as st
from starlette.middleware import Middleware
from starlette.responses import FileResponse, HTMLResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from entropy_core.errors import InputError
from pages.parts import PAGES
from pages.parts.server.internals import extra, own_files

_imported = Event()


def serve(settings: Mapping[str, object]) -> None:
    """Until interrupted, with these Streamlit settings."""
    sys.argv = [str(Path(__file__).resolve().parents[3] / "app.py")]  # its .streamlit is beside it
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # visitors fill the cores already
    FileResponse.chunk_size = 1 << 23  # each piece of a script would wait for its turn at Python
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
    files = own_files()

    async def answer(scope: Scope, receive: Receive, send: Send) -> None:
        base, reply = _base_path(), app
        if scope["type"] == "http" and scope["method"] == "GET":
            name = scope["path"].removeprefix(f"{base}/")
            if base and scope["path"] in ("/", base):
                reply = RedirectResponse(f"{base}/?{scope['query_string'].decode('latin-1')}")
            elif files and name in ("", *PAGES):
                reply = HTMLResponse(files[""], headers={"Cache-Control": "no-cache"})
            elif name in files:  # its name changes with its content
                lasting = {"Cache-Control": "public, immutable, max-age=31536000"}
                reply = Response(files[name], headers=lasting, media_type="text/javascript")
        if scope["type"] == "websocket" and not _imported.is_set():
            await asyncio.to_thread(_imported.wait)  # or a page could meet a module half loaded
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
    """Import all that the first page needs and work it out, while the browser is still loading."""
    try:
        import_module("pages.parts.explore.findings")
        gc.freeze()  # later collections need not look through all that
    finally:
        _imported.set()
    with suppress(InputError):  # the limits may be set below an example's size
        import_module("pages.parts.state.stages").prepare_public_sources()
