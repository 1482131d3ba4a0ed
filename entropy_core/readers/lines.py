"""Take the letters from sequence lines, and refuse lines that are something else."""

import re

from entropy_core.errors import InputError
from entropy_core.readers.decoding import Block, decode, excerpt
from entropy_core.readers.letters import CHARACTERS, DNA, WHITESPACE, Kind

COMMENT_MARKS = (b";", b"#", b"!")

_COMMENT = re.compile(rb"^[ \t]*[;#!].*", re.MULTILINE)
# What comes along when lines are pasted from a GenBank or EMBL page.
_PAGE_FURNITURE = re.compile(
    rb"^[ \t]*(?:ORIGIN\b.*|//[ \t]*$|\d+[ \t]+(?=[A-Za-z]))|(?<=[A-Za-z])[ \t]+\d+[ \t]*$",
    re.MULTILINE,
)
_ODD_SPACES = re.compile(rb"\xc2\xa0|\xe2\x80[\x80-\x8b\xaf]|\xa0|\x1a")
# Every letter of "chrX" is a nucleotide code, so only its shape gives it away.
_CHROMOSOME_NAME = re.compile(rb"^chr ?(?:[XYMW]|MT|\d+)[ \t]*$", re.MULTILINE | re.IGNORECASE)


def without_comments(text: bytes) -> bytes:
    return _COMMENT.sub(b"", text)


def sequence_letters(block: Block, kind: Kind) -> bytes:
    """The block's letters, without spaces, comments and position numbers."""
    text = block.text
    if kind is DNA and (b"h" in text or b"H" in text) and (name := _CHROMOSOME_NAME.search(text)):
        raise _stray_line(block.line_at(name.start()), name.group(), "is a name, not sequence")
    if kind is CHARACTERS:
        text = without_comments(text)
    letters = text.translate(None, WHITESPACE)
    if not letters.translate(None, kind.allowed):
        return letters

    text = _PAGE_FURNITURE.sub(b"", without_comments(_ODD_SPACES.sub(b" ", text)))
    if strays := text.translate(None, kind.allowed + WHITESPACE):
        offset = text.index(strays[:1])
        number = text.count(b"\n", 0, offset)
        stray = decode(text[offset:].partition(b"\n")[0])[0]
        line = block.text.split(b"\n")[number]
        raise _stray_line(block.line + number, line, f"has {stray!r}, which is not {kind.name}")
    return text.translate(None, WHITESPACE)


def _stray_line(number: int, line: bytes, fault: str) -> InputError:
    return InputError(
        f"Line {number:,}, {excerpt(line)}, {fault}. If it is a header, put '>' in front of it; "
        "otherwise correct or remove it."
    )
