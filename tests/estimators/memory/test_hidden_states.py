import itertools
import math

import numpy as np
import pytest
from scipy import stats

import entropy_core as ec
from benchmarks.hidden_sources import HIDDEN, Hidden, loss, misread, ring
from entropy_core.estimators.memory import best as choosing
from entropy_core.estimators.memory.hidden_states import Batches, e_step, normalised
from entropy_core.estimators.survey import survey_sequence
from entropy_core.output.answer import answer_of
from entropy_core.output.units import Unit
from entropy_core.support.progress import ignore_progress

rng = np.random.default_rng(0)
CHAIN = normalised(rng.random((3, 3)), rng.random((3, 2)))
# By the forward algorithm on long samples, with the number of states.
EXACT = [
    (0.9415, 0.303, 3),
    (0.9379, 0.0154, 3),
    (0.5741, 0.219, 6),
    (0.3568, 0.0107, 4),
    (0.5368, 0, 2),
]


def paths(word):
    """Every path of states with its joint chance, by brute force."""
    for path in itertools.product(range(3), repeat=len(word)):
        transitions = math.prod(CHAIN.transitions[pair] for pair in itertools.pairwise(path))
        yield path, CHAIN.start[path[0]] * transitions * CHAIN.emissions[path, word].prod()


def chance(word):
    return sum(each for _, each in paths(word))


def test_losses_and_the_reversal_agree_with_a_sum_over_all_paths():
    sequence = ec.SymbolSequence(np.array([0, 1, 1, 0, 0, 0, 1, 0, 1]), ("a", "b"), np.array([5]))
    parts, mirror = np.split(sequence.symbols, [5]), np.array([1, 0], np.uint8)
    for chain, words in ((CHAIN, parts), (CHAIN.reversal(mirror), [1 - p[::-1] for p in parts])):
        found = chain.block_losses(sequence, 4, ignore_progress).sum()
        assert found == pytest.approx(-math.log(math.prod(map(chance, words))))
    assert CHAIN.chance_of(parts[0]) == pytest.approx(chance(parts[0]))


def test_expected_counts_agree_with_a_sum_over_all_paths():
    symbols, breaks = rng.integers(2, size=256), rng.integers(256, size=40)
    transitions, emissions, lost = np.zeros((3, 3)), np.zeros((3, 2)), 0
    for word in filter(len, np.split(symbols, np.union1d(breaks, np.arange(0, 256, 4)))):
        lost -= math.log(total := chance(word))
        for path, joint in paths(word):
            np.add.at(emissions, (list(path), word), joint / total)
            for pair in itertools.pairwise(path):
                transitions[pair] += joint / total
    found = e_step(CHAIN, Batches.spread_over(ec.SymbolSequence(symbols, ("a", "b"), breaks), 256))
    assert found[0].sum() == pytest.approx(lost, rel=1e-5)
    assert np.hstack(found[1:]) == pytest.approx(np.hstack([transitions, emissions]), rel=1e-4)


@pytest.mark.parametrize(
    ("source", "exact"), list(zip(HIDDEN, EXACT, strict=True)), ids=list(map(repr, HIDDEN))
)
@pytest.mark.slow
def test_hidden_sources_are_recognised_and_covered(source, exact):
    (entropy, production, states), runs = exact, 6
    bests = [survey_sequence(source.sample(20_000, seed), "time").best for seed in range(runs)]
    assert sum(each.hidden_states == states for each in bests) > runs / 2
    for rate, value in (("entropy", entropy), ("entropy_production", production)):
        found = [getattr(each, rate) for each in bests]
        hits = sum(each.low <= value <= each.high < math.inf for each in found)
        assert hits >= stats.binom.ppf(0.01, runs, 0.88)
        assert np.median([each.value for each in found]) == pytest.approx(value, rel=0.25, abs=1e-4)


@pytest.mark.slow
def test_a_long_slow_cycle_is_measured_closely_and_the_same_each_time():
    sequence = HIDDEN[1].sample(400_000)
    best = survey_sequence(sequence, "time").best
    assert best == survey_sequence(sequence, "time").best
    assert best.entropy_production.high - best.entropy_production.low < 0.004
    assert best.entropy_production.value == pytest.approx(0.0154, abs=0.002)
    assert isinstance(best.order, int)


def test_a_hidden_cycle_with_no_way_back_keeps_its_bound():
    source = Hidden("one way", ring(6, 0.3, 0), np.eye(3).repeat(2, axis=0))
    assert survey_sequence(source.sample(5_000), "time").best.bound == "one-way words"


def test_a_fit_can_be_abandoned():
    def leave_midway(share):
        if 0.35 < share < 0.5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        survey_sequence(HIDDEN[0].sample(20_000), "time", leave_midway)


def test_nothing_is_fitted_to_plain_chains_or_genomes(monkeypatch):
    monkeypatch.setattr(choosing.hidden_search, "fit_hidden", lambda *_: pytest.fail("fitted"))
    assert survey_sequence(ec.models.ThreeStateChain(0.6).sample(99_000), "time").best.bound is None
    for name in ("chr20", "ecoli"):
        best = survey_sequence(ec.load_example(name), "time").best
        assert (best.bound, best.entropy_production.high) == ("unresolved", math.inf)
        assert best.entropy_production.low > 0.07


@pytest.mark.slow
def test_breaks_do_not_count_against_the_rates():
    source, hits = HIDDEN[1], []
    for seed in range(6):
        whole = source.sample(30_000, seed)
        broken = ec.SymbolSequence(whole.symbols, whole.alphabet, np.arange(0, 30_000, 25))
        best = survey_sequence(broken, "time").best
        hits += [best.entropy.low < 0.9379 < best.entropy.high]
        hits += [best.entropy_production.low < 0.0154 < best.entropy_production.high]
    assert sum(hits) >= stats.binom.ppf(0.01, 12, 0.88)


@pytest.mark.parametrize("states", [10, 16])
@pytest.mark.slow
def test_many_hidden_states_are_found_or_give_a_bound(states):
    source = Hidden("wide", ring(states, 0.2, 0.05), misread(states, 0.45))
    symbols = source.sample(200_000).symbols
    forwards, backwards = (
        loss(each, source.moves, source.shows) for each in (symbols, symbols[::-1].copy())
    )
    production = survey_sequence(source.sample(20_000, 1), "time").best.entropy_production
    assert 0 < production.low < backwards - forwards < production.high


@pytest.mark.slow
def test_the_answer_does_not_deny_what_its_model_sees():
    result = ec.analyze(Hidden("slow", ring(3, 0.01, 0.002), misread(3, 0.4)).sample(100_000))
    assert result.best.entropy_production.low > 0
    assert "below" not in str(answer_of(result, Unit.NATS))
