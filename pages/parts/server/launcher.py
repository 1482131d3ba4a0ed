"""The server around app.py that ``timearrow dashboard`` starts."""

import gc
import sys
import webbrowser
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from threading import Thread

import streamlit as st
from starlette.requests import Request
from starlette.responses import HTMLResponse
from starlette.routing import Route

from entropy_core import analyze, models
from pages.parts import PAGES


def serve(settings: Mapping[str, object]) -> None:
    """Until interrupted, with these Streamlit settings."""
    index = _index_html()

    async def page(_request: Request) -> HTMLResponse:
        return HTMLResponse(index, headers={"Cache-Control": "no-cache"})

    routes = [Route(f"/{name}", page) for name in ("", *PAGES)]
    sys.argv = [str(Path(__file__).resolve().parents[3] / "app.py")]  # its .streamlit is beside it
    app = st.App(sys.argv[0], routes=routes, lifespan=_lifespan)
    gc.freeze()  # later collections need not look through all that was imported
    with suppress(KeyboardInterrupt):
        app.run(config=settings)


def _index_html() -> str:
    """Streamlit's page with our script, and with Plotly fetched before the first chart needs it."""
    static = Path(st.__file__).parent / "static"
    script = Path(__file__).with_name("browser.js").read_text(encoding="utf-8")
    early = "".join(
        f'<link rel="modulepreload" crossorigin href="./static/js/{each.name}">'
        for each in static.glob("static/js/PlotlyChart.*.js")
    )
    index = (static / "index.html").read_text(encoding="utf-8")
    index = index.replace("<script", f"<script>{script}</script><script", 1)
    return index.replace("</head>", f"{early}</head>", 1)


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
