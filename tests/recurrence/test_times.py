import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

import entropy_core as ec
from entropy_core.recurrence import automaton, search
from entropy_core.recurrence.times import time_short_words
from entropy_core.settings import Settings


@pytest.fixture(autouse=True, scope="module", params=[0, 10**9], ids=["automaton", "sweeps"])
def _either_way(request):
    """Short texts would otherwise never meet the automaton."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "_WORTH_AN_AUTOMATON", request.param)
        yield


def naive_times(sequence, starts, length, direction, scheme, complement=False):
    text, half = sequence.symbols.tobytes(), len(sequence) // 2
    breaks = sequence.breaks.tolist()

    def unbroken(place):
        inside = any(place < cut < place + length for cut in breaks)
        return place + length <= len(text) and not inside

    times = []
    for start in starts:
        if not unbroken(start):
            times.append(np.nan)
            continue
        word = text[start : start + length]
        if direction == "reverse":
            word = bytes(3 - code if complement else code for code in reversed(word))
        origin = start + 1 if scheme == "return" else 0
        place = text.find(word, origin)
        while place >= 0 and not unbroken(place):
            place = text.find(word, place + 1)
        time = place - origin + 1
        times.append(time if place >= 0 and time <= half else np.inf)
    return times


def assert_naive(sequence, lengths, **options):
    recurrences = ec.measure_recurrences(sequence, **options)
    complement = options.get("reversal") == "complement"
    for length, direction in itertools.product(lengths, ["forward", "reverse"]):
        expected = naive_times(
            sequence, recurrences.starts, length, direction, options["scheme"], complement
        )
        np.testing.assert_array_equal(
            recurrences.times(length, direction), expected, f"{length} {direction}"
        )


def sequence_of(codes, size, breaks=()):
    return ec.SymbolSequence(np.asarray(codes), tuple(map(str, range(size))), np.array(breaks))


@st.composite
def sequences(draw):
    """Random, or built from repeats and reversals so that long words recur."""
    size = draw(st.sampled_from([2, 3, 4, 20, 256]))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    total = draw(st.sampled_from([2, 3, 9, 17, 60, 301, 1500]))
    codes = rng.integers(size, size=draw(st.sampled_from([1, 2, 5, 40, total]))).tolist()
    while len(codes) < total:
        piece = codes[rng.integers(len(codes)) :]
        codes += piece[::-1] if rng.random() < 0.4 else piece
        codes += rng.integers(size, size=rng.integers(2)).tolist()
    breaks = rng.integers(total, size=draw(st.sampled_from([0, 0, 1, 5, 30])))
    return sequence_of(codes[:total], size, breaks)


SCHEMES = pytest.mark.parametrize("scheme", ["waiting", "return"])
LENGTHS = [*range(1, 19), 24, 31, 32, 33, 63, 64, 65, 129, 255, 256]


@SCHEMES
@hypothesis_settings(max_examples=200)
@given(sequence=sequences(), samples=st.integers(1, 30), seed=st.integers(0, 99))
@pytest.mark.slow
def test_times_equal_a_naive_search(scheme, sequence, samples, seed):
    assert_naive(sequence, LENGTHS, scheme=scheme, samples=samples, rng=seed)


@SCHEMES
def test_reverse_complement_equals_a_naive_search(scheme):
    codes = np.random.default_rng(0).integers(4, size=3000)
    codes = np.concatenate([codes, 3 - codes[::-1]])
    sequence = ec.SymbolSequence(codes, tuple("ACGT"), np.array([1000, 4100]))
    assert_naive(sequence, LENGTHS, scheme=scheme, samples=60, reversal="complement")


@SCHEMES
@pytest.mark.slow
def test_long_runs_that_exhaust_the_comparison_budget(scheme):
    rng = np.random.default_rng(1)
    codes = np.zeros(60_000, int)
    ones = np.cumsum(rng.pareto(0.9, 20_000).astype(int) + 1)
    codes[ones[ones < codes.size]] = 1
    codes[5_000:15_000] = 0
    assert_naive(sequence_of(codes, 2), LENGTHS, scheme=scheme, samples=600)


@SCHEMES
@pytest.mark.slow
def test_words_searched_in_several_groups(scheme, monkeypatch):
    monkeypatch.setattr(search, "_GROUP", 300)
    sequence = ec.models.ThreeStateChain(0.7).sample(40_000, rng=2)
    assert_naive(sequence, [1, 5, 9, 13, 17, 25], scheme=scheme, samples=1000)


@pytest.mark.parametrize("most_cells", [4, 200, 10**6])
def test_an_automaton_of_any_depth_across_pieces_and_breaks(most_cells, monkeypatch):
    ec.measure_recurrences("abab")  # compiled before its constants are changed
    monkeypatch.setattr(automaton, "_PIECE", 50)
    monkeypatch.setattr(automaton, "_MOST_CELLS", most_cells)
    codes = ec.models.ThreeStateChain(0.8).sample(6_000, rng=3).symbols
    sequence = sequence_of(codes, 3, [7, 100, 101, 149, 1_000, 2_990, 3_020, 5_000])
    assert_naive(sequence, LENGTHS, scheme="waiting", samples=150)


def test_colliding_hashes_are_not_matches():
    # The Thue-Morse word and its complement have the same polynomial hash modulo 2**64.
    morse = np.array([index.bit_count() % 2 for index in range(256)])
    codes = np.concatenate([np.tile(np.append(morse, 2), 4), np.tile(np.append(1 - morse, 2), 4)])
    assert_naive(sequence_of(codes, 3), [64, 128, 256], scheme="waiting", samples=1028)


def test_return_words_are_evenly_spaced_from_the_start():
    starts = ec.measure_recurrences("ab" * 503, scheme="return", samples=10).starts
    assert starts.tolist() == list(range(0, 500, 50))


def test_waiting_words_are_distinct_seeded_places_in_the_second_half():
    starts = [ec.measure_recurrences("ab" * 500, samples=99, rng=seed).starts for seed in (1, 1, 2)]
    assert len(set(starts[0])) == 99
    assert 500 <= starts[0].min() < starts[0].max() < 1000
    assert starts[0].tolist() == starts[1].tolist() != starts[2].tolist()


@pytest.mark.parametrize(
    ("length", "direction", "cause"), [(0, "forward", "from 1 to 256"), (2, "up", "'reverse'")]
)
def test_bad_arguments_name_their_range(length, direction, cause):
    with pytest.raises(ec.InputError, match=cause):
        ec.measure_recurrences("abab").times(length, direction)


@given(
    seed=st.integers(0, 999),
    length=st.integers(1, 9),
    reversal=st.sampled_from(["time", "complement"]),
)
def test_a_search_for_short_words_alone_gives_the_searchs_times(seed, length, reversal):
    rng = np.random.default_rng(seed)
    symbols = rng.choice(4, 401, p=[0.6, 0.05, 0.05, 0.3])
    sequence = ec.SymbolSequence(symbols, tuple("ACGT"), rng.integers(401, size=seed % 30))
    short = time_short_words(sequence, Settings(length=length, reversal=reversal))
    searched = ec.measure_recurrences(sequence, reversal=reversal)
    for case in itertools.product(range(1, length + 1), ("forward", "reverse")):
        assert np.array_equal(short.times(*case), searched.times(*case), equal_nan=True)
