"""The feature table of a GenBank or EMBL record."""

import re
from collections import Counter

from entropy_core.errors import InputError
from entropy_core.provenance import Replicon, Topology
from entropy_core.readers.features.annotation import (
    USUAL_TYPE,
    Annotation,
    Feature,
    Part,
    round_the_circle,
)
from entropy_core.readers.streams.text_encoding import decode

# A key in column 6, and a location that runs on until the first qualifier.
_FEATURE = re.compile(rb"^(?:  |FT)   (\S+) +(.*(?:\n(?:  |FT) {19}[^/\n].*)*)", re.MULTILINE)
_SHAPE = re.compile(rb".*?[ ;](circular|linear)\b", re.IGNORECASE)  # on the first line
_TABLE = re.compile(rb"^(?:FEATURES|FH|FT) ", re.MULTILINE)


def read_feature_table(header: bytes, name: str, size: int, asked: str | None) -> Annotation:
    """``header`` is all above the sequence. A bad location matters only if it is asked for."""
    start, kind = _TABLE.search(header), asked or USUAL_TYPE
    stated = _SHAPE.match(header)
    shape = stated and Topology(stated[1].decode().lower())
    rows = _FEATURE.findall(header, start.start() if start else len(header))
    features = []
    for key, location in rows:
        if decode(key).lower() == kind.lower():
            text = decode(re.sub(rb"\nFT|\s", b"", location))
            try:
                features.append(_parts(text, size))
            except (ValueError, AssertionError, LookupError, TypeError) as error:
                if asked:
                    raise InputError(
                        f"In the record {name!r}, a {kind} has the location {text[:60]!r}, which "
                        "cannot be read. Correct it, or give an annotation file."
                    ) from error
    types, replicon = Counter(decode(key) for key, _ in rows), Replicon(shape, _dnaa(header))
    return Annotation(kind, {name: list(filter(None, features))}, types, "", {name: replicon})


def _dnaa(header: bytes) -> tuple[int, ...]:
    """Where each gene of that name starts."""
    starts = []
    for named in re.finditer(rb'/gene="dnaA(?:_\d+)?"', header):
        above = _FEATURE.findall(header, max(named.start() - 2_000, 0), named.start())
        if above and (ends := re.findall(rb"\d{1,15}", location := above[-1][1])):
            starts.append(int(ends[-1 if b"complement" in location else 0]))
    return tuple(starts)


def _parts(text: str, size: int) -> Feature:
    """Those that lie in other records are left out."""
    if simple := re.fullmatch(r"(complement\()?<?(\d{1,15})\.\.>?(\d{1,15})(?(1)\))", text):
        start, stop, is_reversed = int(simple[2]) - 1, int(simple[3]), bool(simple[1])
        return round_the_circle(
            Part(start, stop + size * (stop <= start), is_reversed), size if stop <= start else None
        )
    from Bio.SeqFeature import Location  # here, as it is slow to import

    parts = Location.fromstring(text, size, circular=True).parts
    return [Part(int(at.start), int(at.end), at.strand == -1) for at in parts if not at.ref]
