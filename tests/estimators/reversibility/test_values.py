import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import entropy_core as ec
from benchmarks import signal_sources as sources
from benchmarks import trials
from entropy_core.estimators.reversibility.value_scores import Channel, list_scores, score_terms
from entropy_core.estimators.reversibility.verdict import assess_reversibility
from entropy_core.output.phrases import basis_of
from entropy_core.readers.python_objects import as_sequence
from entropy_core.support.progress import ignore_progress


def assess(values, symbolize=None):
    return assess_reversibility(as_sequence(values, symbolize), "time", ignore_progress)


def rng():
    return np.random.default_rng(0)


def test_normal_scores_agree_with_scipy():
    values = rng().integers(30, size=500).astype(float)
    expected = stats.norm.ppf((stats.rankdata(values) - 0.5) / values.size)
    found = as_sequence(values).signal.normal_scores[0]
    assert found == pytest.approx(expected - expected.mean(), abs=1e-6)


@settings(max_examples=10)
@given(seed=st.integers(0, 999), breaks=st.integers(0, 30))
def test_every_score_changes_sign_backwards_and_stops_at_breaks(seed, breaks):
    generator, size = np.random.default_rng(seed), 2_000
    normal = generator.gamma(2, size=(2, size)).astype(np.float32) - 2
    edges = np.unique([0, *generator.integers(size, size=breaks), size])
    stretch = np.searchsorted(edges, np.arange(size), "right")
    ways = [[Channel(each[::step].copy()) for each in normal] for step in (1, -1)]
    for score in list_scores(size, 2):
        terms, reach = score_terms(score, ways[0], edges)
        backwards, _ = score_terms(score, ways[1], size - edges[::-1])
        assert np.allclose(terms, -backwards[::-1], atol=2e-3, rtol=1e-3), score
        is_whole = stretch[reach:] == stretch[:-reach]
        assert not terms[~is_whole].any(), score
        assert np.mean(terms[is_whole] != 0) > 0.99, score


@pytest.mark.parametrize("name", sources.REVERSIBLE_SIGNALS)
@pytest.mark.slow
def test_reversible_signals_are_seldom_rejected(name):
    rate = trials.rejection_rate(name, sources.REVERSIBLE_SIGNALS[name], 500, 60)
    assert 60 * rate <= stats.binom.ppf(0.999, 60, 0.05)


@pytest.mark.slow
def test_the_level_holds_with_missing_values():
    def gappy(size, generator):
        values = np.exp(sources.gaussian(0.9, size, generator))
        return np.where(generator.random(size) < 0.03, np.nan, values)

    assert 100 * trials.rejection_rate("gappy", gappy, 1000, 100) <= stats.binom.ppf(
        0.999, 100, 0.05
    )


@pytest.mark.slow
def test_power_on_the_standard_signals():
    rates = [trials.rejection_rate(name, *case, 20) for name, case in sources.STANDARD.items()]
    assert np.mean(rates) >= 0.85
    assert 20 * min(rates) >= stats.binom.ppf(0.05, 20, 0.55)


def test_a_rising_transformation_changes_nothing():
    values = np.round(sources.linear([0.6], ["gamma", 30], 1_000, rng()))
    assert assess(values) == assess(np.exp(values / 9)) == assess(values**3 - 7)


@pytest.mark.parametrize(
    ("values", "basis"),
    [
        (sources.triangle(0.3, 4_000, rng()), "rises are faster than falls, over about"),
        (sources.triangle(0.7, 4_000, rng()), "falls are faster than rises, over about"),
        (sources.echo(20_000, rng()), "over about 7 steps"),
        (sources.linear([0.7], ["standard_t", 3], 5_000, rng()), "leaves its usual level faster"),
        (sources.rotation(0.08, 2_500, rng()) * [1e6, 1e-6], "'1' leads '2'"),
        (sources.rotation(-0.08, 2_500, rng()), "'2' leads '1'"),
        (np.resize([0, 0, 1, 0, 1, 1.0], 3_000), "words of length 4"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_the_basis_tells_what_was_planted(values, basis):
    test = assess(values)
    assert (test.verdict, basis in basis_of(test)) == ("irreversible", True), basis_of(test)
    is_beyond = np.abs(test.profile.scores) > test.profile.limits
    assert is_beyond.any() or basis.startswith("words")


def test_a_rule_tests_its_symbols_as_if_they_were_given():
    values = sources.triangle(0.3, 4_000, rng())
    binned = np.searchsorted(np.quantile(values, [0.25, 0.5, 0.75]), values)
    assert assess(values, "quantile:4") == assess(binned)
    assert assess(np.round(values * 50).astype(int), "auto").is_by_values


@pytest.mark.parametrize("angle", [0.08, 0.3])
@pytest.mark.slow
def test_the_floor_lies_under_the_rotations_entropy_production(angle):
    floors = trials.floors(angle, 2_500, 30) / sources.rotation_production(angle)
    assert np.mean(floors <= 1) >= 0.95
    assert np.median(floors) > 0.25


@pytest.mark.parametrize("angle", [0.2, -0.2])
def test_the_flow_turns_as_the_rotation_does(angle):
    result = ec.analyze(sources.rotation(angle, 5_000, rng()))
    (x, y), (to_x, to_y) = np.array(result.findings.current.arrows).transpose(1, 2, 0)
    assert np.mean((x * to_y - y * to_x) * angle > 0) > 0.9
    assert {"scales", "flow"} <= ec.figures(result).keys()
    assert len(result.input.counts) == 16


def test_sunspots_rise_faster_than_they_fall(real_data):
    result = ec.analyze(ec.read_sequence(real_data / "series/sunspots_monthly.csv", column=4))
    assert result.test.pvalue < 0.01
    assert "What decided it: rises are faster than falls, over about" in str(result)
    assert result.best.entropy_production.low > 0
    assert "cannot measure" not in str(result)
    assert "trend" not in {each.code for each in result.warnings}


@pytest.mark.parametrize(
    ("values", "is_warned"),
    [
        (np.exp(np.cumsum(rng().normal(0.002, 0.01, 3_000))), True),
        (rng().normal(np.repeat([0, 3], 1_000)), True),
        (rng().normal(np.linspace(0, 5, 2_000)), True),
        (sources.triangle(0.3, 4_000, rng()), False),
        (sources.gaussian(0.8, 2_000, rng()), False),
    ],
    ids=["prices", "shift", "trend", "sawtooth", "steady"],
)
@pytest.mark.slow
def test_a_trend_is_warned_of_with_its_remedy(values, is_warned):
    messages = [each.message for each in ec.analyze(values).warnings if each.code == "trend"]
    assert ["--differences" in each for each in messages] == [True] * is_warned


def test_a_scan_finds_where_a_signal_is_irreversible():
    parts = [sources.triangle(rising, 4_000, rng()) for rising in (0.5, 0.3)]
    found = ec.scan(np.concatenate(parts), window=4_000)
    assert [each.significant for each in found.windows] == [False, True]


def test_channels_from_a_table_in_any_order_equal_the_array():
    values = sources.rotation(0.1, 600, rng()).round(3)
    values[77, 1] = np.nan
    rows = [f"{np.datetime64(day, 'D')},{a},7,{b}" for day, (a, b) in enumerate(values)]
    table = "\n".join(["date,a,other,b", *rows[::-1]]).encode()

    def read(**options):
        return ec.read_sequence(io.BytesIO(table), **options)

    found, expected = read(column=["a", 4]), as_sequence(values)
    assert np.array_equal(found.signal.values, np.delete(values, 77, axis=0))
    assert (found.symbols.tolist(), found.breaks.tolist()) == (expected.symbols.tolist(), [77])
    assert "'a' leads 'b'" in ec.analyze(found).test.basis
    for columns, cause in ((["a", "A"], "twice"), (["a", "date"], "no numbers")):
        with pytest.raises(ec.InputError, match=cause):
            read(column=columns)


def test_joint_symbols_mirror_each_channel():
    sequence = as_sequence(rng().normal(size=(400, 2)), "updown")
    pairs = {
        name: sequence.alphabet[code]
        for name, code in zip(sequence.alphabet, sequence.time_mirror, strict=True)
    }
    assert (pairs["up|down"], pairs["up|up"]) == ("down|up", "down|down")
    with pytest.raises(ec.InputError, match="fewer bins"):
        as_sequence(rng().normal(size=(400, 3)), "quantile:7")


@pytest.mark.parametrize("period", [10, 20, 50, 37.3])
def test_rounding_errors_give_a_sine_no_arrow(period):
    assert assess(np.sin(2 * np.pi * np.arange(5_000) / period)).pvalue > 0.05


@pytest.mark.slow
def test_drifting_prices_are_put_down_to_their_trend_in_a_scan_too():
    prices = 100 * np.exp(np.cumsum(rng().normal(0.003, 0.01, 6_000)))
    assert "What decided it: its trend" in str(ec.analyze(prices))
    assert "trend" in {each.code for each in ec.scan(prices, window=1_000).warnings}


@pytest.mark.slow
def test_a_scan_leads_with_its_one_irreversible_window():
    values = sources.gaussian(0.6, 10_000, rng())
    values[4_000:5_000] = sources.triangle(0.1, 1_000, rng(), period=20, noise=0.05)
    assert "4,001 to 5,000" in str(ec.scan(values, window=1_000)).splitlines()[0]
    assert not ec.scan(rng().normal(size=3_000), window=100).unusual


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("order", [1, -1])
def test_the_leader_and_its_delay_are_named_whatever_the_sign_of_the_echo(sign, order):
    first = sources.gaussian(0.8, 5_005, rng())
    echo = sign * first[:-5] + np.random.default_rng(1).normal(size=5_000)
    leader, follower = "12"[::order]
    said = f"'{leader}' leads '{follower}'" + " with the opposite sign" * (sign < 0)
    found = assess(np.column_stack([first[5:], echo][::order]))
    assert basis_of(found) == f"{said}, over about 5 steps"


@pytest.mark.parametrize(("period", "is_locked"), [(20, True), (20.37, False)])
def test_a_cycle_in_step_with_the_sampling_is_warned_of(period, is_locked):
    angles = 2 * np.pi * np.arange(5_000) / period + 0.3
    hum = np.sin(angles) + 0.3 * np.sin(2 * angles) + rng().normal(0, 0.05, 5_000)
    result = ec.analyze(hum)
    assert result.test.verdict == "irreversible"
    said = [each.message[:33] for each in result.warnings if each.code == "locked_cycle"]
    assert said == ["The signal repeats every 20 steps"] * is_locked


@pytest.mark.parametrize(("shape", "is_warned"), [(np.exp, True), (lambda walk: 2 + walk, False)])
def test_steps_in_proportion_to_the_level_are_warned_of(shape, is_warned):
    walk = np.cumsum(rng().normal(0.0006, 0.015, 5_000))
    file = io.BytesIO("\n".join(map(str, shape(walk).tolist())).encode())
    warnings = ec.read_sequence(file, differences=True).reading.warnings
    assert [each.code for each in warnings] == ["steps_grow_with_level"] * is_warned


def test_the_answer_says_when_it_speaks_of_steps_or_of_integers_as_symbols():
    waves = sources.triangle(0.3, 4_000, rng())
    file = io.BytesIO("\n".join(map(str, np.cumsum(waves).tolist())).encode())
    said = "What decided it, in the steps between values: rises are faster"
    assert said in str(ec.analyze(ec.read_sequence(file, differences=True)))
    assert "symbolize='auto'" in str(ec.analyze(np.round(20 * waves).astype(int)))
