"""Prose, or any text on request, with each character a symbol."""

import re
import unicodedata
from collections import Counter

import numpy as np

from entropy_core.errors import InputError
from entropy_core.provenance import Reading
from entropy_core.readers.streams.document import Document
from entropy_core.readers.streams.text_encoding import decode
from entropy_core.sequence import MAX_ALPHABET, SymbolSequence, drop_absent, recode
from entropy_core.support import limits

_WORD = re.compile(r"[\W_]*[^\W\d_]{1,25}(?:[-'’—–.,;!?“”\"_]+[^\W\d_]{1,25}){0,3}[\W_]*")
_FIRST_UNSPACED = "\u0900"  # scripts from here on may do without spaces, or have marks for vowels


def is_prose(document: Document) -> bool:
    """Nearly all of it is words, and those vary in length as the blocks of a sequence do not."""
    text = unicodedata.normalize("NFC", "\n".join(document.head_lines))
    tokens = [each for each in text.split() if any(map(str.isalnum, each))]
    words = [each for each in tokens if _is_word(each)]
    lengths = Counter(map(len, words))
    is_varied = len(words) < 20 or 2 * max(lengths.values()) < len(words)
    is_spaced = len(words) > 1 or any(max(each) >= _FIRST_UNSPACED for each in words)
    return is_spaced and is_varied and sum(map(len, words)) > 0.85 * sum(map(len, tokens))


def _is_word(token: str) -> bool:
    unspaced = sum(char >= _FIRST_UNSPACED and char.isalpha() for char in token)
    return 3 * unspaced > len(token) or (len(token) < 80 and _WORD.fullmatch(token) is not None)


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
    reading = Reading(format="text (characters)", notes=tuple(notes), is_prose=True)
    return SymbolSequence(symbols, alphabet, reading=reading)
