"""Is the size right? python -m benchmarks.sizes [TABLE...]

The tables are signals, others, reversible, cost, dna and guessing. The first and the fourth compare
with time-irreversibility-estimator, which the benchmark extra installs.
"""

import sys
import warnings
from functools import cache

import numpy as np
from scipy import stats

import entropy_core as ec
from benchmarks.signal_sources import REVERSIBLE_SIGNALS
from benchmarks.size_sources import EIGHT, OTHERS
from benchmarks.sources import REVERSIBLE
from benchmarks.timing import print_tables, seconds
from benchmarks.trials import generators
from entropy_core.estimators.reversibility.verdict import assess_reversibility
from entropy_core.estimators.size.of_values import measure_values
from entropy_core.estimators.survey import survey_sequence
from entropy_core.models import MarkovChain, ThreeStateChain
from entropy_core.readers.python_objects import as_sequence
from entropy_core.support.progress import ignore_progress


def surveys(name, source, size, runs, reversal="time"):
    streams = generators(runs, name, size)
    return [survey_sequence(as_sequence(source(size, rng)), reversal) for rng in streams]


def accuracy(found, exact):
    """The mean size as a share of the exact one, and how often the interval holds that."""
    sizes = [each.size for each in found]
    covered = np.mean([each.low <= exact <= each.high for each in sizes])
    return np.mean([each.value for each in sizes]) / exact, covered


def peer(values):
    from time_irreversibility_estimator import TimeIrreversibilityEstimator

    values = values.reshape(len(values), -1)
    ways = np.hstack([values[:-1], values[1:]]), np.hstack([values[1:], values[:-1]])
    with warnings.catch_warnings(action="ignore"):
        estimator = TimeIrreversibilityEstimator(random_state=0)
        return estimator.fit_predict(x_forward=ways[0], x_backward=ways[1])


def signals_row(name):
    source = (EIGHT | OTHERS)[name]
    exact = source.entropy_production
    cells = [name, f"{exact:.3g}"]
    for size, runs in ((2_000, 100), (20_000, 40)):
        cells.append("{:.2f} / {:.0%}".format(*accuracy(surveys(name, source, size, runs), exact)))
        if name in EIGHT:
            theirs = [peer(source(size, rng)) for rng in generators(10, name, size)]
            cells.append(f"{np.mean(theirs) / exact:.2f}")
    return cells


def reversible_row(name):
    source, cells = (REVERSIBLE_SIGNALS | REVERSIBLE)[name], [name]
    for size, runs in ((2_000, 100), (20_000, 20)):
        found = surveys(name, source, size, runs)
        above = np.mean([each.size.low > 0 for each in found])
        beyond = np.mean([is_beyond_chance(each.guessing) for each in found])
        cells.append(f"{above:.0%} / {beyond:.0%}")
    return cells


def is_beyond_chance(guessing):
    return any(abs(each.share_right - 0.5) > each.chance for each in guessing)


def cost_row(case):
    name, size = case
    values = EIGHT[name](size, np.random.default_rng(0))
    sequence = as_sequence(values)
    test = assess_reversibility(sequence, "time", ignore_progress)
    works = lambda: measure_values(sequence, test, ignore_progress), lambda: peer(values[:20_000])
    ours, theirs = np.median([list(map(seconds, works)) for _ in range(5)], axis=0)
    return [name, f"{size:,}", f"{ours:.2f} s", f"{theirs:.2f} s", f"{ours / theirs:.2f}"]


@cache
def human_chain():
    """Of order 3, fitted to the bundled segment of chromosome 20. Its states are words of 3."""
    symbols = ec.load_example("chr20").symbols.astype(np.uint8)
    words = 64 * symbols[:-3] + 16 * symbols[1:-2] + 4 * symbols[2:-1] + symbols[3:]
    counts, matrix = np.bincount(words).reshape(64, 4), np.zeros((64, 64))
    for context, row in enumerate(counts):
        matrix[context, context % 16 * 4 + np.arange(4)] = row / row.sum()
    return MarkovChain(matrix), (counts / counts.sum()).reshape([4] * 4)


def human_like(size, rng):
    return ec.SymbolSequence(human_chain()[0].sample(size, rng).symbols % 4, tuple("ACGT"))


def human_production(reversal):
    """The divergence of its words of 4 from their reversals, less that of its words of 3."""
    words = human_chain()[1]
    divergences = [
        stats.entropy(each.ravel(), (each if reversal == "time" else np.flip(each)).T.ravel())
        for each in (words, words.sum(axis=-1))
    ]
    return divergences[0] - divergences[1]


def dna_row(size):
    found = surveys("human", human_like, size, 200)
    width = np.mean([each.size.high - each.size.low for each in found])
    other = accuracy(
        surveys("human", human_like, size, 100, "complement"), human_production("complement")
    )
    share, covered = accuracy(found, human_production("time"))
    return [f"{size:,}", f"{share:.3f}", f"{covered:.0%}", f"{width:.3f}", f"{other[1]:.0%}"]


def binomial_share(length, q):
    """Of stretches of the three-state chain, by counting their steps each way."""
    chances = stats.binom.pmf(np.arange(length), length - 1, q)
    return np.maximum(chances, chances[::-1]).sum() / 2


def guessing_row(size):
    errors = [
        max(abs(each.share_right - binomial_share(each.length, 0.6)) for each in found.guessing)
        for found in surveys("guessing", ThreeStateChain(0.6).sample, size, 20)
    ]
    return [f"{size:,}", f"{100 * np.median(errors):.1f}", f"{100 * max(errors):.1f}"]


TABLES = {
    "signals": (["Source", "e_p", "2,000 values", "Peer", "20,000", "Peer"], signals_row, EIGHT),
    "others": (["Source", "e_p", "2,000 values", "20,000"], signals_row, OTHERS),
    "reversible": (["Source", "2,000", "20,000"], reversible_row, REVERSIBLE_SIGNALS | REVERSIBLE),
    "cost": (
        ["Source", "Values", "Ours", "Peer, at 20,000", "Ratio"],
        cost_row,
        [*((name, 20_000) for name in EIGHT), ("ARCH(1) 0.4", 2_000_000)],
        1,
    ),
    "dna": (
        ["Bases", "Mean, of exact", "Coverage", "Width", "Coverage, other strand"],
        dna_row,
        (3_000, 30_000, 300_000),
    ),
    "guessing": (["Symbols", "Median", "Worst"], guessing_row, (20_000, 200_000, 1_000_000)),
}

if __name__ == "__main__":
    print_tables(TABLES, sys.argv[1:])
