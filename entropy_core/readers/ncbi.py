"""Fetch a nucleotide record from NCBI's E-utilities."""

import http.client
import io
import json
import os
import re
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Sequence
from dataclasses import replace
from threading import Lock

from entropy_core.errors import InputError, SettingError
from entropy_core.readers.files import read_sequence
from entropy_core.readers.options import parse_region
from entropy_core.readers.streams.text_encoding import excerpt
from entropy_core.sequence import SymbolSequence
from entropy_core.support import limits
from entropy_core.support.progress import Progress, ignore_progress

_SERVICE = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils"
_ACCESSION = re.compile(r"[A-Z]{1,6}(?:_[A-Z]{0,6})?\d{1,12}(?:\.\d{1,3})?")
_TIMEOUT = 30.0
_SPACING = 0.4  # NCBI allows three requests a second
_SUMMARY_BYTES = 1 << 20

_turn = Lock()
_last_request = 0.0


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

    Raises
    ------
    InputError
        If NCBI cannot be reached, has no such record, or sends something else.
    """
    accession, span = accession.strip().upper(), parse_region(region)
    if not _ACCESSION.fullmatch(accession):
        raise SettingError(
            f"{accession[:40]!r} is not a nucleotide accession. Give one such as NC_001416.1."
        )
    length = _length_of(accession)
    start, end = span or (1, length)
    if end > length:
        raise SettingError(
            f"The region ends at {end:,}, but {accession} has {length:,} bases. Choose a region "
            "inside it."
        )
    size = end - start + 1
    if size > limits.most_symbols():
        raise limits.too_large("symbols", limits.most_symbols())

    query = {"id": accession, "rettype": "fasta", "retmode": "text"}
    if span:
        query |= {"seq_start": str(start), "seq_stop": str(end)}
    reply = _get("efetch", query, 10_000 + size + size // 50, progress)
    header = reply.readline(1000)
    if not re.match(rb">\S*\b%s\b" % re.escape(accession).encode(), header):
        raise InputError(
            f"NCBI answered {excerpt(header)} instead of {accession}. Try again later."
        )
    reply.seek(0)
    name = f"{accession}:{start}-{end}" if span else accession
    sequence = read_sequence(reply, name=name, format="fasta", letters="dna")
    received = len(sequence) + sum(sequence.origin.skipped.values())
    if received != size or sequence.origin.records != 1:
        raise InputError(f"NCBI sent {received:,} bases instead of {size:,}. Try again later.")
    coordinates = replace(sequence.coordinates, first=start)
    origin = replace(
        sequence.origin, notes=("fetched from NCBI",), options={}, coordinates=coordinates
    )
    return replace(sequence, origin=origin)


def _length_of(accession: str) -> int:
    reply = _get("esummary", {"id": accession, "retmode": "json"}, _SUMMARY_BYTES, ignore_progress)
    try:
        found = json.load(reply)["result"]
        return int(found[found["uids"][0]]["slen"])
    except (ValueError, LookupError, TypeError) as error:  # a bad id gets status 200 too
        raise InputError(
            f"NCBI gave no nucleotide record for {accession}. Check the accession."
        ) from error


def _get(utility: str, query: dict[str, str], most_bytes: int, progress: Progress) -> io.BytesIO:
    service = os.environ.get("TIMEARROW_NCBI_URL", _SERVICE).rstrip("/")
    parameters = urllib.parse.urlencode({"db": "nuccore", "tool": "timearrow", **query})
    content = io.BytesIO()
    _wait_for_turn()
    try:
        with urllib.request.urlopen(
            f"{service}/{utility}.fcgi?{parameters}", timeout=_TIMEOUT
        ) as reply:
            while content.tell() <= most_bytes and (chunk := reply.read(1 << 18)):
                content.write(chunk)
                progress(min(1, content.tell() / most_bytes))
    except urllib.error.HTTPError as error:
        error.close()
        remedy = (
            "Check the accession"
            if error.code in (400, 404)
            else "It is busy: try again in a minute"
        )
        raise InputError(f"NCBI refused the request with status {error.code}. {remedy}.") from error
    except (OSError, http.client.HTTPException) as error:
        raise InputError(
            "NCBI could not be reached, or stopped answering: this computer may be offline. Try "
            "again, or download the record elsewhere and open the file."
        ) from error
    content.seek(0)
    return content


def _wait_for_turn() -> None:
    global _last_request
    with _turn:
        time.sleep(max(0, _last_request + _SPACING - time.monotonic()))
        _last_request = time.monotonic()
