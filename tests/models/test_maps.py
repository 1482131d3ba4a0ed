import math

import numpy as np
import pytest

import entropy_core as ec
from entropy_core.models import LogisticMap, LorenzMap, MannevillePomeauMap

FORMULAS = {
    LorenzMap(): lambda x: 1 - ((3 - 6 * x) / 4) ** 0.75 if x < 0.5 else ((6 * x - 3) / 4) ** 0.75,
    LogisticMap(3.8): lambda x: 3.8 * x * (1 - x),
    MannevillePomeauMap(1.75): lambda x: (x + x**1.75) % 1,
}


def follow(model, point, size):
    symbols = np.empty(size, np.uint8)
    return symbols, model._iterate(point, np.random.default_rng(0).random(-(-size // 16)), symbols)[
        0
    ]


@pytest.mark.parametrize("model", FORMULAS)
@pytest.mark.parametrize("point", [1e-5, 2e-4, 0.123, 0.61, 0.97])
def test_orbits_follow_the_formula(model, point):
    symbols, end = follow(model, point, 16)
    for symbol in symbols:
        assert symbol == (point >= model.cut)
        point = FORMULAS[model](point)
    assert end == pytest.approx(point, rel=1e-9)


def test_manneville_pomeau_is_cut_where_it_wraps():
    cut = MannevillePomeauMap(1.9).cut
    assert cut + cut**1.9 == pytest.approx(1, abs=1e-15)


@pytest.mark.parametrize(
    "model",
    [LorenzMap(), LogisticMap(3.6), LogisticMap(3.8), LogisticMap(4), MannevillePomeauMap(1.5)],
)
def test_own_exponent_is_near_the_published_one(model):
    known = model.sample(4_000_000).reference
    assert known.lyapunov_exponent == pytest.approx(known.published_entropy, rel=0.01)
    assert not known.warning


@pytest.mark.parametrize("point", [0.0, 0.5, 0.75, 1.0])
def test_the_full_logistic_map_escapes_its_traps(point):
    symbols, _ = follow(LogisticMap(4), point, 20_000)
    assert symbols.mean() == pytest.approx(0.5, abs=0.02)


@pytest.mark.parametrize(("a", "period"), [(3.2, 2), (3.5, 4), (3.83, 3)])
def test_a_periodic_parameter_is_said_to_be_so(a, period):
    known = LogisticMap(a).sample(10_000).reference
    assert f"periodic, with period {period} " in known.warning.message
    assert known.lyapunov_exponent < known.entropy == 0
    assert math.isnan(known.published_entropy)


def test_a_constant_orbit_is_refused_with_its_reason():
    with pytest.raises(ec.InputError, match=r"constant.*period 1 "):
        ec.analyze(LogisticMap(2.5).sample(1000))


@pytest.mark.parametrize("model", FORMULAS)
def test_the_seed_fixes_the_orbit(model):
    first, again, other = (model.sample(999, rng=seed).sha256 for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("build", "value"),
    [(LogisticMap, 4.1), (MannevillePomeauMap, 2), (MannevillePomeauMap, 31 / 64)],
)
def test_parameters_out_of_range(build, value):
    with pytest.raises(ec.InputError, match="but must"):
        build(value)
