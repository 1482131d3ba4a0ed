import math

import numpy as np
import pytest
from scipy import integrate, stats

import entropy_core as ec
from benchmarks import sizes
from benchmarks.signal_sources import REVERSIBLE_SIGNALS, gaussian, triangle
from benchmarks.size_sources import EIGHT, OTHERS
from entropy_core.estimators.size import transition_model as tm
from entropy_core.estimators.survey import survey_sequence
from entropy_core.readers.python_objects import as_sequence

LAPLACE = EIGHT["AR(1) 0.6, Laplace shocks"]
VALUES = LAPLACE(6_000, np.random.default_rng(0))


def size_of(values, symbolize=None):
    return survey_sequence(as_sequence(values, symbolize), "time").size


def bent_model():
    windows = np.random.default_rng(0).normal(size=(3, 2, 400)).astype(np.float32)
    model = tm.TransitionModel.linear(windows, 1, [tm.Term(tm.LINE, 1, 1), tm.Term(tm.LINE, 0, 0)])
    model = model.adding([tm.Term(tm.CURVE, 1, 2), tm.Term(tm.SCALE, 0, 1)])
    bends = np.random.default_rng(1).normal(0, 0.05, model.parameters.size)
    return model._replace(parameters=model.parameters + bends), windows


def test_the_models_density_integrates_to_one():
    model, windows = bent_model()
    windows = np.repeat(windows[..., :1], 2_001, axis=2)
    windows[0, 1] = values = np.linspace(-5.9, 5.9, 2_001)
    densities, _ = tm.Likelihood(model, windows)(model.parameters)
    assert integrate.trapezoid(np.exp(densities), values) / math.sqrt(2 * math.pi) == pytest.approx(
        1, abs=1e-3
    )


def test_its_scores_are_the_derivatives_of_its_log_density():
    model, windows = bent_model()
    likelihood = tm.Likelihood(model, windows)
    scores = likelihood(model.parameters)[1]()
    for score, step in zip(scores, 0.005 * np.eye(len(scores)), strict=True):
        above, below = (likelihood(model.parameters + each)[0] for each in (step, -step))
        assert np.abs((above - below) / 0.01 - score).mean() < 0.02 * np.abs(score).mean() + 1e-3


@pytest.mark.parametrize("name", [*EIGHT, "AR(2), Laplace shocks"])
@pytest.mark.slow
def test_the_exact_value_lies_within_the_intervals_of_a_few_runs(name):
    source = (EIGHT | OTHERS)[name]
    found = [each.size for each in sizes.surveys(name, source, 10_000, 3)]
    error = np.mean([each.high - each.value for each in found]) / 2 / math.sqrt(3)
    assert np.mean([each.value for each in found]) == pytest.approx(
        source.entropy_production, abs=3.5 * error
    )
    assert error < 0.2 * source.entropy_production


def test_the_exact_values_are_those_of_the_method_notes():
    known = {"2 beads": 0.219, "4 beads": 0.0875, "AR(1) 0.6, Laplace shocks": 0.086}
    for name, value in known.items():
        assert EIGHT[name].entropy_production == pytest.approx(value, rel=0.01)


def test_a_rising_transformation_and_a_second_run_change_nothing():
    assert size_of(VALUES) == size_of(np.exp(VALUES / 3)) == size_of(VALUES)


def test_it_is_the_same_for_a_recording_that_was_stored_backwards():
    assert size_of(VALUES[::-1]).value == pytest.approx(size_of(VALUES).value, rel=0.02)


def test_ties_and_breaks_lose_little_and_make_nothing():
    whole, broken = size_of(VALUES), VALUES.copy()
    broken[::9] = np.nan
    for values in (np.round(VALUES * 4) / 4, broken):
        assert size_of(values).value == pytest.approx(whole.value, abs=whole.high - whole.value)
    reversible = gaussian(0.8, 6_000, np.random.default_rng(0))
    for values in (np.maximum(reversible, 0.5), np.where(np.isnan(broken), np.nan, reversible)):
        assert size_of(values).value < 0.015


@pytest.mark.parametrize("name", ["AR(1) 0.95", "stochastic volatility", "2 correlated channels"])
@pytest.mark.slow
def test_reversible_sources_get_an_interval_from_zero_and_calls_within_chance(name):
    found = sizes.surveys(name, REVERSIBLE_SIGNALS[name], 2_000, 15)
    most = stats.binom.ppf(0.999, 15, 0.05)
    assert sum(each.size.low > 0 for each in found) <= most
    assert sum(sizes.is_beyond_chance(each.guessing) for each in found) <= most


def test_a_slow_arrow_is_measured_at_its_own_scale_and_says_so():
    result = ec.analyze(triangle(0.35, 8_000, np.random.default_rng(0), period=300, noise=0.3))
    assert result.size.span >= 30
    assert result.size.low > 0
    assert f"over {result.size.span} values, in means of {result.size.width}" in str(result)


def test_a_map_that_cannot_be_undone_gets_a_floor():
    values = [0.3]
    for _ in range(3_000):
        values.append(3.9 * values[-1] * (1 - values[-1]))
    result = ec.analyze(values)
    assert (result.size.low > 1, result.size.high) == (True, math.inf)
    assert "some moves never occur reversed" in str(result)


def test_a_named_rule_gives_the_size_of_its_symbols():
    quartiles = np.searchsorted(np.quantile(VALUES, [0.25, 0.5, 0.75]), VALUES)
    assert size_of(VALUES, "quantile:4") == size_of(quartiles)


@pytest.mark.slow
def test_a_wandering_signal_is_offered_symbols_that_keep_its_size():
    values = OTHERS["AR(1) 0.95, skew-normal shocks"](20_000, np.random.default_rng(0))
    bins, steps = (ec.analyze(values, symbolize=rule) for rule in (None, "auto:updown"))
    warned = [{each.code for each in result.warnings} for result in (bins, steps)]
    assert ["wandering_signal" in each for each in warned] == [True, False]
    assert set(steps.input.counts) == {"up", "down"}
    assert steps.size.value == pytest.approx(bins.size.value, rel=0.02)


def test_sunspots_are_measured_over_years(real_data):
    size = ec.analyze(ec.read_sequence(real_data / "series/sunspots_monthly.csv", column=4)).size
    assert 24 <= size.span <= 132
    assert 0 < size.low < size.high < math.inf
