"""FASTA, read from bytes: Biopython's parsers are slower, and misread common variations."""

import re
from collections.abc import Iterator

from entropy_core.errors import InputError
from entropy_core.readers.assembling import Assembler
from entropy_core.readers.decoding import Block, excerpt
from entropy_core.readers.document import Document
from entropy_core.readers.letters import guess_kind
from entropy_core.readers.lines import COMMENT_MARKS, sequence_letters, without_comments
from entropy_core.sequence import SymbolSequence

# A header starts a line, or follows sequence directly where two files were joined.
_HEADER = re.compile(rb"^[ \t]*>|^[A-Za-z*-]{20,}>", re.MULTILINE)
_SEQUENCE_LINE = re.compile(
    rb"^[ \t]*(?:[ACGTUN]{8,}|[acgtun]{8,}|[A-Za-z*-]{30,})[ \t]*$", re.MULTILINE
)


def is_fasta(head: bytes) -> bool:
    return _HEADER.search(head) is not None


def read_fasta(document: Document) -> SymbolSequence:
    below_title = b">" + without_comments(document.head).partition(b">")[2]
    assembler = Assembler(guess_kind(re.sub(rb">.*", b"", below_title)))
    in_record = False
    for block in document.blocks():
        for is_header, part in _split_at_headers(block):
            if is_header:
                assembler.begin_record()
                in_record = True
            elif in_record:
                assembler.add(sequence_letters(part, assembler.kind))
            else:
                _check_title(part)
    return assembler.finish("FASTA")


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


def _check_title(block: Block) -> None:
    """Text above the first header is a title, unless it holds sequence."""
    if found := _SEQUENCE_LINE.search(block.text):
        raise InputError(
            f"Line {block.line_at(found.start()):,}, {excerpt(found.group())}, is sequence above "
            "the first header. Give it a header line that starts with '>'."
        )
