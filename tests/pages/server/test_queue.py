from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from threading import Event

import pytest

from pages.parts.server import queue
from pages.parts.server.queue import Line


@pytest.mark.slow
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


@pytest.mark.parametrize("run", [queue.running_in_turn, lambda: nullcontext(queue.take_place())])
def test_an_earlier_run_goes_first_though_it_joins_the_line_later(run):
    line, served = Line(1), []

    def page(name, has_begun, may_join, has_joined):
        with run():
            queue.step_aside()
            has_begun.set()
            assert may_join.wait(30)
            with line.turn(lambda _: has_joined.set()):
                served.append(name)

    events = {name: (Event(), Event(), Event()) for name in ("earlier", "later")}
    with ThreadPoolExecutor(2) as pool, line.turn(print):
        for name, each in events.items():
            pool.submit(page, name, *each)
            assert each[0].wait(30)
        for _, may_join, has_joined in reversed(events.values()):
            may_join.set()
            assert has_joined.wait(30)
    assert served == ["earlier", "later"]


def test_a_slow_page_does_not_hold_up_the_next():
    def page():
        with queue.running_in_turn():
            return "ran"

    with queue.running_in_turn(), ThreadPoolExecutor(1) as pool:
        assert pool.submit(page).result(30) == "ran"


def test_the_same_work_has_one_line_for_as_long_as_anyone_is_in_it():
    line = queue.line_for("work")
    assert queue.line_for("work") is line
    assert queue.line_for("other work") is not line
