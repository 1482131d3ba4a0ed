"""Symbols of several characters between spaces, as ``timearrow simulate`` writes many states."""

import numpy as np

from entropy_core.errors import InputError
from entropy_core.readers.decoding import decode
from entropy_core.readers.document import Document
from entropy_core.readers.lines import without_comments
from entropy_core.sequence import Origin, SymbolSequence, check_alphabet_size

TOKENS_MARK = b"# tokens: "


def is_tokens(head: bytes) -> bool:
    return head.startswith(TOKENS_MARK)


def read_tokens(document: Document) -> SymbolSequence:
    codes_by_token: dict[bytes, int] = {}
    codes, unfinished = bytearray(), b""
    for block in document.blocks():
        tokens = (unfinished + without_comments(block.text)).split()
        unfinished = tokens.pop() if tokens and not block.text[-1:].isspace() else b""
        for token in dict.fromkeys(tokens):
            codes_by_token.setdefault(token, len(codes_by_token))
        check_alphabet_size(len(codes_by_token))
        codes += bytes(map(codes_by_token.__getitem__, tokens))
    if not codes:
        raise InputError("The file holds no tokens below its title. Choose another file.")
    alphabet = tuple(map(decode, codes_by_token))
    return SymbolSequence(np.frombuffer(codes, np.uint8), alphabet, origin=Origin(format="tokens"))
