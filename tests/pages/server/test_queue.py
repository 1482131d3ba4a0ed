from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

from pages.parts.server.queue import Line


def test_work_waits_in_order_and_one_who_leaves_frees_the_place():
    line, served, ahead = Line(1), [], {}

    def work(name, has_waited):
        def waiting(count):
            ahead.setdefault(name, count)
            has_waited.set()
            if name == "leaves":
                raise InterruptedError

        with line.turn(waiting):
            served.append(name)

    with ThreadPoolExecutor(3) as pool, line.turn(print):
        futures = {}
        for name in ("second", "leaves", "third"):
            futures[name] = pool.submit(work, name, has_waited := Event())
            assert has_waited.wait(30)
        assert served == []
    assert served == ["second", "third"]
    assert ahead == {"second": 1, "leaves": 2, "third": 2}
    with pytest.raises(InterruptedError):
        futures["leaves"].result()
