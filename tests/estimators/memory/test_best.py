import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special, stats

import entropy_core as ec
from benchmarks import trials
from entropy_core.estimators.memory import markov_orders, word_counts, word_tables
from entropy_core.estimators.survey import survey_sequence
from entropy_core.examples import EXAMPLES
from entropy_core.models import LogisticMap, LorenzMap, MannevillePomeauMap, ThreeStateChain
from entropy_core.support.progress import ignore_progress


def best_of(sequence):
    return survey_sequence(sequence, "time").best


@given(
    size=st.sampled_from([2, 3, 20, 256]),
    seed=st.integers(0, 99),
    most=st.sampled_from([300, 10**5]),
    count=st.sampled_from([word_counts.count_short_words, word_counts.count_long_words]),
)
def test_word_counts_equal_a_naive_count(size, seed, most, count):
    rng = np.random.default_rng(seed)
    sequence = ec.SymbolSequence(
        rng.integers(size, size=900), tuple(map(str, range(size))), rng.integers(900, size=seed)
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(word_counts, "_MOST_WORDS", most)
        patch.setattr(word_tables, "_CHUNK", 97)
        counts = count(sequence, ignore_progress)
    parts = [part.tolist() for part in np.split(sequence.symbols, sequence.breaks)]
    for length in {1, min(3, counts.longest), counts.longest}:
        table = counts.table(length)
        found = {
            tuple(table.spell(int(word))): times
            for word, times in zip(table.words, table.counts, strict=True)
        }
        assert found == Counter(
            tuple(part[at : at + length]) for part in parts for at in range(len(part) - length + 1)
        )


@pytest.mark.parametrize("length", [3, 12])
def test_block_totals_equal_a_naive_sum_in_direct_and_hashed_tables(length):
    rng = np.random.default_rng(0)
    sequence = ec.SymbolSequence(rng.integers(4, size=400), tuple("ACGT"), np.array([150]))
    table = word_counts.count_up_to(sequence, length, ignore_progress).table(length)
    scores, expected = rng.integers(99, size=(table.words.size, 2)), np.zeros((4, 2))
    spellings = [table.spell(int(word)) for word in table.words]
    for end in set(range(length, 401)) - set(range(151, 150 + length)):
        word = sequence.symbols[end - length : end].tolist()
        expected[(end - 1) // 100] += scores[spellings.index(word)]
    assert (word_tables.block_totals(sequence, table.words, length, scores, 4) == expected).all()


def test_digamma_agrees_with_scipy():
    counts = np.array([1.0, 2, 17, 999, 1000, 1001, 1e9])
    assert markov_orders._digamma(counts) == pytest.approx(special.digamma(counts), abs=1e-9)


@pytest.mark.parametrize(
    "chain", [ThreeStateChain(0.5), ThreeStateChain(0.9), ThreeStateChain(0.7, 6)]
)
@pytest.mark.slow
def test_intervals_cover_the_truth(chain):
    assert 50 * trials.coverage(chain, 10_000, 50).min() >= stats.binom.ppf(0.005, 50, 0.88)


@pytest.mark.parametrize(("step", "tolerance"), [(1, 0.01), (8, 0.02)])
def test_finds_the_order_and_the_rates(step, tolerance):
    chain = ThreeStateChain(0.6, step)
    best = best_of(chain.sample(8_000_000))
    assert (best.order, best.bound) == (step, None)
    for rate in trials.RATES:
        found = getattr(best, rate)
        assert found.value == pytest.approx(getattr(chain, rate), rel=tolerance)
        assert found.high - found.low < 0.003


@pytest.mark.parametrize(
    ("model", "tolerance"),
    [(LorenzMap(), 0.01), (LogisticMap(3.6), 0.01), (MannevillePomeauMap(1.5), 0.03)],
)
@pytest.mark.slow
def test_maps_against_their_own_exponent(model, tolerance):
    sequence = model.sample(2_000_000)
    assert best_of(sequence).entropy.value == pytest.approx(
        sequence.reference.entropy, rel=tolerance
    )


@pytest.mark.parametrize(
    ("model", "size", "code"),
    [
        (ThreeStateChain(1), 10_000, "one_way_words"),
        (LorenzMap(), 200_000, "one_way_words"),
        (ThreeStateChain(0.8, 14), 4_000_000, "unresolved_irreversibility"),
    ],
)
@pytest.mark.slow
def test_gives_a_bound_where_it_must(model, size, code):
    result = ec.analyze(model.sample(size))
    assert code in {caveat.code for caveat in result.warnings}
    assert 0 < result.best.entropy_production.low < getattr(model, "entropy_production", math.inf)
    assert result.to_dict()["best"]["entropy_production"]["high"] is None


def test_the_bound_holds_where_a_rare_way_back_goes_unseen():
    chain = ec.models.MarkovChain([[0.4, 0.5, 0.1], [0.0003, 0.4997, 0.5], [0.5, 0.1, 0.4]])
    assert 50 * trials.coverage(chain, 10_000, 50).min() >= stats.binom.ppf(0.005, 50, 0.88)


def test_one_copied_stretch_does_not_make_the_rest_look_certain():
    symbols = np.random.default_rng(0).integers(4, size=2400)
    entropy = best_of(ec.SymbolSequence(np.append(symbols, symbols[:600]), tuple("ACGT"))).entropy
    described = 2400 * math.log(4) / 3000
    assert entropy.low < described < entropy.high
    assert entropy.value > described / 2


def test_match_length_slope_and_a_set_order():
    chain = ThreeStateChain(0.7)
    result = ec.analyze(chain.sample(2_000_000), order=0)
    assert result.cross_checks.match_length.entropy == pytest.approx(chain.entropy, rel=0.03)
    assert result.cross_checks.markov.entropy == pytest.approx(math.log(3), abs=1e-4)
    assert result.best.order == 1


@pytest.mark.slow
def test_human_dna_backwards_and_as_the_other_strand():
    sequence = EXAMPLES["chr20"].load()
    backwards, other = (survey_sequence(sequence, reversal) for reversal in ("time", "complement"))
    fourth = backwards.orders[4]
    assert (fourth.entropy, fourth.reverse_entropy) == pytest.approx((1.325, 1.424), abs=0.001)
    text, leader = sequence.symbols.tobytes(), backwards.findings.drivers[0]
    assert (leader.word, leader.count, leader.reversal, leader.reversal_count) == (
        "GC",
        text.count(b"\2\1"),
        "CG",
        text.count(b"\1\2"),
    )
    assert sum(driver.share for driver in backwards.findings.drivers) == pytest.approx(1)
    assert backwards.test.verdict == "irreversible"
    assert other.best.entropy_production.high < 0.006
