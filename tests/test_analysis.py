import json
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import entropy_core as ec
from entropy_core.analysis import analyze_recurrences
from entropy_core.estimators.survey import survey_sequence
from entropy_core.output.json_documents import result_document
from entropy_core.settings import Settings

CHAIN = ec.models.ThreeStateChain(0.7).sample(100_000)


def codes(result):
    return {caveat.code for caveat in result.warnings}


def test_estimate_is_the_papers_formula_on_the_times():
    times = ec.measure_recurrences(CHAIN).times(13, "reverse")
    times = times[~np.isnan(times)]
    values, limit = np.log(times[times <= 20_000]) / 13, math.log(20_000) / 13
    share = values.size / times.size
    xi = stats.norm.ppf(share)
    zeta = stats.norm.pdf(xi) / (share * xi + stats.norm.pdf(xi))
    gap = limit - values.mean()

    result = ec.analyze(CHAIN, length=13, censor_time=20_000)
    assert result.reverse.uncensored_fraction == share
    assert result.reverse.entropy == pytest.approx(values.mean() + zeta * gap)
    assert result.reverse.sigma**2 == pytest.approx(values.var() + zeta * gap**2)
    assert result.entropy_production == result.reverse.entropy - result.forward.entropy


def test_length_and_censoring_never_search_again(monkeypatch):
    expected = ec.analyze(CHAIN, length=9, censor_time=500).to_dict()
    recurrences = ec.measure_recurrences(CHAIN)
    survey, settings = survey_sequence(CHAIN, "time"), Settings(length=9, censor_time=500)
    monkeypatch.delattr("entropy_core.recurrence.times.direction_searches")
    assert result_document(analyze_recurrences(recurrences, survey, settings)) == expected


def test_strings_and_arrays_give_the_same_numbers():
    text = "".join(np.array(list("xyé"))[CHAIN.symbols])
    inputs = [CHAIN, text, CHAIN.symbols, CHAIN.symbols.astype(int) * 1000 - 5]
    assert len({ec.analyze(each).forward.entropy for each in inputs}) == 1


@pytest.mark.parametrize("q", [0, 1])
@pytest.mark.slow
def test_reversed_words_that_never_occur(q):
    result = ec.analyze(ec.models.ThreeStateChain(q).sample(100_000))
    assert codes(result) >= {"reversed_words_never_occur", "never_half_censored"}
    assert (result.forward.length, result.forward.entropy) == (256, pytest.approx(0, abs=0.005))
    document = result.to_dict()
    assert document["reverse"]["entropy"] is document["entropy_production"] is None
    assert document["reverse"]["lower_bound"] == pytest.approx(math.log(50_000) / 2)


def test_a_length_past_all_matches_gives_only_the_bound():
    result = ec.analyze(CHAIN, length=100)
    assert math.isnan(result.forward.entropy)
    assert result.forward.lower_bound == math.log(50_000) / 100
    assert codes(result) == {"no_estimate"}


def test_samples_shrink_with_a_note():
    result = ec.analyze(CHAIN.symbols[:3000], scheme="return")
    assert result.settings.samples == 1500
    assert codes(result) == {"samples_reduced", "words_overlap"}


def test_the_likelihood_fit_where_every_found_time_is_the_limit():
    pairs = ec.SymbolSequence(CHAIN.symbols[:500] % 2, ("0", "1"), np.arange(0, 500, 2))
    found = ec.analyze(pairs, scheme="return", length=2, censor_time=2, fit="mle").forward
    assert found.entropy == pytest.approx(math.log(2) / 2)


def test_short_stretches_are_reported():
    reads = ec.SymbolSequence(CHAIN.symbols, CHAIN.alphabet, np.arange(0, 100_000, 12))
    assert {"words_meet_breaks", "never_half_censored"} <= codes(ec.analyze(reads))


@pytest.mark.parametrize(
    ("sequence", "options", "cause"),
    [
        ("", {}, "empty"),
        ("ACGT", {}, "too short"),
        ("A" * 500, {}, "constant"),
        (np.ones((9, 9, 9), int), {}, "3-D"),
        (np.ones((9, 9), int), {}, "at most 4"),
        (np.ones((2, 999)), {}, "Transpose"),
        (np.linspace(0, 1j, 99), {}, "complex128"),
        (np.full(99, np.nan), {}, "missing"),
        ("ACGT" * 99, {"symbolize": "updown"}, "holds symbols already"),
        (np.arange(300), {}, "at most 256"),
        (__file__, {}, "read_sequence"),
        (CHAIN, {"length": 0}, "length.* is 0.* from 1 to 256"),
        (CHAIN, {"length": 2.5}, "whole number"),
        (CHAIN, {"samples": 0}, "samples.* is 0"),
        (CHAIN, {"censor_time": 50_001}, "censor_time.* from 1 to 50,000"),
        (CHAIN, {"scheme": "hit"}, "'waiting' or 'return'"),
        (CHAIN, {"fit": "best"}, "'paper' or 'mle'"),
        (CHAIN, {"reversal": "complement"}, "needs DNA"),
        (CHAIN, {"order": 99}, "order.* is 99.* from 0 to"),
        (CHAIN, {"rng": -1}, "seed"),
    ],
)
def test_bad_input_names_its_cause(sequence, options, cause):
    with pytest.raises(ec.InputError, match=cause):
        ec.analyze(sequence, **options)


@given(
    symbols=st.lists(st.integers(0, 2), min_size=31, max_size=300),
    breaks=st.lists(st.integers(0, 300), max_size=200),
    scheme=st.sampled_from(["waiting", "return"]),
    fit=st.sampled_from(["paper", "mle"]),
    samples=st.integers(1, 200),
    length=st.none() | st.integers(1, 256),
    censor_time=st.none() | st.integers(1, 16),
)
@pytest.mark.slow
def test_any_valid_call_gives_strict_json_and_explains_gaps(symbols, breaks, **options):
    symbols = np.array([*symbols, (symbols[0] + 1) % 3])
    result = ec.analyze(ec.SymbolSequence(symbols, tuple("abc"), np.array(breaks)), **options)
    document = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    is_explained = bool(codes(result) & {"no_estimate", "reversed_words_never_occur"})
    assert (document["entropy_production"] is None) == is_explained
