"""A file as the format readers see it."""

import io
import re
import statistics
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import chain

from entropy_core.readers.options import ReadOptions
from entropy_core.readers.streams.opener import Opened
from entropy_core.readers.streams.text_encoding import Block, decode, text_blocks
from entropy_core.sequence import SymbolSequence

RecordTaker = Callable[[SymbolSequence], None]

_HEAD_BYTES = 1 << 16  # about 800 lines of 80 letters: enough to tell a format, quick to search


class Document:
    """It can be read once: as `blocks` or `lines` of text, or whole from ``opened``."""

    def __init__(
        self, opened: Opened, options: ReadOptions, each_record: RecordTaker | None = None
    ) -> None:
        self.opened, self.options, self.each_record = opened, options, each_record
        self._blocks = text_blocks(opened.chunks())
        self._first: list[Block] = []

    @cached_property
    def head(self) -> bytes:
        """The start of the text, from which its format is told."""
        head = b""
        for block in self._blocks:
            if head or block.text.strip():
                self._first.append(block)
                head = (head + block.text).lstrip(b"\n")[:_HEAD_BYTES]
            if len(head) == _HEAD_BYTES:
                break
        return head

    @property
    def head_lines(self) -> list[str]:
        """The whole lines of the head, or its one unfinished line."""
        whole = self.head.rpartition(b"\n")[0] or self.head
        return decode(whole).split("\n")

    def blocks(self) -> Iterator[Block]:
        return chain(self._first if self.head else [], self._blocks)

    def skip_past(self, pattern: re.Pattern[bytes]) -> bytes | None:
        """Begin after its first match, and return what stood before. Lines keep their numbers."""
        blocks, passed = self.blocks(), io.BytesIO()
        for block in blocks:
            if found := pattern.search(block.text):
                rest = Block(block.text[found.end() :], block.line_at(found.end()))
                self._blocks, self._first = chain([rest], blocks), []
                del self.head
                return passed.getvalue() + block.text[: found.start()]
            passed.write(block.text)
        return None

    def lines(self) -> "Lines":
        return Lines(self.blocks())


class Lines(io.TextIOBase):
    """A text stream that knows the ``number`` of the line that it gave last."""

    def __init__(self, blocks: Iterator[Block]) -> None:
        self.number = 0
        self._lines = self._split(blocks)

    def readline(self, _size: int | None = -1, /) -> str:  # type: ignore[override]
        return next(self._lines, "")

    def read(self, size: int | None = -1, /) -> str:
        return "" if size == 0 else "".join(self._lines)

    def _split(self, blocks: Iterator[Block]) -> Iterator[str]:
        unfinished: list[str] = []
        for block in blocks:
            *lines, rest = decode(block.text).split("\n")
            if lines and unfinished:
                lines[0], unfinished = "".join([*unfinished, lines[0]]), []
            for self.number, line in enumerate(lines, block.line):
                yield line + "\n"
            if rest:
                unfinished.append(rest)


def is_ragged(lengths: Sequence[int]) -> bool:
    """Whether lines differ too much in length to be one sequence that was wrapped."""
    *whole, last = list(filter(None, lengths)) or [0]  # the last may be short in any case
    few = min(whole, default=last), 0, max([*whole, last])
    low, _, high = statistics.quantiles(whole) if len(whole) > 2 else few
    return high > 1.15 * low
