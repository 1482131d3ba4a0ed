import numpy as np
import plotly.graph_objects as go
import pytest

import entropy_core as ec
from benchmarks.paper import recorded
from entropy_core.output.charts.study_plots import draw
from entropy_core.studies.paper import printed_values, tables
from entropy_core.studies.paper.exhibits import CLAIMS, EXHIBITS
from entropy_core.studies.paper.printed_values import recorded_rows
from entropy_core.studies.paper.runs import SIZES, Lab
from entropy_core.studies.paper.tables import Row
from entropy_core.support.progress import ignore_progress

LAB = Lab(SIZES["quick"])


def compute(name):
    return EXHIBITS[name].compute(LAB, ignore_progress)


@pytest.mark.parametrize("number", range(4, 15))
@pytest.mark.slow
def test_every_figure_is_drawn(number):
    for plot in compute(f"figure-{number}"):
        traces = go.Figure(draw(plot).to_dict()).data
        assert max(np.isfinite(np.array(trace.y, float)).sum() for trace in traces) >= 5


@pytest.mark.parametrize("number", range(1, 6))
@pytest.mark.slow
def test_chain_tables_are_reproduced(number):
    tolerances = [0.008] * 5 if number <= 2 else [0.02, 0.02, 0.02, 0.05, 0.3]
    for place, row in enumerate(compute(f"table-{number}")):
        assert row.ours == pytest.approx(row.printed, abs=tolerances[place % 5]), row.case
        assert row.agrees or row.remark


@pytest.mark.slow
def test_reproducible_map_rows_agree_and_the_others_are_explained():
    rows = compute("table-6")
    assert len(rows) == 10
    for row in rows[:5]:
        assert row.ours == pytest.approx(row.printed, abs=0.008), row.case
    assert "does not follow from the stated T_c" in rows[1].remark
    assert all("Orbits differ widely" in row.remark for row in rows[5:])


def test_a_row_outside_its_tolerance_does_not_agree():
    assert [Row("", 1.0, ours, 1.0, 0.1, {}).agrees for ours in (0.8, 1.05, 1.2)] == [
        False,
        True,
        False,
    ]


def test_printed_shares_are_multiples_of_the_apparent_sample_size():
    shares = [row.uncensored_fraction for row in printed_values.CHAIN_ROWS.values()]
    counts = np.array(shares) * printed_values.APPARENT_CHAIN_SAMPLES
    assert counts == pytest.approx(counts.round())


@pytest.mark.parametrize("step", [6, 8, 10])
@pytest.mark.slow
def test_the_n_step_chain_shows_its_arrow_only_beyond_n(step):
    result = ec.analyze(ec.models.ThreeStateChain(0.6, step).sample(8_000_000), samples=50_000)
    production = np.array(result.curve.entropy_production)
    # Below ℓ = 5 there are so few words that the text's own luck dominates.
    assert np.abs(production[4:step]).max() < 0.004
    assert production[step + 1 : step + 5].min() > 0.008


@pytest.mark.slow
def test_the_overview_records_what_the_tables_compute():
    rows = recorded_rows()
    assert len(rows) == 40
    assert sorted(name for names in CLAIMS.values() for name in names) == sorted(EXHIBITS)
    assert all(each.remark for each in rows if each.agrees == "no")
    lab, lorenz = Lab(SIZES["paper"]), ec.models.LorenzMap()
    again = tables._map_row(lorenz, [tables._run_orbit(lab, lorenz, seed) for seed in range(10)])
    assert recorded("table-6", again) in rows
