"""The Scan page's sidebar, and the scan that it asks for."""

import streamlit as st

from entropy_core import scan
from entropy_core.estimators.reversibility.verdict import LEVEL
from entropy_core.output.units import Unit
from entropy_core.sequence import MAX_SYMBOLS
from entropy_core.studies.scan import Scan
from entropy_core.studies.scan.windows import SMALLEST_WINDOW, window_range
from pages.parts.server.jobs import Workbench
from pages.parts.server.queue import STUDIES
from pages.parts.sidebar import method_controls
from pages.parts.state.links import linked, whole_number
from pages.parts.state.sources import Loaded
from pages.parts.widgets.inputs import buttons, round_steps, stepped_slider

_MOST_WINDOWS = 1_500  # before overlap; more are for the command
_LONGEST = 32


def run_scan(loaded: Loaded, bench: Workbench) -> tuple[Scan, Unit]:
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
        method, unit = method_controls.method_controls(samples, is_dna=loaded.sequence.is_dna)
    found = bench.get(
        ("scan", loaded.key, method, window, parts, fdr, length),
        "Scanning",
        lambda report: scan(
            loaded.sequence,
            window=window,
            step=window // parts,
            scheme=method.scheme,
            samples=samples,
            length=length,
            reversal=method.reversal,
            fit=method.fit,
            fdr=fdr,
            rng=method.seed,
            progress=report,
        ),
        shared=loaded.source.is_public,
        line=STUDIES,
    )
    return found, unit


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
