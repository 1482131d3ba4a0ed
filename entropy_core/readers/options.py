"""What the user can say about how a file is to be read."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field, fields
from typing import Any

from entropy_core.errors import InputError, SettingError, check_choice, check_integer

Region = tuple[int, int]

SWITCHES = ("skip_lowercase", "keep_order", "differences")
LETTERS = ("dna", "protein", "characters")
SHAPES = ("circular", "linear")


class ChoiceNeededError(InputError):
    """Ambiguous until ``option`` is one of the ``choices``, or one of ``also`` is set."""

    def __init__(
        self,
        message: str,
        option: str = "",
        choices: Sequence[str] = (),
        also: Sequence[str] = (),
        previews: Sequence[str] = (),
    ) -> None:
        super().__init__(message)
        self.option, self.offered = option, {option: tuple(choices), **dict.fromkeys(also, ())}
        if previews:
            self.offered["previews"] = tuple(previews)


@dataclass(frozen=True)
class ReadOptions:
    """`read_sequence` describes each."""

    format: str | None = None
    letters: str | None = None
    member: str | None = None
    records: tuple[str, ...] = ()
    region: Region | None = None
    skip_lowercase: bool = False
    column: tuple[str | int, ...] = ()
    symbolize: str | None = None
    missing: tuple[str, ...] = ()
    decimal: str | None = None
    group: str | int | None = None
    time: str | int | None = None
    keep_order: bool = False
    differences: bool = False
    feature: str | None = None
    outside: str | None = None
    topology: str | None = None
    annotation: str | None = None
    annotation_content: bytes = field(default=b"", repr=False)

    def __post_init__(self) -> None:
        for name, choices in (("letters", LETTERS), ("decimal", (".", ",")), ("topology", SHAPES)):
            if getattr(self, name) is not None:
                check_choice(name, getattr(self, name), choices)
        for first, second in (("feature", "outside"), ("time", "keep_order")):
            if getattr(self, first) and getattr(self, second):
                raise SettingError(f"{first} and {second} were both given. Choose one of them.")

    @classmethod
    def of(cls, **given: Any) -> "ReadOptions":
        """From arguments, flags or JSON, where a list may be one value and a region is text."""
        for name in ("records", "missing"):
            given[name] = tuple(map(str, _items(given.get(name))))
        given |= {name: bool(given.get(name)) for name in SWITCHES}
        given["column"] = _items(given.get("column"))
        given["region"] = parse_region(given.get("region"))
        return cls(**given)

    def given(self) -> dict[str, Any]:
        """One column or missing value stands alone, as it did in the first saved results."""
        given = asdict(self)
        del given["annotation_content"]
        given |= {name: given[name][0] for name in ("column", "missing") if len(given[name]) == 1}
        defaults = asdict(ReadOptions())
        return {name: value for name, value in given.items() if value != defaults[name]}


OPTION_NAMES = tuple(each.name for each in fields(ReadOptions) if "annotation" not in each.name)
"""Those that need no file to be read."""


def _items(given: Any) -> tuple[Any, ...]:
    if given is None:
        return ()
    is_many = isinstance(given, Iterable) and not isinstance(given, str)
    return tuple(
        each.item() if hasattr(each, "item") else each for each in (given if is_many else [given])
    )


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
    return ", ".join(repr(name[:120]) for name in names[:most]) + more
