"""What the user can say about how a file is to be read."""

import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from entropy_core.errors import InputError, SettingError, check_choice, check_integer

Region = tuple[int, int]

LETTERS = ("dna", "protein", "characters")


class ChoiceNeededError(InputError):
    """The file is ambiguous until ``option`` is set to one of the ``choices``."""

    def __init__(self, message: str, option: str = "", choices: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.option, self.choices = option, tuple(choices)


@dataclass(frozen=True)
class ReadOptions:
    """`read_sequence` describes each."""

    format: str | None = None
    letters: str | None = None
    member: str | None = None
    records: tuple[str, ...] = ()
    region: Region | None = None
    skip_lowercase: bool = False
    column: str | int | None = None
    symbolize: str | None = None
    missing: str | None = None
    decimal: str | None = None

    def __post_init__(self) -> None:
        for name, choices in (("letters", LETTERS), ("decimal", (".", ","))):
            if getattr(self, name) is not None:
                check_choice(name, getattr(self, name), choices)

    def given(self) -> dict[str, Any]:
        defaults = asdict(ReadOptions())
        return {name: value for name, value in asdict(self).items() if value != defaults[name]}


def parse_region(region: str | Sequence[int] | None) -> Region | None:
    """START-END or a pair, 1-based and inclusive."""
    if region is None:
        return None
    ends: Sequence[int] = ()
    if not isinstance(region, str):
        ends = region
    elif found := re.fullmatch(r"(\d{1,15})(?:-|–|\.\.)(\d{1,15})", re.sub(r"[\s,_]", "", region)):
        ends = [int(end) for end in found.groups()]
    if len(ends) != 2:
        raise SettingError(f"The region is {region!r}, but must be START-END, such as 1001-5000.")
    start = check_integer("The region's start", ends[0], 1)
    return start, check_integer("The region's end", ends[1], start)


def spell_region(region: Sequence[int] | None) -> str:
    return "-".join(map(str, region or ()))


def listing(names: Sequence[str], most: int = 8) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(repr(name[:60]) for name in names[:most]) + more
