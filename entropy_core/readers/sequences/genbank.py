"""GenBank and EMBL.

The sequence lines are streamed. Biopython would hold each whole record, and merely warns of one
that is cut off.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from entropy_core.errors import InputError
from entropy_core.readers.features.annotation import Annotation
from entropy_core.readers.features.feature_table import read_feature_table
from entropy_core.readers.sequences.letter_kinds import DNA, PROTEIN
from entropy_core.readers.sequences.records import Assembler
from entropy_core.readers.sequences.sequence_lines import sequence_letters
from entropy_core.readers.streams.document import Document
from entropy_core.readers.streams.text_encoding import Block, decode
from entropy_core.sequence import SymbolSequence

_OTHER_RECORD = re.compile(rb"^(?:>|ID   |LOCUS  |ORIGIN|SQ   |[A-Za-z]{30})", re.MULTILINE)
_STATED = re.compile(rb" (\d{1,15}) (?:AA|BP)\b")
_REGION = re.compile(rb"\nACCESSION .* REGION: (complement\()?(\d{1,15})\.\.(\d{1,15})")
_LONE_POSITION = re.compile(rb"\n +\d+ *(?=\n)")


class Dialect(NamedTuple):
    name: str
    opening: bytes
    sequence: bytes

    @property
    def first_line(self) -> re.Pattern[bytes]:
        """A master record counts records (rc), and some patents give no length."""
        line = rb"^%s +([^\s;]+)(?:.*?(\d+) (bp|aa|rc)\b|; .*; \d+ SQ$)"
        return re.compile(line % self.opening, re.M | re.I)

    def recognises(self, document: Document) -> bool:
        return self.first_line.search(document.head) is not None

    def read(self, document: Document) -> SymbolSequence:
        first = self.first_line.search(document.head)
        is_protein = first is not None and (first[3] or b"aa").lower() == b"aa"
        assembler = Assembler(self.name, PROTEIN if is_protein else DNA, document)
        reads_features = assembler.kind is DNA and not document.options.annotation
        record, in_sequence = None, False
        for keyword, block in self._sections(document):
            if keyword == self.opening:
                self._check_closed(record, assembler, in_sequence)
                record, in_sequence = _Record(self.first_line.match(block.text), block.line), False
            elif record is None:
                self._check_between_records(block)
            elif keyword == b"VERSION":
                record.name = decode(b"".join(block.text.split()[1:2])) or record.name
            elif keyword in (self.sequence, b"//"):
                if not in_sequence:
                    assembler.begin_record(record.name, record.excerpt())
                    if reads_features and assembler.is_wanted:
                        with assembler.forgiving():
                            assembler.annotate(record.features(assembler.asked_type))
                in_sequence = keyword == self.sequence
                if not in_sequence:
                    with assembler.forgiving():
                        record.check_whole(assembler.is_wanted)
                    record = None
                elif not record.declared and (stated := _STATED.search(block.text)):
                    record.declared = int(stated[1])
            elif keyword in (b"CONTIG", b"CO"):
                record.is_contig = True
            elif not in_sequence:
                record.header.append(block.text)
            elif assembler.is_wanted:
                with assembler.forgiving():
                    text = _LONE_POSITION.sub(b"\n", block.text)
                    letters = sequence_letters(Block(text, block.line), assembler.kind)
                    record.found += len(letters)
                    assembler.add(letters)
        self._check_closed(record, assembler, in_sequence)
        return assembler.finish()

    def _sections(self, document: Document) -> Iterator[tuple[bytes, Block]]:
        """The lines that matter, with their keywords, and what lies between them with none."""
        # Where two files were joined, the next record follows // on the same line.
        marks = re.compile(
            rb"^//|(?:^|(?<=^//))(%s|%s|VERSION|CONTIG|CO)(?: .*)?$"
            % (self.opening, self.sequence),
            re.M,
        )
        for text, line in document.blocks():
            start = 0
            for mark in marks.finditer(text) if re.search(rb"\n[/A-Z]", b"\n" + text) else ():
                yield b"", Block(text[start : mark.start()], line)
                line += text.count(b"\n", start, mark.start())
                yield mark[1] or b"//", Block(mark[0], line)
                start = mark.end()
            yield b"", Block(text[start:], line)

    def _check_between_records(self, block: Block) -> None:
        if other := _OTHER_RECORD.search(block.text):
            raise InputError(
                f"Line {block.line_at(other.start()):,} holds sequence outside any {self.name} "
                "record. Mixed formats cannot be read: convert all records to one."
            )

    def _check_closed(self, record: "_Record | None", assembler: Assembler, is_begun: bool) -> None:
        if not record:
            return
        if not is_begun:
            assembler.begin_record(record.name)
        with assembler.forgiving():
            raise InputError(
                f"The {self.name} record {record.name!r} from line {record.line:,} is cut off: it "
                "has no closing '//'. Download the file again."
            )


class _Record:
    def __init__(self, first_line: re.Match[bytes] | None, line: int) -> None:
        if first_line is None or len(first_line[2] or b"") > 15:
            raise InputError(
                f"Line {line:,} starts a record but gives no length. Download it again."
            )
        self.name, self.declared = decode(first_line[1])[:200], int(first_line[2] or 0)
        self.line, self.found, self.is_contig = line, 0, False
        self.header: list[bytes] = [first_line.string]

    def excerpt(self) -> str:
        """Where NCBI cut it from, as it would head it in FASTA."""
        if not (found := _REGION.search(b"".join(self.header[:3]))):
            return ""
        start, end = map(int, found.groups()[1:])
        return f"{self.name}:c{end}-{start}" if found[1] else f"{self.name}:{start}-{end}"

    def features(self, asked: str | None) -> Annotation:
        header, self.header = b"".join(self.header), []
        return read_feature_table(header, self.name, self.declared, asked)

    def check_whole(self, is_wanted: bool) -> None:
        if not is_wanted or self.found == self.declared:
            return
        where = f"The record {self.name!r} from line {self.line:,}"
        if not self.found and self.is_contig:
            raise InputError(
                f"{where} holds no sequence: it is a CONTIG record, which only points to others. "
                "Download it as FASTA, or as 'GenBank (full)'."
            )
        if not self.found:
            raise InputError(
                f"{where} holds no sequence. It only describes one, as the master record of a WGS "
                "or TSA project does. Download the sequences that it lists, as FASTA."
            )
        raise InputError(
            f"{where} has {self.found:,} letters, but declares {self.declared:,}. It is cut off "
            "or was edited: download it again."
        )


GENBANK = Dialect("GenBank", b"LOCUS", b"ORIGIN")
EMBL = Dialect("EMBL", b"ID", b"SQ")
