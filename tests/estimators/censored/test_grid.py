import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import entropy_core as ec
from entropy_core.estimators.censored.grid import trace_grid


@settings(max_examples=30)
@given(
    q=st.sampled_from([0.5, 0.8, 0.97]),
    breaks=st.sampled_from([0, 300]),
    scheme=st.sampled_from(["waiting", "return"]),
    fit=st.sampled_from(["paper", "mle"]),
    also=st.integers(1, 2_000),
    length=st.integers(0, 30),
)
@pytest.mark.slow
def test_each_cell_is_what_analyze_gives(q, breaks, scheme, fit, also, length):
    chain = ec.models.ThreeStateChain(q).sample(4_000)
    cuts = np.random.default_rng(0).integers(4_000, size=breaks)
    sequence = ec.SymbolSequence(chain.symbols, chain.alphabet, cuts)
    grid = trace_grid(ec.measure_recurrences(sequence, scheme=scheme), fit, also, length)
    result = ec.analyze(sequence, scheme=scheme, fit=fit, censor_time=also, length=length or None)
    cell = grid.rows[length][grid.censor_times.index(also)]
    for found, expected in zip(cell, (result.forward, result.reverse), strict=True):
        assert (found.length, found.uncensored) == (expected.length, expected.uncensored)
        assert found.entropy == pytest.approx(expected.entropy, abs=1e-6, nan_ok=True)
