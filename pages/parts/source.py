"""The source picker: a model, an example, an upload or pasted text."""

import hashlib
import io
from collections.abc import Callable, Hashable
from typing import NamedTuple

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from entropy_core import SymbolSequence, models, read_sequence
from entropy_core.examples import EXAMPLES
from entropy_core.progress import Progress
from pages.parts.choices import bound_to, chosen
from pages.parts.widgets import buttons, menu, stepped_slider

_MODEL_SIZES = (1_000, 10_000, 100_000, 1_000_000, 4_000_000, 8_000_000, 12_000_000)


class Source(NamedTuple):
    """Equal keys mean equal sequences. A public source may be cached for all visitors."""

    key: Hashable
    load: Callable[[Progress], SymbolSequence]
    is_public: bool


def pick_source(seed: int) -> Source | str:
    """Draw the picker. Returns what to ask of the user while there is no source yet."""
    kinds = {"model": "Model", "example": "Example", "upload": "Upload", "paste": "Paste"}
    match buttons("Source", "source", kinds, label_visibility="collapsed"):
        case "model":
            return _pick_model(seed)
        case "example":
            return _pick_example()
        case "upload":
            return _pick_upload()
        case _:
            return _pick_pasted()


def _pick_model(seed: int) -> Source:
    q = st.slider(
        "Three-state chain: bias q",
        0.0,
        1.0,
        chosen("q", 0.7),
        0.01,
        help="The chance of stepping 0 → 1 → 2 → 0 rather than the other way. Reversible at 0.5.",
        **bound_to("q"),
    )
    size = stepped_slider(
        "Sequence length",
        "size",
        _MODEL_SIZES,
        chosen("size", 1_000_000),
        help="How many symbols to simulate. The paper uses 12 million.",
    )
    model = models.ThreeStateChain(q)
    return Source((model, size, seed), lambda _: model.sample(size, rng=seed), is_public=True)


def _pick_example() -> Source:
    example = EXAMPLES[
        menu("Example", "example", {key: each.title for key, each in EXAMPLES.items()})
    ]
    st.caption(example.credit)
    return Source(example, lambda _: example.load(), is_public=True)


def _pick_upload() -> Source | str:
    shown = st.file_uploader("FASTA or bare sequence, plain or gzip", **bound_to("upload"))
    upload: UploadedFile | None = chosen("upload", None)
    if upload is None:
        return "Choose a file in the sidebar: FASTA or bare sequence letters, plain or compressed."
    if shown is None:
        st.text(f"Still using {upload.name}")

    def load(progress: Progress) -> SymbolSequence:
        return read_sequence(io.BytesIO(upload.getvalue()), name=upload.name, progress=progress)

    return Source(upload.file_id, load, is_public=False)


def _pick_pasted() -> Source | str:
    text = st.text_area(
        "FASTA or bare sequence",
        chosen("pasted", ""),
        placeholder="ACGTTGCA…",
        **bound_to("pasted"),
    )
    if not text.strip():
        return "Paste a sequence in the sidebar, then press Ctrl+Enter or click outside the box."
    data = text.encode(errors="replace")
    return Source(
        hashlib.sha256(data).digest(),
        lambda progress: read_sequence(io.BytesIO(data), name="Pasted sequence", progress=progress),
        is_public=False,
    )
