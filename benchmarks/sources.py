"""Sources whose reversibility is known. Each takes a size and a generator."""

from functools import partial

import numpy as np
from scipy.signal import lfilter

import entropy_core as ec
from entropy_core.models import MarkovChain, ThreeStateChain
from entropy_core.readers.python_objects import as_sequence


def independent(weights, size, rng):
    return as_sequence(rng.choice(len(weights), size, p=np.divide(weights, np.sum(weights))))


def autoregressive(size, rng):
    """Gaussian AR(1) with coefficient 0.95, in its sample's quartiles."""
    values = lfilter([1], [1, -0.95], rng.normal(size=size + 500))[500:]
    return as_sequence(np.searchsorted(np.quantile(values, [0.25, 0.5, 0.75]), values))


def noisy_pattern(size, rng):
    return as_sequence(np.resize([0, 0, 1, 0, 1, 1], size) ^ (rng.random(size) < 0.05))


def with_breaks(sequence, rng):
    """One break in 50 places, at random."""
    breaks = rng.integers(len(sequence), size=len(sequence) // 50)
    return ec.SymbolSequence(sequence.symbols, sequence.alphabet, breaks)


STICKY = MarkovChain(0.96 * np.eye(4) + 0.04 * np.array([0.1, 0.2, 0.3, 0.4]))

REVERSIBLE = {
    "2 letters": partial(independent, [1, 1]),
    "4 letters": partial(independent, [1] * 4),
    "20 letters": partial(independent, [1] * 20),
    "2 letters, 9 : 1": partial(independent, [9, 1]),
    "4 letters, 7 : 1 : 1 : 1": partial(independent, [7, 1, 1, 1]),
    "20 letters, Zipf": partial(independent, 1 / np.arange(1, 21)),
    "chain q = 0.5": ThreeStateChain(0.5).sample,
    "6-step chain q = 0.5": ThreeStateChain(0.5, 6).sample,
    "sticky chain": STICKY.sample,
    "AR(1) 0.95, 4 bins": autoregressive,
}
IRREVERSIBLE = {
    "chain q = 0.52": ThreeStateChain(0.52).sample,
    "6-step chain q = 0.7": ThreeStateChain(0.7, 6).sample,
    "001011, 5% flipped": noisy_pattern,
}
