"""NumPy's .npy files. Pickled objects are never loaded."""

import math
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from entropy_core.errors import InputError, refusing
from entropy_core.readers.streams.document import Document
from entropy_core.readers.tables.number_arrays import read_arrays
from entropy_core.sequence import SymbolSequence

_DAMAGED = "The .npy file is cut off or damaged, or holds Python objects. Save it again as numbers."


def is_npy(document: Document) -> bool:
    return document.opened.head.startswith(b"\x93NUMPY")


def read_npy(document: Document) -> SymbolSequence:
    array = _load(document)
    columns = (
        [array[name] for name in array.dtype.names]
        if array.dtype.names
        else list(np.atleast_2d(array.T))
    )
    if (
        not array.size
        or array.ndim > 2
        or len(columns) > 10_000
        or any(each.ndim != 1 or each.dtype.kind not in "biuf" for each in columns)
    ):
        raise InputError(
            f"The array has shape {array.shape} and type {array.dtype}. Save one column of real "
            "numbers, or a table with a column for each signal."
        )
    return read_arrays("NumPy array", columns, array.dtype.names or (), document.options)


def _load(document: Document) -> NDArray[Any]:
    content = document.opened.whole()
    with refusing((ValueError, TypeError, SyntaxError, OverflowError, TokenError), _DAMAGED):
        version = npy.read_magic(content)[0]
        read_header = npy.read_array_header_1_0 if version == 1 else npy.read_array_header_2_0
        shape, is_fortran, dtype = read_header(content)
        if version == 3 and dtype.names:  # which differs from 2 only in having them in UTF-8
            dtype.names = tuple(name.encode("latin-1").decode() for name in dtype.names)
        flat = np.frombuffer(content.getbuffer(), dtype, math.prod(shape), content.tell())
        array = flat.reshape(shape, order="F" if is_fortran else "C")
    return np.atleast_1d(array.squeeze())
