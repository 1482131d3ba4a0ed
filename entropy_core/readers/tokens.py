"""Symbols with names of their own between separators, such as sleep stages or notes."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

import numpy as np
from numpy.typing import ArrayLike, NDArray

from entropy_core.coordinates import runs_of
from entropy_core.errors import InputError
from entropy_core.provenance import Layout, Reading
from entropy_core.readers.streams.document import Document, is_ragged
from entropy_core.readers.streams.text_encoding import decode
from entropy_core.readers.tables.number_cells import is_number
from entropy_core.sequence import MAX_ALPHABET, SymbolSequence, check_alphabet_size
from entropy_core.support import limits

TOKENS_MARK = b"# tokens: "

_TOKEN = re.compile(r'[^\s,;"]+')
_COMMENT = re.compile(r"^#[ \t].*", re.MULTILINE)
_BATCH = 1 << 16  # tokens held as Python strings at a time: a few megabytes


def is_marked_as_tokens(document: Document) -> bool:
    return document.head.startswith(TOKENS_MARK)


def is_tokens(document: Document) -> bool:
    """Few short names that come often, unlike the words of prose."""
    counts = _head_counts(document)
    is_short = all(len(token) <= 20 for token in counts)
    return 1 < len(counts) <= min(MAX_ALPHABET, counts.total() / 8) and is_short


def has_too_many_tokens(document: Document) -> bool:
    """So that the error can name that cause."""
    return MAX_ALPHABET < len(counts := _head_counts(document)) <= counts.total() / 2


def read_tokens(document: Document) -> SymbolSequence:
    if _has_a_label_a_line(document):
        labels = filter(None, (line.strip() for line in document.lines()))
        return _named_sequence(labels, document, ("each line is one symbol",))
    counts, first = _head_counts(document), _TOKEN.findall(document.head_lines[0])
    has_title = (
        not is_marked_as_tokens(document)
        and first[:1] != ["#"]
        and len(document.head_lines) > 20
        and all(counts[token] == 1 and not is_number(token) for token in first)
    )
    notes: tuple[str, ...] = (
        (f"the first line, {' '.join(first)[:40]!r}, taken as a title",) if has_title else ()
    )
    lines = [line for line in document.head_lines[has_title:] if not _COMMENT.match(line)]
    if is_ragged(list(map(len, lines))) and is_ragged(
        [len(_TOKEN.findall(each)) for each in lines]
    ):
        rows = [_TOKEN.findall(_COMMENT.sub("", each)) for each in document.lines()]
        rows = list(filter(None, rows))[has_title:]
        notes += ("each line is a sequence, since their lengths differ",)
        return _named_sequence(chain(*rows), document, notes, np.cumsum(list(map(len, rows))))
    return _named_sequence(islice(_tokens(document), len(first) * has_title, None), document, notes)


def _has_a_label_a_line(document: Document) -> bool:
    """Such as "Light sleep": few different lines, some with a space inside."""
    lines = Counter(filter(None, (line.strip() for line in document.head_lines)))
    is_labels = 1 < len(lines) <= lines.total() / 8 and not is_marked_as_tokens(document)
    return is_labels and any(" " in line and count > 1 for line, count in lines.items())


def _named_sequence(
    tokens: Iterable[str], document: Document, notes: tuple[str, ...], starts: ArrayLike = ()
) -> SymbolSequence:
    named = (None if token in document.options.missing else token for token in tokens)
    return token_sequence(
        named, Reading(format="tokens", notes=notes, choices={"missing": ()}), starts
    )


def token_sequence(
    tokens: Iterable[str | None], reading: Reading, starts: ArrayLike = ()
) -> SymbolSequence:
    """None is a missing value, and so a break."""
    codes_by_name: dict[str | None, int] = {None: -1}
    batches, stream, most = [], iter(tokens), limits.most_items()
    while batch := list(islice(stream, _BATCH)):
        for token in dict.fromkeys(batch):
            codes_by_name.setdefault(token, len(codes_by_name) - 1)
        check_alphabet_size(len(codes_by_name) - 1)
        batches.append(np.fromiter(map(codes_by_name.__getitem__, batch), np.int16, len(batch)))
        if (len(batches) - 1) * _BATCH + len(batch) > most:
            raise limits.too_large("tokens", most)
    names = [name for name in codes_by_name if name is not None]
    return coded_sequence(
        np.concatenate(batches or [np.empty(0, np.int16)]), names, reading, starts
    )


def coded_sequence(
    codes: NDArray[np.int16], names: Sequence[str], reading: Reading, starts: ArrayLike = ()
) -> SymbolSequence:
    """A code below 0 is a missing value. A new stretch begins at each of ``starts``."""
    if not names:
        raise InputError("The input holds no symbols. Choose another file or column.")
    alphabet = sorted(names, key=lambda name: (len(name), name) if name.isdecimal() else (99, name))
    gaps = np.flatnonzero(codes < 0)
    ranks = np.array([alphabet.index(name) for name in names], np.uint8)
    breaks = np.append(gaps, np.asarray(starts, np.intp))
    return SymbolSequence(
        ranks[codes[codes >= 0]],
        tuple(alphabet),
        breaks - np.searchsorted(gaps, breaks),
        reading=reading,
        layout=Layout.of_column(codes.size, runs_of(codes < 0), gaps.size),
    )


def _head_counts(document: Document) -> Counter[str]:
    return Counter(_TOKEN.findall(_COMMENT.sub("", "\n".join(document.head_lines))))


def _tokens(document: Document) -> Iterator[str]:
    unfinished = ""
    for block in document.blocks():
        text = unfinished + _COMMENT.sub("", decode(block.text))
        tokens = _TOKEN.findall(text)
        unfinished = tokens.pop()[:1000] if _TOKEN.fullmatch(text[-1:]) else ""
        yield from tokens
