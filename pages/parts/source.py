"""The source picker: a model, an example, an upload, pasted text or an NCBI record."""

import hashlib
import io
from collections.abc import Callable, Hashable
from functools import partial
from typing import NamedTuple

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from entropy_core import SymbolSequence, fetch_sequence, read_sequence
from entropy_core.examples import EXAMPLES
from entropy_core.limits import most_upload_megabytes
from entropy_core.models.base import Model, Parameter
from entropy_core.models.catalogue import OFFERS
from entropy_core.progress import Progress
from pages.parts.cache import held
from pages.parts.choices import bound_to, choose, chosen
from pages.parts.reading import chosen_options
from pages.parts.widgets import buttons, menu, slider, stepped_slider

_MODEL_SIZES = (1_000, 10_000, 100_000, 1_000_000, 4_000_000, 8_000_000, 12_000_000)
_READABLE = (
    "FASTA, FASTQ, GenBank, EMBL, 2bit, Clustal or Stockholm; numbers as text, CSV, xlsx or .npy; "
    "or any text. It may be compressed or in a zip."
)


class Source(NamedTuple):
    """Equal keys mean equal sequences. A public source may be cached for all visitors."""

    key: Hashable
    load: Callable[[Progress], SymbolSequence]
    is_public: bool
    model: Model | None = None
    has_reading_options: bool = False


def pick_source(seed: int) -> Source | str:
    """Draw the picker. Returns what to ask of the user while there is no source yet."""
    kinds = {
        "model": "Model",
        "example": "Example",
        "upload": "Upload",
        "paste": "Paste",
        "ncbi": "NCBI",
    }
    match buttons("Source", "source", kinds, label_visibility="collapsed"):
        case "model":
            return _pick_model(seed)
        case "example":
            return _pick_example()
        case "upload":
            return _pick_upload()
        case "paste":
            return _pick_pasted()
        case _:
            return _pick_accession()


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
    shown = st.file_uploader(
        "Sequences, a signal or a text",
        max_upload_size=most_upload_megabytes(),
        help=_READABLE,
        **bound_to("upload"),
    )
    upload: UploadedFile | None = chosen("upload", None)
    if upload is None:
        return f"Choose a file in the sidebar. {_READABLE}"
    if shown is None:
        st.text(f"Still using {upload.name}")
    return _file_source(upload.file_id, upload.name, upload.getvalue)


def _pick_pasted() -> Source | str:
    text = st.text_area(
        "Sequences, a signal or a text",
        chosen("pasted", ""),
        placeholder="ACGTTGCA…",
        **bound_to("pasted"),
    )
    if not text.strip():
        return "Paste into the box in the sidebar, then press Ctrl+Enter or click outside it."
    data = text.encode(errors="replace")
    return _file_source(hashlib.sha256(data).digest(), "Pasted text", lambda: data)


def _file_source(file: Hashable, name: str, content: Callable[[], bytes]) -> Source:
    options = chosen_options(file)

    def load(progress: Progress) -> SymbolSequence:
        return read_sequence(io.BytesIO(content()), name=name, progress=progress, **options)

    return Source((file, repr(options)), load, is_public=False, has_reading_options=True)


def _pick_accession() -> Source | str:
    request = chosen("fetched", ("", "", 0))
    with st.form("ncbi", border=False):
        accession = st.text_input(
            "Nucleotide accession", request[0], placeholder="NC_001416.1", key="accession"
        )
        region = st.text_input(
            "Region (optional)", request[1], placeholder="1001-5000", key="region"
        )
        if st.form_submit_button("Fetch from NCBI"):
            request = accession, region, request[2] + 1  # counted, so that a retry is not cached
            choose("fetched", request)
    if not request[2]:
        return "Enter an accession in the sidebar. Nothing is sent to NCBI until you press Fetch."

    def load(progress: Progress) -> SymbolSequence:
        fetch = partial(
            fetch_sequence, request[0], region=request[1].strip() or None, progress=progress
        )
        return held("fetched", request, fetch)

    return Source(request, load, is_public=False)
