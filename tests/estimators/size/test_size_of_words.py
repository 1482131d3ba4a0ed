import math
from collections import Counter

import numpy as np
import pytest
from scipy import stats

import entropy_core as ec
from benchmarks import sizes
from benchmarks.sources import REVERSIBLE, with_breaks
from entropy_core.estimators.memory.markov_orders import fit_orders
from entropy_core.estimators.memory.word_counts import count_up_to
from entropy_core.estimators.size.guessing import StretchScores, count_guesses
from entropy_core.estimators.size.of_words import size_in_words
from entropy_core.estimators.survey import survey_sequence
from entropy_core.models import ThreeStateChain
from entropy_core.support.progress import ignore_progress

DNA = tuple("ACGT")


def in_fours(sequence):
    fits = fit_orders(count_up_to(sequence, 4, ignore_progress), sequence.mirror("time"))
    return size_in_words(sequence, fits, 4)


@pytest.mark.parametrize("letters", [3, 4])
@pytest.mark.slow
def test_the_estimate_has_no_bias_on_a_reversible_source(letters):
    rows = np.random.default_rng(0).integers(letters, size=(300, 5_000))
    values = [in_fours(ec.SymbolSequence(each, DNA[:letters])).value for each in rows]
    assert abs(np.mean(values)) < 3 * stats.sem(values)


def test_sparse_counts_are_corrected_and_covered():
    whole, exact = sizes.human_like(900_000, 0).symbols, sizes.human_production("time")
    found = [in_fours(ec.SymbolSequence(each, DNA)) for each in whole.reshape(-1, 3_000)]
    assert np.mean([each.value for each in found]) == pytest.approx(exact, rel=0.1)
    assert np.mean([each.low <= exact <= each.high for each in found]) >= 0.88


@pytest.mark.parametrize("reversal", ["time", "complement"])
@pytest.mark.slow
def test_dna_is_measured_in_words_of_four_as_plain_counting_does(reversal):
    sequence = ec.load_example("ecoli").window(1, 600_000)
    text = "".join(np.array(DNA)[sequence.symbols])
    mirror = str.maketrans("ACGT", "ACGT" if reversal == "time" else "TGCA")

    def divergence(length):
        counts = Counter(text[at : at + length] for at in range(len(text) - length + 1))
        return stats.entropy(
            list(counts.values()), [counts[w[::-1].translate(mirror)] for w in counts]
        )

    size = ec.analyze(sequence, reversal=reversal).size
    bias = 2 * 85 / len(text)  # of the plain count: two nats for each free cycle, 81 or 89
    assert size.span == 4
    assert size.value == pytest.approx(divergence(4) - divergence(3) - bias, abs=1e-4)


def test_regions_that_differ_widen_the_interval():
    human, noise = (
        sizes.human_like(64_000, 0).symbols,
        np.random.default_rng(0).integers(4, size=64_000),
    )
    pieces = np.array([human, noise]).reshape(2, -1, 500)
    apart, mixed = (
        in_fours(ec.SymbolSequence(each.ravel(), DNA)) for each in (pieces, pieces.swapaxes(0, 1))
    )
    assert apart.high - apart.low > 3 * (mixed.high - mixed.low)


def test_other_symbols_have_the_settled_estimate_or_a_named_span():
    settled = ec.analyze(ThreeStateChain(0.7).sample(50_000))
    assert settled.size.span is None
    assert settled.size.value == settled.best.entropy_production.value
    relabelled = ec.analyze(ec.load_example("chr20").symbols)
    assert relabelled.best.bound == "unresolved"
    assert relabelled.size.span > 4
    assert math.isfinite(relabelled.size.high)
    assert f"in words of {relabelled.size.span} " in str(relabelled)
    assert ec.analyze("abcb" * 20).size is None


@pytest.mark.parametrize("text", ["abc" * 2_000, "ACGT" * 2_000])
def test_words_that_never_occur_reversed_give_a_floor(text):
    result = ec.analyze(text)
    assert (result.size.low > 0, result.to_dict()["size"]["high"]) == (True, None)
    assert "some words never occur reversed" in str(result)


@pytest.mark.slow
def test_every_small_file_and_bacterium_gets_a_finite_size(real_data):
    paths = [*(real_data / "dna/small").glob("*.gz"), *(real_data / "dna/bacteria").glob("*.gz")]
    assert len(paths) > 30
    for path in paths:
        size = in_fours(ec.read_sequence(path)).beside(True)
        assert 0 <= size.low <= size.value < size.high < math.inf
        assert size.span == 4


def test_guesses_equal_a_naive_count_with_ties_as_halves():
    steps = np.random.default_rng(0).choice([-1.0, 1.0], 3_000, p=[0.4, 0.6])
    starts = np.arange(3_000) + 5 * (np.arange(3_000) >= 1_000)
    guesses = count_guesses(StretchScores(starts, np.cumsum(steps) - steps, np.cumsum(steps), 2))
    assert [each.length for each in guesses] == [2, 3, 4, 6, 10, 15, 20, 30, 40, 60, 100]
    for guess in guesses:
        ones = np.ones(guess.length - 1)
        sums = np.concatenate(
            [np.convolve(each, ones, "valid") for each in np.split(steps, [1_000])]
        )
        assert guess.share_right == pytest.approx(np.mean(np.sign(sums) + 1) / 2)


@pytest.mark.parametrize("broken", [False, True])
def test_guesses_on_the_chain_are_binomial(broken):
    sequence = ThreeStateChain(0.6).sample(400_000)
    sequence = with_breaks(sequence, np.random.default_rng(0)) if broken else sequence
    guesses = survey_sequence(sequence, "time").guessing
    assert guesses[0].length == 2
    assert guesses[-1].share_right > 0.99
    for each in guesses:
        assert each.share_right == pytest.approx(sizes.binomial_share(each.length, 0.6), abs=0.02)


def test_guesses_on_chromosome_20_are_those_of_an_independent_count():
    result = ec.analyze(ec.load_example("chr20"))
    shares = {each["length"]: each["share_right"] for each in result.to_dict()["guessing"]}
    for length, share in {10: 0.70, 40: 0.877, 60: 0.922, 100: 0.964, 200: 0.992}.items():
        assert shares[length] == pytest.approx(share, abs=0.03)
    times = round(100 * shares[100])
    assert f"Given 100 bases, the direction is called right {times} times in 100." in str(result)
    assert "Longer words show at least 0.137" in result.summary(details=True)


@pytest.mark.parametrize("name", ["4 letters", "20 letters, Zipf", "sticky chain"])
@pytest.mark.slow
def test_guesses_on_reversible_sources_stay_within_chance(name):
    found = sizes.surveys(name, REVERSIBLE[name], 5_000, 30)
    assert all(each.guessing for each in found)
    assert sum(sizes.is_beyond_chance(each.guessing) for each in found) <= 4


@pytest.mark.slow
def test_a_scans_windows_have_the_size_of_their_own_analysis():
    phage = ec.load_example("lambda")
    for window in ec.scan(phage, window=20_000).windows:
        assert window.size == ec.analyze(phage.window(window.start, window.end)).size
