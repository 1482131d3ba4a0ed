"""Any text, with each character a symbol."""

import unicodedata

import numpy as np

from entropy_core.errors import InputError
from entropy_core.readers.streams.document import Document
from entropy_core.readers.streams.text_encoding import decode
from entropy_core.sequence import MAX_ALPHABET, Origin, SymbolSequence, drop_absent, recode
from entropy_core.support import limits


def read_text(document: Document) -> SymbolSequence:
    """Line ends count as one character, and accents as part of their letters."""
    codes_by_character: dict[int, int] = {}
    codes, most, notes = bytearray(), limits.most_symbols(), set()
    for block in document.blocks():
        text = decode(block.text)
        if len(text) == len(block.text) and not text.isascii():
            notes.add("not UTF-8, so read as Latin-1")
        text = unicodedata.normalize("NFC", text if codes else text.lstrip("\n"))
        for character in set(text):
            codes_by_character.setdefault(ord(character), len(codes_by_character))
        if len(codes_by_character) > MAX_ALPHABET:
            raise InputError(
                f"The text has more than {MAX_ALPHABET} different characters, which is the limit. "
                "Replace the rare ones by one mark, or transliterate it."
            )
        codes += text.translate(codes_by_character).encode("latin-1")
        if len(codes) > most + 1:
            raise limits.too_large("symbols", most)
    del codes[len(codes.rstrip(bytes([codes_by_character.get(ord("\n"), 0)]))) :]
    if not codes:
        raise InputError("The input is empty. Give a sequence, a signal or a text.")
    points = sorted(codes_by_character)
    ranks = np.array([points.index(point) for point in codes_by_character], np.uint8)
    ranked = recode(np.frombuffer(codes, np.uint8), ranks)
    symbols, alphabet = drop_absent(ranked, [chr(point) for point in points])
    return SymbolSequence(
        symbols, alphabet, origin=Origin(format="text (characters)", notes=tuple(notes))
    )
