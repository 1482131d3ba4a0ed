"""Lines in which heavy work waits its turn, so that it cannot pile up."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Lock

from entropy_core.support.progress import count_cores

_POLL_SECONDS = 1.0  # each report is a message, which a full server can ill afford


class Line:
    """First come, first served, with ``places`` served at once."""

    def __init__(self, places: int) -> None:
        self._places = places
        self._tickets: list[Event] = []
        self._lock = Lock()

    @contextmanager
    def turn(self, waiting: Callable[[int], None]) -> Iterator[None]:
        """``waiting`` hears how many are ahead, now and then. It may raise to leave the line."""
        ticket = Event()  # each has its own, so that a free place wakes one and not a hundred
        with self._lock:
            self._tickets.append(ticket)
            self._serve()
        try:
            while not ticket.wait(_POLL_SECONDS):
                with self._lock:
                    ahead = self._tickets.index(ticket)
                waiting(ahead)
            yield
        finally:
            with self._lock:
                self._tickets.remove(ticket)
                self._serve()

    def _serve(self) -> None:
        for ticket in self._tickets[: self._places]:
            ticket.set()


# Separate lines, so that a scan does not hold up every search, nor a search every slider.
ANALYSES = Line(min(max(count_cores(), 2), 8))  # two let a short job pass; eight bound the memory
REFITS = Line(1)  # they are mostly Python, which runs one at a time anyway
STUDIES = Line(1 + count_cores() // 8)  # one can fill several cores by itself
