"""One opener for paths, streams and compression."""

import bz2
import gzip
import hashlib
import io
import lzma
import os
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO, Any

from entropy_core.errors import InputError
from entropy_core.support import limits
from entropy_core.support.progress import Progress

Source = str | os.PathLike[str] | IO[bytes]

CHUNK_BYTES = 1 << 20  # round: Python's cost for each chunk vanishes, and memory stays small

_DECOMPRESSORS: dict[str, tuple[tuple[bytes, ...], Callable[[Any], Any]]] = {
    "gzip": ((b"\x1f\x8b",), gzip.open),
    "bzip2": (tuple(b"BZh%d1AY" % level for level in range(1, 10)), bz2.open),
    "xz": ((b"\xfd7zXZ\x00",), lzma.open),
}
_MOST_LAYERS = 3  # a server may compress a file again; a bound stops one that unpacks to itself
_BGZIP_START = re.compile(rb"\x1f\x8b\x08\x04.{6}\x06\0BC", re.DOTALL)
_BGZIP_END = b"\x1b\0\x03" + bytes(9)  # that of the empty block which closes a whole file
_ALWAYS_ALLOWED = 64_000_000  # bytes: harmless to hold, so small repetitive files are not refused


class _Metered(io.RawIOBase):
    """Passes a stream on, while taking its checksum and reporting how much has been read."""

    def __init__(self, stream: IO[bytes], progress: Progress, sized: bool) -> None:
        self._stream, self._progress = stream, progress
        self._size, self.passed = _remaining_size(stream) if sized else 0, 0
        self.digest, self.tail = hashlib.sha256(), b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._stream.read(len(buffer))
        if not isinstance(data, bytes):
            raise InputError("The stream gives text, not bytes. Open the file with mode 'rb'.")
        buffer[: len(data)] = data
        self.digest.update(data)
        self.passed += len(data)
        self.tail = (self.tail + data[-16:])[-16:]
        if self._size:
            self._progress(min(1, self.passed / self._size))
        return len(data)


class Opened:
    """A source's content, decompressed. It can be read once."""

    def __init__(self, stream: IO[bytes], progress: Progress, packed_size: int = 0) -> None:
        """``packed_size`` is that of an archive's member, whose ``stream`` is already unpacked."""
        self._metered = _Metered(stream, progress, sized=not packed_size)
        self._packed_size = packed_size
        self._content: Any = io.BufferedReader(self._metered)
        self._compression, self._is_bgzip = "", False
        for _ in range(_MOST_LAYERS):
            signature = self._read(16)
            self._is_bgzip |= not self._compression and _BGZIP_START.match(signature) is not None
            self._content = io.BufferedReader(_Rewound(signature, self._content))
            for name, (signatures, decompress) in _DECOMPRESSORS.items():
                if signature.startswith(signatures):
                    self._content, self._compression = decompress(self._content), name
                    break
            else:
                break
        self.head = self._read(CHUNK_BYTES)

    def chunks(self) -> Iterator[bytes]:
        chunk, expanded = self.head, 0
        while chunk:
            expanded += len(chunk)
            self._check_expansion(expanded)
            yield chunk
            chunk = self._read(CHUNK_BYTES)
        if self._is_bgzip and not self._metered.tail.endswith(_BGZIP_END):
            raise InputError(
                "The bgzip archive is cut off: its end block is missing. Download or copy it again."
            )

    def whole(self) -> io.BytesIO:
        """For the formats that cannot be read in order."""
        content, most = io.BytesIO(), max(2 * limits.most_symbols(), _ALWAYS_ALLOWED)
        for chunk in self.chunks():
            if content.write(chunk) and content.tell() > most:
                raise limits.too_large("bytes", most)
        content.seek(0)
        return content

    def _check_expansion(self, expanded: int) -> None:
        """No real data pack this well, and unpacking to the end could take for ever."""
        packed = self._packed_size or self._metered.passed
        is_past_limit = expanded > 1.1 * limits.most_symbols()
        if expanded > max(_ALWAYS_ALLOWED, packed * (50 if is_past_limit else 500)):
            raise InputError(
                f"The archive expands to over {expanded // packed:,} times its size, and past "
                f"{expanded // 10**6:,} MB, which is over the limit. If it is real data, unpack "
                "it first."
            )

    def sha256(self) -> str:
        """The checksum of the source as it was given. Call this last: it reads what is left."""
        while self._metered.read(CHUNK_BYTES):
            pass
        return self._metered.digest.hexdigest()

    def _read(self, size: int) -> bytes:
        try:
            return bytes(self._content.read(size))
        except (EOFError, OSError, zlib.error, lzma.LZMAError) as error:
            if not self._compression and self._packed_size:
                raise
            if not self._compression:
                raise InputError(f"The file cannot be read: {error}.") from error
            fault = "cut off before its end" if isinstance(error, EOFError) else "damaged"
            raise InputError(
                f"The {self._compression} archive is {fault}. Download or copy it again."
            ) from error


class _Rewound(io.RawIOBase):
    """A stream with what was already read put back in front."""

    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head, self._rest = io.BytesIO(head), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._head.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


@contextmanager
def open_source(source: Source, progress: Progress) -> Iterator[Opened]:
    if isinstance(source, str | os.PathLike):
        with open_path(os.fspath(source)) as stream:
            yield Opened(stream, progress)
    elif hasattr(source, "read"):
        yield Opened(source, progress)
    else:
        raise InputError(
            f"Expected a path or a binary stream, not {type(source).__name__}. "
            "Wrap bytes in io.BytesIO."
        )


def source_name(source: Source) -> str:
    path = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    return os.path.basename(path) if isinstance(path, str | os.PathLike) else "sequence"


def open_path(path: str) -> io.BufferedReader:
    try:
        return open(path, "rb")
    except (OSError, ValueError) as error:
        cause = "it is a folder" if os.path.isdir(path) else getattr(error, "strerror", error)
        raise InputError(f"Cannot open {path[:200]!r}: {cause}. Check the path.") from error


def _remaining_size(stream: IO[bytes]) -> int:
    """0 where it cannot be known."""
    try:
        here = stream.tell()
        size = stream.seek(0, os.SEEK_END) - here
        stream.seek(here)
    except (OSError, AttributeError, TypeError):
        return 0
    return size
