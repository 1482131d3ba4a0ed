import math
from collections import Counter

import numpy as np
import pytest

import entropy_core as ec
from entropy_core.studies.compare.compared_rows import Compared, explained_share
from entropy_core.studies.compare.markov_controls import markov_surrogate


def word_shares(sequence, length):
    text = sequence.symbols.tobytes()
    counts = Counter(text[place : place + length] for place in range(len(text) - length + 1))
    return {word: count / counts.total() for word, count in counts.items()}


@pytest.mark.parametrize("order", [0, 1, 3])
def test_a_surrogate_has_the_originals_short_words(order):
    phage = ec.load_example("lambda")
    control = markov_surrogate(phage, order, 0)
    ours, theirs = word_shares(control, order + 1), word_shares(phage, order + 1)
    assert len(control) == len(phage)
    assert ours.keys() <= theirs.keys()
    for word, share in theirs.items():
        assert abs(ours.get(word, 0) - share) < 6 * math.sqrt(share / len(phage))


@pytest.mark.parametrize(("order", "share"), [(2, 0), (3, 1)])
def test_a_control_explains_the_arrow_once_its_order_reaches_the_memory(order, share):
    chain = ec.models.ThreeStateChain(0.7, step=3).sample(300_000, rng=1)
    row = Compared("", ec.analyze(markov_surrogate(chain, order, 1)), ec.analyze(chain))
    assert explained_share(row, "best") == pytest.approx(share, abs=0.05)


def test_nothing_is_explained_of_a_reversible_original():
    chain = ec.models.ThreeStateChain(0.5).sample(50_000)
    row = Compared("", ec.analyze(markov_surrogate(chain, 1, 0)), ec.analyze(chain))
    assert math.isnan(explained_share(row, "paper"))


def test_breaks_and_the_mirror_are_kept_and_a_dead_end_is_left():
    codes = np.array([0, 1] * 50 + [2])
    signal = ec.SymbolSequence(codes, ("d", "u", "s"), np.array([9]), time_mirror=(1, 0, 2))
    control = markov_surrogate(signal, 1, 0)
    assert (control.breaks.tolist(), control.time_mirror) == ([9], (1, 0, 2))
    assert control.counts["s"] < 20


@pytest.mark.parametrize("seed", range(5))
def test_a_closing_run_does_not_trap_the_control(seed):
    codes = np.append(ec.models.ThreeStateChain(0.7).sample(20_000).symbols, [3, 3])
    assert markov_surrogate(ec.SymbolSequence(codes, tuple("abcd")), 1, seed).counts["d"] < 50


def test_too_high_an_order_is_refused():
    noise = np.random.default_rng(0).integers(4, size=1_000_000)
    with pytest.raises(ec.InputError, match="lower order"):
        markov_surrogate(ec.SymbolSequence(noise, tuple("ACGT")), 12, 0)
