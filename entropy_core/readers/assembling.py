"""Build one sequence from the chosen records of a file, piece by piece."""

from array import array
from collections import Counter
from collections.abc import Iterable

import numpy as np

from entropy_core import limits
from entropy_core.errors import InputError, SettingError
from entropy_core.readers.letters import BREAK, DNA, KINDS, Kind
from entropy_core.readers.options import ReadOptions, listing
from entropy_core.sequence import Origin, SymbolSequence, number_distinct

_MOST_NAMES = 1_000_000
_PIECE = 1 << 20


class Assembler:
    """Codes the letters, and turns unknown ones and record ends into breaks."""

    def __init__(self, guessed: Kind, options: ReadOptions) -> None:
        self.kind = KINDS[options.letters] if options.letters else guessed
        self._coding = self.kind.without_lowercase() if options.skip_lowercase else self.kind
        self._wanted, self._unmet = set(options.records), set(options.records)
        self._region = options.region
        self._most_letters, self._most_breaks = limits.most_symbols(), limits.most_items()
        self._codes, self._breaks = bytearray(), array("q")
        self._names: list[str] = []
        self._skipped: Counter[str] = Counter()
        self._records = self._letters = self._position = self._longest = 0
        self.is_wanted = False

    def begin_record(self, title: str) -> None:
        name = (title.split(maxsplit=1) or [""])[0][:200]
        if len(self._names) < _MOST_NAMES:
            self._names.append(name)
        self.is_wanted, self._position = True, 0
        if self._wanted:
            # NC_001416 also means NC_001416.1 and gi|9626243|ref|NC_001416.1|.
            parts = {name, title.strip(), *name.split("|")}
            met = self._wanted & (parts | {part.rpartition(".")[0] for part in parts})
            self.is_wanted = bool(met)
            self._unmet -= met
        if self.is_wanted:
            self._records += 1
            self._add_breaks([len(self._codes)])

    def add(self, letters: bytes) -> None:
        """Append to the current record. ``letters`` hold only what the kind allows."""
        if not self.is_wanted:
            return
        position, self._position = self._position, self._position + len(letters)
        self._longest = max(self._longest, self._position)
        if self._region:
            start, end = self._region
            letters = letters[max(start - 1 - position, 0) : max(end - position, 0)]
        self._letters += len(letters)
        if self._letters > self._most_letters:
            raise limits.too_large("symbols", self._most_letters)
        for start in range(0, len(letters), _PIECE):
            self._encode(letters[start : start + _PIECE])

    def finish(self, format_name: str) -> SymbolSequence:
        self._check_choices()
        skipped = dict(+self._skipped)
        if not self._codes:
            listed = ", ".join(f"{reason}: {count:,}" for reason, count in skipped.items())
            cause = f"all of it was skipped ({listed})" if skipped else "its records are empty"
            raise InputError(f"The file holds no sequence: {cause}. Choose other input.")
        codes, alphabet = np.frombuffer(self._codes, np.uint8), tuple(self.kind.symbols)
        if self.kind is not DNA:
            codes, present = number_distinct(codes)
            alphabet = tuple(alphabet[code] for code in present)
        origin = Origin(
            format=f"{format_name} ({self.kind.name})",
            records=self._records,
            skipped=skipped,
            choices={"records": tuple(self._names), "region": (), "letters": ()},
        )
        return SymbolSequence(codes, alphabet, np.frombuffer(self._breaks, np.int64), origin=origin)

    def _encode(self, letters: bytes) -> None:
        codes = letters.translate(self._coding.codes, self._coding.gaps)
        self._skipped["gaps"] += len(letters) - len(codes)
        if BREAK in codes:
            for reason, spellings in self._coding.breaks.items():
                self._skipped[reason] += len(letters) - len(letters.translate(None, spellings))
            unknown = np.flatnonzero(np.frombuffer(codes, np.uint8) == BREAK)
            places = unknown - np.arange(unknown.size) + len(self._codes)
            self._add_breaks(places[np.diff(places, prepend=-1) > 0].tolist())
            codes = codes.replace(bytes([BREAK]), b"")
        self._codes += codes

    def _add_breaks(self, places: Iterable[int]) -> None:
        self._breaks.extend(places)
        if len(self._breaks) > self._most_breaks:
            raise limits.too_large("records and breaks", self._most_breaks)

    def _check_choices(self) -> None:
        if self._unmet:
            raise SettingError(
                f"No record is named {listing(sorted(self._unmet))}. The file has "
                f"{listing(self._names)}."
            )
        if self._region and self._region[1] > self._longest > 0:
            raise SettingError(
                f"The region ends at {self._region[1]:,}, but the longest chosen record has "
                f"{self._longest:,} letters. Choose a region inside it."
            )
