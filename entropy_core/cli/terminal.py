"""Progress and warnings, which go to standard error."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from entropy_core.progress import Progress, ignore_progress
from entropy_core.result import Caveat


@contextmanager
def progress_line(label: str) -> Iterator[Progress]:
    """A percentage that rewrites itself and then vanishes; nothing where no terminal shows it."""
    if not sys.stderr.isatty():
        yield ignore_progress
        return
    try:
        yield lambda share: print(f"\r{label} {share:4.0%}", end="", file=sys.stderr, flush=True)
    finally:
        print("\r" + " " * (len(label) + 5) + "\r", end="", file=sys.stderr, flush=True)


def warn(caveats: Iterable[Caveat]) -> None:
    sys.stdout.flush()
    for caveat in caveats:
        print(f"Warning: {caveat.message}", file=sys.stderr)
