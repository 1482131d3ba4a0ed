"""UCSC's 2bit."""

import tempfile
from typing import Literal

from entropy_core.errors import InputError, refusing
from entropy_core.readers.sequences.letter_kinds import DNA
from entropy_core.readers.sequences.records import Assembler
from entropy_core.readers.streams.document import Document
from entropy_core.sequence import SymbolSequence

_SIGNATURES = (b"\x1aA'C", b"C'A\x1a")
_PIECE = 1 << 22  # letters unpacked at a time: few calls, and never a whole chromosome
_SMALLEST_RECORD = 21  # bytes: 5 in the index and 16 of header, with no name and no bases
_FAULTS = (ValueError, RuntimeError, LookupError, MemoryError, OverflowError, OSError)
_DAMAGED = "The 2bit file is cut off or damaged. Download it again."


def is_twobit(document: Document) -> bool:
    return document.opened.head.startswith(_SIGNATURES)


def read_twobit(document: Document) -> SymbolSequence:
    from Bio.SeqIO.TwoBitIO import TwoBitIterator  # here, as it is slow to import

    if any(document.opened.head[4:8]):
        raise InputError(
            "This is a version-1 2bit file, with 64-bit offsets, which cannot be read. Convert "
            "it with twoBitToFa."
        )
    head, assembler = document.opened.head, Assembler("2bit", DNA, document)
    order: Literal["big", "little"] = "big" if head[0] == _SIGNATURES[0][0] else "little"
    with tempfile.TemporaryFile() as file:  # Biopython needs a real one
        file.writelines(document.opened.chunks())
        # Biopython believes the count of records, and would read on past the end for billions.
        if int.from_bytes(head[8:12], order) * _SMALLEST_RECORD > file.tell():
            raise InputError(_DAMAGED)
        file.seek(0)
        with refusing(_FAULTS, _DAMAGED):
            for record in TwoBitIterator(file):
                assembler.begin_record(record.id or "")
                for start in range(0, len(record) if assembler.is_wanted else 0, _PIECE):
                    assembler.add(bytes(record.seq[start : start + _PIECE]))
    return assembler.finish()
