"""Alignments, which Biopython parses. Each row is a record, without its gaps."""

import io
import re
from typing import NamedTuple

from entropy_core.errors import InputError
from entropy_core.readers.sequences.letter_kinds import guess_kind
from entropy_core.readers.sequences.records import assemble
from entropy_core.readers.streams.document import Document
from entropy_core.readers.streams.text_encoding import decode
from entropy_core.sequence import SymbolSequence
from entropy_core.support import limits

Rows = list[tuple[str, bytes]]


class Alignment(NamedTuple):
    """``dialects`` are mostly Biopython's, tried in turn. A whole file ends with ``end``."""

    name: str
    signature: bytes
    dialects: tuple[str, ...]
    end: bytes = b""

    def recognises(self, document: Document) -> bool:
        return re.match(self.signature, document.head) is not None

    def read(self, document: Document) -> SymbolSequence:
        text, most = bytearray(), 4 * limits.most_items()  # rows interleave, so all is held at once
        for block in document.blocks():
            text += block.text
            if len(text) > most:
                raise limits.too_large("bytes of alignment", most)
        if not re.search(self.end, text[-1000:]):
            raise InputError(
                f"The {self.name} file is cut off: its closing line is missing. Download it again."
            )
        rows = self._rows(decode(bytes(text)).replace("\xa0", " ").lstrip())
        sample = b"\n".join(letters[:1000] for _, letters in rows[:64])
        return assemble(self.name, guess_kind(sample), rows, document)

    def _rows(self, text: str) -> Rows:
        faults = []
        for dialect in self.dialects:
            try:
                return _parse(text, dialect)
            except Exception as error:  # Biopython's parsers raise many kinds
                faults.append(str(error)[:200])
        raise InputError(
            f"The {self.name} file is cut off or damaged, or holds no alignment ({faults[0]!r}). "
            "Export it again, or as FASTA."
        )


class _Finite(io.StringIO):
    """On a cut-off file, some of Biopython's parsers would wait for the next line for ever."""

    _reads_past_end = 0

    def readline(self, size: int | None = -1, /) -> str:  # type: ignore[override]
        line = super().readline(size or -1)
        self._reads_past_end += not line
        if self._reads_past_end > 100:
            raise EOFError("it ends too soon")
        return line


def _parse(text: str, dialect: str) -> Rows:
    from Bio import AlignIO  # here, as it is slow to import

    if dialect == "msf" and not text.startswith(("!!", "PileUp")):
        text = f"PileUp\n\n{text}"
    if dialect.startswith("phylip"):  # some programs put a flag after the two counts
        text = re.sub(r"\A(\d+[ \t]+\d+).*", r"\1", text)
        if int(text.split(None, 1)[0]) < 1:  # on which Biopython never returns
            raise ValueError("no rows")
    if dialect in _OWN_DIALECTS:
        rows = _OWN_DIALECTS[dialect](text)
    else:
        alignments = AlignIO.parse(_Finite(text), dialect)
        rows = [(row.id, bytes(row.seq)) for alignment in alignments for row in alignment]
    if dialect.startswith("phylip") and rows and b"." not in rows[0][1]:  # a dot is a ditto
        first = rows[0][1]
        rows = [
            (name, re.sub(rb"\.+", lambda dots: first[slice(*dots.span())], row))
            for name, row in rows
        ]
    if not rows:
        raise ValueError("no rows")
    # Biopython does not hold PHYLIP's rows to their stated length.
    if dialect.startswith("phylip") and len(rows[0][1]) != (stated := int(text.split(None, 2)[1])):
        raise ValueError(f"{len(rows[0][1]):,} columns, not {stated:,}")
    return rows


def _sequential_rows(text: str) -> Rows:
    """Names of any length, each followed by its whole row, which Biopython has no dialect for."""
    count, length, *words = text.split()
    rows: list[tuple[str, bytearray]] = []
    for word in words:
        if rows and len(rows[-1][1]) < int(length):
            rows[-1][1].extend(word.encode())
        else:
            rows.append((word, bytearray()))
    if len(rows) != int(count) or any(len(letters) != int(length) for _, letters in rows):
        raise ValueError("rows of the wrong length")
    return [(name, bytes(letters)) for name, letters in rows]


def _msf_rows(text: str) -> Rows:
    """Blocks of any width, where Biopython takes only those of 50."""
    header, body = re.split(r"(?m)^ *//.*", text, maxsplit=1)
    lengths = dict(re.findall(r"Name: +(\S+).*?Len: +(\d+)", header))
    rows = {name: bytearray() for name in lengths}
    for name, *groups in filter(None, map(str.split, body.splitlines())):
        if not "".join(groups).isdecimal() and (groups or not name.isdecimal()):  # no ruler
            rows[name].extend("".join(groups).encode())
    if any(len(rows[name]) < int(length) for name, length in lengths.items()):
        raise ValueError("rows of the wrong length")
    return [(name, bytes(letters)) for name, letters in rows.items()]


_OWN_DIALECTS = {"phylip-long-names": _sequential_rows, "msf-any-width": _msf_rows}
ALIGNMENTS = (
    Alignment("Clustal", rb"CLUSTAL|(?:MUSCLE|PROBCONS|MSAPROBS|Kalign).*alignment", ("clustal",)),
    Alignment("Stockholm", rb"# STOCKHOLM", ("stockholm",), rb"//\s*\Z"),
    Alignment("NEXUS", rb"(?i)\s*#NEXUS", ("nexus",), rb";"),
    Alignment(
        "MSF",
        rb"\s*!![AN]A_MULTIPLE|(?:.*\n){0,8}?.*\bMSF: +\d+ .*Check:",
        ("msf", "msf-any-width"),
    ),
    Alignment(
        "PHYLIP",
        rb"[ \t]*\d+[ \t]+\d+(?:[ \t]+[A-Z]+)*[ \t]*\n\s*(?:[^\n]{0,100}?|\S+\s+)[A-Za-z?*-]{10}"
        rb"[A-Za-z?*. -]*(?:\n|\Z)",
        ("phylip-relaxed", "phylip", "phylip-sequential", "phylip-long-names"),
    ),
)
