"""Turn the letters of records into codes, breaks and coordinates."""

import re
from array import array
from collections import Counter

import numpy as np

from entropy_core.coordinates import Coordinates, excerpt_offset, runs_of
from entropy_core.provenance import Layout, Reading, Replicon, Topology
from entropy_core.readers.features.selection import case_classes
from entropy_core.readers.options import ReadOptions
from entropy_core.readers.sequences.letter_kinds import BREAK, DNA, Kind
from entropy_core.sequence import SymbolSequence, drop_absent
from entropy_core.support import limits

_PIECE = 1 << 20  # letters coded at a time, which keeps the scratch arrays to some megabytes
# As NCBI, samtools and bedtools head them.
_MINUS_EXCERPT = re.compile(r"(\S+):(?:c(\d{1,15})-\d+|\d+-(\d{1,15})(?:/rc|\(-\)))(?!\S)")
_SHORTEST_REPLICON = 1_000  # letters: the titles of reads are too many to search, and say nothing
# As NCBI, Ensembl, UCSC and assemblers word their titles. The first that fits decides.
_TITLES = (
    (r"circular(?!=(?:false|no?)\b)", Topology.CIRCULAR),
    (r"partial|fragment|excerpt|region|contig|scaffold|unplaced|\d(?:\.\.|-)\d+$", None),
    (r"\blinear\b", Topology.LINEAR),
    (r"chromosome|^chr\w{1,4}\b|complete (?:genome|sequence)", Topology.WHOLE),
)


def _topology_in(title: str) -> Topology | None:
    return next((kind for sign, kind in _TITLES if re.search(sign, title.strip(), re.I)), None)


class Encoder:
    """Unknown letters and record ends become breaks. Gaps are dropped without one."""

    def __init__(self, kind: Kind, options: ReadOptions) -> None:
        self._kind = kind
        self._coding = kind.without_lowercase() if options.skip_lowercase else kind
        coded = b"".join(self._coding.symbols.values())
        self._is_skipped = bytes(letter not in coded for letter in range(256))
        self._first = options.region[0] if options.region else 1
        self._most_letters, self._most_breaks = limits.most_symbols(), limits.most_items()
        self._codes, self._names = bytearray(), list[str]()
        self._breaks, self._holes = array("q"), array("q")
        self._numbers, self._record_starts = array("q"), array("q")
        self._skipped: Counter[str] = Counter()
        self._letters = 0
        self._lower_case = array("q")
        self._offsets: dict[int, tuple[str, int]] = {}
        self._replicons: dict[int, Replicon] = {}
        self._notes_case = kind is DNA and not options.skip_lowercase

    @property
    def records(self) -> int:
        return len(self._record_starts)

    def begin_record(self, number: int, name: str | None) -> None:
        """Once one record goes without a name, all later ones must."""
        if name is not None:
            self._names.append(name)
        self._numbers.append(number)
        self._record_starts.append(self._letters)
        self._breaks.append(len(self._codes))
        self._check_breaks()

    def end_record(self, title: str, letters: int) -> None:
        """``letters`` is its whole length, which a region hides from `add`."""
        if ":" in title and (offset := excerpt_offset(title, letters)):
            self._offsets[self._numbers[-1]] = offset
        elif ":" in title and (found := _MINUS_EXCERPT.match(title.strip())):
            start = found[1], int(found[2] or found[3])
            self._replicons[self._numbers[-1]] = Replicon(runs_back_from=start)
        elif letters >= _SHORTEST_REPLICON and (topology := _topology_in(title)):
            self._replicons[self._numbers[-1]] = Replicon(topology)

    def add(self, letters: bytes) -> None:
        if self._letters + len(letters) > self._most_letters:
            raise limits.too_large("symbols", self._most_letters, limits.CHOOSE_PART)
        for start in range(0, len(letters), _PIECE):
            self._encode(letters[start : start + _PIECE])

    def sequence(self, format_name: str, offered_records: tuple[str, ...]) -> SymbolSequence:
        codes, alphabet = np.frombuffer(self._codes, np.uint8), tuple(self._kind.symbols)
        if self._kind is not DNA and codes.size:
            codes, alphabet = drop_absent(codes, alphabet)
        record_edges = np.append(np.frombuffer(self._record_starts, np.int64), self._letters)
        holes = np.asfortranarray(np.frombuffer(self._holes, np.int64).reshape(-1, 2))
        numbers = np.frombuffer(self._numbers, np.int64)
        whole = Coordinates(numbers, self._names, record_edges, holes, self._first, self._offsets)
        lower_case = np.frombuffer(self._lower_case, np.int64).reshape(-1, 2)
        reading = Reading(f"{format_name} ({self._kind.name})")
        reading = reading.adding(records=offered_records, region=(), letters=())
        classes = case_classes(lower_case, whole) if lower_case.size else {}
        return SymbolSequence(
            codes,
            alphabet,
            np.frombuffer(self._breaks, np.int64),
            reading=reading.adding(annotation=(), topology=()) if self._kind is DNA else reading,
            layout=Layout(whole, dict(+self._skipped), classes, self._replicons),
        )

    def _note_case(self, letters: bytes) -> None:
        if letters.isupper():
            return
        if letters.islower():
            self._lower_case.extend((self._letters, self._letters + len(letters)))
        else:
            runs = runs_of(np.frombuffer(letters, np.uint8) >= ord("a"))
            self._lower_case.frombytes((runs + self._letters).astype(np.int64).tobytes("C"))
        if len(self._lower_case) > self._most_breaks // 4:  # too many to be masked repeats
            self._lower_case, self._notes_case = array("q"), False

    def _encode(self, letters: bytes) -> None:
        if self._notes_case:
            self._note_case(letters)
        codes = letters.translate(self._coding.codes, self._coding.gaps)
        self._skipped["gaps"] += len(letters) - len(codes)
        if BREAK in codes:
            for reason, spellings in self._coding.breaks.items():
                self._skipped[reason] += len(letters) - len(letters.translate(None, spellings))
            unknown = np.flatnonzero(np.frombuffer(codes, np.uint8) == BREAK)
            places = unknown - np.arange(unknown.size) + len(self._codes)
            self._breaks.extend(places[np.diff(places, prepend=-1) > 0].tolist())
            codes = codes.replace(bytes([BREAK]), b"")
        if len(codes) < len(letters):
            holes = runs_of(np.frombuffer(letters.translate(self._is_skipped), np.bool_))
            self._holes.extend((holes + self._letters).ravel().tolist())
            self._check_breaks()
        self._codes += codes
        self._letters += len(letters)

    def _check_breaks(self) -> None:
        if max(len(self._breaks), len(self._holes) // 2) > self._most_breaks:
            raise limits.too_large(
                "records, breaks and gaps", self._most_breaks, limits.CHOOSE_PART
            )
