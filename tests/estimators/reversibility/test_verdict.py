import numpy as np
import pytest
from scipy import stats

import entropy_core as ec
from benchmarks import trials
from benchmarks.sources import IRREVERSIBLE, REVERSIBLE
from entropy_core.estimators.reversibility import verdict
from entropy_core.estimators.reversibility.block_products import block_products
from entropy_core.estimators.reversibility.sign_flips import QuadraticForm


@pytest.mark.parametrize("name", REVERSIBLE)
@pytest.mark.parametrize("broken", [False, True])
@pytest.mark.slow
def test_level(name, broken):
    rate = trials.rejection_rate(name, REVERSIBLE[name], 2000, 100, broken)
    assert 100 * rate <= stats.binom.ppf(0.9995, 100, 0.05)


@pytest.mark.parametrize("name", IRREVERSIBLE)
@pytest.mark.slow
def test_power(name):
    rate = trials.rejection_rate(name, IRREVERSIBLE[name], 10_000, 50)
    assert 50 * rate >= stats.binom.ppf(0.005, 50, 0.9)


def test_block_products_equal_a_naive_count():
    rng = np.random.default_rng(0)
    text = "".join(rng.choice(list("ACGT"), 400))
    sequence = ec.SymbolSequence(
        np.array(["ACGT".index(c) for c in text]), tuple("ACGT"), np.array([7, 8, 203])
    )
    differences, totals = np.zeros((4, 16)), np.zeros(16)
    for end in sorted(set(range(1, 400)) - {7, 8, 203}):
        first, second = (int(code) for code in sequence.symbols[end - 1 : end + 1])
        word, reversal = 4 * first + second, 4 * (3 - second) + 3 - first
        differences[end // 100, min(word, reversal)] += np.sign(word - reversal)
        totals[min(word, reversal)] += 1
    expected = differences / np.maximum(totals, 1) @ differences.T * (1 - np.eye(4))
    found = block_products(sequence, sequence.mirror("complement"), 2, np.arange(0, 401, 100))
    assert found == pytest.approx(expected)


def test_no_setting_moves_the_p_value():
    sequence = ec.models.ThreeStateChain(0.51).sample(8000)
    settings = [
        {},
        {"length": 3},
        {"samples": 50, "rng": 9},
        {"censor_time": 40, "scheme": "return"},
    ]
    assert len({ec.analyze(sequence, **each).test for each in settings}) == 1


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("abc" * 20, "too short to tell"),
        ("abcb" * 50, "too short to tell"),
        ("abcb" * 5000, "no evidence of irreversibility"),
        ("ab" * 5001, "no evidence of irreversibility"),
        ("abc" * 5000, "irreversible"),
    ],
)
def test_verdicts(text, said):
    test = ec.analyze(text).test
    assert test.verdict == said
    assert 0 < test.pvalue <= 1


@pytest.mark.parametrize("agreement", [0, 0.3, 1, 5])
@pytest.mark.parametrize("words", [1, 3, 40])
def test_the_bound_that_skips_the_flips_is_never_below_their_exact_tail(words, agreement):
    rng = np.random.default_rng(words)
    signs = 1 - 2 * (np.arange(2**14)[:, None] >> np.arange(14) & 1)
    for _ in range(10):
        differences = rng.standard_t(3, (14, words)) + agreement * rng.normal(size=words)
        products = differences @ differences.T * (1 - np.eye(14))
        values = np.einsum("ij,ij->i", signs @ products, signs)
        assert QuadraticForm.of(products).tail_bound() >= np.mean(values >= values[0] - 1e-9)


def test_the_flips_are_skipped_only_where_there_are_signs_enough(monkeypatch):
    flipped = []
    monkeypatch.setattr(
        verdict.sign_flips, "flip_signs", lambda *given: flipped.append(given[1]) or (1, 1)
    )
    for size in (600, 60_000):  # 20 blocks can give no chance below 2 in a million
        trials.our_pvalue(ec.models.ThreeStateChain(0.99).sample(size))
    assert flipped == [20]
