"""From files, strings and arrays to a `SymbolSequence`."""

from entropy_core.readers.files import read_sequence
from entropy_core.readers.ncbi import fetch_sequence
from entropy_core.readers.python_objects import SequenceLike, as_sequence

__all__ = ["SequenceLike", "as_sequence", "fetch_sequence", "read_sequence"]
