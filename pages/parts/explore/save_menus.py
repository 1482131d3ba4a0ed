"""The ways in which a result leaves the browser."""

import streamlit as st

from entropy_core import Result
from entropy_core.output.reports import snippets
from entropy_core.output.reports.html_report import report_html
from entropy_core.output.tables.result_csv import curves_csv, times_csv
from entropy_core.readers.options import parse_region
from entropy_core.support.safe_text import as_json
from pages.parts.server.uploads import PASTED
from pages.parts.sidebar.workspace import Workspace
from pages.parts.state.links import current_settings
from pages.parts.state.sources import ExampleSource, FileSource, ModelSource, Source
from pages.parts.widgets.inputs import download, file_stem

_PASTED_FILE = "pasted.txt"


def show_ways_out(workspace: Workspace) -> None:
    """Each is filled only while it is open, which keeps sliders quick."""
    for label, fill in {"Save": _show_downloads, "Reproduce this": _show_reproduction}.items():
        if (popover := st.popover(label, key=label, on_change="rerun")).open:
            with popover:
                fill(workspace)


def _show_downloads(workspace: Workspace) -> None:
    stages, result, unit = workspace
    recurrences, link = stages.times(), current_settings()
    stem = file_stem(result.input.name)
    files = {
        "Report (HTML)": (f"{stem}.html", lambda: report_html(result, recurrences, unit)),
        "Result (JSON)": (f"{stem}.json", lambda: as_json(result.to_dict() | {"link": link})),
        "Curves (CSV)": (f"{stem}-curves.csv", lambda: curves_csv(result)),
        "Recurrence times (CSV)": (f"{stem}-times.csv", lambda: times_csv(result, recurrences)),
    }
    for label, (name, write) in files.items():
        download(label, name, write, width="stretch")
    holds = (
        "the source and every setting" if stages.is_public else "the settings, but not your data"
    )
    st.caption(
        "Each chart has SVG and PNG buttons at its corner.  \nThis page's address holds "
        f"{holds}: copy it to hand out a link."
    )


def _show_reproduction(workspace: Workspace) -> None:
    stages, result, unit = workspace
    source = stages.loaded.source
    obtaining = _obtaining(source, result)
    if isinstance(source, FileSource):
        pasted = source.file.name == PASTED
        st.caption(
            f"Save the pasted text as {_PASTED_FILE}."
            if pasted
            else "Run these in the file's folder."
        )
    st.code(snippets.command_line(obtaining, result, unit), "bash", wrap_lines=True)
    st.code(snippets.python_lines(obtaining, result, unit), "python", wrap_lines=True)


def _obtaining(source: Source, result: Result) -> snippets.Obtaining:
    if isinstance(source, ModelSource):
        return snippets.from_model(source.name, dict(source.values), source.size, result)
    if isinstance(source, ExampleSource):
        return snippets.from_example(source.name, result)
    if isinstance(source, FileSource):
        name = source.file.name
        return snippets.from_file(_PASTED_FILE if name == PASTED else name, result)
    region = parse_region(source.region.strip() or None)
    return snippets.from_ncbi(source.accession.strip(), region, result)
