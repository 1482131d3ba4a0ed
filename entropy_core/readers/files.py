"""Read a file or a stream."""

import os
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace

from entropy_core.errors import InputError, SettingError
from entropy_core.provenance import Provenance, Reading
from entropy_core.readers.formats import read_document
from entropy_core.readers.options import OPTION_NAMES, ReadOptions
from entropy_core.readers.streams.document import Document, RecordTaker
from entropy_core.readers.streams.opener import Source, open_path, open_source, source_name
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import Progress, ignore_progress

# An option applies if the reader offers a choice of its name, or else this one.
_ALSO_WITH = {"skip_lowercase": "letters", "feature": "annotation", "outside": "annotation"}
_ALSO_WITH |= dict.fromkeys(["missing", "decimal", "keep_order"], "column")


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
    column: str | int | Sequence[str | int] | None = None,
    symbolize: str | None = None,
    missing: str | float | Sequence[str | float] | None = None,
    decimal: str | None = None,
    group: str | int | None = None,
    time: str | int | None = None,
    keep_order: bool = False,
    differences: bool = False,
    feature: str | None = None,
    outside: str | None = None,
    annotation: Source | None = None,
    topology: str | None = None,
    progress: Progress = ignore_progress,
) -> SymbolSequence:
    r"""Read sequences, a signal or a text, plain or compressed. The content tells the format.

    A table's rows are put in time order. Ambiguity codes such as N, missing values, long gaps in
    time and the ends of records and series become breaks.

    Parameters
    ----------
    source : path or binary stream
    name : str, optional
        What results call it; by default the file's name.
    format : str, optional
        Overrides the guess: "fasta", "fastq", "genbank", "embl", "clustal", "stockholm",
        "phylip", "nexus", "msf", "gff3", "bare", "table", "tokens" or "text".
    letters : {"dna", "protein", "characters"}, optional
        Overrides the guess of what a sequence's letters are.
    member : str, optional
        The file in a zip or tar archive, or the sheet in a workbook.
    records : str or list of str, optional
        The ids of the records to read; by default all.
    region : str or pair of int, optional
        "START-END" in each chosen record, 1-based and inclusive, counting every letter or value.
    skip_lowercase : bool
        Leave out lower-case letters, which mark repeats.
    column : str or int, or a list of up to four, optional
        A table's column, by name or by number from 1. Several are tested together, as channels.
    symbolize : str, optional
        "quantile:4", "width:4", "threshold:0.5", "updown", "ordinal:3" or "values". The test is
        then of those symbols. By default, or with "auto", it is of the values themselves, and the
        symbols are quartiles, or the values of a column that has at most ten.
    missing : str or number, or a list of them, optional
        Values that stand for a missing one. "" means the empty lines of a lone column.
    decimal : {".", ","}, optional
        Overrides the guess of the decimal mark.
    group : str or int, optional
        The column that names each of several series; by default it is looked for.
    time : str or int, optional
        The column that orders the rows. A minus before it says that it counts backwards.
    keep_order : bool
        Take a table's rows as they stand, with no regard to its times.
    differences : bool
        Analyse the steps between values, as for the times of events.
    feature, outside : str, optional
        Read only the features of this type, such as "CDS", each in its own direction; or only what
        lies outside them.
    annotation : path or binary stream, optional
        GFF3, GTF or BED, plain or compressed. By default the features are the file's own.
    topology : {"circular", "linear"}, optional
        Says that each record of DNA is a whole chromosome of this shape, whatever the file says.
    progress : callable, optional
        Called now and then with the share of the file that has been read.

    Returns
    -------
    SymbolSequence
        Its ``reading.notes`` say what was guessed.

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
    given = locals()  # each option is an argument of the same name
    options = ReadOptions.of(**{option: given[option] for option in OPTION_NAMES})
    return read_with(source, with_annotation(options, annotation), name, progress)


def with_annotation(options: ReadOptions, source: Source | None, name: str = "") -> ReadOptions:
    """Options hold the file's content, so that nothing is ever opened by a name that was saved."""
    if source is None:
        return options
    path = os.fspath(source) if isinstance(source, str | os.PathLike) else None
    with open_path(path) if path is not None else nullcontext(source) as stream:
        content = stream.read() if hasattr(stream, "read") else None
    if not isinstance(content, bytes):
        raise InputError("The annotation must be a path, or a stream opened with mode 'rb'.")
    return replace(
        options, annotation=name or path or source_name(source), annotation_content=content
    )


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
    _refuse_unused(options, sequence.reading)
    if options.region and "region" not in sequence.reading.choices:  # the reader took all of it
        sequence = sequence.window(*options.region)
    provenance = Provenance(name or source_name(source), checksum, options.given())
    return replace(sequence, provenance=provenance)


def _refuse_unused(options: ReadOptions, reading: Reading) -> None:
    for option in options.given().keys() - {"format", "region"}:
        if not {option, _ALSO_WITH.get(option)} & reading.choices.keys():
            raise SettingError(
                f"The input was read as {reading.format}, to which {option!r} does not apply. "
                "Leave it out, or choose another format."
            )
