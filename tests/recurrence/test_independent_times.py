import numpy as np
import pytest
from scipy import stats

import entropy_core as ec

CHAINS = [ec.models.ThreeStateChain(0.7), ec.models.MarkovChain([[0.8, 0.2], [0.4, 0.6]])]


def simulated_times(chain, length, scheme, direction, count, horizon):
    size = 2 * (horizon + length)
    text = chain.sample(count * size, rng=5).symbols.tobytes()
    for start in range(0, len(text), size):
        word = text[start : start + length][:: 1 if direction == "forward" else -1]
        origin = start + (1 if scheme == "return" else size // 2)
        place = text.find(word, origin, origin + horizon + length - 1)
        yield place - origin + 1 if place >= 0 else np.inf


@pytest.mark.parametrize("chain", CHAINS)
@pytest.mark.parametrize("length", [1, 2, 6])
@pytest.mark.parametrize("scheme", ["return", "waiting"])
@pytest.mark.parametrize("direction", ["forward", "reverse"])
@pytest.mark.slow
def test_same_distribution_as_stepping_through_realisations(chain, length, scheme, direction):
    limit = np.log(150.5) / length
    drawn = ec.independent_times(
        chain,
        length=length,
        censoring_entropy=limit,
        scheme=scheme,
        direction=direction,
        samples=10_000,
    )
    stepped = list(simulated_times(chain, length, scheme, direction, 10_000, 150))
    assert stats.ks_2samp(np.minimum(drawn, 999), np.minimum(stepped, 999)).pvalue > 1e-4


def test_kacs_lemma_the_mean_return_time_is_the_number_of_words():
    chain = ec.models.ThreeStateChain(0.5)
    times = ec.independent_times(chain, length=20, censoring_entropy=1.3, samples=10_000)
    assert times.mean() == pytest.approx(3 * 2**19, rel=0.04)


def test_refuses_what_it_cannot_draw():
    with pytest.raises(ec.InputError, match="step 1"):
        ec.independent_times(ec.models.ThreeStateChain(0.6, 2), length=5, censoring_entropy=1)
    with pytest.raises(ec.InputError, match="censoring_entropy is 9"):
        ec.independent_times(CHAINS[0], length=20, censoring_entropy=9)
