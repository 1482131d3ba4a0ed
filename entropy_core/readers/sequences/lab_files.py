"""SnapGene's .dna files and Sanger traces (.ab1), which Biopython reads."""

from entropy_core.errors import InputError
from entropy_core.readers.features.feature_table import features_of_record
from entropy_core.readers.sequences.letter_kinds import DNA
from entropy_core.readers.sequences.records import assemble
from entropy_core.readers.streams.document import Document
from entropy_core.sequence import SymbolSequence


def is_lab_file(document: Document) -> bool:
    return document.opened.head.startswith((b"\t\0\0\0\x0eSnapGene", b"ABIF\0"))


def read_lab_file(document: Document) -> SymbolSequence:
    from Bio import SeqIO  # here, as it is slow to import

    is_trace, options = document.opened.head.startswith(b"ABIF"), document.options
    kind, content = "Sanger trace" if is_trace else "SnapGene", document.opened.whole()
    try:
        record = SeqIO.read(content, "abi" if is_trace else "snapgene")
        letters = bytes(record.seq)
    except Exception as error:  # Biopython passes on whatever its parsers raise
        raise InputError(
            f"The {kind} file is cut off, damaged or holds no DNA ({str(error)[:100]!r}). Export "
            "it as FASTA."
        ) from error
    name = "#1" if record.id.startswith("<unknown") else "_".join(record.id.split())
    features = features_of_record(record, name, options.feature or options.outside)
    sequence = assemble(kind, DNA, [(name, letters)], document, features)
    return sequence.noting(*["all of its base calls, with their poor ends"] * is_trace)
