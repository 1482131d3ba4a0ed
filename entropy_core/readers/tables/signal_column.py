"""Columns of numbers as a sequence, with breaks where values are missing."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import reduce
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from entropy_core.coordinates import runs_of
from entropy_core.errors import InputError
from entropy_core.provenance import Layout, Reading
from entropy_core.readers.options import ReadOptions, listing
from entropy_core.readers.tables import suspect_values
from entropy_core.readers.tables.columns import Column, previews
from entropy_core.readers.tables.number_cells import guess_decimal, to_number
from entropy_core.sequence import Signal, SymbolSequence, check_alphabet_size
from entropy_core.signals.joint_symbols import TESTING_RULES, symbolize_channels
from entropy_core.support import limits

Array = NDArray[np.float64]
NO_STARTS = np.empty(0, np.intp)


def column_reading(
    format_name: str, columns: Sequence[Column], signals: Sequence[Column]
) -> Reading:
    labels = [each.label for each in signals]
    named = f"column{'s' * (len(labels) > 1)} {listing(labels)}"
    notes = (named,) if len(columns) > 1 or labels != ["1"] else ()
    choices = {"column": tuple(each.label for each in columns), "symbolize": ()}
    choices["previews"] = previews(columns)
    return Reading(format=format_name, notes=notes, choices=choices)


def screen_values(
    column: NDArray[Any],
    reading: Reading,
    options: ReadOptions,
    lines: NDArray[np.int32] | None = None,
) -> tuple[Array, Reading]:
    """With NaN for what was named as missing, and a warning of what perhaps should have been."""
    if column.size > limits.most_items():
        raise limits.too_large("values", limits.most_items())
    is_missing = ~np.isfinite(column)
    for text in options.missing:
        with suppress(ValueError), np.errstate(over="ignore"):  # other text was met while parsing
            is_missing |= column == to_number(text, guess_decimal([text]) or options.decimal or ",")
    with np.errstate(all="ignore"):
        values = np.where(is_missing, np.nan, column.astype(np.float64, copy=False))
    sentinels = suspect_values.find_sentinels(values)
    reading = reading.adding(
        warnings=suspect_values.value_caveats(values, sentinels, lines),
        missing=(*reading.choices.get("missing", ()), *map(suspect_values.spell, sentinels)),
        differences=(),
    )
    return values, reading


def signal_sequence(
    channels: Mapping[str, Array],
    reading: Reading,
    options: ReadOptions,
    starts: NDArray[np.intp] = NO_STARTS,
) -> SymbolSequence:
    """A new stretch begins at each of ``starts``, and after a gap in any channel."""
    columns = list(channels.values())
    missing = int(np.count_nonzero(reduce(np.logical_or, map(np.isnan, columns))))
    if options.differences:
        steps = [_differences(column, starts) for column in columns]
        growing = chain.from_iterable(map(suspect_values.growth_caveats, columns, steps))
        reading = reading.adding("steps between the values", warnings=islice(growing, 1))
        columns = steps
    rising = (
        caveat for column in columns for caveat in suspect_values.rising_caveats(column, starts)
    )
    reading = reading.adding(warnings=islice(rising, 1))
    is_missing = ~reduce(np.logical_and, map(np.isfinite, columns))
    if is_missing.all():
        raise InputError(
            "Every row misses a value in one of these columns. Choose fewer of them."
            if len(columns) > 1
            else "Every value in the column is missing. Choose another column."
        )
    values = np.array([column[~is_missing] for column in columns])
    if is_tested := options.symbolize in TESTING_RULES:
        for row in values:
            _restore_ties(row)
    if len(values) > 1 and (
        flat := [name for name, row in zip(channels, values, strict=True) if row.min() == row.max()]
    ):
        raise InputError(f"Column {flat[0]!r} is constant, so it is no channel. Leave it out.")
    (keys, name, window, mirror), rule = symbolize_channels(values, options.symbolize)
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
    has_symbol = np.zeros(is_missing.size, np.bool_)  # a symbol stands at the last of its values
    has_symbol[np.flatnonzero(~is_missing)[window - 1 :][is_whole]] = True
    note = "each distinct value is a symbol" if rule == "values" else f"symbols by {rule}"
    codes = np.searchsorted(alphabet, np.arange(lowest, present[-1] + 1)).astype(np.uint8)
    values = values if window == 1 else values[:, window - 1 :][:, is_whole]
    return SymbolSequence(
        codes[keys - lowest],
        tuple(map(name, alphabet)),
        np.flatnonzero(np.diff(stretches)) + 1,
        time_mirror=tuple(alphabet.index(mirror(key)) for key in alphabet),
        reading=reading.adding(note + " in each channel, joined" * (len(columns) > 1)),
        layout=Layout.of_column(is_missing.size, runs_of(~has_symbol), missing),
        signal=Signal(values.T, tuple(channels), is_tested, rule != "values"),
    )


def _restore_ties(values: Array) -> None:
    """In place, where rounding errors split nearly all of them, as in a computed sine."""
    sample = np.sort(values[:10_000]) / 2
    gaps, scale = np.diff(sample), sample[-sample.size // 10] - sample[sample.size // 10]
    is_noise = gaps < 1e-10 * scale
    if gaps[is_noise].any() and is_noise.mean() > 0.9 and 1e-100 < scale < 1e100:
        with np.errstate(over="ignore"):
            rounded = np.round(values, 8 - math.floor(math.log10(scale)))
        values[:] = np.where(np.isfinite(rounded), rounded, values)


def _differences(values: Array, starts: NDArray[np.intp]) -> Array:
    """Rounded to what the values can hold, so that equal steps come out equal."""
    with np.errstate(all="ignore"):
        steps = np.diff(values, prepend=np.nan)
    steps[starts] = np.nan
    largest = float(np.abs(values[~np.isnan(values)]).max(initial=0))
    if not 1e-280 < largest < 1e15:
        return steps
    return np.round(steps, math.floor(-math.log10(4 * math.ulp(largest))))
