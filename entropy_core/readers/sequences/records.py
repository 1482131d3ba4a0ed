"""Build one sequence from the chosen records of a file, piece by piece."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from entropy_core.coordinates import aliases
from entropy_core.errors import Caveat, InputError, SettingError
from entropy_core.readers.features.annotation import Annotation, read_annotation
from entropy_core.readers.features.selection import with_features
from entropy_core.readers.options import ReadOptions, listing
from entropy_core.readers.sequences.letter_codes import Encoder
from entropy_core.readers.sequences.letter_kinds import KINDS, Kind
from entropy_core.readers.streams.document import Document
from entropy_core.readers.streams.text_encoding import decode
from entropy_core.sequence import SymbolSequence

_MOST_NAMES = 1_000_000  # round: keeps the names in a file of reads to about 100 MB


class Assembler:
    """Picks the records and the region that were asked for.

    If the document has an ``each_record``, every record but the last is handed to it as it ends,
    and a bad record is handed on with its fault in place of ending the reading.
    """

    def __init__(self, format_name: str, guessed: Kind, asker: Document | ReadOptions) -> None:
        options = self._options = asker.options if isinstance(asker, Document) else asker
        self.kind = KINDS[options.letters] if options.letters else guessed
        self._format, self._each_record = format_name, getattr(asker, "each_record", None)
        self._wanted, self._unmet = set(options.records), set(options.records)
        self._exact: set[str] = set()  # met to the letter, so no longer short for another id
        self._encoder = Encoder(self.kind, options)
        self._names: list[str] = []
        self._count = self._position = self._longest = 0
        self.is_wanted, self._is_open, self._fault, self._empty = False, False, "", list[str]()
        self.asked_type = options.feature or options.outside
        self._tables: dict[int, Annotation] = {}
        self._annotation: Annotation | None = None
        if options.annotation:
            self.annotate_all(options.annotation_content)

    def annotate_all(self, content: bytes) -> None:
        self._annotation = read_annotation(content, self.asked_type)

    def annotate(self, table: Annotation) -> None:
        """The current record."""
        self._tables[self._count] = table

    def begin_record(self, title: str, excerpt: str = "") -> None:
        """``excerpt`` says where it lies, as a title such as chr1:1001-2000 does."""
        self._end_record()
        name = (title.split(maxsplit=1) or [""])[0][:200]
        if is_named := len(self._names) < _MOST_NAMES:
            self._names.append(name)
        self.is_wanted, self._position, self._count = True, 0, self._count + 1
        if self._wanted:
            if name in self._wanted - self._unmet - self._exact:
                raise SettingError(
                    f"{name!r} names record {self._count:,}, and an earlier one without its "
                    f"version. Choose by number, such as '#{self._count}'."
                )
            met = self._wanted & {name, title.strip(), f"#{self._count}"}
            self._exact |= met
            met |= self._wanted & aliases(name) - self._exact
            self.is_wanted = bool(met)
            self._unmet -= met
        if self.is_wanted:
            if self._each_record and self._encoder.records:
                ended = self._sequence(())
                self._encoder, self._fault = Encoder(self.kind, self._options), ""
                self._each_record(ended)
            self._is_open = True
            self._name, self._title = name or f"#{self._count}", excerpt or title
            is_named = is_named or bool(self._wanted or self._each_record)
            self._encoder.begin_record(self._count, name if is_named else None)

    @contextmanager
    def forgiving(self) -> Iterator[None]:
        """Around the reading of part of a record. In a batch, a fault ends only that record."""
        try:
            yield
        except InputError as error:
            if not self._each_record or not self._encoder.records:
                raise
            if self.is_wanted:
                self._fault, self.is_wanted = str(error), False

    def add(self, letters: bytes) -> None:
        """Append to the current record. ``letters`` hold only what the kind allows."""
        if not self.is_wanted:
            return
        position, self._position = self._position, self._position + len(letters)
        self._longest = max(self._longest, self._position)
        if self._options.region:
            start, end = self._options.region
            letters = letters[max(start - 1 - position, 0) : max(end - position, 0)]
        self._encoder.add(letters)

    def finish(self) -> SymbolSequence:
        self._check_choices()
        self._end_record()
        sequence = self._sequence(tuple(self._names))
        if not len(sequence) and not (self._each_record and self._encoder.records):
            skipped = sequence.layout.skipped
            listed = ", ".join(f"{reason}: {count:,}" for reason, count in skipped.items())
            cause = f"all of it was skipped ({listed})" if skipped else "its records are empty"
            raise InputError(f"The file holds no sequence: {cause}. Choose other input.")
        return sequence

    def _end_record(self) -> None:
        if self._is_open and not self._position and not self._each_record:
            self._empty.append(self._name)
        if self._is_open:
            self._encoder.end_record(self._title, self._position)
        self._is_open = False

    def _sequence(self, offered_records: tuple[str, ...]) -> SymbolSequence:
        sequence = self._encoder.sequence(self._format, offered_records)
        try:
            sequence = self._with_features(sequence)
        except InputError as error:
            if not self._each_record:
                raise
            self._fault = self._fault or str(error)
        reading = replace(sequence.reading, fault=self._fault)
        if self._empty:
            problem = f"Some records are empty, and add nothing: {listing(self._empty, 4)}."
            advice = "If they should hold sequence, export or download the file again."
            reading = reading.adding(warnings=[Caveat("empty_records", problem, advice)])
        return replace(sequence, reading=reading) if self._empty or self._fault else sequence

    def _with_features(self, sequence: SymbolSequence) -> SymbolSequence:
        tables, self._tables = self._tables, {}
        if self._annotation:
            tables = dict.fromkeys(sequence.coordinates.records.tolist(), self._annotation)
        if not len(sequence) or not sequence.is_dna:
            return sequence
        return with_features(sequence, tables, self._options)

    def _check_choices(self) -> None:
        if self._unmet:
            raise SettingError(
                f"No record is named {listing(sorted(self._unmet))}. The file has "
                f"{listing(self._names)}."
            )
        if (region := self._options.region) and region[1] > self._longest > 0:
            raise SettingError(
                f"The region ends at {region[1]:,}, but the longest chosen record has "
                f"{self._longest:,} letters. Choose a region inside it."
            )


def assemble(
    format_name: str,
    guessed: Kind,
    records: Iterable[tuple[str, bytes]],
    asker: Document | ReadOptions,
    features: Annotation | None = None,
) -> SymbolSequence:
    """From names and letters that another parser has found."""
    assembler = Assembler(format_name, guessed, asker)
    for name, letters in records:
        assembler.begin_record(name)
        if features:
            assembler.annotate(features)
        with assembler.forgiving():
            if strays := letters.translate(None, assembler.kind.allowed):
                raise InputError(
                    f"The record {name[:60]!r} has {decode(strays)[0]!r}, which is not "
                    f"{assembler.kind.name}. Correct it, or say what the letters are."
                )
            assembler.add(letters)
    return assembler.finish()
