"""One opener for paths, streams and compression."""

import bz2
import gzip
import hashlib
import io
import lzma
import os
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO, Any

from entropy_core.errors import InputError
from entropy_core.progress import Progress

Source = str | os.PathLike[str] | IO[bytes]

CHUNK_BYTES = 1 << 20

_DECOMPRESSORS: dict[str, tuple[tuple[bytes, ...], Callable[[Any], Any]]] = {
    "gzip": ((b"\x1f\x8b",), gzip.open),
    "bzip2": (tuple(b"BZh%d1AY" % level for level in range(1, 10)), bz2.open),
    "xz": ((b"\xfd7zXZ\x00",), lzma.open),
}
_MOST_LAYERS = 3


class _Metered(io.RawIOBase):
    """Passes a stream on, while taking its checksum and reporting how much has been read."""

    def __init__(self, stream: IO[bytes], progress: Progress) -> None:
        self._stream, self._progress = stream, progress
        self._size, self._read = _remaining_size(stream), 0
        self.digest = hashlib.sha256()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._stream.read(len(buffer))
        if not isinstance(data, bytes):
            raise InputError("The stream gives text, not bytes. Open the file with mode 'rb'.")
        buffer[: len(data)] = data
        self.digest.update(data)
        self._read += len(data)
        if self._size:
            self._progress(min(1, self._read / self._size))
        return len(data)


class Opened:
    """A source's content, decompressed. It can be read once."""

    def __init__(self, stream: IO[bytes], progress: Progress) -> None:
        self._metered = _Metered(stream, progress)
        self._content: Any = io.BufferedReader(self._metered, CHUNK_BYTES)
        self._compression = ""
        self.head = self._read()
        for _ in range(_MOST_LAYERS):
            for name, (signatures, decompress) in _DECOMPRESSORS.items():
                if self.head.startswith(signatures):
                    rewound = io.BufferedReader(_Rewound(self.head, self._content))
                    self._content, self._compression = decompress(rewound), name
                    self.head = self._read()
                    break

    def chunks(self) -> Iterator[bytes]:
        chunk = self.head
        while chunk:
            yield chunk
            chunk = self._read()

    def sha256(self) -> str:
        """The checksum of the source as it was given. Call this last: it reads what is left."""
        while self._metered.read(CHUNK_BYTES):
            pass
        return self._metered.digest.hexdigest()

    def _read(self) -> bytes:
        try:
            return bytes(self._content.read(CHUNK_BYTES))
        except (EOFError, OSError, zlib.error, lzma.LZMAError) as error:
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
        with _open_path(os.fspath(source)) as stream:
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


def _open_path(path: str) -> IO[bytes]:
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
