"""A column of numbers as a sequence, with breaks where values are missing."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from entropy_core.coordinates import Coordinates, runs_of
from entropy_core.errors import InputError
from entropy_core.readers.options import ReadOptions
from entropy_core.readers.tables.columns import Column
from entropy_core.readers.tables.number_cells import guess_decimal, to_number
from entropy_core.readers.tables.suspect_values import (
    find_sentinels,
    rising_caveats,
    spell,
    value_caveats,
)
from entropy_core.sequence import Origin, SymbolSequence, check_alphabet_size
from entropy_core.signals.symbolizers import symbolize
from entropy_core.support import limits

Array = NDArray[np.float64]
NO_STARTS = np.empty(0, np.intp)
_FEW_VALUES = 10
_PREVIEWED = 150


def column_origin(format_name: str, columns: Sequence[Column], signal: Column) -> Origin:
    notes = (f"column {signal.label!r}",) if len(columns) > 1 or signal.label != "1" else ()
    choices = {"column": tuple(each.label for each in columns), "symbolize": ()}
    return Origin(format=format_name, notes=notes, choices=choices)


def screen_values(
    column: NDArray[Any],
    origin: Origin,
    options: ReadOptions,
    lines: NDArray[np.int64] | None = None,
) -> tuple[Array, Origin]:
    """With NaN for what was named as missing, and a warning of what perhaps should have been."""
    if column.size > limits.most_items():
        raise limits.too_large("values", limits.most_items())
    is_missing = ~np.isfinite(column)
    for text in options.missing:
        with suppress(ValueError), np.errstate(over="ignore"):  # other text was met while parsing
            is_missing |= column == to_number(text, guess_decimal([text]) or options.decimal or ",")
    with np.errstate(all="ignore"):
        values = np.where(is_missing, np.nan, column.astype(np.float64, copy=False))
    sentinels = find_sentinels(values)
    origin = origin.adding(
        warnings=value_caveats(values, sentinels, lines),
        missing=(*origin.choices.get("missing", ()), *map(spell, sentinels)),
        differences=(),
    )
    return values, origin


def signal_sequence(
    column: Array, origin: Origin, options: ReadOptions, starts: NDArray[np.intp] = NO_STARTS
) -> SymbolSequence:
    """A new stretch begins at each of ``starts``."""
    missing = np.count_nonzero(np.isnan(column))
    if options.differences:
        column, origin = _differences(column, starts), origin.adding("steps between the values")
    origin = origin.adding(warnings=rising_caveats(column, starts))
    is_missing = ~np.isfinite(column)
    if not (values := column[~is_missing]).size:
        raise InputError("Every value in the column is missing. Choose another column.")
    is_few = (
        np.unique(values[:10_000]).size <= _FEW_VALUES and np.unique(values).size <= _FEW_VALUES
    )
    rule = options.symbolize or ("values" if is_few else "quantile:4")
    keys, name, window, mirror = symbolize(values, rule)
    is_start = is_missing.copy()
    is_start[starts] = True
    stretches = np.cumsum(is_start, dtype=np.int32)[~is_missing]
    is_whole = stretches[: keys.size] == stretches[window - 1 :]
    keys, stretches = keys[is_whole], stretches[: keys.size][is_whole]
    if not keys.size:
        raise InputError(f"The signal is too short: {rule} needs {window} values in a row.")
    lowest = int(keys.min())
    present = lowest + np.flatnonzero(np.bincount(keys - lowest))
    check_alphabet_size(present.size)
    alphabet = sorted({*present.tolist(), *map(mirror, present.tolist())})
    check_alphabet_size(len(alphabet))
    has_symbol = np.zeros(column.size, np.bool_)  # a symbol stands at the last of its values
    has_symbol[np.flatnonzero(~is_missing)[window - 1 :][is_whole]] = True
    origin = replace(
        origin.adding(
            "each distinct value is a symbol" if rule == "values" else f"symbols by {rule}"
        ),
        skipped={"missing values": int(missing)} if missing else {},
        kind="signal",
        coordinates=Coordinates.of_one_record(column.size, runs_of(~has_symbol)),
        signal=tuple(values[window - 1 :][is_whole][:_PREVIEWED].tolist()),
    )
    codes = np.searchsorted(alphabet, np.arange(lowest, present[-1] + 1)).astype(np.uint8)
    return SymbolSequence(
        codes[keys - lowest],
        tuple(map(name, alphabet)),
        np.flatnonzero(np.diff(stretches)) + 1,
        time_mirror=tuple(alphabet.index(mirror(key)) for key in alphabet),
        origin=origin,
    )


def _differences(values: Array, starts: NDArray[np.intp]) -> Array:
    """Rounded to what the values can hold, so that equal steps come out equal."""
    with np.errstate(all="ignore"):
        steps = np.diff(values, prepend=np.nan)
    steps[starts] = np.nan
    largest = float(np.abs(values[~np.isnan(values)]).max(initial=0))
    if not 1e-280 < largest < 1e15:
        return steps
    return np.round(steps, math.floor(-math.log10(4 * math.ulp(largest))))
