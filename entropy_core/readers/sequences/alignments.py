"""Clustal and Stockholm alignments. Each row is a record, without its gaps."""

import io
import re
from typing import NamedTuple

from entropy_core.errors import InputError
from entropy_core.readers.sequences.letter_kinds import guess_kind
from entropy_core.readers.sequences.records import Assembler
from entropy_core.readers.streams.document import Document
from entropy_core.readers.streams.text_encoding import decode
from entropy_core.sequence import SymbolSequence
from entropy_core.support import limits


class Alignment(NamedTuple):
    name: str
    signature: bytes

    def recognises(self, document: Document) -> bool:
        return re.match(self.signature, document.head) is not None

    def read(self, document: Document) -> SymbolSequence:
        rows = self._rows(document)
        sample = b"\n".join(letters[:1000] for _, letters in rows[:64])
        assembler = Assembler(self.name, guess_kind(sample), document)
        for name, letters in rows:
            if strays := letters.translate(None, assembler.kind.allowed):
                raise InputError(
                    f"The row {name[:60]!r} has {decode(strays)[0]!r}, which is not "
                    f"{assembler.kind.name}. Correct it, or say what the letters are."
                )
            assembler.begin_record(name)
            assembler.add(letters)
        return assembler.finish()

    def _rows(self, document: Document) -> list[tuple[str, bytes]]:
        from Bio import AlignIO  # here, as it is slow to import

        text, most = bytearray(), 4 * limits.most_items()  # rows interleave, so all is held at once
        for block in document.blocks():
            text += block.text
            if len(text) > most:
                raise limits.too_large("bytes of alignment", most)
        if self is STOCKHOLM and not text.rstrip().endswith(b"//"):
            raise InputError(
                "The Stockholm file is cut off: it has no closing '//'. Download it again."
            )
        try:
            alignments = AlignIO.parse(io.StringIO(decode(bytes(text)).lstrip()), self.name.lower())
            return [(row.id, bytes(row.seq)) for alignment in alignments for row in alignment]
        except (ValueError, AssertionError, LookupError) as error:
            raise InputError(
                f"The {self.name} alignment is cut off or damaged ({str(error)[:200]!r}). Export "
                "it again, or as FASTA."
            ) from error


CLUSTAL = Alignment("Clustal", rb"CLUSTAL|(?:MUSCLE|PROBCONS|MSAPROBS|Kalign).*alignment")
STOCKHOLM = Alignment("Stockholm", rb"# STOCKHOLM")
