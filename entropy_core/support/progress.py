"""Run work on threads while the calling thread hears how far it has come."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from functools import partial
from itertools import count, islice
from threading import Event
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

Progress = Callable[[float], None]
"""Hears the share of the work that is done, from 0 to 1. It may raise to abandon the work."""

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

_REPORT_SECONDS = 0.1  # conventional: the longest delay that still feels immediate


def ignore_progress(_share: float) -> None:
    """Stand in where nobody listens."""


def reporting(items: Sequence[Item], progress: Progress) -> Iterator[Item]:
    """The items, with a report before each."""
    for done, item in enumerate(items):
        progress(done / len(items))
        yield item


def run_both(
    first: Callable[[Progress], Outcome], second: Callable[[Progress], Item], progress: Progress
) -> tuple[Outcome, Item]:
    """`run_together` for two tasks of different kinds."""
    outcomes: list[Any] = run_together([first, second], progress)
    return outcomes[0], outcomes[1]


def map_on_threads(
    work: Callable[[Item], Outcome], items: Sequence[Item], progress: Progress
) -> list[Outcome]:
    """The outcomes in the items' order, with a thread for each core."""
    outcomes: dict[int, Outcome] = {}
    numbers = count()

    def take_turns(report: Progress) -> None:
        while (number := next(numbers)) < len(items):
            report(len(outcomes) / len(items))
            outcomes[number] = work(items[number])

    with threadpool_limits(1):  # NumPy's own threads would only fight with these
        run_together([take_turns] * count_cores(), progress)
    return [outcomes[number] for number in range(len(items))]


def map_ahead(work: Callable[[Item], Outcome], items: Iterable[Item]) -> Iterator[Outcome]:
    """In order. A thread works on each item while this one fetches the next."""
    # The thread ends with its pool. To join it could deadlock the collection of an abandoned run.
    pool = ThreadPoolExecutor(1)
    futures = (pool.submit(work, item) for item in items)
    waiting = deque(islice(futures, 2))
    while waiting:
        yield waiting.popleft().result()
        waiting.extend(islice(futures, 1))


def count_cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def share_of(progress: Progress, start: float, stop: float) -> Progress:
    """The progress of one stage, which takes the whole from ``start`` to ``stop``."""
    return lambda share: progress(start + share * (stop - start))


def run_together(
    tasks: Sequence[Callable[[Progress], Outcome]], progress: Progress = ignore_progress
) -> list[Outcome]:
    """Run each task on its own thread. If ``progress`` raises, they stop at their next report."""
    shares = [0.0] * len(tasks)
    abandoned = Event()

    def report(number: int, share: float) -> None:
        if abandoned.is_set():
            raise CancelledError
        shares[number] = share

    with ThreadPoolExecutor(len(tasks)) as pool:
        futures = [pool.submit(task, partial(report, number)) for number, task in enumerate(tasks)]
        try:
            while wait(futures, timeout=_REPORT_SECONDS).not_done:
                progress(sum(shares) / len(shares))
            return [future.result() for future in futures]
        finally:
            abandoned.set()
