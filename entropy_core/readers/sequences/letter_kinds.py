"""What the letters of a sequence mean: DNA, protein, or plain characters."""

import string
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from entropy_core.sequence import DNA_ALPHABET

BREAK = 255  # a code that no kind's symbols reach
WHITESPACE = string.whitespace.encode()


@dataclass(frozen=True)
class Kind:
    """``symbols`` and ``breaks`` map a name to its spellings; ``gaps`` are dropped."""

    name: str
    symbols: Mapping[str, bytes]
    breaks: Mapping[str, bytes]
    gaps: bytes

    @cached_property
    def allowed(self) -> bytes:
        return b"".join([*self.symbols.values(), *self.breaks.values(), self.gaps])

    @cached_property
    def codes(self) -> bytes:
        table = bytearray([BREAK]) * 256
        for code, spellings in enumerate(self.symbols.values()):
            for letter in spellings:
                table[letter] = code
        return bytes(table)

    def without_lowercase(self) -> "Kind":
        lower = bytes(letter for letter in self.allowed if chr(letter).islower())
        symbols, breaks = (
            {name: spellings.translate(None, lower) for name, spellings in group.items()}
            for group in (self.symbols, self.breaks)
        )
        return Kind(self.name, symbols, {**breaks, "lower case": lower}, self.gaps)


def _both_cases(letters: str) -> bytes:
    return (letters + letters.lower()).encode()


DNA = Kind(
    "DNA",
    dict(zip(DNA_ALPHABET, map(_both_cases, ["A", "C", "G", "TU"]), strict=True)),
    {"N": _both_cases("N"), "other ambiguity codes": _both_cases("RYSWKMBDHVX") + b"?"},
    b"-.~",
)
PROTEIN = Kind(
    "protein",
    {letter: _both_cases(letter) for letter in "ACDEFGHIKLMNOPQRSTUVWY"},
    {"ambiguity codes": _both_cases("BJXZ") + b"?", "stop signs": b"*"},
    b"-.~",
)
CHARACTERS = Kind("characters", {chr(code): bytes([code]) for code in range(33, 127)}, {}, b"")
KINDS = {kind.name.lower(): kind for kind in (DNA, PROTEIN, CHARACTERS)}

_NOT_LETTERS = bytes(range(256)).translate(None, string.ascii_letters.encode())


def guess_kind(sample: bytes) -> Kind:
    """Tell the kind from sequence lines. Lines vote, so a stray title does not sway it."""
    lines = [line.translate(None, _NOT_LETTERS).upper() for line in sample.split(b"\n")]
    letters = b"".join(lines)
    digits = len(sample) - len(sample.translate(None, string.digits.encode()))
    if digits > len(letters):
        return CHARACTERS
    counts = Counter(letters.decode())
    voting_for_dna = sum(
        len(line) for line in lines if len(line.translate(None, b"ACGTUNX")) <= len(line) / 4
    )
    # Two letters such as A and B, however skewed, are an alphabet of their own.
    has_bases = len(counts.keys() & set("ACGTU")) >= 3
    if counts.keys() <= set("ACGTUN") or (has_bases and 2 * voting_for_dna >= len(letters)):
        return DNA
    if len(counts) > 10 and not letters.translate(None, DNA.allowed):  # rich in ambiguity codes
        return DNA
    rare = sum(counts[letter] for letter in "BJOUZ")
    is_protein = len(counts) >= min(12, len(letters) // 3) and rare <= 0.05 * len(letters)
    return PROTEIN if is_protein else CHARACTERS
