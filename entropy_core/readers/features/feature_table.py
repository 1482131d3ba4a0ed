"""The feature table of a GenBank or EMBL record."""

import re
from collections import Counter

from entropy_core.errors import InputError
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
_TABLE = re.compile(rb"^(?:FEATURES|FH|FT) ", re.MULTILINE)


def read_feature_table(header: bytes, name: str, size: int, asked: str | None) -> Annotation:
    """``header`` is all above the sequence. A bad location matters only if it is asked for."""
    start, kind = _TABLE.search(header), asked or USUAL_TYPE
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
    return Annotation(
        kind, {name: list(filter(None, features))}, Counter(decode(key) for key, _ in rows)
    )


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
