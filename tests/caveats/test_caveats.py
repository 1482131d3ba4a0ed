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
@pytest.mark.slow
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
@pytest.mark.slow
def test_each_trouble_is_named(code, sequence, options):
    assert code in codes(sequence, **options) - codes(RANDOM)


@pytest.mark.slow
def test_a_jump_of_the_entropy_production_with_its_lengths_is_flagged(real_data):
    part = ec.read_sequence(real_data / "dna/ecoli_K12_MG1655.gbff.gz", region="1-150000")
    codes = (
        {each.code for each in ec.analyze(part, length=length).warnings} for length in (None, 8)
    )
    assert ["lengths_differ" in each for each in codes] == [True, False]


def test_a_few_repeats_do_not_make_a_sparse_order_the_best():
    example = ec.load_example("chr20")
    for start in range(1, 4_000_000, 1_000_000):
        best = ec.analyze(example.window(start + 300_000, start + 399_999)).best
        assert best.order <= 6
        assert 0.05 < best.entropy_production.low <= best.entropy_production.value < 0.3


def test_what_asks_nothing_of_the_user_is_a_note_and_keeps_its_code():
    slightly, wholly = (
        np.append(RANDOM, rng.choice(4, 60_000, p=p))
        for p in ([0.3, 0.2, 0.2, 0.3], [0.7, 0.1, 0.1, 0.1])
    )
    for sequence, is_warned in ((slightly, False), (wholly, True)):
        result = ec.analyze(sequence)
        assert "halves_differ" in {each["code"] for each in result.to_dict()["warnings"]}
        assert ("The halves differ" in str(result)) == is_warned
        assert "The halves differ" in str(result) + result.summary(details=True)
