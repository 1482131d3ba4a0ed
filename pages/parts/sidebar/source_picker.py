"""The source picker: a model, an example, an upload, pasted text or an NCBI record."""

import streamlit as st

from entropy_core.examples import EXAMPLES
from entropy_core.models import OFFERS
from entropy_core.models.base import Parameter
from entropy_core.saved_result import looks_saved
from pages.parts.server.uploads import PASTED, Upload, store, uploader
from pages.parts.sidebar.open_saved import restore
from pages.parts.sidebar.reading_options import chosen_annotation, chosen_options
from pages.parts.state.choices import bound_to, choose, chosen
from pages.parts.state.links import linked, whole_number
from pages.parts.state.sources import (
    MOST_MODEL_SYMBOLS,
    ExampleSource,
    FileSource,
    ModelSource,
    NcbiSource,
    Source,
)
from pages.parts.widgets.inputs import buttons, menu, slider, stepped_slider

READABLE = (
    "FASTA, FASTQ, GenBank and most other sequence formats; numbers as text, CSV, xlsx, WAV or "
    ".npy; or prose. It may be compressed, or in a zip or tar archive."
)
# Powers of ten, and the paper's sizes.
_MODEL_SIZES = (1_000, 10_000, 100_000, 1_000_000, 4_000_000, 8_000_000, MOST_MODEL_SYMBOLS)


def pick_source() -> Source | str:
    """Draw the picker. Returns what to ask of the user while there is no source yet."""
    kinds = {
        "model": ("Model", _pick_model),
        "example": ("Example", _pick_example),
        "upload": ("Upload", _pick_upload),
        "paste": ("Paste", _pick_pasted),
        "ncbi": ("NCBI", _pick_accession),
    }
    titles = {name: title for name, (title, _) in kinds.items()}
    return kinds[buttons("Source", "source", titles, label_visibility="collapsed")][1]()


def _pick_model() -> Source | str:
    titles = {name: offer.title for name, offer in OFFERS.items()}
    offer = OFFERS[menu("Model", "model", titles, label_visibility="collapsed")]
    values = tuple((parameter.name, _pick_value(parameter)) for parameter in offer.parameters)
    size = linked("size", 1_000_000, whole_number(_MODEL_SIZES[0], MOST_MODEL_SYMBOLS))
    stepped_slider(
        "Sequence length",
        "size",
        sorted({*_MODEL_SIZES, size}),
        size,
        help="How many symbols to simulate. The paper uses 12 million for chains and 8 for maps.",
    )
    return ModelSource(offer.name, values, size)


def _pick_value(parameter: Parameter) -> float | str:
    name, label, default, about, span = parameter
    if span:
        return slider(label, name, default, span, help=about)
    text = linked(name, str(default), str)
    st.text_area(label, text, help=about, **bound_to(name))
    return text


def _pick_example() -> Source | str:
    name = menu("Example", "example", {key: each.title for key, each in EXAMPLES.items()})
    st.caption(EXAMPLES[name].credit)
    return ExampleSource(name)


def take_upload(upload: Upload) -> None:
    if looks_saved(upload.content()):
        restore(upload)
    else:
        choose("upload", upload)
        choose("source", "upload")


def _pick_upload() -> Source | str:
    uploader("Sequences, a signal or a text", "source", take_upload, help=READABLE)
    upload: Upload | None = chosen("upload", None)
    if upload is None:
        return f"Choose a file. {READABLE}"
    st.text(f"Using {upload.name}")
    return FileSource(upload, chosen_options(upload), chosen_annotation())


def _pick_pasted() -> Source | str:
    text = st.text_area(
        "Sequences, a signal or a text",
        chosen("pasted", ""),
        placeholder="ACGTTGCA…",
        **bound_to("pasted"),
    )
    if not text.strip():
        return "Paste into the box in the sidebar, then press Ctrl+Enter or click outside it."
    pasted = store(text.encode(errors="replace"), PASTED)
    return FileSource(pasted, chosen_options(pasted), chosen_annotation())


def _pick_accession() -> Source | str:
    source = chosen("fetched", NcbiSource("", "", 0))
    with st.form("ncbi", border=False):
        accession = st.text_input(
            "Nucleotide accession", source.accession, placeholder="NC_001416.1", key="accession"
        )
        region = st.text_input(
            "Region (optional)", source.region, placeholder="1001-5000", key="region"
        )
        if st.form_submit_button("Fetch from NCBI"):
            source = NcbiSource(accession, region, source.attempt + 1)
            choose("fetched", source)
    if not source.attempt:
        return "Enter an accession in the sidebar. Nothing is sent to NCBI until you press Fetch."
    return source
