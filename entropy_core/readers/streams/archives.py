"""Zip and tar archives: find the one member that holds the data."""

import hashlib
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from posixpath import dirname
from typing import IO, cast

from entropy_core.errors import InputError, refusing
from entropy_core.readers.options import ChoiceNeededError, listing
from entropy_core.readers.streams.document import Document
from entropy_core.readers.streams.opener import Opened
from entropy_core.readers.streams.unsupported import (
    TELLING_MEMBERS,
    refuse_document_zip,
    unsupported,
)
from entropy_core.readers.tables.workbooks import read_workbook
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import ignore_progress

_FAULTS = (
    tarfile.TarError,
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
    OverflowError,
)

_MOST_MEMBERS = 200  # round: ranking unpacks the start of each, so with more the user chooses
_CLUTTER = re.compile(r"(?i)(?:^|/)(?:__MACOSX/|\.(?![./])|readme|licen[sc]e|md5sum)")
# NCBI's downloads put these beside the genome.
_DERIVED = re.compile(r"(?:cds|rna)(?:_from_genomic)?\.fna")
_ANNOTATION = re.compile(r"\.gff3?(?:\.gz)?$")
_PACKINGS = {9: "Deflate64, as Windows uses for large files", 93: "zstd", 95: "xz", 98: "PPMd"}

Reader = Callable[[Document], SymbolSequence]


def is_archive(document: Document) -> bool:
    return document.opened.head.startswith((b"PK\x03\x04", b"PK\x05\x06")) or _is_tar(document)


def read_archive(
    document: Document, rank: Callable[[Document], int], read: Reader
) -> SymbolSequence:
    """Read the member of highest ``rank``, unless one was asked for."""
    content, kind = document.opened.whole(), "tar" if _is_tar(document) else "zip"
    damaged = f"The {kind} archive is cut off, damaged or encrypted."
    with refusing(_FAULTS, f"{damaged} Download it again, or unpack it."):
        if kind == "tar":
            members = _tar_members(content)
        else:
            archive = zipfile.ZipFile(content)
            members = _zip_members(archive)
            if "xl/workbook.xml" in members:
                unpacked = sum(each.file_size for each in archive.infolist())
                return read_workbook(content, unpacked, document.options)

        def open_member(name: str) -> Document:
            options = replace(document.options, member=None)
            return Document(members[name](), options, document.each_record)

        names = [name for name in members if not _CLUTTER.search(name)] or list(members)
        name = _choose(names, document.options.member, open_member, rank)
        member, options = open_member(name), document.options
        beside = [
            each for each in names if _ANNOTATION.search(each) and dirname(each) == dirname(name)
        ]
        is_asked, sequence = options.feature or options.outside, None
        is_free = not (options.annotation or _DERIVED.search(name) or name in beside)
        if len(beside) == 1 and is_free and (is_asked or name.endswith("_genomic.fna")):
            features = members[beside[0]]().whole().getvalue()
            member.options = replace(
                member.options, annotation=beside[0], annotation_content=features
            )
            with suppress(*[InputError] * (not is_asked)):  # the genome is good without it
                sequence = read(member)
        sequence = read(open_member(name)) if sequence is None else sequence
    among = f", one of {len(names):,} files in" if len(names) > 1 else " from"
    note = f"read {name!r}{among} the {kind}"
    return replace(sequence, reading=sequence.reading.inside(note, names))


def _is_tar(document: Document) -> bool:
    head = document.opened.head
    return head[257:263] in (b"ustar\0", b"ustar ") and b"\0" in head[:257]


def _zip_members(archive: zipfile.ZipFile) -> dict[str, Callable[[], Opened]]:
    def open_member(member: zipfile.ZipInfo) -> Opened:
        if packing := _PACKINGS.get(member.compress_type):
            raise unsupported(f"a zip archive packed with {packing}", "Unpack it first.")
        return Opened(archive.open(member), ignore_progress, member.compress_size or 1)

    members = {each.filename: each for each in archive.infolist() if each.file_size}
    refuse_document_zip(
        {name: open_member(members[name]).head for name in TELLING_MEMBERS & members.keys()}
    )
    return {name: partial(open_member, each) for name, each in members.items()}


def _tar_members(content: io.BytesIO) -> dict[str, Callable[[], Opened]]:
    archive = tarfile.TarFile(fileobj=content)

    def open_member(member: tarfile.TarInfo) -> Opened:
        return Opened(cast(IO[bytes], archive.extractfile(member)), ignore_progress, member.size)

    files = [each for each in archive if each.isreg() and each.size and not each.issparse()]
    content.seek(archive.offset)
    if content.read(tarfile.BLOCKSIZE) != bytes(tarfile.BLOCKSIZE):  # tarfile would just stop
        raise EOFError
    return {each.name: partial(open_member, each) for each in files}


def _choose(
    names: list[str],
    asked: str | None,
    open_member: Callable[[str], Document],
    rank: Callable[[Document], int],
) -> str:
    if not names:
        raise InputError("The archive is empty. Choose another file.")
    candidates = names
    if asked is not None:
        spellings = {name: (name, name.removeprefix("./"), name.split("/")[-1]) for name in names}
        candidates = [name for name in names if asked in spellings[name]]
    elif len(names) <= _MOST_MEMBERS:
        ranks = [(rank(open_member(name)), not _DERIVED.search(name)) for name in names]
        candidates = [name for name, each in zip(names, ranks, strict=True) if each == max(ranks)]
        twins = [each for each in candidates if re.search(r"GC[AF]_\d", each)]
        if len(twins) == len(candidates) == 2 and _have_same_bases(*map(open_member, twins)):
            return max(twins)  # RefSeq's GCF, which comes after GenBank's GCA
    if len(candidates) != 1:
        fault = "holds several files that could be meant" if candidates else f"has no {asked!r}"
        raise ChoiceNeededError(
            f"The archive {fault}. Choose the member: {listing(candidates or names)}.",
            "member",
            names,
        )
    return candidates[0]


def _have_same_bases(*members: Document) -> bool:
    digests = [hashlib.sha256() for _ in members]
    for digest, member in zip(digests, members, strict=True):
        for block in member.blocks():
            digest.update(re.sub(rb"(?m)^>.*", b">", block.text).replace(b"\n", b"").upper())
    return len({each.digest() for each in digests}) == 1
