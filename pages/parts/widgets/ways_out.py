"""The Save and Reproduce menus. Each is filled only while it is open, which keeps sliders quick."""

from collections.abc import Callable, Mapping, Sequence

import streamlit as st

from entropy_core.output.reports import snippets
from entropy_core.output.reports.snippets import Outcome
from entropy_core.output.units import Unit
from entropy_core.readers.options import parse_region
from pages.parts.server.uploads import PASTED
from pages.parts.state.sources import ExampleSource, FileSource, ModelSource, Source
from pages.parts.widgets.inputs import download

_PASTED_FILE = "pasted.txt"

Files = Mapping[str, tuple[str, Callable[[], str]]]
"""For each button, the file's name and what writes it."""
Rows = Sequence[tuple[Source, Outcome]]


def show_ways_out(save: Callable[[], None], rows: Rows, unit: Unit, remark: str = "") -> None:
    """``save`` fills its menu. The ``remark`` stands above the lines that repeat the ``rows``."""
    if (menu := st.popover("Save", key="Save", on_change="rerun")).open:
        with menu:
            save()
    if (menu := st.popover("Reproduce this", key="Reproduce this", on_change="rerun")).open:
        with menu:
            _show_lines(rows, unit, remark)


def show_files(files: Files, *, is_public: bool) -> None:
    for label, (name, write) in files.items():
        download(label, name, write, width="stretch")
    holds = "the source and every setting" if is_public else "the settings, but not your data"
    st.caption(
        "Each chart has SVG and PNG buttons at its corner.  \nThis page's address holds "
        f"{holds}: copy it to hand out a link."
    )


def _show_lines(rows: Rows, unit: Unit, remark: str) -> None:
    if remark:
        st.caption(remark)
    if files := {source.file.name for source, _ in rows if isinstance(source, FileSource)}:
        pasted = f"Save the pasted text as {_PASTED_FILE}."
        st.caption(pasted if PASTED in files else "Run these in the file's folder.")
    ways = [(_obtaining(source, outcome), outcome) for source, outcome in rows]
    command, python = snippets.lines_for(ways, unit)
    st.code(command, "bash", wrap_lines=True)
    st.code(python, "python", wrap_lines=True)


def _obtaining(source: Source, outcome: Outcome) -> snippets.Obtaining:
    if isinstance(source, ModelSource):
        return snippets.from_model(source.name, dict(source.values), source.size, outcome)
    if isinstance(source, ExampleSource):
        return snippets.from_example(source.name, outcome)
    if isinstance(source, FileSource):
        name = source.file.name
        return snippets.from_file(_PASTED_FILE if name == PASTED else name, outcome)
    region = parse_region(source.region.strip() or None)
    return snippets.from_ncbi(source.accession.strip(), region, outcome)
