"""A column of numbers as a sequence, with breaks where values are missing."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from entropy_core.coordinates import Coordinates, runs_of
from entropy_core.errors import InputError
from entropy_core.readers.options import ReadOptions
from entropy_core.sequence import Origin, SymbolSequence, check_alphabet_size
from entropy_core.signals.symbolizers import symbolize
from entropy_core.support import limits

_FEW_VALUES = 10
_PREVIEWED = 150


def column_origin(
    format_name: str, labels: Sequence[str], index: int, notes: Sequence[str]
) -> Origin:
    column = [f"column {labels[index]!r}"] if len(labels) > 1 or labels[0] != "1" else []
    choices = {"column": tuple(labels), "symbolize": ()}
    return Origin(format=format_name, notes=(*column, *notes), choices=choices)


def signal_sequence(
    column: NDArray[Any],
    format_name: str,
    labels: Sequence[str],
    index: int,
    options: ReadOptions,
    notes: Sequence[str] = (),
) -> SymbolSequence:
    if column.size > limits.most_items():
        raise limits.too_large("values", limits.most_items())
    is_missing = ~np.isfinite(column)
    with suppress(ValueError):  # a sentinel that is no number was met while parsing
        is_missing |= column == float((options.missing or "").replace(",", "."))
    values = column[~is_missing].astype(np.float64)
    if not values.size:
        raise InputError("Every value in the column is missing. Choose another column.")

    is_few = (
        np.unique(values[:10_000]).size <= _FEW_VALUES and np.unique(values).size <= _FEW_VALUES
    )
    rule = options.symbolize or ("values" if is_few else "quantile:4")
    keys, name, window, mirror = symbolize(values, rule)
    stretches = np.cumsum(is_missing)[~is_missing]
    is_whole = stretches[: keys.size] == stretches[window - 1 :]
    keys, stretches = keys[is_whole], stretches[: keys.size][is_whole]
    if not keys.size:
        raise InputError(f"The signal is too short: {rule} needs {window} values in a row.")

    present = np.unique(keys)
    check_alphabet_size(present.size)
    alphabet = sorted({*present.tolist(), *map(mirror, present.tolist())})
    check_alphabet_size(len(alphabet))
    has_symbol = np.zeros(column.size, np.bool_)  # a symbol stands at the last of its values
    has_symbol[np.flatnonzero(~is_missing)[window - 1 :][is_whole]] = True
    how = "each distinct value is a symbol" if rule == "values" else f"symbols by {rule}"
    origin = replace(
        column_origin(format_name, labels, index, [*notes, how]),
        skipped={"missing values": int(is_missing.sum())} if is_missing.any() else {},
        coordinates=Coordinates.of_one_record(column.size, runs_of(~has_symbol)),
        signal=tuple(values[window - 1 :][is_whole][:_PREVIEWED].tolist()),
    )
    return SymbolSequence(
        np.searchsorted(alphabet, keys),
        tuple(map(name, alphabet)),
        np.flatnonzero(np.diff(stretches)) + 1,
        time_mirror=tuple(alphabet.index(mirror(key)) for key in alphabet),
        origin=origin,
    )
