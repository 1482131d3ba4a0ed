"""Files that hold nothing we can read, told apart so that the message can name them."""

import re
from collections.abc import Iterable

from entropy_core.errors import InputError

_AS_CSV = "Save it as CSV or xlsx."
_UNPACK = "Unpack it first."
_FAILED = "A download may have failed: fetch the sequence itself."
_BESIDE = "Use the genome's FASTA."
Signatures = Iterable[tuple[bytes, str, str]]

_BINARY: Signatures = (
    (rb"%PDF-", "a PDF document", "Export its sequence as FASTA, or its text as plain text."),
    (rb"PK\x03\x04|(?s:.{257})ustar", "an archive inside an archive", _UNPACK),
    (rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18", "a zstd archive", "Unpack it with zstd -d."),
    (rb"7z\xbc\xaf|Rar!\x1a|\x04\x22\x4d\x18|\x1f\x9d", "a 7z, RAR, LZ4 or .Z archive", _UNPACK),
    (
        rb"\xd0\xcf\x11\xe0|\{\\rtf",
        "an old Excel workbook (xls) or a Word document",
        "Save it as xlsx, CSV or plain text.",
    ),
    (rb"BAM\x01|CRAM[\x01-\x04]", "a BAM or CRAM file of reads", "Convert it with samtools fasta."),
    (rb"BCF\x02", "a BCF file of variants", "Apply it to its genome with bcftools consensus."),
    (
        rb"(?s)(?:0 {7}|\xffBIOSEMI).{160}\d\d\W\d\d\W(?:\d\d|yy)",
        "an EDF or BDF recording",
        "Export a channel as CSV, for instance with EDFbrowser or MNE.",
    ),
    (
        rb"MATLAB \d\.\d MAT-file",
        "a MATLAB MAT file",
        "Save the variable as CSV with writematrix, or load it with scipy.io.loadmat.",
    ),
    (
        rb"\x89HDF|CDF[\x01\x02\x05]|PAR1\x15",
        "an HDF5, NetCDF or Parquet file",
        "Export it as CSV.",
    ),
    (
        rb"ID3[\x02-\x04]|fLaC|OggS\0|(?s:.{4})ftyp",
        "compressed sound or video",
        "Convert it to WAV.",
    ),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture", "Give the data behind it, as FASTA or CSV."),
)
# These start the file,
_OPENINGS: Signatures = (
    (
        rb"(?i)\W{0,3}(?:Error ?(?::|%3A)|Supplied id parameter|ID list is empty|Failed to "
        rb"(?:retrieve|understand)|Resource temporarily unavailable|Bad Request\b|Bad Gateway\b)"
        rb"|(?s:\s*<.{0,400}<(?:eFetchResult|ERROR)>)|\s*\{\s*\"error\"",
        "an error message, as NCBI and other servers send in place of data",
        _FAILED,
    ),
    (
        rb"#(?i:mega)\b|#FormatVersion Mauve|>(?:P1|F1|D[LC1]|R[LC]|N[13]|XX);.*\n.*[^A-Za-z*\n]",
        "a MEGA, XMFA or PIR file",
        "Export it as FASTA.",
    ),
    (rb"(?i)\s*<(?:!doctype|html|head|body|\?xml|!--)", "an HTML or XML page", _FAILED),
    (rb'[\s\[]*(?:\{\s*"|\[\s*"[^"\n]*(?:"\s*[,\]]|$))', "JSON", "Export it as CSV or FASTA."),
)
# and these any of its first lines.
_LINES: Signatures = (
    (
        rb"H\tVN:Z:|S\t\S+\t(?:\d+\t)?(?:[ACGTNacgtn]{20,}|\*\t[A-Z]{2}:)",
        "an assembly graph (GFA)",
        "Convert its segments with gfatools gfa2fa.",
    ),
    (
        rb"@(?:HD\tVN|SQ\tSN):|\S+\t\d+\t\S+\t\d+\t\d+\t(?:\*|(?:\d+[MIDNSHP=X])+)\t\S+\t\d+\t-?\d+\t",
        "a SAM file of aligned reads",
        "Convert it with samtools fasta.",
    ),
    (
        rb"##maf\b|s +\S+ +\d+ +\d+ +[-+] +\d+ +[A-Za-z-]+$",
        "a multiple alignment in MAF",
        "Convert it to FASTA, for instance with Biopython's AlignIO.convert.",
    ),
    (rb"Hugo_Symbol\t", "a MAF table of mutations", _BESIDE),
    (
        rb"##fileformat=VCF|#CHROM\tPOS\t",
        "a VCF file of variants",
        "Use the genome's FASTA, or apply the variants to it with bcftools consensus.",
    ),
    (
        rb"(?:[^\t\n]+\t){3}\d+\t\d+\t\S+\t[-+.?]\t[012.]\t",
        "an annotation (GTF or GFF) with no sequence",
        "Use the genome's FASTA, with this as its annotation (--annotation).",
    ),
    (
        rb'"?(?:rs|i)\d+"?[\t, ]+"?(?:chr)?(?:\d\d?|[XY]+|MT?)"?[\t, ]+"?\d{3,}"?[\t, ]+'
        rb'"?[ACGTDI0-](?:\W{0,3}[ACGTDI0-])?"?\s*$',
        "a list of genotypes at scattered sites, and no stretch of DNA",
        "Give a sequence, such as a region of the genome as FASTA.",
    ),
)
_INTERVALS = (
    rb"(?:(?i:chr|scaffold|contig)(?:[\d_]|[IVXYMWZ]+T?\b|Un)|[A-Z]{2}_[A-Z]*\d{5})[\w.]*"
    rb"[\t ]\d+[\t ]\d+(?:\s|$)"
    rb"|\S+\t\d+\t\d+\t\S+\t\S+\t[-+](?:\t|$)",
    "a BED file, with places and no sequence",
    "Give it beside the genome's FASTA (--annotation), or choose a column of values (--column).",
)
TELLING_MEMBERS = {
    "mimetype",
    "word/document.xml",
    "xl/workbook.bin",
    "xl/workbook.xml",
    "Index/Document.iwa",
}
_CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")


def refuse_binary(content: bytes) -> None:
    _refuse(_BINARY, [content])


def refuse_foreign_text(head: bytes, *, allows_intervals: bool) -> None:
    _refuse(_OPENINGS, [head])
    _refuse([*_LINES, *[_INTERVALS] * (not allows_intervals)], head.splitlines()[:50])
    if _CONTROL_BYTES.search(head):
        raise InputError("This is a binary file, not text. Export it as FASTA or CSV.")


def refuse_document_zip(parts: dict[str, bytes]) -> None:
    """Documents that are zip archives. ``parts`` has the start of a few telling members."""
    kind = parts.get("mimetype", b"")
    for is_met, description, remedy in (
        (b"opendocument.spreadsheet" in kind, "an ODS spreadsheet", _AS_CSV),
        (b"opendocument" in kind or b"epub" in kind, "an ODT or EPUB document", "Save it as text."),
        ("word/document.xml" in parts, "a Word document", "Save it as plain text."),
        ("xl/workbook.bin" in parts, "a binary Excel workbook (xlsb)", _AS_CSV),
        ("Index/Document.iwa" in parts, "a Numbers or Pages document", "Export it as CSV or text."),
        (
            b"purl.oclc.org/ooxml" in parts.get("xl/workbook.xml", b""),
            "a Strict Open XML workbook (strict xlsx)",
            "Save it as an ordinary Excel workbook, or as CSV.",
        ),
    ):
        if is_met:
            raise unsupported(description, remedy)


def unsupported(description: str, remedy: str) -> InputError:
    return InputError(f"This is {description}, which cannot be read. {remedy}")


def _refuse(signatures: Signatures, texts: list[bytes]) -> None:
    for signature, description, remedy in signatures:
        if any(re.match(signature, each) for each in texts):
            raise unsupported(description, remedy)
