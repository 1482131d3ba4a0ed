"""Sequence letters with no header."""

import re
import string
from collections.abc import Iterator
from itertools import pairwise
from operator import eq
from statistics import fmean

from entropy_core.coordinates import UNNAMED
from entropy_core.errors import InputError
from entropy_core.readers.sequences.letter_kinds import CHARACTERS, DNA, guess_kind
from entropy_core.readers.sequences.records import Assembler
from entropy_core.readers.sequences.sequence_lines import sequence_letters, without_comments
from entropy_core.readers.streams.document import Document, is_ragged
from entropy_core.readers.streams.text_encoding import Block, excerpt
from entropy_core.sequence import SymbolSequence

_RUN_LENGTH = 24  # longer than any number or ordinary word
_BASE_RUN_LENGTH = 10  # GenBank and EMBL print bases in groups of ten
_WIDEST_WRAP = 120  # of the usual ones, in which a tandem repeat could line up too
_SEQUENCE_BYTES = (string.ascii_letters + string.digits + "-*").encode()
_NUMBERED_GROUPS = re.compile(rb"^ *\d+(?: [A-Za-z]{10}){2}", re.MULTILINE)
_PRIME, _DASH = "(?:'|′|’|´)", "(?:[ -]|–|—)*"
# The ends of a strand, and a line of bars between two strands.
_MARKS = re.compile(rf"(?m)^ *[35]{_PRIME}{_DASH}|{_DASH}[35]{_PRIME} *$|^[ |]*\|[ |]*$".encode())
_FROM_THREE, _FROM_FIVE = (re.compile(f" *{end}{_PRIME}".encode()) for end in "35")
_PARTNERS = bytes.maketrans(b"ACGTURYKMBDHV", b"TGCAAYRMKVHDB")


def is_bare_sequence(document: Document) -> bool:
    return looks_like_sequence(_MARKS.sub(b"", without_comments(document.head)))


def looks_like_sequence(text: bytes) -> bool:
    """Long runs of letters or digits, or bases however they are spaced."""
    runs = text.split()
    packed = b"".join(runs)
    if not packed or len(packed.translate(None, _SEQUENCE_BYTES)) > 0.1 * len(packed):
        return False
    if not packed.translate(None, b"ACGTUNacgtun") or _NUMBERED_GROUPS.search(text):
        return True
    is_grouped_bits = (
        not packed.translate(None, b"01")
        and len(runs[0]) > 3
        and len(set(map(len, runs[:-1]))) == 1
    )
    if is_grouped_bits and any(run.startswith(b"0") for run in runs):
        return True
    kind = guess_kind(text)
    if kind is CHARACTERS and not packed.isalnum():
        return False
    # A stray title makes short runs, so most letters count and not the mean run.
    shortest = _BASE_RUN_LENGTH if kind is DNA else _RUN_LENGTH
    return len(runs) == 1 or 2 * sum(len(run) for run in runs if len(run) >= shortest) > len(packed)


def read_bare_sequence(document: Document) -> SymbolSequence:
    head = _MARKS.sub(b"", without_comments(document.head))
    assembler = Assembler("bare sequence", guess_kind(head), document)
    first, _, rest = head.strip().partition(b"\n")
    foreign = first.translate(None, rest + b" \t")
    is_unlike_the_rest = len(rest) > 4 * len(first) and 2 * len(foreign) > len(first)
    if assembler.kind is CHARACTERS and is_unlike_the_rest:
        raise InputError(
            f"The first line, {excerpt(first)}, is unlike the rest. If it is a title, put '>' in "
            "front of it; otherwise remove it."
        )
    lines = [re.sub(rb"^\s*\d+\s|\s+\d+\s*$|\W", b"", each) for each in head.splitlines()]
    lines = list(filter(None, lines))
    is_double = assembler.kind is DNA and len(lines) > 1 and _are_partners(*lines[:2])
    if is_double or _MARKS.search(document.head):
        for at, (line, letters) in enumerate(_upper_strand(document, is_double)):
            if not at or (_FROM_FIVE.match(line.text) and not is_double):
                assembler.begin_record(f"line{line.line}" if at else UNNAMED)
            assembler.add(letters)
        return assembler.finish().noting(*["both strands, of which the upper was read"] * is_double)
    if is_ragged(list(map(len, lines))) or (assembler.kind is DNA and _are_aligned(lines)):
        for line in filter(lambda each: each.text.strip(), _lines(document)):
            if letters := sequence_letters(line, assembler.kind):
                assembler.begin_record(f"line{line.line}")
                assembler.add(letters)
        return assembler.finish().noting(
            "each line is a sequence: their lengths differ, or they align"
        )
    assembler.begin_record(UNNAMED)
    for block in document.blocks():
        assembler.add(sequence_letters(block, assembler.kind))
    return assembler.finish()


def _lines(document: Document) -> Iterator[Block]:
    lines = document.lines()
    return (Block(each.encode(), lines.number) for each in lines)


def _are_aligned(lines: list[bytes]) -> bool:
    """As strains are: each agrees with the next in most places, where chance gives a quarter."""
    pairs = ((a, b) for a, b in pairwise(lines) if min(len(a), len(b)) > _WIDEST_WRAP)
    return 2 * sum(fmean(map(eq, a, b)) > 0.7 for a, b in pairs) >= max(len(lines) - 1, 1)


def _are_partners(upper: bytes, lower: bytes) -> bool:
    return upper.upper().translate(_PARTNERS) == lower.upper().replace(b"U", b"T") != upper.upper()


def _upper_strand(document: Document, is_double: bool) -> Iterator[tuple[Block, bytes]]:
    """From 5′ to 3′, as a paper prints it."""
    marked = (
        (each, sequence_letters(each._replace(text=_MARKS.sub(b"", each.text)), DNA))
        for each in _lines(document)
    )
    lines = ((line, letters) for line, letters in marked if letters)
    for line, letters in lines:
        is_paired = not is_double or _are_partners(letters, next(lines, (line, b""))[1])
        if not is_paired or _FROM_THREE.match(line.text):
            raise InputError(
                f"Line {line.line:,}, {excerpt(line.text)}, runs from 3′, or lacks a partner as "
                "the lines above have. Give one strand alone, from 5′ to 3′."
            )
        yield line, letters
