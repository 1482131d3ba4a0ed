"""Where a batch's jobs run: on this machine's cores, or on a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from threading import Thread
from typing import Any, NamedTuple

from entropy_core.errors import InputError, SettingError
from entropy_core.studies.batch.jobs import BatchStoppedError, Job, Row, run_job

_CONNECT_SECONDS = 10  # round: ample for a running scheduler, and a wrong address fails soon
_MOST_ON_WINDOWS = 61  # Python refuses a larger pool there


class Workers(NamedTuple):
    """``capacity`` tells how many jobs can run at once just now. Dask does its own retrying."""

    submit: Callable[[Job], "Future[Row]"]
    capacity: Callable[[], int]
    share_files: bool
    retry_by_themselves: bool = False


@contextmanager
def local_workers(count: int) -> Iterator[Workers]:
    """Processes, since short records spend most of their time in Python."""
    count = min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count

    def start() -> Executor:
        return ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _follow_parent)

    pool, strangers = start(), set(multiprocessing.active_children())

    def submit(job: Job) -> "Future[Row]":
        nonlocal pool
        try:
            return pool.submit(run_job, job)
        except BrokenExecutor:  # one worker's death ends the pool
            pool = start()
            return pool.submit(run_job, job)

    try:
        yield Workers(submit, lambda: count, share_files=True)
    except BaseException:
        for worker in set(multiprocessing.active_children()) - strangers:
            worker.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Leave Ctrl+C to the parent, and end when it does, however it ends."""

    def end_with(parent: multiprocessing.process.BaseProcess) -> None:
        parent.join()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=end_with, args=[multiprocessing.parent_process()], daemon=True).start()


@contextmanager
def dask_workers(address: str, most: int | None) -> Iterator[Workers]:
    """Jobs carry their data, so the scheduler can give those of a lost worker to another."""
    client = _connect(address)
    executor = client.get_executor(pure=False)

    @contextmanager
    def connected() -> Iterator[None]:
        try:
            if client.status != "running":
                raise ConnectionError
            yield
        except Exception as error:  # Dask has many ways of saying so
            raise BatchStoppedError(f"The scheduler at {address} has gone.") from error

    def submit(job: Job) -> Any:
        with connected():
            return executor.submit(run_job, job)

    def capacity() -> int:
        with connected():
            threads = sum(client.nthreads().values())
        return int(min(threads, most or threads))

    try:
        yield Workers(submit, capacity, share_files=False, retry_by_themselves=True)
    finally:
        client.close(timeout=_CONNECT_SECONDS)


def _connect(address: str) -> Any:
    try:
        import dask
        from distributed import Client
    except ImportError as error:
        raise SettingError(
            "--scheduler needs Dask. Install the project's dask extra, or: pip install distributed"
        ) from error
    dask.config.set({"distributed.admin.large-graph-warning-threshold": "1TB"})
    for name in ("distributed", "distributed.client", "asyncio", "tornado"):
        logging.getLogger(name).setLevel(logging.CRITICAL)  # tracebacks for what we explain
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"No Dask scheduler answers at {address!r}. Check the address, such as "
            "tcp://127.0.0.1:8786, and that the scheduler runs."
        ) from error
