"""The numbers that the paper prints."""

from typing import NamedTuple

from entropy_core.models import LogisticMap, LorenzMap, MannevillePomeauMap
from entropy_core.models.interval_map import IntervalMap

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


def _by_bias(*rows: tuple[int, float, float]) -> dict[float, ChainRow]:
    return {q: ChainRow(*row) for q, row in zip(BIASES, rows, strict=True)}


CHAIN_TABLES = {
    ("return", "forward"): _by_bias(
        (22, 0.6066, 0.692325),
        (23, 0.5488, 0.669906),
        (25, 0.5718, 0.607702),
        (30, 0.5880, 0.496892),
        (30, 0.9250, 0.328234),
    ),
    ("waiting", "forward"): _by_bias(
        (22, 0.6096, 0.691518),
        (23, 0.5460, 0.670477),
        (26, 0.4590, 0.609711),
        (30, 0.5926, 0.496028),
        (30, 0.9242, 0.333756),
    ),
    ("return", "reverse"): _by_bias(
        (22, 0.6104, 0.691449),
        (21, 0.4620, 0.751255),
        (17, 0.4504, 0.933973),
        (12, 0.5586, 1.272741),
        (8, 0.4642, 1.981793),
    ),
    ("waiting", "reverse"): _by_bias(
        (22, 0.6094, 0.692784),
        (21, 0.4612, 0.751243),
        (16, 0.6494, 0.938406),
        (12, 0.5286, 1.285067),
        (8, 0.4472, 1.999906),
    ),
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
