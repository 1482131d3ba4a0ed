"""WAV recordings. Each channel is a column."""

import io
import warnings

from entropy_core.errors import InputError
from entropy_core.readers.streams.document import Document
from entropy_core.readers.tables.number_arrays import read_channels
from entropy_core.sequence import SymbolSequence

_UNSTATED = (0, 0x7FFF_FFFF, 0xFFFF_FFFF)  # sizes left by programs that write to a pipe


def is_wav(document: Document) -> bool:
    head = document.opened.head
    return head.startswith((b"RIFF", b"RIFX", b"RF64")) and head[8:12] == b"WAVE"


def read_wav(document: Document) -> SymbolSequence:
    from scipy.io import wavfile  # here, as it is slow to import

    content = document.opened.whole()
    stated = int.from_bytes(
        content.read(8)[4:], "big" if document.opened.head[3:4] == b"X" else "little"
    )
    # SciPy only warns of this. Some programs leave out a last byte of padding.
    if stated not in _UNSTATED and stated + 7 > content.seek(0, io.SEEK_END):
        raise InputError("The WAV file is cut off. Copy it again, or save it again from an editor.")
    content.seek(0)
    warnings.filterwarnings("ignore", r"Chunk \(non-data\)", wavfile.WavFileWarning)  # such as tags
    try:
        rate, samples = wavfile.read(content)
    except Exception as error:  # it passes on whatever a damaged header leads to
        raise InputError(
            f"The WAV file is damaged or compressed ({str(error)[:100]!r}). Save it again as PCM."
        ) from error
    if not samples.size:
        raise InputError("The WAV file holds no samples. Choose another file.")
    channels = list(samples.reshape(len(samples), -1).T)
    return read_channels(f"WAV ({rate:,} Hz)", channels, document.options)
