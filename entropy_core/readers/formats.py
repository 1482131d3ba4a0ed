"""The formats, in the order in which they are tried."""

from collections.abc import Callable
from typing import NamedTuple

from entropy_core.errors import InputError, check_choice
from entropy_core.readers import text, tokens
from entropy_core.readers.options import ChoiceNeededError
from entropy_core.readers.sequences import (
    alignments,
    fasta,
    fastq,
    genbank,
    headerless,
    lab_files,
    twobit,
)
from entropy_core.readers.sequences.letter_kinds import DNA
from entropy_core.readers.streams import archives
from entropy_core.readers.streams.document import Document
from entropy_core.readers.streams.text_encoding import excerpt
from entropy_core.readers.streams.unsupported import refuse_binary, refuse_foreign_text
from entropy_core.readers.tables import delimiters, npy, wav
from entropy_core.sequence import SymbolSequence


class Format(NamedTuple):
    name: str
    recognises: Callable[[Document], bool]
    read: Callable[[Document], SymbolSequence]
    has_records: bool = True


def _read_delimited(document: Document) -> SymbolSequence:
    from entropy_core.readers.tables.delimited import read_delimited  # Arrow is slow to import

    return read_delimited(document)


_BINARY = (
    Format("2bit", twobit.is_twobit, twobit.read_twobit),
    Format("lab file", lab_files.is_lab_file, lab_files.read_lab_file),
    Format("wav", wav.is_wav, wav.read_wav, has_records=False),
    Format("npy", npy.is_npy, npy.read_npy, has_records=False),
)
_TEXT = (
    Format("tokens", tokens.is_marked_as_tokens, tokens.read_tokens, has_records=False),
    Format("fastq", fastq.is_fastq, fastq.read_fastq),
    Format("genbank", genbank.GENBANK.recognises, genbank.GENBANK.read),
    Format("embl", genbank.EMBL.recognises, genbank.EMBL.read),
    *(Format(each.name.lower(), each.recognises, each.read) for each in alignments.ALIGNMENTS),
    Format("gff3", fasta.is_gff3, fasta.read_gff3),
    Format("fasta", fasta.is_fasta, fasta.read_fasta),
    Format("table", delimiters.has_dna_column, _read_delimited),
    Format("bare", headerless.is_bare_sequence, headerless.read_bare_sequence),
    Format("table", delimiters.is_table, _read_delimited, has_records=False),
    Format("tokens", tokens.is_tokens, tokens.read_tokens, has_records=False),
    Format("text", text.is_prose, text.read_text, has_records=False),
    Format("tokens", tokens.has_too_many_tokens, tokens.read_tokens, has_records=False),
)
FORMATS = {each.name: each for each in _TEXT}
"""Those that a user can name. Binary ones cannot be mistaken."""


def read_document(document: Document) -> SymbolSequence:
    if archives.is_archive(document):
        return archives.read_archive(document, _rank, _read_file)
    return _read_file(document)


def _read_file(document: Document) -> SymbolSequence:
    return _identify(document).read(document)


def _identify(document: Document) -> Format:
    for each in _BINARY:
        if each.recognises(document):
            return each
    if not document.options.format:
        refuse_binary(document.opened.head)
    if not document.head:
        raise InputError("The input is empty. Give a sequence, a signal or a text.")
    if asked := document.options.format:
        check_choice("format", asked, FORMATS)
        return FORMATS[asked]
    if not fasta.is_gff3(document):
        refuse_foreign_text(document.head, allows_intervals=bool(document.options.column))
    for each in _TEXT:
        if each.recognises(document):
            return each
    raise ChoiceNeededError(
        f"This is no known format of sequences or numbers, and does not look like prose. It starts "
        f"{excerpt(document.head)}. Convert it to FASTA or CSV, or to take each character as a "
        "symbol, choose the format (--format text).",
        "format",
    )


def _rank(document: Document) -> int:
    """How likely an archive's member is to be the one that was meant."""
    try:
        found = _identify(document)
    except InputError:
        return 0
    if found.name == "fasta":
        return 5 if fasta.guess_fasta_kind(document.head) is DNA else 3
    if found.name in ("gff3", "table"):
        return 2  # most hold no sequence, or only primers
    return 4 if found.has_records else 1 if found.name == "text" else 2
