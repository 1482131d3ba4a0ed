"""What commands tell the user on standard error: progress, warnings and failed writes."""

import codecs
import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from time import monotonic

from entropy_core.errors import Caveat, InputError, SettingError, writing
from entropy_core.support.progress import Progress, ignore_progress
from entropy_core.support.safe_text import caveat_line

_LOG_SECONDS = 2.0  # between lines of progress, so that a log stays readable
_SPELLINGS = {
    "ℓ": "l", "ĥ": "h", "ê": "e", "σ": "sigma", "Δ": "Delta", "\u0302": "", "−": "-", "½": "1/2",
    "±": "+/-", "≥": ">=", "≤": "<=", "→": "->", "…": "...", "·": "-",
    "×": "x", "␣": "_", "↵": "\\n", "⇥": "\\t",
}  # fmt: skip


def spell_out_symbols() -> None:
    """Where the output cannot hold them, as in Windows' cp1252."""

    def spell(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        char = error.object[error.start]
        return _SPELLINGS.get(char, ascii(char)[1:-1]), error.start + 1

    codecs.register_error("spell_out", spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell_out")


@contextmanager
def progress_line(label: str, *, also_in_logs: bool = False) -> Iterator[Progress]:
    """A percentage that rewrites itself and then vanishes, where a terminal shows it."""
    if not sys.stderr.isatty():
        yield _logged_progress(label) if also_in_logs else ignore_progress
        return
    try:
        yield lambda share: print(f"\r{label} {share:4.0%}", end="", file=sys.stderr, flush=True)
    finally:
        print("\r" + " " * (len(label) + 5) + "\r", end="", file=sys.stderr, flush=True)


def _logged_progress(label: str) -> Progress:
    """A line for each tenth, once the work has turned out to be long."""
    began, tenths = monotonic(), 0

    def report(share: float) -> None:
        nonlocal tenths
        if int(10 * share) > tenths and monotonic() - began > _LOG_SECONDS:
            tenths = int(10 * share)
            print(f"{label} {share:4.0%}", file=sys.stderr, flush=True)

    return report


def check_destinations(source: str, *paths: str | None) -> None:
    """Before the long work: that no file to be written is the input, another of them, or astray."""
    taken = {os.path.realpath(source)}
    for path in filter(None, paths):
        if (real := os.path.realpath(path)) in taken:
            raise SettingError(
                f"{path!r} is named twice, so it would be lost. Choose another name."
            )
        if not os.path.isdir(os.path.dirname(real)):
            raise InputError(f"Cannot write {path!r}: no such folder. Choose another place.")
        taken.add(real)


def save(path: str, text: str) -> None:
    with writing(path), open(path, "w", encoding="utf-8", errors="replace", newline="") as file:
        file.write(text)


def warn(caveats: Iterable[Caveat]) -> None:
    sys.stdout.flush()
    for caveat in caveats:
        print(caveat_line(caveat), file=sys.stderr)
