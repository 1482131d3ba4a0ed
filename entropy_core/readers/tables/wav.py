"""WAV recordings. Each channel is a column."""

import io
import struct
import warnings

from entropy_core.errors import InputError, refusing
from entropy_core.readers.streams.document import Document
from entropy_core.readers.tables.number_arrays import read_channels
from entropy_core.sequence import SymbolSequence

_UNSTATED = 0x7FFF_0000  # sizes from here up, and 0, are guesses of programs that write to a pipe
_EXTENSIBLE = 0xFFFE  # the format that states how many of a sample's bits count


def is_wav(document: Document) -> bool:
    head = document.opened.head
    return head.startswith((b"RIFF", b"RIFX", b"RF64")) and head[8:12] == b"WAVE"


def read_wav(document: Document) -> SymbolSequence:
    from scipy.io import wavfile  # here, as it is slow to import

    content = document.opened.whole()
    with refusing((struct.error, ValueError), "The WAV file is damaged. Save it again as PCM."):
        bits = _settle_sizes(content)
    warnings.filterwarnings("ignore", r"Chunk \(non-data\)", wavfile.WavFileWarning)  # such as tags
    try:
        rate, samples = wavfile.read(content)
    except Exception as error:  # it passes on whatever a damaged header leads to
        raise InputError(
            f"The WAV file is damaged or compressed ({str(error)[:100]!r}). Save it again as PCM."
        ) from error
    if not samples.size:
        raise InputError("The WAV file holds no samples. Choose another file.")
    if samples.dtype.kind == "i" and 0 < bits < 8 * samples.itemsize:
        samples = samples >> (8 * samples.itemsize - bits)  # they are padded on the right
    channels = list(samples.reshape(len(samples), -1).T)
    return read_channels(f"WAV ({rate:,} Hz)", channels, document.options)


def _settle_sizes(content: io.BytesIO) -> int:
    """Refuse a cut file, of which SciPy only warns, and mend guessed sizes. Returns the bits."""
    view, at, frame, bits = content.getbuffer(), 12, 0, 0
    kind = bytes(view[:4])
    order = ">" if kind == b"RIFX" else "<"
    while (chunk := struct.unpack_from(f"{order}4sI", view, at))[0] != b"data":
        if chunk[0] == b"fmt ":
            coding, frame, bits = struct.unpack_from(f"{order}H10xHH", view, at + 8)
            if coding == _EXTENSIBLE:
                bits = struct.unpack_from(f"{order}H", view, at + 26)[0] or bits
        at += 8 + chunk[1] + chunk[1] % 2
    stated, left = chunk[1], len(view) - at - 8
    if kind == b"RF64":
        stated = struct.unpack_from("<Q", view, 28)[0] or left - left % max(frame, 1)
        struct.pack_into("<QQ", view, 20, at + stated, stated)
    elif not stated or stated >= max(_UNSTATED, left):
        stated = left - left % max(frame, 1)
        struct.pack_into(f"{order}I", view, at + 4, stated)
        struct.pack_into(f"{order}I", view, 4, at + stated)
    if stated > left:
        raise InputError("The WAV file is cut off. Copy it again, or save it again from an editor.")
    return bits
