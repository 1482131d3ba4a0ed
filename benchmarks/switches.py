"""Where the arrow turns: python -m benchmarks.switches [planted] [steady]"""

import sys
from functools import cache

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
from entropy_core.models import ThreeStateChain
from entropy_core.readers.python_objects import as_sequence
from entropy_core.studies.compare.markov_controls import markov_surrogate
from entropy_core.support.progress import ignore_progress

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


def planted_row(runs):
    cases = (turned_chain(rng) for rng in generators(runs, "planted"))
    errors = [
        [abs(each.position - place) for each in switches_of(chain, "time")]
        for chain, place in cases
    ]
    once = [each[0] for each in errors if len(each) == 1]
    return [runs, len(once), f"{np.median(once):,.0f} / {max(once):,.0f}"]


TABLES = {
    "planted": (["Runs", "Found once", "Median / worst error"], planted_row, [200]),
    "steady": (["Source", "3,000 symbols", "30,000", "300,000"], steady_row, STEADY),
}

if __name__ == "__main__":
    print_tables(TABLES, sys.argv[1:])
