"""SnapGene's .dna files."""

from entropy_core.errors import InputError
from entropy_core.readers.sequences.letter_kinds import DNA
from entropy_core.readers.sequences.records import assemble
from entropy_core.readers.streams.document import Document
from entropy_core.sequence import SymbolSequence


def is_snapgene(document: Document) -> bool:
    return document.opened.head.startswith(b"\t\0\0\0\x0eSnapGene")


def read_snapgene(document: Document) -> SymbolSequence:
    from Bio import SeqIO  # here, as it is slow to import

    content = document.opened.whole()
    try:
        record = SeqIO.read(content, "snapgene")
    except Exception as error:  # Biopython passes on whatever its parsers raise
        raise InputError(
            f"The SnapGene file is cut off, damaged or holds no DNA ({str(error)[:100]!r}). Export "
            "it as FASTA."
        ) from error
    name = "" if record.id.startswith("<unknown") else record.id
    return assemble("SnapGene", DNA, [(name, bytes(record.seq))], document)
