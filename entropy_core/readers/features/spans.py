"""From features to spans of symbols in which no symbol is read twice."""

from collections.abc import Sequence

import numpy as np

from entropy_core.coordinates import Coordinates, Spans
from entropy_core.readers.features.annotation import Feature


def lay_out(features: Sequence[Feature]) -> Spans:
    """In the features' own positions. Where they overlap, the longest keeps the letters.

    A feature's parts stay joined, except where another one has taken some of it.
    """
    features = sorted(features, key=min)
    rows = [(*part, number) for number, parts in enumerate(features) for part in parts]
    starts, stops, is_reversed, owners = np.array(rows, np.int64).reshape(-1, 4).T
    edges = np.unique([starts, stops])
    holders = np.full(max(edges.size - 1, 0), -1)
    lows, highs = np.searchsorted(edges, [starts, stops]).tolist()
    sizes = np.bincount(owners, stops - starts)[owners]
    for part in np.lexsort([-np.arange(sizes.size), sizes]).tolist():
        holders[lows[part] : highs[part]] = part
    cuts = np.flatnonzero(np.diff(holders, prepend=-2, append=-2))
    firsts, lasts = (each[holders[cuts[:-1]] >= 0] for each in (cuts[:-1], cuts[1:]))
    parts = holders[firsts]
    order = np.lexsort([np.where(is_reversed[parts], -firsts, firsts), parts])
    parts, low, high = parts[order], edges[firsts[order]], edges[lasts[order]]
    backwards = is_reversed[parts].astype(np.bool_)
    whole_ends = low == starts[parts], high == stops[parts]
    begins, ends = np.where(backwards, whole_ends[::-1], whole_ends)
    is_joined = np.zeros(parts.size, np.bool_)
    is_joined[1:] = (np.diff(parts) == 1) & (np.diff(owners[parts]) == 0) & ends[:-1] & begins[1:]
    return Spans(low, high, backwards, is_joined)


def the_rest(spans: Spans, size: int) -> Spans:
    """Of ``size`` places."""
    gaps = np.column_stack(
        [np.append(0, np.sort(spans.stops)), np.append(np.sort(spans.starts), size)]
    )
    return Spans.plain(gaps[gaps[:, 0] < gaps[:, 1]])


def in_symbols(letters: Spans, coordinates: Coordinates) -> Spans:
    starts, stops = map(coordinates.symbols_before, (letters.starts, letters.stops))
    return letters._replace(starts=starts, stops=stops)
