"""A grid of estimates as the lists that the panel's script looks up: [ℓ][T_c], and ℓ = 0 for ℓ*."""

import json
import math
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from entropy_core.estimators.censored.estimate import Estimate
from entropy_core.estimators.censored.grid import Grid, Pair
from entropy_core.output.charts.study_plots import padded_range
from entropy_core.output.units import Unit
from entropy_core.sequence import Reference

FAINTEST = 0.05  # of the words found: the mean is then extrapolated by over 1.6 σ


@dataclass(frozen=True)
class GridData:
    """``spelled`` is the JSON, written once as it is large. ``name`` is its checksum."""

    spelled: str
    name: int
    times: list[int]
    longest: int
    spans: dict[str, list[float]]


def grid_data(grid: Grid, known: Reference | None, unit: Unit) -> GridData:
    def table(cell: Callable[[Pair], object]) -> list[list[object]]:
        return [list(map(cell, row)) for row in grid.rows]

    def direction(side: int) -> dict[str, Any]:
        return {
            "value": table(lambda pair: drawn(pair[side].entropy, unit)),
            "text": table(lambda pair: unit.show_entropy(pair[side])),
            "sigma": table(lambda pair: drawn(pair[side].sigma, unit, 3)),
            "found": table(lambda pair: pair[side].uncensored),
            "weak": table(lambda pair: int(pair[side].is_weak)),
            "words": [row[0][side].words for row in grid.rows],
            "optimum": [pair[side].length for pair in grid.rows[0]],
        }

    spans = _spans([row[-1] for row in grid.rows], known or Reference("", math.nan), unit.per_nat)
    lists = {
        "times": grid.censor_times,
        "spans": spans,
        "faintest": FAINTEST,
        "logs": [math.log(time) * unit.per_nat for time in grid.censor_times],
        "forward": direction(0),
        "reverse": direction(1),
        "production": {
            "value": table(lambda pair: drawn(pair[1].entropy - pair[0].entropy, unit)),
            "text": table(lambda pair: unit.show_difference(*pair)),
        },
    }
    spelled = json.dumps(lists, allow_nan=False, separators=(",", ":"))
    return GridData(
        spelled, zlib.crc32(spelled.encode()), grid.censor_times, len(grid.rows) - 1, spans
    )


def drawn(nats: float, unit: Unit, digits: int = 4) -> float | None:
    return round(nats * unit.per_nat, digits) if math.isfinite(nats) else None


def shown_entropy(estimate: Estimate) -> float:
    """NaN where too few words were found to draw it."""
    return estimate.entropy if estimate.uncensored_fraction >= FAINTEST else math.nan


def _spans(pairs: list[Pair], known: Reference, scale: float) -> dict[str, list[float]]:
    """The axes' usual ranges, which hold everything at T_c = n and each direction's ℓ*."""
    optimum, shown = pairs[0], [list(map(shown_entropy, pair)) for pair in pairs]
    rates = [known.entropy, known.reverse_entropy, *(each for pair in shown for each in pair)]
    productions = [0, known.entropy_production, *(reverse - forward for forward, reverse in shown)]
    end = max(map(_reach, optimum))
    start = min(max(each.entropy - 4 * each.sigma, 0) if each.sigma > 0 else 0 for each in optimum)
    peak = max((0.4 / each.sigma for each in optimum if each.sigma > end / 100), default=4 / end)
    return {
        "values": [start * scale, end * scale],
        "density": [0, 1.45 * peak / scale],
        "entropy": padded_range((each * scale for each in rates), 0.06),
        "production": padded_range((each * scale for each in productions), 0.1),
    }


def _reach(estimate: Estimate) -> float:
    bell = estimate.entropy + 3 * estimate.sigma
    return max(1.2 * estimate.censoring_entropy, bell if math.isfinite(bell) else 0, 0.01)
