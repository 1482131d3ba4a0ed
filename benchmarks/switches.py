"""Where the arrow turns: python -m benchmarks.switches [origins] [planted] [steady]

The origins are those of genomes in the folder TIMEARROW_TEST_DATA.
"""

import os
import sys
from functools import cache
from pathlib import Path

import numpy as np

import entropy_core as ec
from benchmarks import signal_sources as signals
from benchmarks.hidden_sources import HIDDEN
from benchmarks.sources import STICKY
from benchmarks.timing import print_tables
from benchmarks.trials import generators
from entropy_core.estimators.kinds import KINDS
from entropy_core.estimators.reversibility.direction import find_direction
from entropy_core.estimators.reversibility.verdict import score_values
from entropy_core.models import MarkovChain, ThreeStateChain
from entropy_core.readers.python_objects import as_sequence
from entropy_core.studies.compare.markov_controls import markov_surrogate
from entropy_core.support.progress import ignore_progress

ORIGINS = {"ecoli_K12_MG1655.gbff.gz": 3_925_744, "bsubtilis_168.fna.gz": 0}
DNA = tuple("ACGT")


def switches_of(sequence, reversal):
    values = score_values(sequence, ignore_progress)
    direction = find_direction(sequence, reversal, values, ignore_progress)
    return KINDS[sequence.kind].follow(sequence, reversal, direction)[1].switches


def turned_chain(rng):
    symbols, place = (
        ThreeStateChain(0.55).sample(300_000, rng).symbols,
        rng.integers(30_000, 270_000),
    )
    return as_sequence(np.append(symbols[:place], symbols[place:][::-1])), place


def skewless_genome(rng, size=2_000_000):
    """One strand favours ACG and CCT over ACT and CCG, so that no letter or pair tells it."""
    chances = np.full((4, 4, 4), 0.25)
    chances[np.ix_([0, 1], [1], [2, 3])] += [[[0.05, -0.05]], [[-0.05, 0.05]]]
    matrix = np.zeros((4, 4, 4, 4))
    for middle in range(4):
        matrix[:, middle, middle] = chances[:, middle]
    strand = MarkovChain(matrix.reshape(16, 16)).sample(size, rng).symbols % 4
    circle = np.append(strand[: size // 2], 3 - strand[size // 2 :][::-1])
    return ec.SymbolSequence(np.roll(circle, size // 5), DNA), size // 5


def stored_otherwise(genome, origin, rng):
    """Rotated, and half of the time as the other strand. With the origin's new place."""
    shift, size = rng.integers(len(genome)), len(genome)
    symbols, origin = np.roll(genome.symbols, shift), (origin + shift) % size
    if rng.integers(2):
        symbols, origin = 3 - symbols[::-1], size - origin
    return ec.SymbolSequence(symbols, DNA), origin


def round_the_circle(place, other, size):
    return abs((place - other + size // 2) % size - size // 2)


def origin_error(genome, origin, kind="origin"):
    found = (
        each.position for each in switches_of(genome, "complement") if kind in (each.kind, "any")
    )
    return min((round_the_circle(each, origin, len(genome)) for each in found), default=np.inf)


def skew_error(genome, origin):
    """Of the cumulative GC skew's lowest point, once its drift round the circle is taken off."""
    excess = (genome.symbols == 2).astype(np.float32) - (genome.symbols == 1)
    return round_the_circle(
        np.cumsum(excess - excess.mean(), dtype=float).argmin(), origin, len(genome)
    )


@cache
def _lambda():
    return ec.load_example("lambda")


def _control(size, rng):
    grown = ec.SymbolSequence(np.resize(_lambda().symbols, size), DNA)
    return markov_surrogate(grown, 3, int(rng.integers(2**31)))


STEADY = {
    "chain q = 0.5": (ThreeStateChain(0.5).sample, "time"),
    "chain q = 0.505": (ThreeStateChain(0.505).sample, "time"),
    "chain q = 0.55": (ThreeStateChain(0.55).sample, "time"),
    "sticky chain": (STICKY.sample, "time"),
    "slow hidden ring": (HIDDEN[3].sample, "time"),
    "order-3 control of DNA, backwards": (_control, "time"),
    "order-3 control of DNA, other strand": (_control, "complement"),
    "stochastic volatility": (signals.REVERSIBLE_SIGNALS["stochastic volatility"], "time"),
    "random walk": (signals.REVERSIBLE_SIGNALS["random walk"], "time"),
    "uneven triangle wave in noise": (
        signals.STANDARD["uneven triangle wave in noise"].source,
        "time",
    ),
}


def false_rate(name, size, runs):
    source, reversal = STEADY[name]
    sequences = (as_sequence(source(size, rng)) for rng in generators(runs, name, size))
    return np.mean([bool(switches_of(each, reversal)) for each in sequences])


def steady_row(name):
    return [name, *(f"{false_rate(name, size, 200):.1%}" for size in (3_000, 30_000, 300_000))]


def origins_row(name):
    if name in ORIGINS:
        genome = ec.read_sequence(Path(os.environ["TIMEARROW_TEST_DATA"], "dna", name))
        cases = [stored_otherwise(genome, ORIGINS[name], rng) for rng in generators(40, name)]
    else:
        cases = [skewless_genome(rng) for rng in generators(40, name)]
    kind = "origin" if name in ORIGINS else "any"
    errors = [origin_error(*each, kind) for each in cases], [skew_error(*each) for each in cases]
    return [name, *(f"{np.median(each):,.0f} / {max(each):,.0f}" for each in errors)]


def planted_row(runs):
    cases = (turned_chain(rng) for rng in generators(runs, "planted"))
    errors = [
        [abs(each.position - place) for each in switches_of(chain, "time")]
        for chain, place in cases
    ]
    once = [each[0] for each in errors if len(each) == 1]
    return [runs, len(once), f"{np.median(once):,.0f} / {max(once):,.0f}"]


TABLES = {
    "origins": (["Genome", "Ours", "GC skew"], origins_row, [*ORIGINS, "simulated, with no skew"]),
    "planted": (["Runs", "Found once", "Median / worst error"], planted_row, [200]),
    "steady": (["Source", "3,000 symbols", "30,000", "300,000"], steady_row, STEADY),
}

if __name__ == "__main__":
    print_tables(TABLES, sys.argv[1:])
