"""The live panel's files, and all that its script is given."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from entropy_core.estimators.censored.grid import trace_grid
from entropy_core.output.answer import answer_of, method_sentences
from entropy_core.output.charts.style import FORWARD, PRODUCTION, REVERSE
from entropy_core.output.live.charts import live_charts
from entropy_core.output.live.grid_data import GridData, grid_data
from entropy_core.output.reports.result_html import marked_up
from entropy_core.output.units import Unit
from entropy_core.recurrence.times import DIRECTIONS, Recurrences
from entropy_core.result import Analysis
from entropy_core.support.safe_text import printable


def _read(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


HTML = _read("panel.html")
SCRIPT = _read("traces.js") + _read("panel.js")
STYLE = (
    f".live {{ --forward: {FORWARD.colour}; --reverse: {REVERSE.colour}; "
    f"--production: {PRODUCTION.colour} }}{_read('panel.css')}"
)


def panel_data(
    result: Analysis, grid: GridData, unit: Unit, sample_sizes: Sequence[int], view: str = ""
) -> dict[str, Any]:
    """``grid`` has the result's settings among its own. The ``title`` is the user's text."""
    settings, answer = result.settings, answer_of(result, unit)
    is_whole = settings.censor_time == grid.times[-1]
    return {
        "grid": grid.spelled,
        "gridName": grid.name,
        "charts": live_charts(result, grid.spans, grid.longest, unit),
        "sizes": list(sample_sizes),
        "settings": {
            "length": settings.length,
            "samples": settings.samples,
            "censor_time": None if is_whole else settings.censor_time,
            "view": view,
        },
        "numbers": dict(zip((*DIRECTIONS, "production"), unit.show_rates(result), strict=True)),
        "title": printable(result.input.name),
        "line": f"{answer.verdict} {answer.size}",
        "why": "".join(f"<p>{marked_up(each)}</p>" for each in method_sentences(result, unit)),
    }


def standalone_panel(result: Analysis, recurrences: Recurrences, unit: Unit) -> str:
    """For a page with Plotly and no server, where m cannot change."""
    settings = result.settings
    grid = trace_grid(recurrences, settings.fit, settings.censor_time, settings.length or 1)
    data = panel_data(result, grid_data(grid, result.reference, unit), unit, [settings.samples])
    spelled = json.dumps(data, allow_nan=False, separators=(",", ":")).replace("<", "\\u003c")
    start = (
        f"const data = {spelled};"
        'if (/view=present/.test(location.search + location.hash)) data.settings.view = "present";'
        'livePanel(document.querySelector(".live"))(data);'
    )
    return f"<style>{STYLE}</style>{HTML}<script>{SCRIPT}{{{start}}}</script>"
