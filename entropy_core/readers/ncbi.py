"""Fetch a nucleotide record from NCBI's E-utilities."""

import json
import re
from collections.abc import Sequence
from dataclasses import replace

from entropy_core.errors import InputError, SettingError
from entropy_core.readers.files import read_sequence
from entropy_core.readers.ncbi_requests import request
from entropy_core.readers.options import parse_region
from entropy_core.readers.streams.text_encoding import excerpt
from entropy_core.sequence import SymbolSequence
from entropy_core.support import limits
from entropy_core.support.progress import Progress, ignore_progress

_ACCESSION = re.compile(r"[A-Z]{1,6}(?:_[A-Z]{0,6})?\d{1,12}(?:\.\d{1,3})?")
_SUMMARY_BYTES = 1 << 20  # far more than one record's summary; it only stops an endless reply

_PROTEIN = re.compile(r"[ANWXY]P_.*|[A-Z]{3}(?:\d{5}|\d{7})(?:\.\d+)?")
_MASTER = re.compile(r"(?:NZ_)?(?:[A-Z]{4}|[A-Z]{6})\d\d0{6,}(?:\.\d+)?")


def find_accession(text: str) -> tuple[str, str] | None:
    """The accession and any region, if that is all that the text holds, as in NC_001416.1:1-500."""
    accession, _, region = re.sub(r"\s*:\s*|\s+", ":", text.strip()[:100], count=1).partition(":")
    is_region = re.fullmatch(r"([\d,]+ *(-|–|\.\.) *[\d,]+)?", region)
    return (accession, region) if is_region and _ACCESSION.fullmatch(accession.upper()) else None


def fetch_sequence(
    accession: str,
    *,
    region: str | Sequence[int] | None = None,
    progress: Progress = ignore_progress,
) -> SymbolSequence:
    """Download a nucleotide record from NCBI.

    Parameters
    ----------
    accession : str
        Such as "NC_001416.1".
    region : str or pair of int, optional
        "START-END", 1-based and inclusive.
    progress : callable, optional
        Called now and then with the share that has arrived.

    Returns
    -------
    SymbolSequence
        Its positions are the record's own, even for a region.

    Raises
    ------
    InputError
        If NCBI cannot be reached, has no such record, or sends something else.

    Examples
    --------
    ``fetch_sequence("NC_001416.1", region="1-5000")`` gives the start of phage lambda. A name that
    is no accession is refused before anything is sent:

    >>> fetch_sequence("lambda")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    entropy_core.errors.SettingError: 'LAMBDA' is not a nucleotide accession. ...
    """
    accession, span = accession.strip().upper(), parse_region(region)
    if not _ACCESSION.fullmatch(accession):
        raise SettingError(
            f"{accession[:40]!r} is not a nucleotide accession. Give one such as NC_001416.1."
        )
    if accession.startswith(("GCF_", "GCA_")):
        raise InputError(
            f"{accession} is an assembly, which is a set of records. Give one of them, such as a "
            "chromosome's NC_ accession, or download it from NCBI Datasets and open the zip."
        )
    if _MASTER.fullmatch(accession):
        raise _master_record(accession)
    length = _length_of(accession)
    start, end = span or (1, length)
    if end > length:
        raise SettingError(
            f"The region ends at {end:,}, but {accession} has {length:,} bases. Choose a region "
            "inside it."
        )
    size = end - start + 1
    if size > limits.most_symbols():
        raise limits.too_large("symbols", limits.most_symbols(), "Choose a region")

    query = {"id": accession, "rettype": "fasta", "retmode": "text"}
    if span:
        query |= {"seq_start": str(start), "seq_stop": str(end)}
    reply = request("efetch", query, 10_000 + size + size // 50, progress, size)
    if not reply.getvalue()[:1000].strip():
        raise _master_record(accession)
    header = reply.readline(1000)
    if not re.match(rb">\S*\b%s\b" % re.escape(accession).encode(), header):
        raise InputError(
            f"NCBI answered {excerpt(header)} instead of {accession}. Try again later."
        )
    reply.seek(0)
    name = f"{accession}:{start}-{end}" if span else accession
    sequence = read_sequence(reply, name=name, format="fasta", letters="dna")
    received = len(sequence) + sum(sequence.layout.skipped.values())
    if received != size or sequence.coordinates.records.size != 1:
        raise InputError(f"NCBI sent {received:,} bases instead of {size:,}. Try again later.")
    placed = sequence.coordinates.on_chromosome(1)[0]
    coordinates = replace(sequence.coordinates, first=start, offsets={1: (placed, 0)})
    return replace(
        sequence,
        provenance=replace(sequence.provenance, options={}),
        reading=replace(sequence.reading, notes=("fetched from NCBI",)),
        layout=replace(sequence.layout, coordinates=coordinates),
    )


def _length_of(accession: str) -> int:
    reply = request(
        "esummary", {"id": accession, "retmode": "json"}, _SUMMARY_BYTES, ignore_progress
    )
    try:
        found = json.load(reply)["result"]
        return int(found[found["uids"][0]]["slen"])
    except (ValueError, LookupError, TypeError) as error:  # a bad id gets status 200 too
        if re.search(rb'db=\\?"protein', reply.getvalue()) or _PROTEIN.fullmatch(accession):
            raise InputError(
                f"{accession} is a protein, and only nucleotide records are fetched. Download it "
                "as FASTA and open the file."
            ) from error
        raise InputError(
            f"NCBI gave no nucleotide record for {accession}. Check the accession."
        ) from error


def _master_record(accession: str) -> InputError:
    return InputError(
        f"{accession} has no sequence: it is a master record, which only lists the contigs of a "
        "project. Give one of those, or download them all from NCBI as FASTA."
    )
