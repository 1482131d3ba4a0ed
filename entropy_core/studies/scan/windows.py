"""Lay windows over the file's own positions."""

from typing import NamedTuple

import numpy as np

from entropy_core.coordinates import Coordinates
from entropy_core.errors import SettingError

SMALLEST_WINDOW = 100  # the fewest symbols that get a verdict
MOST_WINDOWS = 200_000  # so that a slip of the step does not run for hours


class Place(NamedTuple):
    """The arguments of `SymbolSequence.window`."""

    start: int
    end: int
    record: int


def place_windows(
    coordinates: Coordinates, window: int, step: int, density: float = 1
) -> tuple[list[Place], int]:
    """The windows with at least half of their symbols, and how many others there were.

    A record's last window is the first that reaches its end, and is cut short there. Where only
    some features were read, a window is full at their ``density``.
    """
    sizes = np.diff(coordinates.record_edges)
    counts = np.minimum(-(-np.maximum(sizes - window, 0) // step) + 1, -(-sizes // step))
    is_long_enough = 2 * sizes >= window
    if (total := int(counts[is_long_enough].sum())) > MOST_WINDOWS:
        raise SettingError(
            f"These settings give {total:,} windows, and at most {MOST_WINDOWS:,} are allowed. "
            "Take a longer step, or choose a record or a region."
        )
    places = []
    for record, count in np.column_stack([coordinates.records, counts])[is_long_enough].tolist():
        starts = coordinates.first + step * np.arange(count)
        ends = np.minimum(starts + window - 1, coordinates.last(record))
        low, high = coordinates.symbols_before(coordinates.letter(record, [starts, ends + 1]))
        kept = np.column_stack([starts, ends])[
            2 * (high - low) >= max(window * density, SMALLEST_WINDOW)
        ]
        places += [Place(start, end, record) for start, end in kept.tolist()]
    if not places:
        remedy = (
            "Choose a smaller window" if window > SMALLEST_WINDOW else "That is too little to scan"
        )
        raise SettingError(
            f"No window of {window:,} is at least half full: the longest record has "
            f"{sizes.max():,} letters, skipped ones included. {remedy}."
        )
    return places, int(counts.sum()) - len(places)


def whole_records(coordinates: Coordinates, most: int) -> list[Place]:
    """A place for each of the first records."""
    records = coordinates.records[:most].tolist()
    return [Place(coordinates.first, coordinates.last(record), record) for record in records]


def window_range(coordinates: Coordinates, most_windows: int) -> tuple[int, int, int]:
    """The least window that gives no more than so many, a usual one, and the longest record."""
    total, longest = int(coordinates.record_edges[-1]), int(np.diff(coordinates.record_edges).max())
    least = max(SMALLEST_WINDOW, total // most_windows)
    return least, max(min(total // 50, longest // 4), min(2_000, longest // 6)), max(longest, least)
