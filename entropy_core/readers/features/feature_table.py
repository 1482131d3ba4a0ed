"""The feature table of a GenBank or EMBL record."""

import re
from collections import Counter
from itertools import groupby
from typing import Any

from entropy_core.errors import InputError
from entropy_core.provenance import Replicon, Topology
from entropy_core.readers.features import annotation
from entropy_core.readers.features.annotation import USUAL_TYPE, Annotation, Feature, Part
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
                features += _parts(text, size)
            except (ValueError, AssertionError, LookupError, TypeError) as error:
                if asked:
                    raise InputError(
                        f"In the record {name!r}, a {kind} has the location {text[:60]!r}, which "
                        "cannot be read. Correct it, or give an annotation file."
                    ) from error
    types, replicon = Counter(decode(key) for key, _ in rows), Replicon(shape, _dnaa(header))
    return Annotation(kind, {name: features}, types, "", {name: replicon}, is_local=True)


def features_of_record(record: Any, name: str, asked: str | None) -> Annotation:
    """Of one that Biopython has read."""
    kind, types = asked or USUAL_TYPE, Counter(each.type for each in record.features)
    wanted = (each for each in record.features if each.type.lower() == kind.lower())
    features = [piece for each in wanted for piece in _pieces(each.location)]
    return Annotation(kind, {name: features}, types, is_local=True)


def _dnaa(header: bytes) -> tuple[int, ...]:
    """Where each gene of that name starts."""
    starts = []
    for named in re.finditer(rb'/gene="dnaA(?:_\d+)?"', header):
        above = _FEATURE.findall(header, max(named.start() - 2_000, 0), named.start())
        if above and (ends := re.findall(rb"\d{1,15}", location := above[-1][1])):
            starts.append(int(ends[-1 if b"complement" in location else 0]))
    return tuple(starts)


def _parts(text: str, size: int) -> list[Feature]:
    if simple := re.fullmatch(r"(complement\()?<?(\d{1,15})\.\.>?(\d{1,15})(?(1)\))", text):
        start, stop, is_reversed = int(simple[2]) - 1, int(simple[3]), bool(simple[1])
        part = Part(start, stop + size * (stop <= start), is_reversed)
        return [annotation.round_the_circle(part, size if stop <= start else None)]
    from Bio.SeqFeature import Location  # here, as it is slow to import

    return _pieces(Location.fromstring(text, size, circular=True))


def _pieces(location: Any) -> list[Feature]:
    """Only join() joins, and never across a part that lies in another record."""
    is_joined = getattr(location, "operator", "join") == "join"
    runs = groupby(location.parts, lambda at: None if at.ref else is_joined or id(at))
    return [
        [Part(int(at.start), int(at.end), at.strand == -1) for at in run]
        for key, run in runs
        if key
    ]
