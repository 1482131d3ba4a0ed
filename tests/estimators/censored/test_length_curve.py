import numpy as np
import pytest

import entropy_core as ec
from entropy_core.estimators.censored.estimate import Estimate
from entropy_core.estimators.censored.length_curve import choose_length, trace_curve


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        ([1000, 800, 560, 300], 3),
        ([1000, 700, 450, 100], 3),
        ([1000, 1000, 1000], 3),
        ([1000, 0, 0], 2),
        ([1000, 400, 400, 400], 2),
    ],
)
def test_length_nearest_one_half(found, expected):
    estimates = [Estimate(length, 1, 1, 1, 1000, count) for length, count in enumerate(found, 1)]
    assert choose_length(estimates).length == expected


def test_a_share_among_a_handful_of_words_is_not_chosen():
    estimates = [Estimate(1, 1, 1, 1, 1000, 600), Estimate(2, 1, 1, 1, 4, 2)]
    assert choose_length(estimates).length == 1


@pytest.mark.parametrize("q", [0.5, 0.9, 0.97])
def test_curve_runs_until_both_directions_are_mostly_censored(q):
    curve = ec.analyze(ec.models.ThreeStateChain(q).sample(100_000), samples=2000).curve
    assert [each.length for each in curve.forward] == list(range(1, len(curve.reverse) + 1))
    assert max(curve.forward[-1].uncensored_fraction, curve.reverse[-1].uncensored_fraction) < 0.2


@pytest.mark.parametrize("spacing", [9, 10_000])
@pytest.mark.parametrize("reach", [2, 40])
def test_a_lengthened_curve_equals_one_traced_afresh(spacing, reach):
    symbols = np.random.default_rng(0).integers(3, size=5_000, dtype=np.uint8)
    sequence = ec.SymbolSequence(symbols, tuple("abc"), np.arange(spacing, 5_000, spacing))
    found = ec.measure_recurrences(sequence, samples=500)
    fresh = trace_curve(found, 900, "paper", reach)
    lengthened = trace_curve(found, 900, "paper", reach, trace_curve(found, 900, "paper"))
    assert len(fresh.forward) >= reach
    assert repr(lengthened) == repr(fresh)
