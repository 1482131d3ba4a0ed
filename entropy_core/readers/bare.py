"""Sequence letters with no header."""

import re

from entropy_core.readers.assembling import Assembler
from entropy_core.readers.document import Document
from entropy_core.readers.letters import CHARACTERS, DNA, guess_kind
from entropy_core.readers.lines import sequence_letters, without_comments
from entropy_core.sequence import SymbolSequence

# Longer than any number or ordinary word.
_RUN_LENGTH = 24
_NUMBERED_GROUPS = re.compile(rb"^ *\d+(?: [A-Za-z]{10}){2}", re.MULTILINE)


def is_bare_sequence(head: bytes) -> bool:
    text = without_comments(head)
    kind, runs = guess_kind(text), text.split()
    if kind is DNA:
        return re.search(rb"[A-Za-z]", text) is not None
    if kind is CHARACTERS and not all(run.isalnum() for run in runs):
        return False
    in_runs = len(runs) == 1 or sum(map(len, runs)) >= _RUN_LENGTH * len(runs)
    return in_runs or _NUMBERED_GROUPS.search(text) is not None


def read_bare_sequence(document: Document) -> SymbolSequence:
    assembler = Assembler(guess_kind(without_comments(document.head)))
    assembler.begin_record()
    for block in document.blocks():
        assembler.add(sequence_letters(block, assembler.kind))
    return assembler.finish("bare sequence")
