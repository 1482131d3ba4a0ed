"""The server around app.py that ``timearrow dashboard`` starts."""

import gc
import json
import sys
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from importlib import import_module
from pathlib import Path
from threading import Thread

import streamlit as st
from starlette.requests import Request
from starlette.responses import HTMLResponse
from starlette.routing import Route

from pages.parts import PAGES


def serve() -> None:
    """Streamlit's settings come as JSON, in the first argument."""
    index = (Path(st.__file__).parent / "static/index.html").read_text(encoding="utf-8")
    script = Path(__file__).with_name("browser.js").read_text(encoding="utf-8")
    index = index.replace("<script", f"<script>{script}</script><script", 1)

    async def page(_request: Request) -> HTMLResponse:
        return HTMLResponse(index, headers={"Cache-Control": "no-cache"})

    routes = [Route(f"/{name}", page) for name in ("", *PAGES)]
    app = st.App(Path(__file__).resolve().parents[2] / "app.py", routes=routes, lifespan=_lifespan)
    with suppress(KeyboardInterrupt):
        app.run(config=json.loads(sys.argv[1]))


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
    """Import, and load or compile the kernels, while the browser is still starting."""
    core = import_module("entropy_core")
    result = core.analyze(core.models.ThreeStateChain().sample(2_000), samples=100)
    import_module("entropy_core.output.histograms").histogram_figure(result).to_json()
    gc.freeze()  # later collections need not look through what stays for good
