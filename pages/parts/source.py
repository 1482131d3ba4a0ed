"""The source picker: a model, an example, an upload or pasted text."""

import hashlib
import io
from collections.abc import Callable, Hashable
from typing import NamedTuple

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from entropy_core import SymbolSequence, read_sequence
from entropy_core.examples import EXAMPLES
from entropy_core.models.base import Model, Parameter
from entropy_core.models.catalogue import OFFERS
from entropy_core.progress import Progress
from pages.parts.choices import bound_to, chosen
from pages.parts.widgets import buttons, menu, slider, stepped_slider

_MODEL_SIZES = (1_000, 10_000, 100_000, 1_000_000, 4_000_000, 8_000_000, 12_000_000)


class Source(NamedTuple):
    """Equal keys mean equal sequences. A public source may be cached for all visitors."""

    key: Hashable
    load: Callable[[Progress], SymbolSequence]
    is_public: bool
    model: Model | None = None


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
    titles = {name: offer.title for name, offer in OFFERS.items()}
    offer = OFFERS[menu("Model", "model", titles, label_visibility="collapsed")]
    values = {parameter.name: _pick_value(parameter) for parameter in offer.parameters}
    size = stepped_slider(
        "Sequence length",
        "size",
        _MODEL_SIZES,
        chosen("size", 1_000_000),
        help="How many symbols to simulate. The paper uses 12 million for chains and 8 for maps.",
    )
    model = offer.build(**values)
    key = offer.name, *values.values(), size, seed
    return Source(key, lambda _: model.sample(size, rng=seed), is_public=True, model=model)


def _pick_value(parameter: Parameter) -> object:
    name, label, default, about, span = parameter
    if span:
        return slider(label, name, default, span, help=about)
    return st.text_area(label, str(chosen(name, default)), help=about, **bound_to(name))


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
