"""What a sequence remembers of its file: its name, how it was read, and where its symbols stood."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple

from entropy_core.coordinates import Coordinates, Places, Spans
from entropy_core.errors import Caveat


@dataclass(frozen=True)
class Provenance:
    """What identifies the input, with the user's ``options`` that would read it again."""

    name: str = "sequence"
    sha256: str | None = None
    options: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class Reading:
    """What the reader has to tell the user.

    ``notes`` say what it guessed, and ``choices`` what the user could tell it instead, with the
    values on offer. A record of a batch that could not be read has only its ``fault``.
    """

    format: str = "symbols"
    notes: tuple[str, ...] = ()
    warnings: tuple[Caveat, ...] = ()
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict, repr=False)
    fault: str = ""
    is_prose: bool = False

    def adding(
        self, *notes: str, warnings: Iterable[Caveat] = (), **choices: Sequence[str]
    ) -> "Reading":
        return replace(
            self,
            notes=(*self.notes, *notes),
            warnings=(*self.warnings, *warnings),
            choices={**self.choices, **{name: tuple(each) for name, each in choices.items()}},
        )

    def inside(self, note: str, members: Iterable[str]) -> "Reading":
        """As one of the ``members`` of an archive or a workbook, whose ``note`` comes first."""
        return replace(self, notes=(note, *self.notes)).adding(member=tuple(members))


class Topology(StrEnum):
    """Of a whole chromosome. One that is only called ``WHOLE`` is taken for a circle."""

    CIRCULAR = "circular"
    LINEAR = "linear"
    WHOLE = "whole"


class Replicon(NamedTuple):
    """What a file states of one record of DNA: its shape, and where each gene dnaA starts.

    An excerpt of the minus strand ``runs_back_from`` a chromosome and a position on it.
    """

    topology: Topology | None = None
    dnaa: tuple[int, ...] = ()
    runs_back_from: tuple[str, int] | None = None


@dataclass(frozen=True, repr=False)
class Layout:
    """Where the symbols stood, and how many letters were ``skipped`` for each reason.

    ``classes`` are kinds of DNA, such as coding, as spans of symbols. ``replicons`` are by record.
    """

    coordinates: Coordinates | None = None
    skipped: Mapping[str, int] = field(default_factory=dict)
    classes: Mapping[str, Spans] = field(default_factory=dict)
    replicons: Mapping[int, Replicon] = field(default_factory=dict)

    def replicon(self, record: int) -> Replicon:
        return self.replicons.get(record, Replicon())

    @classmethod
    def of_column(cls, rows: int, holes: Places, missing: int) -> "Layout":
        skipped = {"missing values": missing} if missing else {}
        return cls(Coordinates.of_one_record(rows, holes), skipped)
