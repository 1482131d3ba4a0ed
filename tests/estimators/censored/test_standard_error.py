import pytest

from benchmarks import trials
from entropy_core.models import ThreeStateChain


@pytest.mark.parametrize("q", [0.5, 0.7, 0.9])
@pytest.mark.parametrize("scheme", ["waiting", "return"])
def test_within_a_factor_of_two_of_the_true_spread(q, scheme):
    ratios = trials.error_ratios(ThreeStateChain(q), 20_000, 40, scheme)
    assert ratios.min() > 0.5
    assert ratios.max() < 2
