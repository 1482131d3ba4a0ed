"""``timearrow dashboard``"""

import argparse
import os
import sys
from importlib import import_module
from pathlib import Path

from entropy_core.errors import check_integer
from entropy_core.support import limits


def add_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--port", type=int, metavar="P", help="default: the first free one from 8501")
    add("--address", default="127.0.0.1", metavar="A", help="listen here (default: %(default)s)")
    add("--no-browser", action="store_true", help="only start the server")


def run(options: argparse.Namespace) -> int:
    # These outrank any Streamlit configuration in the user's home or working folder.
    settings = {
        "server.address": options.address,
        "server.maxUploadSize": limits.most_upload_megabytes(),
        "browser.gatherUsageStats": False,
    }
    limits.cache_bytes()  # a bad value is better told here than in a page
    if options.port is not None:
        settings["server.port"] = check_integer("--port", options.port, 1, 65_535)
    if base := os.environ.get("STREAMLIT_SERVER_BASE_URL_PATH"):  # only `streamlit run` reads it
        settings["server.baseUrlPath"] = base
    if options.no_browser:
        settings["server.headless"] = True
    # A wheel carries the dashboard inside the package; a checkout has it beside.
    installed = Path(__file__).resolve().parents[1] / "dashboard"
    sys.path.insert(0, str(installed if installed.exists() else installed.parents[1]))
    import_module("pages.parts.server.launcher").serve(settings)
    return 0
