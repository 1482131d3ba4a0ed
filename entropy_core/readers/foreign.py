"""Files that hold no sequence we can read, told apart so that the message can name them."""

import re

from entropy_core.errors import InputError

_AS_FASTA = "Export its sequence as FASTA."
_SIGNATURES = (
    (rb"%PDF-", "a PDF document", _AS_FASTA),
    (rb"PK\x03\x04", "a zip archive or an Office document", "Unpack it, or save it as plain text."),
    (rb"\xd0\xcf\x11\xe0|\{\\rtf", "a Word or Office document", "Save it as plain text."),
    (rb"BAM\x01|CRAM[\x01-\x04]|@HD\tVN", "a BAM, CRAM or SAM file of aligned reads", _AS_FASTA),
    (
        rb"(?i)\s*<(?:!doctype|html|head|body|\?xml|!--)",
        "an HTML or XML page",
        "A download may have failed: fetch the sequence itself.",
    ),
    (rb"@.*\n(?:[A-Za-z.]*\n)+\+", "a FASTQ file", _AS_FASTA),
    (rb"LOCUS  |ID   ", "a GenBank or EMBL file", _AS_FASTA),
    (rb"CLUSTAL|# STOCKHOLM", "an alignment", _AS_FASTA),
)
_CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")


def refuse_foreign(head: bytes) -> None:
    for signature, description, remedy in _SIGNATURES:
        if re.match(signature, head):
            raise InputError(f"This is {description}, which cannot be read. {remedy}")
    if _CONTROL_BYTES.search(head):
        raise InputError(f"This is a binary file, not text. {_AS_FASTA}")
