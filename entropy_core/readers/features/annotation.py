"""Annotation files: GFF3, GTF and BED."""

import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple
from urllib.parse import unquote

from entropy_core.errors import InputError
from entropy_core.provenance import Replicon, Topology
from entropy_core.readers.streams.opener import Opened
from entropy_core.readers.streams.text_encoding import decode, excerpt, text_blocks
from entropy_core.support.progress import ignore_progress

USUAL_TYPE = "CDS"

# These are parts of a transcript, and are joined by it. Other features are joined by their own id.
_IN_TRANSCRIPT = re.compile(r"cds|exon|.+utr|utr.+")
_TRANSCRIPT = re.compile(r"(?:^|;) *(?:Parent=([^;,]+)|((?:gene_id [^;]+; *)?transcript_id [^;]+))")
_RANK = re.compile(r"; *part=(\d{1,6})")  # of a trans-spliced feature's part
_DNAA = re.compile(r'(?:^|;) *(?:gene|Name|gene_name)[= ]"?dnaA(?:_\d+)?"?(?:;|$)')
_OWN_ID = re.compile(r"(?:^|;) *ID=([^;]+)")
_MOST_BED_TYPES = 30  # round: room for classes of repeats, but not for the names of genes
_IN_BED12 = ("CDS", "exon", "gene")


class Part(NamedTuple):
    """0-based and half-open."""

    start: int
    stop: int
    is_reversed: bool


Feature = list[Part]
"""Its parts, in the order in which they are read."""


class Annotation(NamedTuple):
    """The features of one ``type`` for every record that is named, and how common each type is."""

    type: str
    features: dict[str, list[Feature]]
    types: Counter[str]
    note: str = ""
    replicons: Mapping[str, Replicon] = {}


def read_annotation(content: bytes, asked: str | None) -> Annotation:
    """With no type ``asked`` for, it takes coding sequences, or else the commonest type."""
    if content.startswith(b"PK\x03\x04"):
        raise InputError(
            "The annotation is a zip archive. Unpack it, and give the GFF3, GTF or BED."
        )
    rows = _rows(content)
    if (first := next(rows, None)) is None:
        raise InputError("The annotation holds no features. Give a GFF3, GTF or BED file.")
    cells = first[1]
    if len(cells) >= 3 and cells[1].isdecimal() and cells[2].isdecimal():
        return _read_bed(content, asked)
    found = _read_gff(content, asked or USUAL_TYPE)
    if asked or any(found.features.values()):
        return found
    return _read_gff(content, found.types.most_common(1)[0][0])


def is_annotation(content: bytes, name: str) -> bool:
    """Whether a file holds features and no sequence. BED looks like any table but for its name."""
    try:
        _, cells = next(_rows(content), (0, []))
        if len(cells) >= 8 and _is_span(cells[3], cells[4], first=1) and cells[6] in "+-.?":
            blocks = text_blocks(Opened(io.BytesIO(content), ignore_progress).chunks())
            return not any(re.search(rb"(?m)^(?:##FASTA|>)", each.text) for each in blocks)
    except InputError:
        return False
    return len(cells) >= 3 and _is_span(cells[1], cells[2], first=0) and ".bed" in name.lower()


def _rows(content: bytes) -> Iterator[tuple[int, list[str]]]:
    for block in text_blocks(Opened(io.BytesIO(content), ignore_progress).chunks()):
        for number, line in enumerate(decode(block.text).split("\n"), block.line):
            if line.startswith((">", "##FASTA")):
                return
            if line.strip() and not line.startswith(("#", "track ", "track\t", "browser ")):
                cells = line.strip().split("\t" if "\t" in line else None)
                yield number, [each.strip() for each in cells]


def _read_gff(content: bytes, asked: str) -> Annotation:
    wanted, types = asked.lower(), Counter[str]()
    joiner = _TRANSCRIPT if _IN_TRANSCRIPT.fullmatch(wanted) else _OWN_ID
    records: dict[str, dict[object, list[tuple[int, int, Part]]]] = defaultdict(dict)
    circles, dnaa = {}, defaultdict(list)
    for number, cells in _rows(content):
        if len(cells) < 8 or not _is_span(cells[3], cells[4], first=1):
            raise _bad_row(number, cells)
        features, attributes = records[cells[0]], " ".join(cells[8:])
        types[cells[2]] += 1
        if "Is_circular=true" in attributes:
            circles[cells[0]] = int(cells[4])
        if "dnaA" in attributes and _DNAA.search(attributes):
            dnaa[cells[0]].append(int(cells[4 if cells[6] == "-" else 3]))
        if cells[2].lower() == wanted:
            part = Part(int(cells[3]) - 1, int(cells[4]), cells[6] == "-")
            named = joiner.search(attributes) or _OWN_ID.search(attributes)
            rank = _RANK.search(attributes)
            key = (named[named.lastindex or 0], not rank and part.is_reversed) if named else number
            place = -part.start if part.is_reversed else part.start
            features.setdefault(key, []).append((int(rank[1]) if rank else 0, place, part))
    ordered = {
        unquote(name): [_in_order(each, circles.get(name)) for each in features.values()]
        for name, features in records.items()
    }
    replicons = {
        unquote(name): Replicon(Topology.CIRCULAR if name in circles else None, tuple(dnaa[name]))
        for name in {*circles, *dnaa}
    }
    return Annotation(asked, ordered, types, "", replicons)


def _in_order(ranked: list[tuple[int, int, Part]], circle: int | None) -> Feature:
    return [piece for *_, part in sorted(ranked) for piece in round_the_circle(part, circle)]


def round_the_circle(part: Part, size: int | None) -> Feature:
    """A part that runs past the end of a circle of this ``size`` goes on at its start."""
    if size is None or part.stop <= size:
        return [part]
    pieces = [
        part._replace(stop=size),
        part._replace(start=max(part.start - size, 0), stop=part.stop - size),
    ]
    return [each for each in pieces if each.start < each.stop][:: -1 if part.is_reversed else 1]


def _read_bed(content: bytes, asked: str | None) -> Annotation:
    """BED has no types. Names that keep coming back serve as such; otherwise every row counts."""
    names = Counter(cells[3] if len(cells) > 3 else "" for _, cells in _rows(content))
    is_transcripts = len(next(_rows(content))[1]) >= 12
    are_few = len(names) <= min(_MOST_BED_TYPES, names.total() / 2) and not is_transcripts
    is_named = (asked or "\t").lower() in map(str.lower, names)
    are_types = is_named or (are_few and names.keys().isdisjoint(("", ".")))
    types = names if are_types else Counter(_IN_BED12 if is_transcripts else [asked or "region"])
    kind = asked or types.most_common(1)[0][0]
    features: dict[str, list[Feature]] = defaultdict(list)
    for number, cells in _rows(content):
        if len(cells) < 3 or not _is_span(cells[1], cells[2], first=0):
            raise _bad_row(number, cells)
        listed = features[cells[0]]
        if not are_types or "".join(cells[3:4]).lower() == kind.lower():
            try:
                listed += filter(None, [_bed_parts(cells, kind.lower())])
            except ValueError as error:
                raise _bad_row(number, cells) from error
    is_typed = are_types or is_transcripts
    note = "" if is_typed else "this BED file has no types, so every row counts"
    return Annotation(kind, dict(features), types, note)


def _bed_parts(cells: list[str], kind: str) -> Feature:
    """In twelve columns, a row is a transcript: blocks are its exons, and the thick part codes."""
    low, high, is_reversed = int(cells[1]), int(cells[2]), cells[5:6] == ["-"]
    spans = [(low, high)]
    if len(cells) >= 12 and kind != "gene":
        sizes, offsets = (map(int, each.rstrip(",").split(",")) for each in cells[10:12])
        spans = [(low + at, low + at + size) for at, size in zip(offsets, sizes, strict=True)]
        if kind == "cds":
            low, high = max(low, int(cells[6])), min(high, int(cells[7]))
    parts = (Part(max(start, low), min(stop, high), is_reversed) for start, stop in spans)
    return sorted((each for each in parts if each.start < each.stop), reverse=is_reversed)


def _is_span(start: str, end: str, first: int) -> bool:
    are_numbers = start.isdecimal() and end.isdecimal() and len(start + end) < 30
    return are_numbers and first <= int(start) <= int(end) + first < 10**15


def _bad_row(number: int, cells: list[str]) -> InputError:
    return InputError(
        f"Line {number:,} of the annotation, {excerpt(' '.join(cells).encode())}, is no feature "
        "with a start and an end. Give a whole GFF3, GTF or BED file."
    )
