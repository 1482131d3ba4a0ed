"""The things that a sequence can come from. Equal sources give equal sequences."""

import io
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple

from entropy_core import SymbolSequence, fetch_sequence, load_example
from entropy_core.analysis import counted_part
from entropy_core.estimators.kinds import KINDS
from entropy_core.examples import EXAMPLES
from entropy_core.models import OFFERS
from entropy_core.models.base import Model
from entropy_core.readers.files import read_with, with_annotation
from entropy_core.readers.options import ReadOptions
from entropy_core.studies.scan.windows import Place
from entropy_core.support.progress import Progress
from pages.parts.server.cache import held
from pages.parts.server.jobs import Workbench
from pages.parts.server.uploads import Upload

USUAL_MODEL_SYMBOLS = 1_000_000  # analysed in a tenth of a second
MOST_MODEL_SYMBOLS = 12_000_000  # the paper's longest


@dataclass(frozen=True)
class ModelSource:
    name: str
    values: tuple[tuple[str, float | str], ...]
    size: int
    is_public: ClassVar[bool] = True

    @property
    def model(self) -> Model:
        return OFFERS[self.name].build(**dict(self.values))

    @property
    def title(self) -> str:
        return OFFERS[self.name].title

    def load(self, seed: int, _progress: Progress) -> SymbolSequence:
        return self.model.sample(self.size, rng=seed)


@dataclass(frozen=True)
class ExampleSource:
    name: str
    is_public: ClassVar[bool] = True

    @property
    def title(self) -> str:
        return EXAMPLES[self.name].title

    def load(self, _seed: int, _progress: Progress) -> SymbolSequence:
        return load_example(self.name)


@dataclass(frozen=True)
class FileSource:
    file: Upload
    options: ReadOptions = field(default_factory=ReadOptions)
    annotation: Upload | None = None
    is_public: ClassVar[bool] = False

    @property
    def title(self) -> str:
        return self.file.name

    def load(self, _seed: int, progress: Progress) -> SymbolSequence:
        options = self.options
        if beside := self.annotation:
            options = with_annotation(options, io.BytesIO(beside.content()), beside.name)
        return read_with(io.BytesIO(self.file.content()), options, self.file.name, progress)


@dataclass(frozen=True)
class NcbiSource:
    """Attempts are counted, so that a failure is not cached for good."""

    accession: str
    region: str
    attempt: int
    is_public: ClassVar[bool] = False

    @property
    def title(self) -> str:
        return self.accession

    def load(self, _seed: int, progress: Progress) -> SymbolSequence:
        return fetch_sequence(self.accession, region=self.region.strip() or None, progress=progress)


Source = ModelSource | ExampleSource | FileSource | NcbiSource


class Loaded(NamedTuple):
    """Equal keys mean equal sequences."""

    source: Source
    key: Hashable
    sequence: SymbolSequence

    @property
    def reversals(self) -> tuple[str, ...]:
        return KINDS[self.sequence.kind].reversals

    def counted(self, keep_copies: bool) -> "Loaded":
        """As an analysis counts it. One with no near-copies stays as it is, and keeps its key."""
        key, whole = (self.key, "counted", keep_copies), self.sequence

        def count() -> tuple[SymbolSequence, ...]:
            return () if (part := counted_part(whole, keep_copies)) is whole else (part,)

        parts = held(key, count, shared=self.source.is_public)
        return Loaded(self.source, key, *parts) if parts else self

    def window(self, place: Place) -> "Loaded":
        key = self.key, place
        part = held(key, lambda: self.sequence.window(*place), shared=self.source.is_public)
        return Loaded(self.source, key, part)


def source_key(source: Source, seed: int) -> Hashable:
    return source, seed if isinstance(source, ModelSource) else None


def load(source: Source, seed: int, bench: Workbench) -> Loaded:
    if isinstance(source, FileSource):
        for upload in filter(None, [source.file, source.annotation]):
            upload.keep()
    key = source_key(source, seed)
    sequence = bench.get(
        key,
        "Loading the sequence",
        lambda report: source.load(seed, report),
        shared=source.is_public,
    )
    return Loaded(source, key, sequence)
