"""Annotation files: GFF3, GTF and BED."""

import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import pairwise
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
_PARENTS = re.compile(r"(?:^|;) *Parent=([^;]+)")
_GTF_ID = re.compile(r"(?:^|;) *((?:gene|transcript)_id [^;]+)")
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
    """The features of one ``type`` for every record that is named, and how common each type is.

    One that ``is_local`` counts from its record's own start, even if that is an excerpt.
    """

    type: str
    features: dict[str, list[Feature]]
    types: Counter[str]
    note: str = ""
    replicons: Mapping[str, Replicon] = {}
    is_local: bool = False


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


class _Row(NamedTuple):
    """A row of the wanted type. Rows sort as they are read."""

    rank: int
    place: int
    part: Part
    own_id: str
    is_in_codon: bool


def _read_gff(content: bytes, asked: str) -> Annotation:
    wanted, types, exons = asked.lower(), Counter[str](), Counter[str]()
    records: dict[str, dict[tuple[str, bool], list[_Row]]] = defaultdict(dict)
    circles, dnaa = {}, defaultdict(list)
    for number, cells in _rows(content):
        if len(cells) < 8 or not _is_span(cells[3], cells[4], first=1):
            raise _bad_row(number, cells)
        groups, attributes = records[cells[0]], " ".join(cells[8:])
        types[cells[2]] += 1
        if "Is_circular=true" in attributes:
            circles[cells[0]] = int(cells[4])
        if "dnaA" in attributes and _DNAA.search(attributes):
            dnaa[cells[0]].append(int(cells[4 if cells[6] == "-" else 3]))
        if cells[2] == "exon":
            exons.update(_transcripts(attributes))
        if cells[2].lower() == wanted:
            row = _gff_row(cells, attributes)
            owners = _transcripts(attributes) if _IN_TRANSCRIPT.fullmatch(wanted) else []
            for owner in owners or [row.own_id or f"line {number}"]:
                groups.setdefault((owner, not row.rank and row.part.is_reversed), []).append(row)
    features = {
        unquote(name): [
            _on_the_circle([row.part for row in each], circles.get(name))
            for (owner, _), rows in groups.items()
            for each in _features_among(sorted(rows), wanted == "cds", exons[owner])
        ]
        for name, groups in records.items()
    }
    replicons = {
        unquote(name): Replicon(Topology.CIRCULAR if name in circles else None, tuple(dnaa[name]))
        for name in {*circles, *dnaa}
    }
    return Annotation(asked, features, types, "", replicons)


def _transcripts(attributes: str) -> list[str]:
    if named := _PARENTS.search(attributes):
        return named[1].split(",")
    return [";".join(sorted(_GTF_ID.findall(attributes)))] * ("transcript_id " in attributes)


def _gff_row(cells: list[str], attributes: str) -> _Row:
    part = Part(int(cells[3]) - 1, int(cells[4]), cells[6] == "-")
    rank, named = _RANK.search(attributes), _OWN_ID.search(attributes)
    place = -part.start if part.is_reversed else part.start
    is_in_codon = cells[7] in "12" or (part.stop - part.start) % 3 > 0
    return _Row(int(rank[1]) if rank else 0, place, part, named[1] if named else "", is_in_codon)


def _features_among(rows: list[_Row], are_coding: bool, exons: int) -> list[list[_Row]]:
    """Of one transcript. Coding rows with different IDs are different features, by GFF3's rules.

    Many programs give each row an ID, though. That shows in spliced exons, or in a split codon.
    """
    by_id: dict[str, list[_Row]] = defaultdict(list)
    for row in rows:
        by_id[row.own_id].append(row)
    parts = sorted(each.part for each in rows)
    is_chain = len(by_id) == len(rows) and all(a.stop <= b.start for a, b in pairwise(parts))
    is_spliced = is_chain and (exons > 1 or any(each.is_in_codon for each in rows))
    return list(by_id.values()) if are_coding and not is_spliced else [rows]


def _on_the_circle(parts: Feature, size: int | None) -> Feature:
    """Parts that meet at the origin are read across it, from the far side of their widest gap."""
    is_sorted = len(parts) > 1 and parts == sorted(parts, reverse=parts[0].is_reversed)
    if is_sorted and (min(parts).start, max(parts).stop) == (0, size):
        gaps = [max(b.start - a.stop, a.start - b.stop) for a, b in pairwise(parts)]
        cut = gaps.index(max(gaps)) + 1
        parts = parts[cut:] + parts[:cut]
    return [piece for part in parts for piece in round_the_circle(part, size)]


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
    is_transcripts = _has_blocks(next(_rows(content))[1])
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
                listed += filter(None, [_bed_parts(cells, kind.lower(), is_transcripts)])
            except ValueError as error:
                raise _bad_row(number, cells) from error
    is_typed = are_types or is_transcripts
    note = "" if is_typed else "this BED file has no types, so every row counts"
    return Annotation(kind, dict(features), types, note)


def _has_blocks(cells: list[str]) -> bool:
    """In BED12 they are as many as stated, and run from the row's start to its end."""
    with suppress(ValueError):
        sizes, offsets = (
            [int(each) for each in cell.rstrip(",").split(",")] for cell in cells[10:12]
        )
        is_spanned = (offsets[0], offsets[-1] + sizes[-1]) == (0, int(cells[2]) - int(cells[1]))
        return is_spanned and len(sizes) == len(offsets) == int(cells[9])
    return False


def _bed_parts(cells: list[str], kind: str, is_transcript: bool) -> Feature:
    """In twelve columns, a row is a transcript: blocks are its exons, and the thick part codes."""
    low, high, is_reversed = int(cells[1]), int(cells[2]), cells[5:6] == ["-"]
    spans = [(low, high)]
    if is_transcript and kind != "gene":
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
