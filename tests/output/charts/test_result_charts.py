import numpy as np
import plotly.graph_objects as go
import pytest

import entropy_core as ec
from entropy_core.output.charts.histograms import histogram_figure
from entropy_core.output.charts.length_curves import (
    entropy_figure,
    order_figure,
    production_figure,
    share_figure,
)
from entropy_core.output.units import Unit

CHAIN = ec.models.ThreeStateChain(0.7).sample(200_000)


@pytest.mark.parametrize(
    "draw", [histogram_figure, entropy_figure, share_figure, production_figure, order_figure]
)
@pytest.mark.parametrize(
    ("sequence", "options"),
    [
        (CHAIN, {"samples": 100_000}),
        (CHAIN, {"length": 1}),
        (CHAIN, {"length": 90}),
        (CHAIN, {"censor_time": 1}),
        (ec.models.ThreeStateChain(1).sample(999), {}),
        ("ab" * 20, {"length": 99}),
    ],
)
@pytest.mark.slow
def test_figures_are_valid_and_carry_no_samples(draw, sequence, options):
    validated = go.Figure(draw(ec.analyze(sequence, **options)).to_dict())
    assert 0 < max(len(trace.x) for trace in validated.data) <= 2 * 256


@pytest.mark.parametrize("unit", Unit)
def test_bars_and_censored_block_have_their_shares_as_area(unit):
    result = ec.analyze(CHAIN)
    bars, block = histogram_figure(result, unit).data[:2]
    share = result.forward.uncensored_fraction
    assert np.dot(bars.y, bars.width) == pytest.approx(share, rel=0.003)
    assert np.dot(block.y, block.width) == pytest.approx(1 - share)
    limit = np.log(100_000) / result.forward.length / (np.log(2) if unit == "bits" else 1)
    assert block.x[0] == pytest.approx(limit) == bars.x[-1] + bars.width[-1]
