import itertools
import time

import pytest

from entropy_core.support.progress import run_together


def test_outcomes_keep_their_order():
    assert run_together([lambda _: "first", lambda _: "second"]) == ["first", "second"]


def test_a_listener_that_raises_stops_endless_work():
    def endless(report):
        for _ in itertools.count():
            report(0.5)
            time.sleep(0.001)

    def give_up(_share):
        raise TimeoutError

    with pytest.raises(TimeoutError):
        run_together([endless, endless], give_up)
