import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from entropy_core.estimators.memory.intervals import Interval
from entropy_core.output.units import Unit

SIZES = st.floats(1e-8, 9)


def numbers(text):
    return [float(each) for each in re.findall(r"\d+\.\d+", text)]


@settings(derandomize=True, deadline=None)
@given(SIZES, SIZES, st.sampled_from(Unit))
def test_a_bound_never_claims_more_than_was_found(low, width, unit):
    high, slack = low + width, 1e-11
    _, shown_low, shown_high = numbers(unit.show_interval(Interval(low, low, high)))
    floors = unit.show_interval(Interval(low, low, math.inf)), unit.show(math.nan, at_least=low)
    assert max(shown_low, *numbers(" ".join(floors))) <= low * unit.per_nat + slack
    assert shown_high >= high * unit.per_nat - slack


@pytest.mark.parametrize(
    ("interval", "shown"),
    [
        (Interval(0.2, 0.1389, math.inf), "at least 0.138"),
        (Interval(0.3, 0.29, 0.57), "0.300 (0.290 to 0.570)"),
        (Interval(0.0504, 0.0409, 0.0601), "0.050 (0.040 to 0.061)"),
    ],
)
def test_intervals_are_rounded_outwards(interval, shown):
    assert Unit.NATS.show_interval(interval) == shown
