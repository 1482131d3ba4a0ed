"""The source that is in use, with the controls of a model or an example."""

import streamlit as st

from entropy_core.examples import EXAMPLES
from entropy_core.models import OFFERS
from entropy_core.models.base import Parameter
from entropy_core.output.charts.model_pictures import model_picture
from entropy_core.support.limits import most_upload_megabytes
from pages.parts.server.uploads import Upload
from pages.parts.sidebar.reading_options import chosen_options, own_source
from pages.parts.state.choices import bound_to
from pages.parts.state.links import linked, one_of, whole_number
from pages.parts.state.own_inputs import in_use
from pages.parts.state.sources import (
    MOST_MODEL_SYMBOLS,
    USUAL_MODEL_SYMBOLS,
    ExampleSource,
    ModelSource,
    Source,
)
from pages.parts.widgets.inputs import menu, slider, stepped_slider

_WAITING = (
    "Drop your file above, paste it, or type an accession, which is then sent to NCBI. A file can "
    "be FASTA, FASTQ, GenBank or most other sequence formats; numbers as text, CSV, xlsx, WAV or "
    ".npy; or prose. It may be compressed, or in a zip or tar archive, up to {:,} MB."
)
# Powers of ten, and the paper's sizes.
_MODEL_SIZES = (1_000, 10_000, 100_000, 1_000_000, 4_000_000, 8_000_000, MOST_MODEL_SYMBOLS)


def pick_source() -> Source | str:
    """Returns what to ask of the user while there is no source yet."""
    kind = linked("source", "model", one_of(["model", "example", "upload", "paste", "ncbi"]))
    if kind in ("model", "example"):
        return _pick_model() if kind == "model" else _pick_example()
    if own := in_use():
        return own_source(own, chosen_options(own) if isinstance(own, Upload) else None)
    return _WAITING.format(most_upload_megabytes())


def _pick_model() -> Source:
    titles = {name: offer.title for name, offer in OFFERS.items()}
    offer = OFFERS[menu("Model", "model", titles)]
    values = tuple((parameter.name, _pick_value(parameter)) for parameter in offer.parameters)
    size = linked("size", USUAL_MODEL_SYMBOLS, whole_number(_MODEL_SIZES[0], MOST_MODEL_SYMBOLS))
    stepped_slider(
        "Sequence length",
        "size",
        sorted({*_MODEL_SIZES, size}),
        size,
        help="How many symbols to simulate. The paper uses 12 million for chains and 8 for maps.",
    )
    source = ModelSource(offer.name, values, size)
    if picture := model_picture(source.model):
        st.image(picture, alt="The model's transitions or map")
    return source


def _pick_value(parameter: Parameter) -> float | str:
    name, label, default, about, span = parameter
    if span:
        return slider(label, name, default, span, help=about)
    text = linked(name, str(default), str)
    st.text_area(label, text, help=about, **bound_to(name))
    return text


def _pick_example() -> Source:
    name = menu("Example", "example", {key: each.title for key, each in EXAMPLES.items()})
    st.caption(EXAMPLES[name].credit)
    return ExampleSource(name)
