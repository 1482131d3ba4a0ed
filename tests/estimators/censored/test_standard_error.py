import pytest

from benchmarks import trials
from benchmarks.calibration import SPREAD
from entropy_core.models import ThreeStateChain


@pytest.mark.parametrize("q", [0.5, 0.7, 0.9])
@pytest.mark.parametrize("scheme", ["waiting", "return"])
@pytest.mark.slow
def test_within_a_factor_of_two_of_the_true_spread(q, scheme):
    ratios = trials.error_ratios(chain := ThreeStateChain(q), chain.sample, 20_000, 40, scheme)
    assert ratios.min() > 0.5
    assert ratios.max() < 2


@pytest.mark.parametrize("name", ["AR(1) 0.9", "AR(1) 0.99", "DNA-like chain"])
@pytest.mark.slow
def test_the_error_of_the_difference_allows_for_the_two_rates_moving_together(name):
    assert 0.5 < trials.error_ratios(name, SPREAD[name], 20_000, 40)[2] < 2
