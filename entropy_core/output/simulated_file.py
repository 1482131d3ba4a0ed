"""Write a simulated sequence so that `read_sequence` reads it back."""

from typing import IO

import numpy as np

from entropy_core.readers.tokens import TOKENS_MARK
from entropy_core.sequence import SymbolSequence

_LINE = 80  # letters, as is usual in FASTA
_LINES_AT_ONCE = 10_000  # under a megabyte in memory


def write_sequence(sequence: SymbolSequence, title: str, stream: IO[bytes]) -> None:
    """FASTA where each symbol is one character; else tokens between spaces."""
    is_fasta = all(len(name) == 1 for name in sequence.alphabet)
    stream.write((b">" if is_fasta else TOKENS_MARK) + title.encode() + b"\n")
    width = 1 if is_fasta else max(map(len, sequence.alphabet)) + 1
    names = np.array([name.rjust(width).encode() for name in sequence.alphabet])
    for start in range(0, len(sequence), _LINE * _LINES_AT_ONCE):
        text = names[sequence.symbols[start : start + _LINE * _LINES_AT_ONCE]].tobytes()
        lines = (text[cut : cut + _LINE * width] for cut in range(0, len(text), _LINE * width))
        stream.write(b"\n".join(lines) + b"\n")
