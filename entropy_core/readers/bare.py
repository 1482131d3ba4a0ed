"""Sequence letters with no header."""

import re
import string

from entropy_core.readers.assembling import Assembler
from entropy_core.readers.document import Document
from entropy_core.readers.letters import CHARACTERS, DNA, guess_kind
from entropy_core.readers.lines import sequence_letters, without_comments
from entropy_core.sequence import SymbolSequence

# Longer than any number or ordinary word.
_RUN_LENGTH = 24
_BASE_RUN_LENGTH = 10
_SEQUENCE_BYTES = (string.ascii_letters + string.digits + "-*").encode()
_NUMBERED_GROUPS = re.compile(rb"^ *\d+(?: [A-Za-z]{10}){2}", re.MULTILINE)


def is_bare_sequence(document: Document) -> bool:
    return looks_like_sequence(without_comments(document.head))


def looks_like_sequence(text: bytes) -> bool:
    """Long runs of letters or digits, or bases however they are spaced."""
    runs = text.split()
    packed = b"".join(runs)
    if not packed or len(packed.translate(None, _SEQUENCE_BYTES)) > 0.1 * len(packed):
        return False
    if not packed.translate(None, b"ACGTUNacgtun") or _NUMBERED_GROUPS.search(text):
        return True
    kind = guess_kind(text)
    if kind is CHARACTERS and not packed.isalnum():
        return False
    # A stray title makes short runs, so most letters count and not the mean run.
    shortest = _BASE_RUN_LENGTH if kind is DNA else _RUN_LENGTH
    return len(runs) == 1 or 2 * sum(len(run) for run in runs if len(run) >= shortest) > len(packed)


def read_bare_sequence(document: Document) -> SymbolSequence:
    assembler = Assembler(guess_kind(without_comments(document.head)), document.options)
    assembler.begin_record("sequence")
    for block in document.blocks():
        assembler.add(sequence_letters(block, assembler.kind))
    return assembler.finish("bare sequence")
