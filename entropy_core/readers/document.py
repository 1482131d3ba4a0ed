"""A file as the format readers see it."""

from collections.abc import Iterator
from itertools import chain

from entropy_core.readers.decoding import Block, text_blocks
from entropy_core.readers.opening import Opened

_HEAD_BYTES = 1 << 16


class Document:
    """``head`` is the start of the text, from which its format is told."""

    def __init__(self, opened: Opened) -> None:
        self._blocks = text_blocks(opened.chunks())
        self._first: list[Block] = []
        self.head = b""
        for block in self._blocks:
            if self.head or block.text.strip():
                self._first.append(block)
                self.head = (self.head + block.text).lstrip(b"\n")[:_HEAD_BYTES]
            if len(self.head) == _HEAD_BYTES:
                break

    def blocks(self) -> Iterator[Block]:
        """The whole text. It can be read once."""
        return chain(self._first, self._blocks)
