"""Lines in which heavy work waits its turn, so that it cannot pile up."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Condition

from entropy_core.support.progress import count_cores

_POLL_SECONDS = 0.25


class Line:
    """First come, first served, with ``places`` served at once."""

    def __init__(self, places: int) -> None:
        self._places = places
        self._tickets: list[object] = []
        self._changed = Condition()

    @contextmanager
    def turn(self, waiting: Callable[[int], None]) -> Iterator[None]:
        """``waiting`` hears how many are ahead, now and then. It may raise to leave the line."""
        ticket = object()

        def is_served() -> bool:
            return self._tickets.index(ticket) < self._places

        with self._changed:
            self._tickets.append(ticket)
        try:
            while True:
                with self._changed:
                    if self._changed.wait_for(is_served, _POLL_SECONDS):
                        break
                    ahead = self._tickets.index(ticket)
                waiting(ahead)
            yield
        finally:
            with self._changed:
                self._tickets.remove(ticket)
                self._changed.notify_all()


# Separate lines, so that a scan does not hold up every search, nor a search every slider.
ANALYSES = Line(min(max(count_cores(), 2), 8))
REFITS = Line(2)
STUDIES = Line(1 + count_cores() // 8)
