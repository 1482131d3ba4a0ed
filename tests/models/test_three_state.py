import math

import numpy as np
import pytest

import entropy_core as ec
from entropy_core.models import ThreeStateChain


@pytest.mark.parametrize("q", [0.1, 0.5, 0.6, 0.9])
def test_rates_follow_from_the_matrix(q):
    matrix = np.array([[0, q, 1 - q], [1 - q, 0, q], [q, 1 - q, 0]])
    moves = matrix > 0
    entropy = -(matrix[moves] * np.log(matrix[moves])).sum() / 3
    reverse = -(matrix[moves] * np.log(matrix.T[moves])).sum() / 3
    chain = ThreeStateChain(q)
    assert (chain.entropy, chain.reverse_entropy) == pytest.approx((entropy, reverse))
    assert chain.entropy_production == pytest.approx(reverse - entropy)


@pytest.mark.parametrize("q", [0, 1])
def test_a_one_way_ring(q):
    assert (ThreeStateChain(q).entropy, ThreeStateChain(q).reverse_entropy) == (0, math.inf)


@pytest.mark.parametrize("step", [1, 6])
def test_moves_have_the_right_frequencies(step):
    states = ThreeStateChain(0.7, step).sample(600_000, rng=1).symbols.astype(int)
    moves = (states[step:] - states[:-step]) % 3
    assert np.bincount(moves) / moves.size == pytest.approx([0, 0.7, 0.3], abs=0.003)


def test_the_seed_fixes_the_sequence():
    first, again, other = (ThreeStateChain().sample(99, rng=seed).sha256 for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("q", [-0.1, 1.5, math.nan, "half"])
def test_q_out_of_range(q):
    with pytest.raises(ec.InputError, match=r"q is .* from 0 to 1"):
        ThreeStateChain(q)
