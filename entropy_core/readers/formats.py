"""The formats, in the order in which they are tried."""

from collections.abc import Callable
from typing import NamedTuple

from entropy_core.errors import InputError, check_choice
from entropy_core.readers import text, tokens
from entropy_core.readers.sequences import alignments, fasta, fastq, genbank, headerless, twobit
from entropy_core.readers.sequences.letter_kinds import DNA
from entropy_core.readers.streams import archives
from entropy_core.readers.streams.document import Document
from entropy_core.readers.streams.unsupported import refuse_foreign
from entropy_core.readers.tables import delimited, npy
from entropy_core.sequence import SymbolSequence


class Format(NamedTuple):
    name: str
    recognises: Callable[[Document], bool]
    read: Callable[[Document], SymbolSequence]
    has_records: bool = True


_BINARY = (
    Format("2bit", twobit.is_twobit, twobit.read_twobit),
    Format("npy", npy.is_npy, npy.read_npy, has_records=False),
)
_TEXT = (
    Format("tokens", tokens.is_marked_as_tokens, tokens.read_tokens, has_records=False),
    Format("fastq", fastq.is_fastq, fastq.read_fastq),
    Format("genbank", genbank.GENBANK.recognises, genbank.GENBANK.read),
    Format("embl", genbank.EMBL.recognises, genbank.EMBL.read),
    Format("clustal", alignments.CLUSTAL.recognises, alignments.CLUSTAL.read),
    Format("stockholm", alignments.STOCKHOLM.recognises, alignments.STOCKHOLM.read),
    Format("fasta", fasta.is_fasta, fasta.read_fasta),
    Format("bare", headerless.is_bare_sequence, headerless.read_bare_sequence),
    Format("table", delimited.is_table, delimited.read_table, has_records=False),
    Format("tokens", tokens.is_tokens, tokens.read_tokens, has_records=False),
    Format("text", lambda _: True, text.read_text, has_records=False),
)
FORMATS = {each.name: each for each in _TEXT}
"""Those that a user can name. Binary ones cannot be mistaken."""


def read_document(document: Document) -> SymbolSequence:
    if archives.is_zip(document):
        return archives.read_zip(document, _rank, _read_file)
    return _read_file(document)


def _read_file(document: Document) -> SymbolSequence:
    return _identify(document).read(document)


def _identify(document: Document) -> Format:
    for each in _BINARY:
        if each.recognises(document):
            return each
    if not document.head:
        raise InputError("The input is empty. Give a sequence, a signal or a text.")
    if asked := document.options.format:
        check_choice("format", asked, FORMATS)
        return FORMATS[asked]
    refuse_foreign(document.head)
    return next(each for each in _TEXT if each.recognises(document))


def _rank(document: Document) -> int:
    """How likely a zip's member is to be the one that was meant."""
    try:
        found = _identify(document)
    except InputError:
        return 0
    if found.name == "fasta":
        return 5 if fasta.guess_fasta_kind(document.head) is DNA else 3
    return 4 if found.has_records else 1 if found.name == "text" else 2
