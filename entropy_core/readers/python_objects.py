"""Strings, arrays, lists of labels and Biopython's objects, as given to the library's functions."""

import io
import math
import os
import re
from collections.abc import Iterable
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from entropy_core.coordinates import UNNAMED
from entropy_core.errors import InputError, SettingError, refusing
from entropy_core.provenance import Reading
from entropy_core.readers.files import read_sequence
from entropy_core.readers.python_values import read_values
from entropy_core.readers.sequences.letter_kinds import DNA, WHITESPACE, guess_kind
from entropy_core.readers.streams.text_encoding import decode
from entropy_core.readers.tokens import token_sequence
from entropy_core.sequence import SymbolSequence, number_distinct

SequenceLike = SymbolSequence | str | ArrayLike | Iterable[Any]

_USUAL_LABELS = 30  # round, above the 26 letters; more distinct integers only earn a note
_FASTA_START = re.compile(r">[ -~]*\r?\n[A-Za-z]{20}")


def as_sequence(sequence: SequenceLike, symbolize: str | None = None) -> SymbolSequence:
    """Floats and 2-D arrays are signals, and DNA is read as in a file. Other items are symbols."""
    records = _biopython_records(sequence)
    is_text = records or isinstance(sequence, SymbolSequence | str | os.PathLike)
    if not is_text and (signal := read_values(sequence, symbolize)):
        return signal
    if symbolize is not None:
        raise SettingError(
            "symbolize applies to an array of numbers, and this holds symbols already. Leave it "
            "out, or give it to read_sequence."
        )
    if isinstance(sequence, SymbolSequence):
        return sequence
    if isinstance(sequence, os.PathLike) or (isinstance(sequence, str) and _is_file(sequence)):
        raise InputError("This is a file's path, not a sequence. Pass read_sequence(path).")
    if isinstance(sequence, str):
        return _from_string(sequence)
    if records:
        return _from_records(records)
    try:
        values = np.asarray(sequence)
    except ValueError:
        values = np.asarray(sequence, dtype=object)
    if values.ndim == 1 and not values.size:
        raise InputError("The sequence is empty. Give one with symbols in it.")
    is_categorical = getattr(getattr(sequence, "dtype", None), "name", "") == "category"
    if values.ndim == 1 and (
        values.dtype.kind in "OUST" or (is_categorical and values.dtype.kind == "f")
    ):
        items = sequence if isinstance(sequence, list | tuple) else values.tolist()
        if is_categorical or all(
            isinstance(each, str | bytes | Integral) or _is_absent(each) for each in items
        ):
            labels = (None if _is_absent(each) else _label(each) for each in items)
            return token_sequence(labels, Reading(format="labels"))
    if values.ndim != 1 or values.dtype.kind not in "iub":
        raise InputError(
            f"Expected a SymbolSequence, a str, a Seq, labels, or real numbers with a column for "
            f"each channel, not {values.ndim}-D values of type {values.dtype}. Convert it to one "
            "of those."
        )
    codes, distinct = number_distinct(values)
    symbols = SymbolSequence(codes, tuple(map(str, distinct)))
    if len(distinct) <= _USUAL_LABELS:
        return symbols
    note = "each integer is a symbol; if they are measurements, give symbolize='auto'"
    return symbols.noting(note)


def _is_absent(item: object) -> bool:
    is_nan = isinstance(item, float) and math.isnan(item)
    return item is None or is_nan or repr(item) in ("<NA>", "NaT")


def _label(item: object) -> str:
    return decode(item) if isinstance(item, bytes) else str(item)


def _biopython_records(given: Any) -> list[Any]:
    """A Seq, a SeqRecord, or a list of them. Biopython need not be imported to tell."""
    items = given if isinstance(given, list | tuple) else [given]
    return list(items) if all(map(_is_biopython, items)) else []


def _is_biopython(item: object) -> bool:
    return any(kind.__module__ in ("Bio.Seq", "Bio.SeqRecord") for kind in type(item).__mro__)


def _from_records(records: list[Any]) -> SymbolSequence:
    names = [str(getattr(each, "id", "<")) for each in records]
    names = [UNNAMED if name.startswith("<") else " ".join(name.split()) for name in names]
    undefined = "The record has no sequence, only a description of one. Fetch it as FASTA."
    with refusing((ValueError, TypeError), undefined):
        rows = [bytes(getattr(each, "seq", each)) for each in records]
    fasta = b"".join(
        b">%s\n%s\n" % (name.encode(), row) for name, row in zip(names, rows, strict=True)
    )
    is_protein = getattr(records[0], "annotations", {}).get("molecule_type") == "protein"
    return read_sequence(
        io.BytesIO(fasta), name=names[0], format="fasta", letters="protein" if is_protein else None
    )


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
