"""Strings and integer arrays, as given to the library's functions."""

import io
import os
import re

import numpy as np
from numpy.typing import ArrayLike, NDArray

from entropy_core.errors import InputError
from entropy_core.readers.files import read_sequence
from entropy_core.readers.sequences.letter_kinds import DNA, WHITESPACE, guess_kind
from entropy_core.sequence import SymbolSequence, number_distinct

SequenceLike = SymbolSequence | str | ArrayLike

_FASTA_START = re.compile(r">[ -~]*\r?\n[A-Za-z]{20}")


def as_sequence(sequence: SequenceLike) -> SymbolSequence:
    """DNA and FASTA in a str are read as in a file; otherwise each item is one symbol."""
    if isinstance(sequence, SymbolSequence):
        return sequence
    if isinstance(sequence, os.PathLike) or (isinstance(sequence, str) and _is_file(sequence)):
        raise InputError("This is a file's path, not a sequence. Pass read_sequence(path).")
    if isinstance(sequence, str):
        return _from_string(sequence)
    try:
        values = np.asarray(sequence)
    except ValueError:
        values = np.asarray(sequence, dtype=object)
    if values.ndim == 1 and not values.size:
        raise InputError("The sequence is empty. Give one with symbols in it.")
    if values.ndim != 1 or values.dtype.kind not in "iub":
        raise InputError(
            f"Expected a SymbolSequence, a str or a 1-D integer array, not {values.ndim}-D values "
            f"of type {values.dtype}. To bin measurements, numpy.save them and pass "
            "read_sequence(that file)."
        )
    codes, distinct = number_distinct(values)
    return SymbolSequence(codes, tuple(map(str, distinct)))


def _is_file(text: str) -> bool:
    return "." in text[-8:] and len(text) < 4096 and os.path.isfile(text)


def _from_string(text: str) -> SymbolSequence:
    if not text:
        raise InputError("The sequence is empty. Give one with symbols in it.")
    if (is_fasta := _FASTA_START.match(text)) or _is_dna(text):
        stream = io.BytesIO(text.encode(errors="replace"))
        return read_sequence(stream, format="fasta" if is_fasta else "bare")
    if text.isascii():
        points: NDArray[np.integer] = np.frombuffer(text.encode(), np.uint8)
    else:
        points = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")
    codes, distinct = number_distinct(points)
    return SymbolSequence(codes, tuple(map(chr, distinct)))


def _is_dna(text: str) -> bool:
    if not text.isascii() or text.encode().translate(None, DNA.allowed + WHITESPACE):
        return False
    sample = text[:65_536]
    # In a string of few letters, such as "aA" or "a-", every character is meant as a symbol.
    is_plain = len(set(sample.upper()) & set("ACGTU")) >= 3 or set(sample) <= set("ACGTN")
    return is_plain and guess_kind(sample.encode()) is DNA
