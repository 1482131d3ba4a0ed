"""Limits that whoever runs the program can set through the environment."""

import os

from entropy_core.errors import InputError, SettingError, check_integer

MAX_SYMBOLS = 2_000_000_000  # places are 32-bit integers
CHOOSE_PART = "Choose a record or a region"


def most_symbols() -> int:
    return _setting("TIMEARROW_MAX_SYMBOLS", 500_000_000, MAX_SYMBOLS)


def most_upload_megabytes() -> int:
    return _setting("TIMEARROW_MAX_UPLOAD_MB", 512, 1_000_000)


def cache_bytes() -> int:
    return 10**6 * _setting("TIMEARROW_CACHE_MB", 800, 1_000_000)


def most_items() -> int:
    """Breaks and signal values take many bytes each, so they get a share of the limit."""
    return max(most_symbols() // 20, min(most_symbols(), 10_000_000))


def too_large(what: str, limit: int, remedy: str = "Save a part of it as a file") -> InputError:
    """Only sequence files are cut to a record or a region while they are read."""
    return InputError(
        f"The input has more than {limit:,} {what}, the limit for one analysis. {remedy}, or "
        "raise TIMEARROW_MAX_SYMBOLS where the program runs."
    )


def _setting(name: str, default: int, ceiling: int) -> int:
    try:
        value = float(os.environ.get(name, default))
    except ValueError as error:
        raise SettingError(f"The environment variable {name} must be a number.") from error
    return check_integer(name, value, 1, ceiling)
