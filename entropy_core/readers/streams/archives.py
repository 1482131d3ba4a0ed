"""Zip archives: find the one member that holds the data."""

import lzma
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from entropy_core.errors import InputError
from entropy_core.readers.options import ChoiceNeededError, listing
from entropy_core.readers.streams.document import Document
from entropy_core.readers.streams.opener import Opened
from entropy_core.readers.tables.workbooks import read_workbook
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import ignore_progress

_ZIP_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
    OverflowError,
)

_MOST_MEMBERS = 200
_CLUTTER = re.compile(r"(?i)(?:^|/)(?:__MACOSX/|\.|readme|licen[sc]e|md5sum)")
# NCBI's downloads put these beside the genome.
_DERIVED = re.compile(r"(?:cds|rna)(?:_from_genomic)?\.fna")


def is_zip(document: Document) -> bool:
    return document.opened.head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def read_zip(
    document: Document, rank: Callable[[Document], int], read: Callable[[Document], SymbolSequence]
) -> SymbolSequence:
    """Read the member of highest ``rank``, unless one was asked for."""
    content = document.opened.whole()
    with _explaining_faults(), zipfile.ZipFile(content) as archive:
        names = [each.filename for each in archive.infolist() if each.file_size]
        if "word/document.xml" in names:
            raise InputError(
                "This is a Word document, which cannot be read. Save it as plain text."
            )
        if "xl/workbook.xml" in names:
            return read_workbook(
                content, sum(each.file_size for each in archive.infolist()), document.options
            )

        def open_member(name: str) -> Document:
            packed = archive.getinfo(name).compress_size
            opened = Opened(archive.open(name), ignore_progress, packed_size=packed)
            return Document(opened, replace(document.options, member=None), document.each_record)

        names = [name for name in names if not _CLUTTER.search(name)] or names
        name = _choose(names, document.options.member, lambda name: rank(open_member(name)))
        sequence = read(open_member(name))
    origin = sequence.origin
    note = (
        f"read {name!r}, one of {len(names):,} files in the zip"
        if len(names) > 1
        else f"read {name!r} from the zip"
    )
    choices = {**origin.choices, "member": tuple(names)}
    return replace(sequence, origin=replace(origin, notes=(note, *origin.notes), choices=choices))


def _choose(names: list[str], asked: str | None, rank: Callable[[str], int]) -> str:
    if not names:
        raise InputError("The zip archive is empty. Choose another file.")
    candidates = names
    if asked is not None:
        candidates = [name for name in names if asked in (name, name.rpartition("/")[2])]
    elif len(names) <= _MOST_MEMBERS:
        ranks = [(rank(name), not _DERIVED.search(name)) for name in names]
        candidates = [name for name, each in zip(names, ranks, strict=True) if each == max(ranks)]
    if len(candidates) != 1:
        fault = "holds several files that could be meant" if candidates else f"has no {asked!r}"
        raise ChoiceNeededError(
            f"The zip archive {fault}. Choose the member: {listing(candidates or names)}.",
            "member",
            names,
        )
    return candidates[0]


@contextmanager
def _explaining_faults() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _ZIP_FAULTS as error:
        raise InputError(
            "The zip archive is cut off, damaged or encrypted. Download it again, or unpack it."
        ) from error
