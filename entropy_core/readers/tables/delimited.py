"""The rows of CSV, TSV and one number a line. Arrow splits all blocks of lines that are regular."""

import csv
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial, reduce
from itertools import chain, islice, takewhile, tee

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv as arrow_csv

from entropy_core.errors import InputError
from entropy_core.readers.streams.document import Document, Lines
from entropy_core.readers.streams.text_encoding import Block, decode
from entropy_core.readers.tables import batches, delimiters
from entropy_core.readers.tables.batches import Batch, NumberedRow, Span, Table
from entropy_core.readers.tables.columns import SAMPLE_ROWS
from entropy_core.readers.tables.number_cells import is_number
from entropy_core.readers.tables.order.time_clues import SHORTEST_SERIES, TIME_WORDS
from entropy_core.readers.tables.table_sequence import read_table
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import map_ahead

_NAMES = {"\t": "TSV", ";": "CSV", ",": "CSV", "|": "CSV", " ": "table", "": "one value a line"}


def read_delimited(document: Document) -> SymbolSequence:
    titles = [each[0] for each in delimiters.sections(document)]
    for _ in titles:
        document.skip_past(delimiters.SECTION)
    sequence = read_table(_open_delimited(document), document.options)
    return sequence.noting(
        *(f"the values below {decode(each).strip()[:40]}" for each in titles[-1:])
    )


def _open_delimited(document: Document) -> Table:
    head = delimiters.head_lines(document)
    if delimiters.is_lists(head):
        return _listed_values(document.lines(), head[0].lstrip().startswith("["))
    delimiter = delimiters.find_delimiter(head)
    if delimiter == "," and delimiters.has_decimal_commas(head, document.options):
        delimiter = ""
    ahead, blocks = tee(document.blocks())
    sample = list(islice(_rows(ahead, delimiter, Counter()), SAMPLE_ROWS))
    sample[:0] = _commented_header(document, delimiter, sample)
    skipped = Counter[str]()
    return Table(
        _NAMES[delimiter], sample, partial(_batches, blocks, delimiter, sample, skipped), skipped
    )


def _listed_values(lines: Lines, is_bracketed: bool) -> Table:
    """One list is a column. Several are series, unless they are short and alike, and so rows."""
    if is_bracketed:
        texts = [(1, each) for each in "\n".join(delimiters.content(lines)).split("]")]
    else:
        texts = [(lines.number, each) for each in delimiters.content(lines)]
    lists = [(line, cells) for line, text in texts if any(cells := delimiters.row_cells(text))]
    if len(lists) == 1:
        return batches.table_of_rows(
            "one row of values", ((lists[0][0], [each]) for each in lists[0][1])
        )
    if len({len(cells) for _, cells in lists}) == 1 and len(lists[0][1]) < SHORTEST_SERIES:
        return batches.table_of_rows("lists of values", lists)
    rows = ((line, [str(at), each]) for at, (line, cells) in enumerate(lists, 1) for each in cells)
    return batches.table_of_rows("lists of values", chain([(0, ["series", "value"])], rows))


def _commented_header(
    document: Document, delimiter: str, sample: list[NumberedRow]
) -> list[NumberedRow]:
    """Names behind a #, as NumPy writes them, if they fit the data and one of them is of time."""
    comments = list(takewhile(lambda line: line.startswith("#"), document.head_lines))[-2:]
    if not delimiter or not sample or not all(map(is_number, sample[0][1])):
        return []
    rows = [
        [cell.strip() for cell in row]
        for row in csv.reader(
            (each.strip("# ") for each in comments), delimiter=delimiter, skipinitialspace=True
        )
    ]
    rows = [row for row in rows if len(row) == len(sample[0][1])]
    is_header = any(cell.lower() in TIME_WORDS for row in rows for cell in row)
    return [(sample[0][0] - 1, row) for row in rows if is_header]


def _batches(
    blocks: Iterator[Block],
    delimiter: str,
    sample: list[NumberedRow],
    skipped: Counter[str],
    span: Span,
) -> Iterator[Batch]:
    count = max(len(sample[span.first][1]), span.width)
    blocks = _below(blocks, sample[span.first - 1][0] if span.first else 0)
    pairs = map_ahead(lambda block: (block, _split_regular(block, delimiter, count, span)), blocks)
    for block, batch in pairs:
        if batch:
            skipped[delimiters.EMPTY] += block.text.count(b"\n") - batch.lines.size
            yield batch
        else:
            goes_on = b'"' in block.text or not block.text.endswith(b"\n")
            rest = (later for later, _ in pairs) if goes_on else ()
            yield from batches.batched(_rows(chain([block], rest), delimiter, skipped), span)


def _below(blocks: Iterator[Block], line: int) -> Iterator[Block]:
    for block in blocks:
        if block.line > line:
            yield block
        elif len(parts := block.text.split(b"\n", line + 1 - block.line)) > line + 1 - block.line:
            yield Block(parts[-1], line + 1)


def _split_regular(block: Block, delimiter: str, count: int, span: Span) -> Batch | None:
    """None unless each line is one row of ``count`` cells, or is empty."""
    text = block.text
    has_comments = b"#" in text and (text.startswith(b"#") or b"\n#" in text or b" #" in text)
    has_odd_quotes = b'"' in text and (text.count(b'"') % 2 or (count == 1 and b'""' in text))
    if has_comments or has_odd_quotes or not text.endswith(b"\n") or b"\x1a" in text[-9:]:
        return None
    if delimiter == " ":
        while b"  " in text:
            text = text.replace(b"  ", b" ")
        text = text.replace(b"\n ", b"\n").replace(b" \n", b"\n").removeprefix(b" ")
    names = list(map(str, range(count)))
    try:
        table = arrow_csv.read_csv(
            pa.BufferReader(text),
            arrow_csv.ReadOptions(column_names=names, use_threads=False, block_size=len(text) + 1),
            arrow_csv.ParseOptions(delimiter=delimiter or "\x1f", ignore_empty_lines=False),
            arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid:
        return None

    trim = pc.ascii_trim if text.isascii() else pc.utf8_trim

    def column(index: int) -> pa.Array:
        return trim(table.column(index).chunk(0), ' \t"' + "\xa0" * (trim is pc.utf8_trim))

    def is_filled(indices: Iterable[int]) -> np.ndarray:
        return reduce(np.logical_or, (np.asarray(pc.not_equal(column(at), "")) for at in indices))

    is_too_wide = count > span.width and is_filled(range(span.width, count)).any()
    if is_too_wide or (b'"' in text and table.num_rows != text.count(b"\n")):
        return None
    lines = block.line + np.arange(table.num_rows, dtype=np.int32)
    cells = {at: column(at) for at in span.wanted}
    if not any(pc.min(pc.binary_length(each)).as_py() for each in cells.values()):
        kept = is_filled(range(count))
        lines, cells = lines[kept], {at: each.filter(kept) for at, each in cells.items()}
    return Batch(lines, cells)


def _rows(blocks: Iterator[Block], delimiter: str, skipped: Counter[str]) -> Iterator[NumberedRow]:
    lines, last = Lines(blocks), 0
    try:
        for row in delimiters.split(lines, delimiter, skipped):
            kept, last = list(batches.filled([(lines.number, row)])), lines.number
            skipped[delimiters.EMPTY] += not kept
            yield from kept
    except csv.Error as error:
        raise InputError(
            f"The row after line {last:,} opens a quote that is not closed as it should be "
            f"({error}). Close or remove that quote."
        ) from error
