"""Seeded trials of the test, the error bars and the best estimate. The tests run small ones."""

import zlib

import numpy as np

import entropy_core as ec
from benchmarks.signal_sources import rotation
from benchmarks.sources import with_breaks
from entropy_core.estimators.censored.length_curve import trace_curve
from entropy_core.estimators.reversibility.sign_flips import LEVEL
from entropy_core.estimators.reversibility.verdict import assess_reversibility
from entropy_core.estimators.survey import survey_sequence
from entropy_core.readers.python_objects import as_sequence
from entropy_core.support.progress import ignore_progress

RATES = ("entropy", "reverse_entropy", "entropy_production")


def generators(runs, *case):
    """Independent streams, fixed by the case's description."""
    return np.random.default_rng(zlib.crc32(repr(case).encode())).spawn(runs)


def our_pvalue(sequence):
    return assess_reversibility(sequence, "time", ignore_progress).pvalue


def rejection_rate(name, source, size, runs, broken=False, pvalue=our_pvalue):
    rejected = 0
    for rng in generators(runs, name, size, broken):
        sequence = as_sequence(source(size, rng))
        rejected += pvalue(with_breaks(sequence, rng) if broken else sequence) <= LEVEL
    return rejected / runs


def error_ratios(name, source, size, runs, scheme="waiting"):
    """Median standard error over the true spread, for ĥ, ĥ_R and ê_p."""
    values, errors = [], []
    for rng in generators(runs, name, size, scheme):
        found = ec.measure_recurrences(source(size, rng), scheme=scheme, rng=rng)
        curve = trace_curve(found, found.horizon, "paper")
        forward, reverse = curve.at(None)
        values.append([forward.entropy, reverse.entropy, reverse.entropy - forward.entropy])
        production_error = curve.production_error(forward.length, reverse.length)
        errors.append([forward.standard_error, reverse.standard_error, production_error])
    return np.median(errors, axis=0) / np.std(values, axis=0, ddof=1)


def coverage(chain, size, runs):
    """How often each of the best estimate's intervals holds the exact rate."""
    hits = []
    for rng in generators(runs, chain, size):
        best = survey_sequence(chain.sample(size, rng), "time").best
        pairs = [(getattr(best, rate), getattr(chain, rate)) for rate in RATES]
        hits.append([found.low - 1e-12 <= exact <= found.high + 1e-12 for found, exact in pairs])
    return np.mean(hits, axis=0)


def floors(angle, size, runs):
    """The test's floors under the entropy production of a rotation."""
    sequences = (as_sequence(rotation(angle, size, rng)) for rng in generators(runs, angle, size))
    return np.array(
        [assess_reversibility(s, "time", ignore_progress).lower_bound for s in sequences]
    )


def hidden_accuracy(source, size, runs):
    """The median error of e_p (of h where that is 0), and how often h's and e_p's intervals hold
    the exact rate, and are finite."""
    rows = []
    for rng in generators(runs, source, size):
        best = survey_sequence(source.sample(size, rng), "time").best
        pairs = [(getattr(best, rate), getattr(source, rate)) for rate in RATES[::2]]
        judged, exact = pairs[bool(source.entropy_production)]
        hits = [found.low <= rate <= found.high for found, rate in pairs]
        rows.append([abs(judged.value / exact - 1), *hits, best.bound is None])
    return np.median(rows, axis=0)[0], *np.mean(rows, axis=0)[1:]
