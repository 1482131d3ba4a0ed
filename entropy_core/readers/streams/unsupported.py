"""Files that hold no sequence we can read, told apart so that the message can name them."""

import re

from entropy_core.errors import InputError

_AS_FASTA = "Export its sequence as FASTA."
_SIGNATURES = (
    (rb"%PDF-", "a PDF document", _AS_FASTA),
    (rb"PK\x03\x04", "an archive inside an archive", "Unpack it first."),
    (
        rb"\xd0\xcf\x11\xe0|\{\\rtf",
        "a Word or old Excel document",
        "Save it as plain text, CSV or xlsx.",
    ),
    (rb"BAM\x01|CRAM[\x01-\x04]|@HD\tVN", "a BAM, CRAM or SAM file of aligned reads", _AS_FASTA),
    (
        rb"(?i)\s*<(?:!doctype|html|head|body|\?xml|!--)",
        "an HTML or XML page",
        "A download may have failed: fetch the sequence itself.",
    ),
    (
        rb'\s*\{\s*"|Error: ',
        "an error message or JSON",
        "A download may have failed: fetch the sequence itself.",
    ),
    (
        rb"##(?:gff-version|fileformat=VCF)",
        "an annotation file (GFF or VCF)",
        "Use the genome's FASTA.",
    ),
)
_CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")


def refuse_foreign(head: bytes) -> None:
    for signature, description, remedy in _SIGNATURES:
        if re.match(signature, head):
            raise InputError(f"This is {description}, which cannot be read. {remedy}")
    if _CONTROL_BYTES.search(head):
        raise InputError("This is a binary file, not text. Export it as FASTA or CSV.")
