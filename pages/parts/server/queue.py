"""Lines in which work waits its turn, so that it cannot pile up."""

from bisect import insort
from collections import deque
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Event, Lock
from time import monotonic, sleep
from typing import NamedTuple
from weakref import WeakValueDictionary

from entropy_core.support.progress import count_cores

_POLL_SECONDS = 1.0  # each report is a message, which a full server can ill afford
_LONGEST_RUN = 0.25  # seconds: several usual runs, and the most that a slow one holds others up
_QUIET_SECONDS = 4.0  # long enough for a browser on the same machine to draw what it was sent


class Line:
    """Served by when each page's run began, so that one of several steps is not last each time."""

    def __init__(self, places: int) -> None:
        self._places = places
        self._tickets: list[tuple[float, Event]] = []
        self._lock = Lock()

    @contextmanager
    def turn(self, waiting: Callable[[int], None]) -> Iterator[None]:
        """``waiting`` hears how many are ahead, now and then. It may raise to leave the line."""
        is_due = Event()  # each has its own, so that a free place wakes one and not a hundred
        ticket = run.since if (run := _own_run.get()) else monotonic(), is_due
        with self._lock:
            served = min(self._places, len(self._tickets))
            insort(self._tickets, ticket, served, key=lambda each: each[0])
            self._serve()
        try:
            while not is_due.wait(_POLL_SECONDS):
                with self._lock:
                    ahead = self._tickets.index(ticket)
                waiting(ahead)
            yield
        finally:
            with self._lock:
                self._tickets.remove(ticket)
                self._serve()

    def _serve(self) -> None:
        for _, is_due in self._tickets[: self._places]:
            is_due.set()


# Separate lines, so that a scan does not hold up every search, nor a search every slider.
ANALYSES = Line(min(max(count_cores(), 2), 8))  # two let a short job pass; eight bound the memory
REFITS = Line(1)  # they are mostly Python, which runs one at a time anyway
STUDIES = Line(1 + count_cores() // 8)  # one can fill several cores by itself


class _Run(NamedTuple):
    since: float
    has_begun: Event
    has_ended: Event


_runs, _joining = deque[_Run](maxlen=1), Lock()
_own_run: ContextVar[_Run | None] = ContextVar("own_run", default=None)


@contextmanager
def running_in_turn() -> Iterator[None]:
    """For a page's script. Python runs one at a time, and with equal shares all would end last."""
    _own_run.set(run := _Run(monotonic(), Event(), Event()))
    with _joining:
        ahead = list(_runs)
        _runs.append(run)
    for each in ahead:
        each.has_begun.wait()
        each.has_ended.wait(_LONGEST_RUN)
    run.has_begun.set()
    try:
        yield
    finally:
        run.has_ended.set()
        _own_run.set(None)


def take_place() -> None:
    """For a run of part of a page, such as a slider's: one place in line for all of its steps."""
    _own_run.set(_Run(monotonic(), Event(), Event()))


def await_quiet() -> None:
    """Until no page has been asked for lately, and no work is in hand."""
    sleep(_QUIET_SECONDS)
    while _in_hand or (_runs and monotonic() - _runs[0].since < _QUIET_SECONDS):
        sleep(_POLL_SECONDS)


def step_aside() -> None:
    """Let the next page run, as this one is about to wait."""
    if run := _own_run.get():
        run.has_ended.set()


_in_hand: WeakValueDictionary[Hashable, Line] = WeakValueDictionary()


def line_for(key: Hashable) -> Line:
    """Those who want the same work wait here for the first of them, and in no other line."""
    with _joining:
        return _in_hand.setdefault(key, Line(1))
