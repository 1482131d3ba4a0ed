import numpy as np
import pytest
from scipy import stats

from entropy_core.estimators.censored.normal_fit import fit_censored


def censored_sample(share, size):
    values = np.random.default_rng(0).normal(0.7, 0.1, size)
    limit = stats.norm.ppf(share, 0.7, 0.1)
    return values[values <= limit], limit


def fitted(seen, size, limit, fit):
    return fit_censored(seen.mean(), seen.var(), seen.size / size, limit, fit)


@pytest.mark.parametrize("share", [0.03, 0.2, 0.5, 0.9, 0.998])
def test_mle_agrees_with_scipy(share):
    seen, limit = censored_sample(share, 2000)
    data = stats.CensoredData(seen, right=np.full(2000 - seen.size, limit))
    assert fitted(seen, 2000, limit, "mle") == pytest.approx(stats.norm.fit(data), abs=2e-4)


@pytest.mark.parametrize("fit", ["paper", "mle"])
@pytest.mark.parametrize("share", [0.2, 0.5, 0.9])
def test_recovers_the_normal(share, fit):
    seen, limit = censored_sample(share, 400_000)
    assert fitted(seen, 400_000, limit, fit) == pytest.approx((0.7, 0.1), abs=0.002)


def test_closed_form_at_one_half_puts_the_mean_on_the_limit():
    assert fit_censored(1.0, 0.09, 0.5, 1.4, "paper") == pytest.approx((1.4, 0.5))


@pytest.mark.parametrize("fit", ["paper", "mle"])
def test_nothing_censored_gives_the_plain_moments(fit):
    assert fit_censored(1.0, 0.04, 1.0, 5.0, fit) == pytest.approx((1.0, 0.2))


@pytest.mark.parametrize("share", [0.01, 0.5, 1 - 1e-7])
@pytest.mark.parametrize("variance", [0, 1e-12, 1e6])
def test_mle_has_a_solution_at_the_extremes(share, variance):
    mean, sigma = fit_censored(1.0, variance, share, 2.0, "mle")
    assert mean > 1
    assert sigma**2 > variance
