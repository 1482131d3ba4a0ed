"""FASTA, alone or at the end of GFF3. Biopython's parsers are slower, and misread variations."""

import re
from collections.abc import Iterator
from contextlib import suppress

from entropy_core.errors import InputError
from entropy_core.readers.sequences.headerless import looks_like_sequence
from entropy_core.readers.sequences.letter_kinds import PROTEIN, Kind, guess_kind
from entropy_core.readers.sequences.records import Assembler
from entropy_core.readers.sequences.sequence_lines import (
    COMMENT_MARKS,
    sequence_letters,
    without_comments,
)
from entropy_core.readers.streams.document import Document
from entropy_core.readers.streams.text_encoding import Block, decode, excerpt
from entropy_core.readers.streams.unsupported import unsupported
from entropy_core.sequence import SymbolSequence

# A header starts a line, or follows sequence directly where two files were joined.
_HEADER = re.compile(rb"^[ \t]*>|^[A-Za-z*-]{20,}>", re.MULTILINE)
_SEQUENCE_LINE = re.compile(
    rb"^[ \t]*(?:[ACGTUN]{8,}|[acgtun]{8,}|[A-Za-z*-]{30,})[ \t]*$", re.MULTILINE
)


def is_fasta(document: Document) -> bool:
    """Prose has lines that start with > too, but no sequence below them."""
    if not _HEADER.search(document.head):
        return False
    body = _body(document.head)
    starts_with_a_run = re.match(rb"\s*(?:\S{8,}[ \t]*$|\Z)", body, re.MULTILINE) is not None
    is_unspaced = starts_with_a_run or all(len(line.split()) <= 1 for line in body.split(b"\n"))
    return looks_like_sequence(body) or (is_unspaced and document.head.lstrip().startswith(b">"))


def guess_fasta_kind(head: bytes) -> Kind:
    return guess_kind(_body(head))


def _body(head: bytes) -> bytes:
    return re.sub(rb">.*", b"", b">" + without_comments(head).partition(b">")[2])


def is_gff3(document: Document) -> bool:
    return document.head.startswith(b"##gff-version")


def read_gff3(document: Document) -> SymbolSequence:
    if (features := document.skip_past(re.compile(rb"^(?=>)", re.MULTILINE))) is None:
        remedy = "Use the genome's FASTA, with this as its annotation (--annotation)."
        raise unsupported("an annotation (GFF) with no sequence", remedy)
    return read_fasta(document, "GFF3", features)


def read_fasta(
    document: Document, format_name: str = "FASTA", features: bytes = b""
) -> SymbolSequence:
    assembler = Assembler(format_name, guess_fasta_kind(document.head), document)
    if features and not document.options.annotation:
        with suppress(*[] if assembler.asked_type else [InputError]):  # the sequence is still good
            assembler.annotate_all(features)
    is_guessed_protein = assembler.kind is PROTEIN and not document.options.letters
    in_record = False
    for block in document.blocks():
        for is_header, part in _split_at_headers(block):
            if is_header:
                assembler.begin_record(decode(part.text[:1000]))
                in_record = True
            elif not in_record:
                _check_title(part)
            elif assembler.is_wanted:
                with assembler.forgiving():
                    letters = sequence_letters(part, assembler.kind)
                    if is_guessed_protein:
                        _check_not_dna(letters, part.line)
                    assembler.add(letters)
    return assembler.finish()


def _split_at_headers(block: Block) -> Iterator[tuple[bool, Block]]:
    text, line = block
    start = searched = 0
    while (mark := text.find(b">", searched)) >= 0:
        searched = text.find(b"\n", mark) + 1
        if not searched:
            raise InputError(
                f"The header on line {block.line_at(mark):,} never ends. "
                "Put the sequence on the lines below its header."
            )
        if text[text.rfind(b"\n", 0, mark) + 1 : mark].lstrip().startswith(COMMENT_MARKS):
            continue
        yield False, Block(text[start:mark], line)
        line += text.count(b"\n", start, mark)
        yield True, Block(text[mark + 1 : searched - 1], line)
        start, line = searched, line + 1
    yield False, Block(text[start:], line)


def _check_not_dna(letters: bytes, line: int) -> None:
    if len(letters) >= 100 and not letters.translate(None, b"ACGTUNacgtun"):
        raise InputError(
            f"The file mixes protein with DNA, which starts on line {line:,}. Choose records of "
            "one kind, and say what their letters are."
        )


def _check_title(block: Block) -> None:
    """Text above the first header is a title, unless it holds sequence."""
    if found := _SEQUENCE_LINE.search(block.text):
        raise InputError(
            f"Line {block.line_at(found.start()):,}, {excerpt(found.group())}, is sequence above "
            "the first header. Give it a header line that starts with '>'."
        )
