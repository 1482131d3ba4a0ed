"""The Save and Reproduce menus. Each is filled only while it is open, which keeps sliders quick."""

from collections.abc import Callable, Mapping

import streamlit as st

from entropy_core.output.reports import snippets
from entropy_core.output.reports.snippets import Outcome
from entropy_core.readers.options import parse_region
from pages.parts.server.uploads import PASTED
from pages.parts.state.sources import ExampleSource, FileSource, ModelSource, Source
from pages.parts.widgets.inputs import download

_PASTED_FILE = "pasted.txt"

Files = Mapping[str, tuple[str, Callable[[], str]]]
"""For each button, the file's name and what writes it."""


def show_ways_out(save: Callable[[], None], reproduce: Callable[[], None]) -> None:
    for label, fill in {"Save": save, "Reproduce this": reproduce}.items():
        if (popover := st.popover(label, key=label, on_change="rerun")).open:
            with popover:
                fill()


def show_files(files: Files, *, is_public: bool) -> None:
    for label, (name, write) in files.items():
        download(label, name, write, width="stretch")
    holds = "the source and every setting" if is_public else "the settings, but not your data"
    st.caption(
        "Each chart has SVG and PNG buttons at its corner.  \nThis page's address holds "
        f"{holds}: copy it to hand out a link."
    )


def show_lines(command: str, python: str, *sources: Source) -> None:
    if files := {each.file.name for each in sources if isinstance(each, FileSource)}:
        pasted = f"Save the pasted text as {_PASTED_FILE}."
        st.caption(pasted if PASTED in files else "Run these in the file's folder.")
    st.code(command, "bash", wrap_lines=True)
    st.code(python, "python", wrap_lines=True)


def obtaining(source: Source, outcome: Outcome) -> snippets.Obtaining:
    if isinstance(source, ModelSource):
        return snippets.from_model(source.name, dict(source.values), source.size, outcome)
    if isinstance(source, ExampleSource):
        return snippets.from_example(source.name, outcome)
    if isinstance(source, FileSource):
        name = source.file.name
        return snippets.from_file(_PASTED_FILE if name == PASTED else name, outcome)
    region = parse_region(source.region.strip() or None)
    return snippets.from_ncbi(source.accession.strip(), region, outcome)
