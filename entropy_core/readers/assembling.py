"""Build one sequence from the records of a file, piece by piece."""

from array import array
from collections import Counter

import numpy as np

from entropy_core.errors import InputError
from entropy_core.readers.letters import BREAK, DNA, Kind
from entropy_core.sequence import Origin, SymbolSequence, number_distinct


class Assembler:
    """Codes the letters, and turns unknown ones and record ends into breaks."""

    def __init__(self, kind: Kind) -> None:
        self.kind = kind
        self._codes = bytearray()
        self._breaks = array("q")
        self._records = 0
        self._skipped: Counter[str] = Counter()

    def begin_record(self) -> None:
        self._records += 1
        self._breaks.append(len(self._codes))

    def add(self, letters: bytes) -> None:
        """Append to the current record. ``letters`` hold only what the kind allows."""
        codes = letters.translate(self.kind.codes, self.kind.gaps)
        self._skipped["gaps"] += len(letters) - len(codes)
        if BREAK in codes:
            for reason, spellings in self.kind.breaks.items():
                self._skipped[reason] += len(letters) - len(letters.translate(None, spellings))
            unknown = np.flatnonzero(np.frombuffer(codes, np.uint8) == BREAK)
            places = unknown - np.arange(unknown.size) + len(self._codes)
            self._breaks.frombytes(places[np.diff(places, prepend=-1) > 0].astype("q").tobytes())
            codes = codes.replace(bytes([BREAK]), b"")
        self._codes += codes

    def finish(self, format_name: str) -> SymbolSequence:
        skipped = dict(+self._skipped)
        if not self._codes:
            listed = ", ".join(f"{reason}: {count:,}" for reason, count in skipped.items())
            cause = f"all of it was skipped ({listed})" if skipped else "its records are empty"
            raise InputError(f"The file holds no sequence: {cause}. Choose another file.")
        codes, alphabet = np.frombuffer(self._codes, np.uint8), tuple(self.kind.symbols)
        if self.kind is not DNA:
            codes, present = number_distinct(codes)
            alphabet = tuple(alphabet[code] for code in present)
        origin = Origin(
            format=f"{format_name} ({self.kind.name})", records=self._records, skipped=skipped
        )
        return SymbolSequence(codes, alphabet, np.array(self._breaks, np.int64), origin=origin)
