import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from entropy_core.signals.symbolizers import symbolize


@given(st.lists(st.integers(-4, 4) | st.floats(-9, 9), min_size=1, max_size=60), st.integers(2, 70))
def test_quantile_bins_follow_scipys_mid_ranks(values, bins):
    expected = (2 * stats.rankdata(values) - 1) * bins // (2 * len(values))
    assert symbolize(np.array(values, float), f"quantile:{bins}").keys.tolist() == expected.tolist()
