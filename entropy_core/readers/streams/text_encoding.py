"""Undo the ways in which text gets saved: encodings, byte-order marks and line ends."""

import codecs
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from entropy_core.errors import refusing

# UTF-32 first: its little-endian mark begins like that of UTF-16.
_MARKED_ENCODINGS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_LONGEST_LINE = 1 << 20  # bytes, as in one chunk; a genome on one line is passed on in parts


class Block(NamedTuple):
    """Whole lines, each ending in LF. Only a huge line is split over blocks."""

    text: bytes
    line: int

    def line_at(self, offset: int) -> int:
        return self.line + self.text.count(b"\n", 0, offset)


def text_blocks(chunks: Iterable[bytes]) -> Iterator[Block]:
    """Blocks in UTF-8, or in the file's own one-byte encoding."""
    line, rest = 1, b""
    for chunk in _narrowed(iter(chunks)):
        text = rest + chunk
        # A final CR may be half of a CRLF.
        cut = max(text.rfind(b"\n"), text.rfind(b"\r", 0, -1)) + 1
        if not cut and len(text) > _LONGEST_LINE:
            cut = len(text) - 1
            while text[cut] & 0xC0 == 0x80 and cut > len(text) - 4:  # inside a UTF-8 character
                cut -= 1
        if cut:
            block = Block(_tidy(text[:cut]), line)
            line += block.text.count(b"\n")
            yield block
        rest = text[cut:]
    if rest:
        yield Block(_tidy(rest).removesuffix(b"\n") + b"\n", line)


def decode(text: bytes) -> str:
    try:
        return text.decode()
    except UnicodeDecodeError:
        return text.decode("latin-1")


def excerpt(text: bytes) -> str:
    """The start of a line, quoted for a message."""
    line = decode(text.strip().partition(b"\n")[0][:200])
    return repr(line if len(line) <= 40 else line[:40] + "…")


def _tidy(text: bytes) -> bytes:
    if b"\r" in text:
        text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    # Joined files have a mark in the middle too.
    return text if text.isascii() else text.replace(codecs.BOM_UTF8, b"")


def _narrowed(chunks: Iterator[bytes]) -> Iterator[bytes]:
    head = next(chunks, b"")
    encoding = _wide_encoding(head)
    if encoding is None:
        yield from chain([head], chunks)
        return
    damaged = f"The file starts as {encoding.upper()} text, but is cut off or damaged."
    with refusing((UnicodeError,), f"{damaged} Save it again as UTF-8."):
        for text in codecs.iterdecode(chain([head], chunks), encoding):
            yield text.encode()


def _wide_encoding(head: bytes) -> str | None:
    for marks, encoding in _MARKED_ENCODINGS:
        if head.startswith(marks):
            return encoding
    # Unmarked UTF-16 of mostly Latin text has a zero in every other byte.
    even, odd = head[0:1000:2], head[1:1000:2]
    for low, high, encoding in ((even, odd, "utf-16-le"), (odd, even, "utf-16-be")):
        if high.count(0) > 0.8 * len(high) and 0 not in low:
            return encoding
    return None
