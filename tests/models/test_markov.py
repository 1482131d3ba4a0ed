import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import entropy_core as ec
from entropy_core.models import MarkovChain, ThreeStateChain
from entropy_core.models.markov import chain_from_text


@given(size=st.integers(2, 9), seed=st.integers(0, 999))
def test_rates_against_a_matrix_power(size, seed):
    matrix = np.random.default_rng(seed).dirichlet(np.ones(size), size)
    flow = np.linalg.matrix_power(matrix, 2**14)[0][:, None] * matrix
    chain = MarkovChain(matrix)
    assert chain.entropy == pytest.approx(-(flow * np.log(matrix)).sum())
    assert chain.reverse_entropy == pytest.approx(-(flow * np.log(matrix.T)).sum())
    assert chain.entropy_production >= 0


def test_agrees_with_the_three_state_formulas():
    ring = ThreeStateChain(0.8)
    assert MarkovChain(ring.matrix).entropy_production == pytest.approx(ring.entropy_production)


@pytest.mark.parametrize("size", [3, 40])
def test_transitions_have_the_matrixs_frequencies(size):
    matrix = np.random.default_rng(0).dirichlet(np.ones(size), size) * (1 - np.eye(size))
    matrix /= matrix.sum(axis=1, keepdims=True)
    states = MarkovChain(matrix).sample(1_000_000).symbols.astype(int)
    counts = np.bincount(states[:-1] * size + states[1:], minlength=size**2).reshape(size, size)
    expected = counts.sum(axis=1, keepdims=True) * matrix
    assert not counts.diagonal().any()
    assert (np.abs(counts - expected) <= 5 * np.sqrt(expected) + 2).all()


def test_a_one_way_transition_is_explained():
    chain = chain_from_text("1/2 1/2 0\n0 1/2 1/2\n1/2 0 1/2")
    assert (chain.entropy, chain.reverse_entropy) == (pytest.approx(math.log(2)), math.inf)
    assert "0 → 1 but never 1 → 0" in ec.analyze(chain.sample(50_000)).warnings[0].message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 0; 0.5 0.5", "reducible: state 1 cannot be reached from state 0"),
        ("[[0.5, 0.5], [0.5, 0.4]]", "Row 2 .* adds up to 0.9"),
        ("-0.5 1.5; 0.5 0.5", "Row 1 .* holds -0.5"),
        ("nan 1; 0.5 0.5", "holds nan"),
        ("0,5 0,5; 0,5 0,5", "Row 1 has 4 entries"),
        ("1/0 x; 1 0", "holds '1/0'"),
        ("", "must be square"),
    ],
)
def test_bad_matrices_are_explained(text, cause):
    with pytest.raises(ec.InputError, match=cause):
        chain_from_text(text)
