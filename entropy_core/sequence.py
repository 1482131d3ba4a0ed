"""The sequence that every reader and model produces, and every estimator starts from."""

import hashlib
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from entropy_core.coordinates import Coordinates, Places, Spans, joined_runs
from entropy_core.errors import Caveat, InputError, SettingError, check_integer
from entropy_core.provenance import Layout, Provenance, Reading

MAX_ALPHABET = 256  # a code is one byte
DNA_ALPHABET = ("A", "C", "G", "T")

_COUNTING_CHUNK = 1 << 18  # 2 MB once widened, which stays in the cache


@dataclass(frozen=True)
class Reference:
    """The rates that a model is known to have, in nats per symbol; NaN where unknown.

    A map's ``entropy`` is its orbit's own Lyapunov exponent, or 0 where that is negative.
    """

    label: str
    entropy: float
    reverse_entropy: float = math.nan
    entropy_production: float = math.nan
    lyapunov_exponent: float = math.nan
    published_entropy: float = math.nan
    warning: Caveat | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Signal:
    """The numbers behind the symbols: a row for each symbol, and a column for each channel.

    ``is_tested`` unless the user chose how they become symbols, and so asked about those.
    ``is_binned`` unless each distinct value is a symbol.
    """

    values: NDArray[np.float64]
    names: tuple[str, ...]
    is_tested: bool
    is_binned: bool

    @cached_property
    def normal_scores(self) -> NDArray[np.float32]:
        """A row for each channel: what a normal variable would be at each value's mid-rank."""
        from scipy.special import ndtri  # here, as it is slow to import

        scores = np.empty(self.values.shape[::-1], np.float32)
        for row, channel in zip(scores, self.values.T, strict=True):
            _, places, counts = np.unique(channel, return_inverse=True, return_counts=True)
            row[:] = ndtri((np.cumsum(counts) - counts / 2) / channel.size)[places]
            row -= row.mean()
        return scores


@dataclass(frozen=True, eq=False, repr=False)
class SymbolSequence:
    """Symbols from an alphabet of at most 256, with the breaks that no word may cross.

    Parameters
    ----------
    symbols : ndarray of uint8
        Read-only codes: ``alphabet[code]`` is the symbol's name.
    alphabet : tuple of str
        No name may occur twice.
    breaks : ndarray of int64, optional
        Each ``b`` separates ``symbols[b - 1]`` from ``symbols[b]``. What was skipped there is not
        in ``symbols``, so it uses up no time.
    time_mirror : tuple of int, optional
        What each code becomes when time runs backwards, as "up" becomes "down".

    Examples
    --------
    >>> SymbolSequence(np.array([0, 1, 1]), ("a", "b")).counts
    {'a': 1, 'b': 2}
    """

    symbols: NDArray[np.uint8]
    alphabet: tuple[str, ...]
    breaks: NDArray[np.int64] = field(default_factory=lambda: np.empty(0, np.int64))
    _: KW_ONLY
    time_mirror: tuple[int, ...] | None = None
    reference: Reference | None = None
    signal: Signal | None = None
    provenance: Provenance = field(default_factory=Provenance)
    reading: Reading = field(default_factory=Reading)
    layout: Layout = field(default_factory=Layout)

    def __post_init__(self) -> None:
        _check_alphabet(self.alphabet)
        symbols = np.asarray(self.symbols)
        if symbols.ndim != 1 or symbols.dtype.kind not in "iu":
            raise InputError("symbols must be a one-dimensional array of integer codes.")
        if symbols.size and not 0 <= symbols.min() <= symbols.max() < len(self.alphabet):
            raise InputError(f"symbols must be codes from 0 to {len(self.alphabet) - 1}.")
        codes, mirror = list(range(len(self.alphabet))), self.time_mirror
        if mirror and (sorted(mirror) != codes or [mirror[code] for code in mirror] != codes):
            raise InputError("time_mirror must pair up the codes, each with itself or one other.")
        symbols = np.ascontiguousarray(symbols, np.uint8).view()
        symbols.flags.writeable = False
        breaks = np.unique(np.asarray(self.breaks, np.int64))
        object.__setattr__(self, "symbols", symbols)
        object.__setattr__(self, "alphabet", tuple(self.alphabet))
        object.__setattr__(self, "breaks", breaks[(breaks > 0) & (breaks < symbols.size)])

    def __len__(self) -> int:
        return self.symbols.size

    def __repr__(self) -> str:
        return (
            f"<SymbolSequence {self.provenance.name!r}: {len(self):,} symbols, "
            f"alphabet of {len(self.alphabet)}, {self.breaks.size:,} breaks>"
        )

    @cached_property
    def counts(self) -> dict[str, int]:
        """How often each symbol occurs."""
        return dict(zip(self.alphabet, count_codes(self.symbols).tolist(), strict=False))

    @cached_property
    def sha256(self) -> str:
        """The checksum of the file as it was given, or else of the codes."""
        return self.provenance.sha256 or hashlib.sha256(self.symbols.data).hexdigest()

    @property
    def bits(self) -> int:
        """How many bits hold one code."""
        return max(1, (len(self.alphabet) - 1).bit_length())

    @cached_property
    def edges(self) -> NDArray[np.int64]:
        """Where each unbroken stretch begins, followed by the length."""
        return np.concatenate([[0], self.breaks, [len(self)]])

    @cached_property
    def record_edges(self) -> NDArray[np.int64]:
        """Where each record begins, followed by the length."""
        return self.coordinates.symbols_before(self.coordinates.record_edges)

    @property
    def coordinates(self) -> Coordinates:
        return self.layout.coordinates or Coordinates.of_one_record(len(self))

    def window(self, start: int, end: int, record: int | None = None) -> "SymbolSequence":
        """The part of one record from ``start`` to ``end``.

        Parameters
        ----------
        start, end : int
            The file's own positions: 1-based, inclusive, and counting what was skipped.
        record : int, optional
            Its number in the file, from 1. A lone record needs none.

        Returns
        -------
        SymbolSequence

        Examples
        --------
        >>> SymbolSequence(np.array([0, 1, 1, 0, 1]), ("a", "b")).window(2, 4).symbols.tolist()
        [1, 1, 0]
        """
        whole = self.coordinates
        if record is None and whole.records.size > 1:
            raise SettingError("The sequence has several records. Say which record, by its number.")
        record = int(whole.records[0]) if record is None else check_integer("The record", record, 1)
        start = check_integer("The region's start", start, whole.first, whole.last(record))
        end = check_integer("The region's end", end, start, whole.last(record))
        low, high = whole.symbols_before(whole.letter(record, [start, end + 1])).tolist()
        codes, alphabet = self.symbols[low:high], self.alphabet
        if codes.size and not self.is_dna and not self.time_mirror:
            codes, alphabet = drop_absent(codes, alphabet)  # as a reader of this part alone would
        skipped = end + 1 - start - codes.size
        reason = "unknown letters" if self.is_dna else "gave no symbol"
        has_records = "records" in self.reading.choices
        return replace(
            self,
            symbols=codes,
            alphabet=alphabet,
            breaks=self.breaks[slice(*np.searchsorted(self.breaks, [low, high]))] - low,
            signal=self.signal and replace(self.signal, values=self.signal.values[low:high]),
            provenance=self._window_provenance(start, end, record),
            reading=self.reading.adding(records=()) if has_records else self.reading,
            layout=Layout(whole.part(record, start, end), {reason: skipped} if skipped else {}),
        )

    def spliced(self, spans: Spans) -> "SymbolSequence":
        """Those pieces alone, one after another. A reversed one is read on DNA's other strand."""
        starts, stops, is_reversed, is_joined = spans
        ends = np.cumsum(stops - starts)
        begins, symbols = ends - (stops - starts), np.empty(int(np.sum(stops - starts)), np.uint8)
        rows = zip(
            starts.tolist(), stops.tolist(), begins.tolist(), is_reversed.tolist(), strict=True
        )
        for start, stop, begin, is_turned in rows:
            piece = self.symbols[start:stop]
            symbols[begin : begin + piece.size] = 3 - piece[::-1] if is_turned else piece
        # A break at a piece's very edge counts too: an unknown letter may have ended the piece.
        firsts = np.searchsorted(self.breaks, starts)
        lasts = np.searchsorted(self.breaks, stops, "right")
        pieces = np.repeat(np.arange(starts.size), lasts - firsts)
        inner = self.breaks[np.arange(pieces.size) + (lasts - np.cumsum(lasts - firsts))[pieces]]
        within = np.where(is_reversed[pieces], stops[pieces] - inner, inner - starts[pieces])
        breaks = np.append(begins[~is_joined], begins[pieces] + within)
        return SymbolSequence(symbols, self.alphabet, breaks, time_mirror=self.time_mirror)

    def noting(self, *notes: str, **choices: Sequence[str]) -> "SymbolSequence":
        return replace(self, reading=self.reading.adding(*notes, warnings=(), **choices))

    def keeping(self, kept: Spans, left: Places, reason: str) -> "SymbolSequence":
        """Only the ``kept`` symbols. The runs of letters that are ``left`` out become holes."""
        part, whole = self.spliced(kept), self.coordinates
        skipped = Counter(self.layout.skipped) + Counter({reason: len(self) - len(part)})
        placed = replace(whole, holes=joined_runs(whole.holes, left))
        layout = replace(self.layout, coordinates=placed, skipped=dict(skipped), classes={})
        return replace(self, symbols=part.symbols, breaks=part.breaks, layout=layout)

    def _window_provenance(self, start: int, end: int, record: int) -> Provenance:
        """Its name, and the options that would read this window alone."""
        whole, given = self.coordinates, self.provenance
        names, chosen = [given.name], {}
        if whole.records.size > 1:
            selector = whole.selector(record)
            names += dict.fromkeys([whole.name(record), selector])
            # Records that were not read might answer to its name too.
            chosen = {"records": (f"#{record}" if "records" in given.options else selector,)}
        span = [] if (start, end) == (1, whole.last(record)) else [f"{start:,} to {end:,}"]
        options = {**given.options, **chosen, "region": (start, end)}
        return Provenance(", ".join(names + span), given.sha256, options)

    @property
    def kind(self) -> str:
        """One of "dna", "signal", "text", "model" and "symbols", for the choice of words."""
        if self.is_dna or self.reference:
            return "dna" if self.is_dna else "model"
        return "signal" if self.signal else "text" if self.reading.is_prose else "symbols"

    @property
    def is_dna(self) -> bool:
        return self.alphabet == DNA_ALPHABET

    def mirror(self, reversal: str) -> NDArray[np.uint8]:
        """What each code becomes under this reversal."""
        if reversal == "time":
            return np.array(self.time_mirror or range(len(self.alphabet)), np.uint8)
        if not self.is_dna:
            raise SettingError(
                "The reverse complement needs DNA or RNA, and this sequence is neither. "
                "Use the reversal 'time'."
            )
        return np.array([3, 2, 1, 0], np.uint8)


def is_identity(mirror: NDArray[np.uint8]) -> bool:
    return bool((mirror == np.arange(mirror.size)).all())


def _check_alphabet(alphabet: Sequence[str]) -> None:
    check_alphabet_size(len(alphabet))
    if len(set(alphabet)) < len(alphabet):
        raise InputError(
            f"The alphabet names {Counter(alphabet).most_common(1)[0][0]!r} more than once. Give "
            "each code a name of its own, or merge those codes into one."
        )


def check_alphabet_size(size: int) -> None:
    if size > MAX_ALPHABET:
        raise InputError(
            f"The sequence has at least {size:,} different symbols, and at most {MAX_ALPHABET} "
            "are allowed. Merge the rare ones into one. If they are measurements, pass "
            "symbolize='auto' with an array."
        )


def count_codes(codes: NDArray[np.uint8]) -> NDArray[np.int64]:
    """Counts of all 256 codes, in chunks because bincount widens its input eightfold."""
    counts = np.zeros(MAX_ALPHABET, np.int64)
    for start in range(0, codes.size, _COUNTING_CHUNK):
        counts += np.bincount(codes[start : start + _COUNTING_CHUNK], minlength=MAX_ALPHABET)
    return counts


def recode(codes: NDArray[np.uint8], table: NDArray[np.uint8]) -> NDArray[np.uint8]:
    """``table[codes]``, read-only, and without widening the codes."""
    return np.frombuffer(codes.tobytes().translate(table.tobytes().ljust(256, b"\0")), np.uint8)


def separator_of(alphabet: Iterable[str]) -> str:
    """What stands between the symbols of a word that is spelled out."""
    return "" if all(len(name) == 1 for name in alphabet) else " "


def drop_absent(
    codes: NDArray[np.uint8], alphabet: Sequence[str]
) -> tuple[NDArray[np.uint8], tuple[str, ...]]:
    """The same symbols, over an alphabet of only those that occur."""
    codes, present = number_distinct(codes)
    return codes, tuple(alphabet[code] for code in present)


def number_distinct(values: NDArray[np.integer]) -> tuple[NDArray[np.uint8], list[int]]:
    """Each value's rank among the distinct ones, and those in order."""
    if values.min() >= 0 and values.max() < MAX_ALPHABET:
        small = values.astype(np.uint8, copy=False)
        present = count_codes(small) > 0
        ranks = (np.cumsum(present) - 1).astype(np.uint8)
        return recode(small, ranks), np.flatnonzero(present).tolist()
    distinct = np.unique(values)
    check_alphabet_size(distinct.size)
    return np.searchsorted(distinct, values).astype(np.uint8), distinct.tolist()
