"""Read a file or a stream."""

from collections.abc import Sequence
from dataclasses import replace

from entropy_core.errors import SettingError
from entropy_core.readers.formats import read_document
from entropy_core.readers.options import ReadOptions, parse_region
from entropy_core.readers.streams.document import Document, RecordTaker
from entropy_core.readers.streams.opener import Source, open_source, source_name
from entropy_core.sequence import Origin, SymbolSequence
from entropy_core.support.progress import Progress, ignore_progress

# An option applies if the reader offers one of these choices.
_APPLIES_WITH = {
    "letters": {"letters"},
    "member": {"member"},
    "records": {"records"},
    "skip_lowercase": {"letters"},
    "column": {"column"},
    "symbolize": {"symbolize"},
    "missing": {"missing", "column"},
    "decimal": {"column"},
}


def read_sequence(
    source: Source,
    *,
    name: str | None = None,
    format: str | None = None,
    letters: str | None = None,
    member: str | None = None,
    records: str | Sequence[str] = (),
    region: str | Sequence[int] | None = None,
    skip_lowercase: bool = False,
    column: str | int | None = None,
    symbolize: str | None = None,
    missing: str | float | None = None,
    decimal: str | None = None,
    progress: Progress = ignore_progress,
) -> SymbolSequence:
    r"""Read sequences, a signal or a text, plain or compressed. The content tells the format.

    Ambiguity codes such as N, missing values and record ends become breaks.

    Parameters
    ----------
    source : path or binary stream
    name : str, optional
        What results call it; by default the file's name.
    format : str, optional
        Overrides the guess: "fasta", "fastq", "genbank", "embl", "clustal", "stockholm", "bare",
        "table", "tokens" or "text".
    letters : {"dna", "protein", "characters"}, optional
        Overrides the guess of what a sequence's letters are.
    member : str, optional
        The file in a zip archive, or the sheet in a workbook.
    records : str or list of str, optional
        The ids of the records to read; by default all.
    region : str or pair of int, optional
        "START-END" in each chosen record, 1-based and inclusive, counting every letter or value.
    skip_lowercase : bool
        Leave out lower-case letters, which mark repeats.
    column : str or int, optional
        A table's column, by name or by number from 1.
    symbolize : str, optional
        "quantile:4", "width:4", "threshold:0.5", "updown", "ordinal:3" or "values". By default
        the first, or the last for a column with at most ten distinct values.
    missing : str or number, optional
        A value that stands for a missing one.
    decimal : {".", ","}, optional
        Overrides the guess of the decimal mark.
    progress : callable, optional
        Called now and then with the share of the file that has been read.

    Raises
    ------
    InputError
        If it holds no readable sequence. The message names the cause.

    Examples
    --------
    >>> import io
    >>> sequence = read_sequence(io.BytesIO(b">a\nACgtNNA\n>b\nTT\n"))
    >>> sequence.symbols.tolist(), sequence.alphabet, sequence.breaks.tolist()
    ([0, 1, 2, 3, 0, 3, 3], ('A', 'C', 'G', 'T'), [4, 5])
    """
    options = ReadOptions(
        format,
        letters,
        member,
        (records,) if isinstance(records, str) else tuple(records or ()),
        parse_region(region),
        skip_lowercase,
        column,
        symbolize,
        None if missing is None else str(missing),
        decimal,
    )
    return read_with(source, options, name, progress)


def read_with(
    source: Source,
    options: ReadOptions,
    name: str | None = None,
    progress: Progress = ignore_progress,
    each_record: RecordTaker | None = None,
) -> SymbolSequence:
    """With ``each_record``, only the last record is returned. It gets the others as they end."""
    with open_source(source, progress) as opened:
        sequence = read_document(Document(opened, options, each_record))
        checksum = opened.sha256()
    _refuse_unused(options, sequence.origin)
    if options.region and "region" not in sequence.origin.choices:  # the reader took all of it
        sequence = sequence.window(*options.region)
    name = name or source_name(source)
    return replace(
        sequence,
        origin=replace(sequence.origin, name=name, sha256=checksum, options=options.given()),
    )


def _refuse_unused(options: ReadOptions, origin: Origin) -> None:
    for option in options.given().keys() & _APPLIES_WITH.keys():
        if not _APPLIES_WITH[option] & origin.choices.keys():
            raise SettingError(
                f"The input was read as {origin.format}, to which {option!r} does not apply. "
                "Leave it out, or choose another format."
            )
