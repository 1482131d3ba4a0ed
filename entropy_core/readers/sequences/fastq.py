"""FASTQ. Qualities are checked for their length, and otherwise ignored."""

import re
from itertools import chain
from typing import IO, cast

from entropy_core.errors import InputError
from entropy_core.readers.sequences.letter_kinds import DNA
from entropy_core.readers.sequences.records import Assembler
from entropy_core.readers.sequences.sequence_lines import sequence_letters
from entropy_core.readers.streams.document import Document, Lines
from entropy_core.readers.streams.text_encoding import Block
from entropy_core.sequence import SymbolSequence

# A long read can fill the head before its + line.
_FIRST_RECORD = re.compile(rb"@.*\n(?:.*\n\+|[A-Za-z.\n -]*(?:(?<=\n)\+|(?<=[A-Za-z\n])\Z))")


def is_fastq(document: Document) -> bool:
    return _FIRST_RECORD.match(document.head) is not None


def read_fastq(document: Document) -> SymbolSequence:
    from Bio.SeqIO.QualityIO import FastqGeneralIterator  # here, as it is slow to import

    blocks = document.blocks()
    first = next(blocks, Block(b"", 1))
    text = first.text.lstrip(b"\n")
    lines = Lines(chain([Block(text, first.line + len(first.text) - len(text))], blocks))
    assembler, line = Assembler("FASTQ", DNA, document), first.line
    try:
        for title, letters, _ in FastqGeneralIterator(cast(IO[str], lines)):
            assembler.begin_record(title)
            with assembler.forgiving():
                assembler.add(sequence_letters(Block(letters.encode(), line + 1), assembler.kind))
            line = lines.number
    except InputError:
        raise
    except ValueError as error:
        raise InputError(
            f"The FASTQ record from line {line:,} is cut off or damaged ({str(error)[:200]!r}). "
            "Download the file again."
        ) from error
    return assembler.finish()
