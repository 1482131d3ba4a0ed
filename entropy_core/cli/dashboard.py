"""``timearrow dashboard``"""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from entropy_core import limits
from entropy_core.errors import check_integer

_START = (
    "import sys; sys.path.insert(0, sys.argv[2]); from pages.parts.server import serve; serve()"
)


def add_parser(commands: Any) -> None:
    about = "open the dashboard in a browser (the default)"
    parser = commands.add_parser("dashboard", help=about, description=about)
    parser.set_defaults(run=run)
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
    if options.no_browser:
        settings["server.headless"] = True
    # -P keeps modules in the working folder from standing in for installed ones.
    command = [sys.executable, "-P", "-c", _START, json.dumps(settings), str(_find_app().parent)]
    if os.name == "posix":
        os.execv(sys.executable, command)  # so that stopping this process stops the server
    return subprocess.call(command)


def _find_app() -> Path:
    """A wheel carries the dashboard inside the package; a checkout has it beside."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "dashboard" / "app.py"
    return installed if installed.exists() else package.parent / "app.py"
