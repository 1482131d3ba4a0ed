"""Tell a file's format from its content, and read it."""

from dataclasses import replace

from entropy_core.errors import InputError
from entropy_core.progress import Progress, ignore_progress
from entropy_core.readers.bare import is_bare_sequence, read_bare_sequence
from entropy_core.readers.decoding import excerpt
from entropy_core.readers.document import Document
from entropy_core.readers.fasta import is_fasta, read_fasta
from entropy_core.readers.foreign import refuse_foreign
from entropy_core.readers.opening import Source, open_source, source_name
from entropy_core.readers.tokens import is_tokens, read_tokens
from entropy_core.sequence import SymbolSequence

_FORMATS = (
    (is_tokens, read_tokens),
    (is_fasta, read_fasta),
    (is_bare_sequence, read_bare_sequence),
)


def read_sequence(
    source: Source, *, name: str | None = None, progress: Progress = ignore_progress
) -> SymbolSequence:
    r"""Read FASTA or bare sequence text, plain or compressed.

    N, other ambiguity codes and record ends become breaks.

    Parameters
    ----------
    source : path or binary stream
    name : str, optional
        What results call it; by default the file's name.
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
    with open_source(source, progress) as opened:
        sequence = _read_document(Document(opened))
        origin = replace(sequence.origin, name=name or source_name(source), sha256=opened.sha256())
    return replace(sequence, origin=origin)


def _read_document(document: Document) -> SymbolSequence:
    if not document.head:
        raise InputError("The input is empty. Give a FASTA file or sequence letters.")
    refuse_foreign(document.head)
    for recognises, read in _FORMATS:
        if recognises(document.head):
            return read(document)
    raise InputError(
        f"The input starts with {excerpt(document.head)}, which is neither FASTA nor sequence "
        "letters. Give FASTA, or one letter or digit for each symbol with no separators."
    )
