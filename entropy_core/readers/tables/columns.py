"""A table's columns as its first rows show them, and the choice of the one to analyse."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import SettingError
from entropy_core.readers.options import ChoiceNeededError, ReadOptions, listing
from entropy_core.readers.tables.number_cells import guess_decimal, is_missing, is_time, to_number
from entropy_core.signals.joint_symbols import MOST_CHANNELS

SAMPLE_ROWS = 2000  # round: enough to tell what a column holds, and quick to parse in Python
DNA_CELL = re.compile(r"(?i)(?=.*?[ACGTU]{8})[ACGTUNRYSWKMBDHV-]{12,}")
_NO_SIGNAL = re.compile(
    r"(?i)(?:t|time|timestamp|date|datetime|index|idx|id|row|epoch|frame|year|month|day)(?:$|[\s_(\[])"
)


@dataclass(frozen=True, eq=False)
class Column:
    """``label`` selects it, as do its number and any title that is its alone."""

    index: int
    label: str
    titles: Sequence[str]
    cells: Sequence[str]

    @cached_property
    def words(self) -> list[set[str]]:
        """Of each title, in lower case."""
        spaced = (re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title) for title in self.titles)
        return [set(re.findall(r"[^\W\d_]+", title.lower())) for title in spaced]

    def is_called(self, names: Collection[str]) -> bool:
        return any(word in names for title in self.words for word in title)

    def is_only(self, names: Collection[str]) -> bool:
        """Whether its main title has no other words."""
        return any(words and words <= {*names} for words in self.words[:1])

    @cached_property
    def holds_dna(self) -> bool:
        return sum(map(bool, map(DNA_CELL.fullmatch, self.present))) > 0.8 * len(self.present) > 0

    @cached_property
    def present(self) -> list[str]:
        return [cell for cell in self.cells if not is_missing(cell)]

    @cached_property
    def distinct(self) -> int:
        return len(set(self.cells))

    @cached_property
    def has_stamps(self) -> bool:
        return 2 * sum(map(is_time, self.present)) > len(self.present)

    @cached_property
    def numbers(self) -> NDArray[np.float64]:
        """Empty unless all that is present is numbers."""
        with suppress(ValueError):
            decimal = guess_decimal(self.present) or ","
            numbers = np.array([to_number(cell, decimal) for cell in self.present])
            if np.abs(numbers).max() < 1e300:
                return numbers
        return np.empty(0)

    def runs_one_way(self, *, strictly: bool = False) -> bool:
        steps = np.diff(self.numbers)
        moves = np.count_nonzero(steps) >= (max(steps.size, 1) if strictly else 2)
        return bool(moves and (steps.min() >= 0 or steps.max() <= 0))


def previews(columns: Sequence[Column]) -> tuple[str, ...]:
    """The first few values of each, by which a user knows it."""
    return tuple(", ".join(cell[:12] for cell in each.present[:3]) for each in columns)


def name_columns(titles: Sequence[Sequence[str]], cells: Sequence[Sequence[str]]) -> list[Column]:
    spellings = [(each[0], " ".join(each)) if each else () for each in titles]
    counts = Counter(name for each in spellings for name in set(each))
    columns = []
    for index, names in enumerate(spellings):
        usable = (name for name in names if counts[name] == 1 and not name.isdecimal())
        columns.append(Column(index, next(usable, str(index + 1)), titles[index], cells[index]))
    return columns


def find_column(columns: Sequence[Column], asked: str | int, option: str) -> Column:
    text = str(asked)
    for matches in (
        [each for each in columns if each.label == text],
        [each for each in columns if str(each.index + 1) == text],
        [each for each in columns if each.label.lower() == text.lower()][:1],
        [each for each in columns if text.lower() in map(str.lower, each.titles)],
    ):
        if len(matches) == 1:
            return matches[0]
    labels = listing([each.label for each in columns])
    raise _column_needed(f"There is no column {asked!r}. Choose {labels}.", columns, option)


def _column_needed(
    message: str, columns: Sequence[Column], option: str = "column", also: Sequence[str] = ()
) -> ChoiceNeededError:
    labels = [each.label for each in columns]
    return ChoiceNeededError(message, option, labels, also, previews(columns))


def asked_channels(columns: Sequence[Column], options: ReadOptions) -> list[Column]:
    asked = [find_column(columns, each, "column") for each in options.column]
    if len(asked) > MOST_CHANNELS:
        raise SettingError(
            f"{len(asked)} columns were chosen, and at most {MOST_CHANNELS} can be tested "
            "together. Choose fewer."
        )
    if twice := [each.label for each, count in Counter(asked).items() if count > 1]:
        raise SettingError(f"Column {twice[0]!r} was chosen twice. Name each channel once.")
    return asked


def choose_signal(
    columns: Sequence[Column],
    options: ReadOptions,
    times: Collection[Column] = (),
    names: Collection[Column] = (),
) -> Column:
    """``times`` cannot be the signal, and the ``names`` of series only if nothing else can."""
    is_alone = len(columns) == 1
    varying = [each for each in columns if is_alone or each.distinct > 1]
    untimed = [each for each in varying if each not in times and not _is_called_time(each)]
    # A lone column of states may well begin by rising through them.
    candidates = [each for each in untimed if not each.runs_one_way(strictly=is_alone)]
    if options.differences:
        candidates = untimed or varying
    candidates = [each for each in candidates if each not in names] or candidates
    if len(candidates) == 1:
        return candidates[0]
    shown = ", ".join(
        f"{each.label[:40]!r} (starts {each.cells[0][:20]!r})" for each in columns[:12]
    )
    if candidates:
        raise _column_needed(
            f"Several columns could be the signal. Choose the column by name or number, or up to "
            f"{MOST_CHANNELS} to test together: {shown}.",
            columns,
        )
    raise _column_needed(
        "Every column looks like a time, an index or a constant. For the times of events, or a "
        "running total, analyse the steps between them (--differences). Otherwise choose the "
        f"column by name or number: {shown}.",
        columns,
        also=["differences"],
    )


def _is_called_time(column: Column) -> bool:
    return column.has_stamps or any(map(_NO_SIGNAL.match, column.titles[:1]))
