import numpy as np
import pytest

import entropy_core as ec
from entropy_core.models import ThreeStateChain

rng = np.random.default_rng(0)
RANDOM = rng.integers(4, size=60_000)


def codes(sequence, **options):
    return {caveat.code for caveat in ec.analyze(sequence, **options).warnings}


@pytest.mark.parametrize("q", [0.5, 0.6, 0.7, 0.8, 0.9])
@pytest.mark.parametrize("size", [40_000, 1_000_000])
def test_clean_chains_raise_none(q, size):
    assert codes(ThreeStateChain(q).sample(size)) == set()


@pytest.mark.parametrize(
    ("code", "sequence", "options"),
    [
        ("few_symbols", RANDOM[:300], {}),
        ("few_distinct_words", "abcab" * 9000, {}),
        ("halves_differ", np.append(RANDOM, rng.choice(4, 60_000, p=[0.3, 0.2, 0.2, 0.3])), {}),
        ("long_repeats", np.append(RANDOM, RANDOM[:5000]), {}),
        ("far_from_half_censored", RANDOM, {"length": 4}),
        ("no_standard_error", RANDOM, {"samples": 40}),
        ("estimators_disagree", ThreeStateChain(0.8, 8).sample(500_000), {}),
    ],
)
def test_each_trouble_is_named(code, sequence, options):
    assert code in codes(sequence, **options) - codes(RANDOM)
