"""The numbers that the paper prints, and how ours compared with them at its own size."""

import csv
from pathlib import Path
from typing import NamedTuple

from entropy_core.models import LogisticMap, LorenzMap, MannevillePomeauMap
from entropy_core.models.interval_map import IntervalMap

_FOLDER = Path(__file__).parent
AGREEMENT = _FOLDER / "agreement.csv"  # from benchmarks/paper.py: too slow to redo for a visitor

BIASES = (0.5, 0.6, 0.7, 0.8, 0.9)
CHAIN_SYMBOLS = 12_000_000
MAP_CENSOR_TIME = 1_024_000
CENSOR_TIMES = tuple(1000 * 2**power for power in range(13))

# All twenty printed p̂ are multiples of 1/5,000, although the text gives m = 50,000.
APPARENT_CHAIN_SAMPLES = 5_000

# Cited from Provata et al. (2014), for a Markov model of order 4.
DNA_ORDER_FOUR = {"forward": 1.339, "reverse": 1.416}
DNA_ESTIMATES = {"forward": 1.277, "reverse": 1.352}


class ChainRow(NamedTuple):
    length: int
    uncensored_fraction: float
    entropy: float


def _rows(path: Path) -> list[list[str]]:
    return list(csv.reader(path.read_text(encoding="utf-8").splitlines()[1:]))


CHAIN_ROWS = {
    (scheme, direction, float(q)): ChainRow(int(length), float(share), float(entropy))
    for scheme, direction, q, length, share, entropy in _rows(_FOLDER / "printed_chains.csv")
}

PRODUCTION_TABLE = {
    "return": dict(zip(BIASES, (-0.000876, 0.081349, 0.326271, 0.775849, 1.653559), strict=True)),
    "waiting": dict(zip(BIASES, (0.001266, 0.080766, 0.328695, 0.789039, 1.666150), strict=True)),
}


class MapRow(NamedTuple):
    length: int
    entropy: float
    sigma: float


MAP_TABLE: dict[IntervalMap, MapRow] = {
    LorenzMap(): MapRow(29, 0.5134, 0.060),
    LogisticMap(3.6): MapRow(53, 0.1971, 0.035),
    LogisticMap(3.8): MapRow(34, 0.4375, 0.075),
    LogisticMap(4): MapRow(22, 0.6813, 0.076),
    MannevillePomeauMap(3 / 2): MapRow(25, 0.5877, 0.190),
    MannevillePomeauMap(7 / 4): MapRow(35, 0.4214, 0.226),
    MannevillePomeauMap(15 / 8): MapRow(61, 0.2384, 0.123),
    MannevillePomeauMap(31 / 16): MapRow(91, 0.1494, 0.071),
    MannevillePomeauMap(63 / 32): MapRow(115, 0.1141, 0.078),
    MannevillePomeauMap(127 / 64): MapRow(111, 0.1196, 0.075),
}


class Recorded(NamedTuple):
    table: str
    case: str
    printed: str
    ours: str
    tolerance: str
    agrees: str
    remark: str


def recorded_rows() -> list[Recorded]:
    return [Recorded(*row) for row in _rows(AGREEMENT)]
