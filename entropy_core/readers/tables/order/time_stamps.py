"""Dates and clock times as seconds, in every way in which they could be meant."""

import calendar
import math
import re
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from entropy_core.readers.tables.batches import Cells, encode
from entropy_core.readers.tables.number_cells import month_number

HOUR, DAY = 3_600, 86_400
Array = NDArray[np.float64]
_ORDERS = {"year first": "ymd", "day first": "dmy", "month first": "mdy"}
_CLOCK = (
    r"^(?P<before>|.*?\D)(?P<h>\d{1,6}):(?P<m>\d\d?)(?::(?P<s>\d\d?))?(?:[.,:](?P<f>\d+))?"
    r"(?P<after>.*)$"
)
_ZONE = re.compile(r"(?:(?<![\w-])|(?<=GMT)|(?<=UTC))([-+])(\d\d):?(\d\d)?")
_EPOCH = date(1970, 1, 1).toordinal()
_COUNTED = "1970-01-01|"  # for seconds that count from then already


class Stamps(NamedTuple):
    """One batch: the time of day, and the text around it, with a bar in its place."""

    seconds: Array
    texts: Cells


class Readings(NamedTuple):
    """The times under each order of day, month and year that fits. NaN where a cell has none."""

    times: dict[str, Array]
    is_dated: bool
    clash: int | None = None
    """A row whose date fits only another order than the rest do."""


def split_stamps(cells: Cells) -> Stamps:
    try:
        micros = pc.cast(pc.cast(cells, pa.timestamp("us")), pa.int64()).to_numpy()
        texts = pa.DictionaryArray.from_arrays(np.zeros(len(cells), np.int32), [_COUNTED])
        return Stamps(micros / 1e6, texts)
    except pa.ArrowInvalid:
        pass
    if not pc.any(pc.match_substring(cells, ":")).as_py():
        return Stamps(np.zeros(len(cells)), cells.dictionary_encode())
    before, *numbers, fraction, after = pc.extract_regex(cells, _CLOCK).flatten()
    hours, minutes, seconds = (_digits("0", each) for each in numbers)
    # In 12:34.5 the fraction is of the last unit that is written.
    unit = np.where(pc.equal(numbers[2], "").fill_null(True), 60, 1)
    around = pc.coalesce(pc.binary_join_element_wise(before, after, "|"), cells)
    of_day = HOUR * hours + 60 * minutes + seconds + unit * _digits("0.", fraction)
    return Stamps(of_day, around.dictionary_encode())


def _digits(lead: str, cells: Cells) -> Array:
    spelled = pc.binary_join_element_wise(lead, cells.fill_null(""), "")
    return np.asarray(pc.cast(spelled, pa.float64()))


def read_stamps(parts: Sequence[Stamps]) -> Readings:
    codes, texts = encode([each.texts for each in parts])
    seconds = np.concatenate([each.seconds for each in parts])
    halves = np.array([_half_of_day(text) for text in texts])
    if np.isfinite(halves).any():
        seconds = np.where(np.isnan(halves)[codes], seconds, seconds % (12 * HOUR) + halves[codes])
    zones = np.array([_zone(text) for text in texts])
    fields = [_date_fields(text) for text in texts]
    weights = np.bincount(codes, minlength=len(texts))
    is_clock = np.array(
        [not each and "|" in text for each, text in zip(fields, texts, strict=True)]
    )
    if 2 * weights[is_clock].sum() > weights[[bool(text) for text in texts]].sum():
        return Readings({"": seconds + np.where(is_clock, -zones, np.nan)[codes]}, is_dated=False)
    days = {name: _days(fields, order) for name, order in _ORDERS.items()}
    counts = {name: weights[np.isfinite(each)].sum() for name, each in days.items()}
    fitting = {name: each for name, each in days.items() if counts[name] == max(counts.values())}
    best = next(iter(fitting.values()))
    strays = np.isnan(best) & np.isfinite(list(days.values())).any(axis=0)
    if not strays.any():
        strays = _half_converted(fields, best, codes)
    if all(np.array_equal(best, each, equal_nan=True) for each in fitting.values()):
        fitting = {next(iter(fitting)) if len(fitting) == 1 else "": best}
    times = {name: (DAY * each - zones)[codes] + seconds for name, each in fitting.items()}
    return Readings(times, True, int(strays[codes].argmax()) if strays.any() else None)


def smoothest(readings: Readings) -> Array:
    return min(readings.times.values(), key=lambda times: np.nansum(np.abs(np.diff(times))))


def _half_converted(
    fields: Sequence[list[str]], days: Array, codes: NDArray[np.int32]
) -> NDArray[np.bool_]:
    """A spreadsheet may take 04/01 for April and write it year first, and leave 13/01 as text."""
    is_year_first = np.array([len(each) != 3 or len(each[0]) == 4 for each in fields])
    is_converted = is_year_first & np.isfinite(days)
    steps = np.diff(days[codes]) if is_converted.any() and not is_year_first.all() else np.zeros(1)
    return np.asarray(is_converted & (steps < 0).any() & (steps > 0).any())


def read_counts(numbers: Array) -> Readings:
    """Numbers count time evenly, unless their digits spell dates or clocks, as 20150131 does."""
    digits = len(f"{numbers[0]:.0f}")
    is_whole = (
        bool((numbers == np.floor(numbers)).all()) and 0 <= numbers.min() <= numbers.max() < 1e15
    )
    if is_whole and digits in (6, 8, 10, 12, 14) and 16 <= numbers[0] // 10 ** (digits - 2) <= 21:
        clock_digits = max(digits - 8, 0)
        dates, clocks = np.divmod(numbers, 10**clock_digits)
        distinct, codes = np.unique(dates, return_inverse=True)
        if distinct.size < 200_000:
            days = _days([_date_fields(f"{each:.0f}") for each in distinct], "ymd")
            seconds = _sexagesimal(clocks * 10 ** (6 - clock_digits))
            if np.isfinite(times := DAY * days[codes] + seconds).all():
                return Readings({"": times}, is_dated=True)
    if (
        is_whole
        and (numbers % 100 == 0).any()  # as no week or day is
        and 100 < np.ptp(numbers) < 240_000
        and np.isfinite(clock := _sexagesimal(numbers)).all()
    ):
        numbers = clock
    return Readings({"": numbers}, is_dated=False)


def _sexagesimal(numbers: Array) -> Array:
    """HHMMSS as seconds, or NaN."""
    hours, minutes, seconds = numbers // 10_000, numbers // 100 % 100, numbers % 100
    fits = (hours <= 24) & (minutes < 60) & (seconds < 60)
    return np.where(fits, HOUR * hours + 60 * minutes + seconds, np.nan)


def _half_of_day(text: str) -> float:
    found = re.search(r"(?i)\|\s*([ap])\.? ?m\b", text)
    return 12 * HOUR * (found[1] in "pP") if found else math.nan


def _zone(text: str) -> float:
    found = _ZONE.search(text.partition("|")[2])
    return int(found[1] + "1") * (HOUR * int(found[2]) + 60 * int(found[3] or 0)) if found else 0


def _date_fields(text: str) -> list[str]:
    """The date's numbers as written, with a month's name as m and its number.

    A day and a month before a clock, with no year, give fields that fit no order.
    """
    before, bar, after = text[:100].partition("|")
    text = f"{before} {_ZONE.sub('', after)}"
    if found := re.match(r"(\d{4})(\d\d)(\d\d)?(?!\d)", text):
        return [each for each in found.groups() if each]
    if found := re.match(r"(\d{4})[-/ ]?Q([1-4])|Q([1-4])[- ](\d{4})", text):
        return [found[1] or found[4], f"m{3 * int(found[2] or found[3])}"]
    if found := re.match(r"(\d{4})-?W(\d\d)", text):
        return [found[1], f"w{found[2]}"]
    words = re.findall(r"[^\W\d_]{3,}", before.strip() or after)
    months = list(filter(None, map(month_number, words)))
    fields = re.findall(r"[0-9]+", text) + [f"m{number}" for number in months[-1:]]
    return [*fields, "no", "year"] if bar and len(fields) == 2 and len(fields[0]) < 4 else fields


def _days(dates: Sequence[list[str]], order: str) -> Array:
    """Days since 1970. Years of two digits take the century that keeps them together."""
    parts = [_arranged(each, order) for each in dates]
    short = sorted({each[0] for each in parts if each and each[0] < 100})
    gaps = np.diff(short, prepend=max(short, default=0) - 100)
    earliest = short[int(gaps.argmax())] if short else 0
    days = np.full(len(parts), np.nan)
    for place, each in enumerate(parts):
        if each:
            year, month, day = each
            if year < 100:
                year += 2000 if year < earliest or earliest < 50 else 1900
            if 1 <= month <= 12 and 1 <= day <= calendar.monthrange(year, month)[1]:
                days[place] = date(year, month, day).toordinal() - _EPOCH
            elif month == 0:  # a week of the year
                days[place] = date(year, 1, 1).toordinal() - _EPOCH + 6.9 * day
    return days


def _arranged(fields: list[str], order: str) -> tuple[int, int, int] | None:
    """Year, month and day, if the fields can be read in this order."""
    if not 2 <= len(fields) <= 3 or max(map(len, fields)) > 4:
        return None
    *numbers, last = fields
    if last.startswith("w"):
        return int(numbers[0]), 0, int(last[1:])
    known = {"m": last[1:]} if last.startswith("m") else {}
    numbers = numbers if known else fields
    if len(fields) == 2:  # months, whose year is the longer number
        numbers, order, known["d"] = sorted(numbers, key=len), "my", "1"
    elif len(numbers[0]) == 4:
        order = "ymd"
    named = dict(zip([each for each in order if each not in known], numbers, strict=True)) | known
    if len(named["y"]) not in (2, 4) or named["y"] == "0000" or not int(named["m"]):
        return None
    return int(named["y"]), int(named["m"]), int(named["d"])
