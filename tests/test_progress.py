from threading import Event, current_thread

from entropy_core.support.progress import map_ahead


def test_an_abandoned_look_ahead_is_not_waited_for_and_its_thread_ends():
    may_end, was_released = Event(), []

    def work(item):
        if item:
            was_released.append(may_end.wait(30))
        return current_thread()

    outcomes = map_ahead(work, range(5))
    thread = next(outcomes)
    outcomes.close()
    may_end.set()
    thread.join(30)
    assert (was_released, thread.is_alive()) == ([True], False)
