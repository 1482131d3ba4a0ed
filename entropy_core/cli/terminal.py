"""What commands tell the user on standard error: progress, warnings and failed writes."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from entropy_core.errors import InputError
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


@contextmanager
def writing(path: object) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"Cannot write {str(path)!r}: {error.strerror}. Choose another place."
        ) from error


def warn(caveats: Iterable[Caveat]) -> None:
    sys.stdout.flush()
    for caveat in caveats:
        print(f"Warning: {caveat.message}", file=sys.stderr)
