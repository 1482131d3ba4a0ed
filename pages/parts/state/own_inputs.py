"""What a visitor has brought: files with their annotations, pasted text, and an accession."""

from collections.abc import Sequence
from pathlib import PurePath

from entropy_core.readers.features.annotation import is_annotation
from entropy_core.readers.ncbi import find_accession
from pages.parts.server.uploads import PASTED, Upload, store
from pages.parts.state.choices import choose, chosen
from pages.parts.state.sources import NcbiSource

OwnInput = Upload | NcbiSource


def own_inputs() -> tuple[OwnInput, ...]:
    return chosen("own inputs", ())


def in_use() -> OwnInput | None:
    """None while a model or an example is, or a link waits for its input."""
    own: OwnInput | None = chosen("own input", None)
    return own if own and _source_name(own) == chosen("source", "") else None


def use(own: OwnInput) -> None:
    """There is one pasted text at a time, since the box holds it."""
    others = (
        each for each in own_inputs() if not _source_name(each) == _source_name(own) == "paste"
    )
    choose("own inputs", tuple(dict.fromkeys([*others, own])))
    choose("own input", own)
    choose("source", _source_name(own))


def take_text(text: str) -> None:
    """Attempts are counted, so that a failed download is not cached for good."""
    if found := find_accession(text):
        choose("fetches", chosen("fetches", 0) + 1)
        earlier = (
            each
            for each in own_inputs()
            if not isinstance(each, NcbiSource) or (each.accession, each.region) != found
        )
        choose("own inputs", tuple(earlier))
        use(NcbiSource(*found, chosen("fetches", 0)))
    elif text.strip():
        use(store(text.encode(errors="replace"), PASTED))


def take_files(uploads: Sequence[Upload]) -> list[Upload]:
    """Keep them all, and use the first. Returns those that are no annotation of another.

    An annotation goes with the file of its own stem, or else with the only one there is. One that
    fits none stays a file of its own, whose error then says what it needs.
    """
    annotations = [each for each in uploads if is_annotation(each.content(), each.name)]
    files, current = [each for each in uploads if each not in annotations], in_use()
    candidates = files or [each for each in [current] if isinstance(each, Upload)]
    for annotation in annotations:
        namesakes = [each for each in candidates if _stem(each) == _stem(annotation)]
        owners = namesakes or (candidates if len(annotations) == 1 else [])
        if len(owners) == 1:
            annotate(owners[0], annotation)
        else:
            files = [*files, annotation]
    # An annotation that came first has been waiting for its sequence.
    if (
        len(files) == 1
        and not annotations
        and isinstance(current, Upload)
        and current.keep()
        and is_annotation(current.content(), current.name)
    ):
        annotate(files[0], current)
        choose("own inputs", tuple(each for each in own_inputs() if each != current))
    for file in (*files, *files[:1]):
        use(file)
    return files


def annotation_of(file: Upload) -> Upload | None:
    annotations: dict[Upload, Upload | None] = chosen("annotations", {})
    return annotations.get(file)


def annotate(file: Upload, annotation: Upload | None) -> None:
    choose("annotations", {**chosen("annotations", {}), file: annotation})


def _stem(upload: Upload) -> str:
    return PurePath(upload.name.lower().removesuffix(".gz")).stem


def _source_name(own: OwnInput) -> str:
    """As a link spells it."""
    return "ncbi" if isinstance(own, NcbiSource) else "paste" if own.name == PASTED else "upload"
