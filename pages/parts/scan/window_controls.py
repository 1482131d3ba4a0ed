"""The Scan page's sidebar, and the scan that it asks for."""

from functools import partial

import streamlit as st

from entropy_core.estimators.reversibility.sign_flips import LEVEL
from entropy_core.output.units import Unit
from entropy_core.studies.scan.result import ScanAnalysis, ScanSettings
from entropy_core.studies.scan.scanning import run_scan
from entropy_core.studies.scan.windows import SMALLEST_WINDOW, window_range
from entropy_core.support.limits import MAX_SYMBOLS
from pages.parts.server.jobs import Workbench
from pages.parts.server.queue import STUDIES
from pages.parts.sidebar import method_controls
from pages.parts.state.links import linked, whole_number
from pages.parts.state.sources import Loaded
from pages.parts.widgets.inputs import buttons, round_steps, stepped_slider

_MOST_WINDOWS = 1_500  # before overlap; more are for the command
_LONGEST = 32  # few windows are long enough to find longer words


def open_scan(loaded: Loaded, bench: Workbench) -> tuple[ScanAnalysis, Unit]:
    with st.sidebar:
        window = _window_slider(loaded)
        parts = buttons(
            "Step",
            "steps_per_window",
            {1: "1 window", 2: "½", 4: "¼"},
            help="From one window's start to the next. Shorter steps overlap.",
        )
        fdr = buttons(
            "False discovery rate",
            "fdr",
            {0.01: "1%", 0.05: "5%", 0.1: "10%"},
            default=LEVEL,
            help="Of the windows marked irreversible, at most this share is expected to be chance.",
        )
        about = "One length serves all windows and both directions, so that they can be compared."
        length = method_controls.length_slider(_LONGEST, about, "scan_length")
        samples = method_controls.samples_slider(window // 2)
        general, unit = method_controls.pick_method(
            reversals=loaded.reversals, samples=samples, length=length
        )
    settings = ScanSettings(**vars(general), window=window, step=window // parts, fdr=fdr)
    key, work = ("scan", loaded.key, settings), partial(run_scan, loaded.sequence, settings)
    return bench.get(key, "Scanning", work, shared=loaded.source.is_public, line=STUDIES), unit


def _window_slider(loaded: Loaded) -> int:
    least, usual, most = window_range(loaded.sequence.coordinates, _MOST_WINDOWS)
    steps = round_steps(least, most + 1) or [most]
    default = max(step for step in steps if step <= max(usual, steps[0]))
    value = linked("window", default, whole_number(SMALLEST_WINDOW, MAX_SYMBOLS))
    value = value if least <= value <= most else min(steps, key=lambda step: abs(step - value))
    return stepped_slider(
        "Window length",
        "window",
        sorted({*steps, value, 2 * value if len(steps) == 1 else value}),
        value,
        help="Longer windows see a weaker arrow, and shorter ones place it better.",
    )
