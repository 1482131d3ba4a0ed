"""Can the verdict be trusted? python -m benchmarks.calibration [TABLE...]

The tables are level, power, errors, coverage and accuracy. Power and accuracy compare with other
packages, which the benchmark extra installs.
"""

import math
import sys
from functools import partial
from importlib import import_module

import numpy as np

import entropy_core as ec
from benchmarks import trials
from benchmarks.signal_sources import gaussian
from benchmarks.sizes import human_like
from benchmarks.sources import IRREVERSIBLE, REVERSIBLE, STICKY
from benchmarks.timing import print_tables
from entropy_core.models import (
    LogisticMap,
    LorenzMap,
    MannevillePomeauMap,
    MarkovChain,
    ThreeStateChain,
)

SIZES = (1_000, 10_000, 100_000)
OTHER_TESTS = ("CostaIndex", "DFK", "TernaryCoding")


def level_row(name):
    rate = partial(trials.rejection_rate, name, REVERSIBLE[name], runs=1000)
    return [name, *(f"{rate(size):.1%} / {rate(size, broken=True):.1%}" for size in SIZES)]


def other_pvalue(test, sequence):
    return import_module(f"irreversibility.Metrics.{test}").GetPValue(
        sequence.symbols.astype(float)
    )[0]


def power_row(name):
    rate = partial(trials.rejection_rate, name, (REVERSIBLE | IRREVERSIBLE)[name], 10_000)
    others = (rate(100, pvalue=partial(other_pvalue, test)) for test in OTHER_TESTS)
    return [name, *(f"{each:.2f}" for each in (rate(1000), *others))]


SPREAD = {
    **{f"chain q = {q}": ThreeStateChain(q).sample for q in (0.5, 0.6, 0.7, 0.8, 0.9)},
    **{f"AR(1) {each}": partial(gaussian, each) for each in (0.9, 0.99)},
    "DNA-like chain": human_like,
}


def errors_row(name):
    ratios = (trials.error_ratios(name, SPREAD[name], size, 40) for size in (20_000, 200_000))
    return [name, *(" / ".join(f"{each:.2f}" for each in three) for three in ratios)]


COVERED = {
    **{f"chain q = {q}": ThreeStateChain(q) for q in (0.5, 0.52, 0.6, 0.75, 0.9)},
    "6-step chain q = 0.7": ThreeStateChain(0.7, 6),
    "8-step chain q = 0.6": ThreeStateChain(0.6, 8),
    "sticky chain": STICKY,
    "random 6-state chain": MarkovChain(np.random.default_rng(0).dirichlet(np.ones(6), 6)),
}


def coverage_row(name):
    shares = (trials.coverage(COVERED[name], size, 200) for size in (10_000, 100_000))
    return [name, *(" / ".join(f"{each:.0%}" for each in three) for three in shares)]


def accuracy_row(model):
    import antropy
    import pyinform

    errors, warned = [], 0
    is_plain_chain = getattr(model, "step", 0) == 1
    for rng in trials.generators(5, model):
        sequence = model.sample(12_000_000 if is_plain_chain else 8_000_000, rng)
        result = ec.analyze(sequence, samples=50_000 if is_plain_chain else 20_000, rng=rng)
        known, symbols = sequence.reference, sequence.symbols.astype(np.int32)
        phrases = antropy.lziv_complexity(symbols[:20_000].astype(np.uint32))
        entropies = [
            result.forward.entropy,
            result.cross_checks.match_length.entropy,
            pyinform.entropy_rate(symbols, k=8) * math.log(2),
            phrases * math.log(20_000) / 20_000,
        ]
        best = [(getattr(result.best, rate).value, getattr(known, rate)) for rate in trials.RATES]
        pairs = [*best, *((value, known.entropy) for value in entropies)]
        errors.append([(value - exact) / (exact or 1) for value, exact in pairs])
        warned += bool(result.warnings)
    cells = [
        "" if math.isnan(each) else f"{each:.2%}"
        for each in np.sqrt(np.mean(np.square(errors), axis=0))
    ]
    if known.entropy_production == 0:
        cells[2] = f"{np.sqrt(np.mean(np.square(errors)[:, 2])):.1g} nats"
    return [sequence.provenance.name, *cells, warned]


MODELS = [
    *(ThreeStateChain(q) for q in (0.5, 0.6, 0.7, 0.8, 0.9)),
    *(ThreeStateChain(0.6, step) for step in (6, 8)),
    LorenzMap(),
    *(LogisticMap(a) for a in (3.6, 3.8, 4)),
    *(MannevillePomeauMap(z) for z in (3 / 2, 7 / 4, 15 / 8, 127 / 64)),
]
TABLES = {
    "level": (["Source", *(f"{size:,} symbols" for size in SIZES)], level_row, REVERSIBLE),
    "power": (["Source", "Ours", *OTHER_TESTS], power_row, [*IRREVERSIBLE, "chain q = 0.5"]),
    "errors": (["Source", "20,000 symbols", "200,000"], errors_row, SPREAD),
    "coverage": (["Source", "10,000 symbols", "100,000"], coverage_row, COVERED),
    "accuracy": (
        [
            "Source",
            "Best h",
            "Best h_R",
            "Best e_p",
            "Paper ĥ",
            "Slope",
            "pyinform",
            "antropy",
            "Warned",
        ],
        accuracy_row,
        MODELS,
    ),
}


if __name__ == "__main__":
    print_tables(TABLES, sys.argv[1:])
