"""From files, strings and arrays to a `SymbolSequence`."""

from entropy_core.readers.coercion import SequenceLike, as_sequence
from entropy_core.readers.ncbi import fetch_sequence
from entropy_core.readers.reading import read_sequence

__all__ = ["SequenceLike", "as_sequence", "fetch_sequence", "read_sequence"]
