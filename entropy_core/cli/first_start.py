"""Share the compiling of a first start between two processes, as numba compiles on one core."""

import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from entropy_core.recurrence.sweep import is_compiled
from entropy_core.support.progress import count_cores

_SEARCH = "import gc; gc.disable(); import entropy_core as ec; ec.measure_recurrences('ACGT' * 9)"


@contextmanager
def compiling_the_search() -> Iterator[Callable[[], object]]:
    """Yields what waits for it. If the other process fails, this one compiles as usual."""
    if is_compiled() or count_cores() < 2:
        yield lambda: None
        return
    command, home = [sys.executable, "-c", _SEARCH], Path(__file__).parents[2]
    with subprocess.Popen(command, cwd=home, stderr=subprocess.DEVNULL) as helper:
        try:
            yield helper.wait
        finally:
            helper.kill()
