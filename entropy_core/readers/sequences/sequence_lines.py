"""Take the letters from sequence lines, and refuse lines that are something else."""

import re

from entropy_core.errors import InputError
from entropy_core.readers.sequences.letter_kinds import CHARACTERS, WHITESPACE, Kind
from entropy_core.readers.streams.text_encoding import Block, decode, excerpt

COMMENT_MARKS = (b";", b"#", b"!")

_COMMENT = re.compile(rb"^[ \t]*[;#!].*", re.MULTILINE)
# What comes along when lines are pasted from a GenBank or EMBL page, or from a paper.
_PAGE_FURNITURE = re.compile(
    rb"^[ \t]*(?:ORIGIN\b.*|//[ \t]*$|\d+[ \t]+(?=[A-Za-z]))|(?<=[A-Za-z])[ \t]+\d+[ \t]*$"
    rb"|^ *5(?:'|\xe2\x80[\xb2\x99])[ -]*|[ -]*3(?:'|\xe2\x80[\xb2\x99]) *$",
    re.MULTILINE,
)
_ODD_SPACES = re.compile(rb"\xc2\xa0|\xe2\x80[\x80-\x8b\xaf]|\xa0|\x1a")
_WORDS_ABOVE_CAPITALS = re.compile(
    rb"^[A-Za-z][a-z]+(?: [A-Za-z]+)*(?=\n([A-Z]{30,})$)", re.MULTILINE
)
_CHROMOSOME_NAME = re.compile(rb"^chr ?(?:[XYMW]|MT|\d+)[ \t]*$", re.MULTILINE | re.IGNORECASE)


def without_comments(text: bytes) -> bytes:
    return _COMMENT.sub(b"", text)


def sequence_letters(block: Block, kind: Kind) -> bytes:
    """The block's letters, without spaces, comments and position numbers."""
    text = block.text
    if kind is not CHARACTERS and text.translate(None, b"ACGTUNacgtun\n"):
        _check_no_lost_header(block)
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


def _check_no_lost_header(block: Block) -> None:
    """A name can be spelled in valid letters alone, so only its shape gives it away."""
    names = [*_CHROMOSOME_NAME.finditer(block.text)]
    for words in _WORDS_ABOVE_CAPITALS.finditer(block.text):
        # A soft-masked line is as long as the next, or has only bases.
        if words[0].translate(None, b"ACGTUNacgtun ") and len(words[0]) < len(words[1]):
            names.append(words)
    if names:
        raise _stray_line(block.line_at(names[0].start()), names[0][0], "is a name, not sequence")


def _stray_line(number: int, line: bytes, fault: str) -> InputError:
    return InputError(
        f"Line {number:,}, {excerpt(line)}, {fault}. If it is a header, put '>' in front of it; "
        "otherwise correct or remove it."
    )
