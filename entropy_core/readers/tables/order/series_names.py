"""Find the columns that say which of several series a row belongs to."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import Caveat
from entropy_core.readers.tables.batches import Cells, encode
from entropy_core.readers.tables.columns import Column
from entropy_core.readers.tables.order.time_clues import TIME_WORDS
from entropy_core.readers.tables.order.time_stamps import DAY

Codes = NDArray[np.int32]
_NAMES = set(
    "id subject subj patient participant person user animal mouse cell series sensor device "
    "station site city country ticker symbol channel group run trial session track trajectory "
    "particle recording variable entity identifier room host node tag serial chain seed".split()
)
_QUALIFIERS = {"name", "code", "number", "no", "nr", "num", "unique", "idx", "index"}
_MOST_CANDIDATES = 6  # round: each costs a pass over its column, and the likeliest come first
_FEWEST_ROWS = 8  # in a series, on average; round: rarer labels are more likely values or ids


class Labels(NamedTuple):
    """A column in full: a code for each row, and what each code spells."""

    codes: Codes
    names: Sequence[str]


def is_called_series(column: Column) -> bool:
    return any(
        words & {"id", "identifier"}
        or (words & _NAMES and words <= _NAMES | _QUALIFIERS)
        or words == {"name"}
        for words in column.words[:1]
    )


def candidate_columns(columns: Sequence[Column]) -> list[Column]:
    """Those whose cells recur in the first rows, the likeliest first."""
    fitting = [
        each
        for each in columns
        if is_called_series(each)
        or (
            (_FEWEST_ROWS if (each.numbers % 1).any() else 2) * each.distinct <= len(each.cells)
            and not each.has_stamps
            and not each.is_called(TIME_WORDS)
        )
    ]
    fitting.sort(key=lambda each: (not is_called_series(each), each.numbers.size > 0))
    return fitting[:_MOST_CANDIDATES]


def find_series(labels: Mapping[Column, Labels], times: NDArray[np.generic] | None) -> list[Column]:
    """Columns that are called so, and any that tell apart the rows which share a time."""
    usable = [
        column
        for column, each in labels.items()
        if 1 < len(each.names) <= each.codes.size / _FEWEST_ROWS
    ]
    named = list(filter(is_called_series, usable))
    if times is None or not usable:
        return named
    if not named and (
        turning := [each for each in usable if _takes_turns(each, labels[each], times)]
    ):
        return turning[:1]
    moments = np.unique(times, return_inverse=True)[1]

    def tally(columns: Sequence[Column]) -> tuple[int, int]:
        """How many series they make, and how many rows then have a time to themselves."""
        series = number_series([labels[each] for each in columns], moments.size)
        return series.max() + 1, np.unique(moments * (series.max() + 1) + series).size

    count, alone = tally(named)
    if 10 * (shared := moments.size - alone) > moments.size:
        others = [each for each in usable if each not in named]
        for more in (*combinations(others, 1), *combinations(others, 2)):
            finer, told_apart = tally([*named, *more])
            # In a table of series, most of them have a row at most times.
            if moments.size - told_apart <= shared / 10 and 4 * told_apart * count >= finer * alone:
                return [*named, *more]
    return named


def _takes_turns(column: Column, labels: Labels, times: NDArray[np.generic]) -> bool:
    """Names in a fixed round, as of sensors that report a few seconds apart.

    Where the rows are evenly spaced, as well as for weekdays, the names are more likely of times.
    """
    codes, size = labels.codes, len(labels.names)
    is_round = np.mean(codes[size:] == codes[:-size]) >= 0.9
    if column.numbers.size or times.dtype.kind != "f" or not is_round:
        return False
    steps = np.abs(np.diff(times.astype(float)))
    is_calendar = size in (5, 6, 7, 12) and np.nanmedian(steps) >= DAY
    short, long = np.nanquantile(steps, [0.1, 0.9])
    return bool(not is_calendar and long > 1.5 * short > 0)


def labels_of(parts: Sequence[Cells]) -> Labels:
    """A name that stands only on the first row of its series, as in merged cells, goes for all."""
    codes, names = encode(parts)
    if "" in names and np.count_nonzero(is_named := codes != names.index("")) < len(names):
        codes = codes[np.maximum.accumulate(np.where(is_named, np.arange(codes.size), 0))]
    return Labels(codes, names)


def number_series(labels: Sequence[Labels], size: int) -> Codes:
    """From 0, in the order of their names, so that the order of the rows has no say."""
    series = np.zeros(size, np.int32)
    for codes, names in labels:
        ranks = np.argsort(sorted(range(len(names)), key=lambda code: _natural(names[code])))
        joint = series * np.int64(len(names)) + ranks[codes]
        series = (
            np.unique(joint, return_inverse=True)[1] if series.any() or "" in names else joint
        ).astype(np.int32)
    return series


def is_interleaved(labels: Labels) -> bool:
    return bool(2 * np.count_nonzero(np.diff(labels.codes)) > labels.codes.size)


def mixing_caveats(
    labels: Mapping[Column, Labels], times: NDArray[np.float64] | None, values: NDArray[np.float64]
) -> Iterator[Caveat]:
    """Where rows come in turns, and each is more like the one a turn before than its neighbour."""
    turns = {
        len(names): f"Column {column.label!r} repeats every {len(names)} rows"
        for column, (codes, names) in labels.items()
        if np.array_equal(codes[len(names) :], codes[: -len(names)])
        and len(names) not in (7, 12, 24)
    }
    if times is not None:
        size = round(times.size / (np.count_nonzero(np.diff(times)) + 1))
        turns.setdefault(size, f"About {size} rows share each time")
    for size, sign in turns.items():
        has_turns = 1 < size < values.size / _FEWEST_ROWS
        if has_turns and _distance(values, size) < 0.9 * _distance(values, 1):
            yield Caveat(
                "maybe_several_series",
                f"{sign}, and each is more like the row {size} above it than its neighbour.",
                "Mixed series show an arrow of time that none of them has. If these are several, "
                "name the column that tells them apart (--group).",
            )
            return


def _distance(values: NDArray[np.float64], lag: int) -> float:
    with np.errstate(all="ignore"):
        return float(np.nansum(np.abs(values[lag:] - values[:-lag]))) / (values.size - lag)


def _natural(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name)
