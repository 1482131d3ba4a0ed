from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import entropy_core as ec
from entropy_core.readers.streams import opener
from tests.readers.test_formats import npy_bytes, read

SIZE = 400
VALUES = np.random.default_rng(0).normal(50, 9, SIZE).round(3)
START = datetime(2019, 11, 20, 21, 50, tzinfo=UTC)
DAY, MINUTE = timedelta(days=1), timedelta(minutes=1)
ZONES = UTC, ZoneInfo("Asia/Tokyo")
FRENCH = "janv. févr. mars avril mai juin juil. août sept. oct. nov. déc.".split()


def spelled(pattern):
    return lambda moment: moment.strftime(pattern)


# The header, the step from row to row, and how a moment is written.
STYLES = {
    "ISO": ("date", DAY, spelled("%Y-%m-%d")),
    "ISO with a clock": ("when", MINUTE, spelled("%Y-%m-%dT%H:%M:%SZ")),
    "fractions": ("time", MINUTE / 240, lambda at: at.replace(tzinfo=None).isoformat(" ")),
    "zones": ("when", 7 * MINUTE, lambda at: at.astimezone(ZONES[at.minute % 2]).isoformat()),
    "day first": ("Datum", DAY, spelled("%d.%m.%Y")),
    "month first": ("Date", DAY, lambda at: f"{at.month}/{at.day}/{at.year}"),
    "short years": ("Date", DAY, spelled("%d/%m/%y")),
    "short years over a century's end": ("Date", -41 * DAY, spelled("%m/%d/%y")),
    "twelve hours": ("Date", 37 * MINUTE, spelled("%m/%d/%Y %I:%M %p")),
    "month names": ("Date", DAY, spelled('"%b %d, %Y"')),
    "long names": ("x1", DAY, spelled('"%A, %d %B %Y"')),
    "dashes": ("Date", DAY, spelled("%d-%b-%y")),
    "French": ("jour", DAY, lambda at: f"{at.day} {FRENCH[at.month - 1]} {at.year}"),
    "ctime": ("created", 500 * MINUTE, spelled("%a %b %d %H:%M:%S +0000 %Y")),
    "compact": ("DATE", DAY, spelled("%Y%m%d")),
    "compact with a clock": ("TIMESTAMP", 30 * MINUTE, spelled("%Y%m%d%H%M")),
    "epoch": ("timestamp", MINUTE, lambda at: f"{at.timestamp():.0f}"),
    "epoch in ms": ("ts", MINUTE, lambda at: f"{1000 * at.timestamp():.0f}"),
    "spreadsheet": ("Date", 60 * MINUTE, lambda at: f"{at.timestamp() / 86_400 + 25_569:.5f}"),
    "seconds": ("Time (s)", MINUTE / 600, lambda at: f"{(at - START).total_seconds():.1f}"),
    "date and time": ("Date,Time", 17 * MINUTE, spelled("%d/%m/%Y,%H:%M:%S")),
    "date and hour": ("date,hour", 60 * MINUTE, lambda at: f"{at:%Y-%m-%d},{at.hour}"),
    "calendar": ("Year,Month,Day", DAY, lambda at: f"{at.year},{at.month},{at.day}"),
}  # fmt: skip


def table(header, stamps, values=VALUES, order=None):
    rows = [f"{stamp},{value}\n" for stamp, value in zip(stamps, values, strict=True)]
    return f"{header},value\n" * bool(header) + "".join(
        rows if order is None else (rows[at] for at in order)
    )


def dated(style, order=None):
    header, step, spell = STYLES[style]
    moments = sorted(START + row * step for row in range(SIZE))
    return table(header, map(spell, moments), order=order)


def expect(text, values=VALUES, breaks=(), **options):
    """The same symbols as these values have in this order, and just these breaks."""
    sequence = read(text, **options)
    assert sequence.symbols.tolist() == read(npy_bytes(values)).symbols.tolist()
    assert sequence.breaks.tolist() == list(breaks)
    return sequence.reading


def days(numbers):
    return [f"{START + int(each) * DAY:%Y-%m-%d}" for each in numbers]


ROWS = np.arange(SIZE)
ORDERS = st.one_of(
    st.sampled_from([ROWS, ROWS[::-1]]),
    st.integers(0, 999).map(lambda seed: np.random.default_rng(seed).permutation(SIZE)),
    st.permutations(np.array_split(ROWS, 5)).map(np.concatenate),
    st.integers(1, 150).map(lambda overlap: np.append(ROWS[200 - overlap :], ROWS[:200])),
    st.integers(1, 150).map(lambda overlap: np.append(ROWS[:200], ROWS[200 - overlap :])),
)


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.slow
def test_newest_first_is_turned_round_and_says_so(style):
    reading = expect(dated(style, ROWS[::-1]))
    assert "newest first" in " ".join(reading.notes)
    assert not reading.warnings


@settings(max_examples=200)
@given(style=st.sampled_from(list(STYLES)), order=ORDERS)
@pytest.mark.slow
def test_a_dated_table_gives_the_same_symbols_in_any_order_of_its_rows(style, order):
    expect(dated(style, order))


def test_rows_can_be_kept_as_they_stand():
    expect(dated("ISO", ROWS[::-1]), VALUES[::-1], keep_order=True)


@pytest.mark.parametrize(
    "pattern", ["%m/01/%Y", "01.%m.%Y", "%Y-%m", "%b %Y", "%Y%m", "%YM%m", "%b-%y"]
)
@pytest.mark.slow
def test_months_in_any_spelling(pattern):
    months = [datetime(1985 + row // 12, 1 + row % 12, 1).strftime(pattern) for row in ROWS]
    expect(table("month", months, order=ROWS[::-1]))
    if pattern != "%Y%m":
        expect(table("month", months, order=np.argsort(months)))


@pytest.mark.parametrize(
    ("pattern", "step"),
    [
        ("%H:%M", 11 * MINUTE),
        ("%I:%M:%S", 7 * MINUTE),
        ("%M:%S.0", MINUTE / 3),
        ("%H:%M", 360 * MINUTE),
    ],
)
def test_a_clock_that_comes_round_is_in_order(pattern, step):
    expect(table("time", ((START + row * step).strftime(pattern) for row in range(SIZE))))


@pytest.mark.parametrize("minutes", [1, 15, 30, 60])
@pytest.mark.parametrize("pattern", ["%Y-%m-%d %H:%M", "%H:%M"])
@pytest.mark.parametrize("order", [ROWS, ROWS[::-1]])
@pytest.mark.slow
def test_a_clock_set_back_an_hour_is_in_order(minutes, pattern, order):
    change = datetime(2023, 10, 29, 1, tzinfo=UTC)
    moments = (change + (row - 150) * minutes * MINUTE for row in range(SIZE))
    local = [at.astimezone(ZoneInfo("Europe/Berlin")).strftime(pattern) for at in moments]
    expect(table("time", local, order=order))


def test_equal_stamps_and_stamps_on_only_some_rows_stay_in_order():
    expect(table("date", days(ROWS // 8)))
    expect(table("date", days(ROWS // 8), order=ROWS[::-1]))
    sparse = [day * (row % 8 == 0) for row, day in enumerate(days(ROWS // 8))]
    expect(table("date", sparse))


def test_long_gaps_are_breaks_and_weekends_and_holidays_are_not():
    holidays = ["2020-04-10", "2020-04-13", *np.arange("2020-10-01", "2020-10-09", dtype="M8[D]")]
    trading = np.busday_offset("2020-01-06", ROWS + 25 * (ROWS >= 300), holidays=holidays)
    expect(table("date", trading), breaks=[300])
    expect(table("t", ROWS / 250 + (ROWS >= 99)), breaks=[99])
    expect(table("time", np.random.default_rng(0).exponential(size=SIZE).cumsum()))


def test_an_index_does_not_outrank_the_dates():
    expect(
        table(
            "index,date",
            (f"{SIZE - row},{day}" for row, day in enumerate(days(ROWS))),
            order=ROWS[::-1],
        )
    )


def test_columns_of_numbers_in_an_array_and_with_no_header():
    expect(npy_bytes(np.column_stack([1.6e9 + ROWS, VALUES])[::-1]))
    expect(table("", 1_600_000_000 + ROWS // 4, order=ROWS[::-1]))


@pytest.mark.parametrize(
    ("header", "stamps"),
    [
        ("trial,time", [f"{row},{VALUES[-row]}" for row in ROWS]),
        ("date", [f"day {row} of Thermidor" for row in ROWS]),
        ("depth", SIZE - ROWS),
        ("date", [*days(ROWS[:9]), "soon", *days(ROWS[10:])]),
    ],
)
def test_times_that_were_not_used_are_warned_of(header, stamps):
    warnings = expect(table(header, stamps), column="value").warnings
    assert [each.code for each in warnings] == ["time_not_used"]


SHUFFLED = np.random.default_rng(1).permutation(SIZE)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            table("date", days(np.append(ROWS[:250], ROWS[200:350]))),
            "line 252 has the time of line 202",
        ),
        (
            table("date", [*days(ROWS[:9]), "soon", *days(SHUFFLED[10:])]),
            "line 11 has no readable time",
        ),
        (dated("day first") + "12.25.2020,50\n", "line 402 has day and month in another order"),
        (
            table(
                "date",
                [f"{1 + row % 12}/{1 + row // 12 % 12}/{2000 + row // 144}" for row in SHUFFLED],
            ),
            r"line \d+ has a date that could be .*day first",
        ),
        (
            table("time", [f"{START + int(row) * MINUTE:%H:%M}" for row in SHUFFLED]),
            r"line \d+ goes back",
        ),
        (
            table(
                "date",
                [
                    f"{at:%Y-%d-%m}" if at.day <= 12 else f"{at:%d/%m/%Y}"
                    for at in (START + int(row) * DAY for row in ROWS)
                ],
            ),
            "line 13 has day and month in another order",
        ),
    ],
    ids=range(6),
)
def test_an_order_that_cannot_be_settled_is_refused_with_its_line(text, cause):
    with pytest.raises(ec.InputError, match=f"{cause}.*--keep-order"):
        read(text)
    assert len(read(text, keep_order=True)) >= SIZE


def panel(header, spell, order):
    """Four series of 100 rows."""
    return table(
        header, (spell("ABCD"[row // 100], 1 + row // 100, row % 100) for row in ROWS), order=order
    )


INTERLEAVED = ROWS.reshape(4, 100).T.ravel()


@pytest.mark.parametrize("order", [ROWS, INTERLEAVED, INTERLEAVED[::-1], SHUFFLED], ids=range(4))
@pytest.mark.parametrize(
    ("header", "spell"),
    [
        ("id,time", lambda name, number, row: f"{number},{row}"),
        ("date,Ort", lambda name, number, row: f"{days([row])[0]},{name}"),
        ("t,SensorID", lambda name, number, row: f"{row + number / 9},{name}"),
        ("id,name,date", lambda name, number, row: f"{number},{name},{days([row])[0]}"),
        (
            "farm,field,date",
            lambda name, number, row: f"{'NS'[number // 3]},{'yx'[number % 2]},{days([row])[0]}",
        ),
    ],
)
def test_several_series_become_separate_stretches(header, spell, order):
    reading = expect(panel(header, spell, order), breaks=[100, 200, 300])
    assert "4 series by column" in " ".join(reading.notes)


@pytest.mark.parametrize("order", [ROWS, INTERLEAVED], ids=range(2))
def test_series_with_no_header_or_no_time(order):
    expect(panel("", lambda _, number, row: f"{number},{row}", order), breaks=[100, 200, 300])
    expect(panel("subject", lambda name, *_: name, order), breaks=[100, 200, 300])


def test_stacked_series_with_no_names_part_where_time_starts_again():
    expect(panel("time", lambda *given: given[2], ROWS), breaks=[100, 200, 300])


def test_a_doubtful_group_is_asked_for():
    text = panel("date,k", lambda _, number, row: f"{days([row])[0]},{number}", INTERLEAVED)
    with pytest.raises(ec.InputError, match=r"'k' tells them apart.*--group"):
        read(text)
    expect(text, breaks=[100, 200, 300], group="k")
    expect(text, VALUES[INTERLEAVED], column="value", keep_order=True)


def test_mixed_series_that_nothing_names_are_warned_of():
    levels = VALUES + 30 * (ROWS % 4)
    assert [each.code for each in read(table("t", ROWS // 4, levels)).reading.warnings] == [
        "maybe_several_series"
    ]
    assert not read(table("t", ROWS // 4)).reading.warnings


def test_a_weekday_is_no_series_and_labels_are_ordered_too():
    stamps = [f"{START + int(row) * DAY:%Y-%m-%d,%a}" for row in ROWS]
    assert not expect(table("date,wd", stamps), column="value").warnings
    labels = np.where(VALUES > 50, "dry", "wet")
    sequence = read(table("date", days(ROWS + 50 * (ROWS > 9)), labels, ROWS[::-1]))
    assert [sequence.alphabet[code] for code in sequence.symbols] == labels.tolist()
    assert sequence.breaks.tolist() == [10]


@pytest.mark.parametrize("style", ["ISO", "month names", "fractions"])
def test_blocks_with_comments_and_empty_rows_read_like_regular_ones(style, monkeypatch):
    monkeypatch.setattr(opener, "CHUNK_BYTES", 500)
    lines = dated(style, ROWS[::-1]).splitlines(keepends=True)
    lines[300:300], lines[200:200], lines[100:100] = ["# paused\n"], [",\n"], ["\n"]
    expect("".join(lines))
    with pytest.raises(ec.InputError, match="Line 351 has 'x"):
        read("".join([*lines[:350], lines[350].rpartition(",")[0] + ",x\n", *lines[351:]]))


HOURS = [START.replace(hour=0, minute=0) + int(row) * 60 * MINUTE for row in ROWS]


@pytest.mark.parametrize(
    ("header", "stamps"),
    [
        ("Date,Time", [f"{at:%m/%d/%Y},{at + 60 * MINUTE:%H:%M}" for at in HOURS]),
        ("Year,Month", [f"{1970 + row // 12},{(row + 3) % 12 + 1}" for row in ROWS]),
        ("Date", [f"{at:%b %d %H:%M:%S}" for at in HOURS]),
        ("Year BP", 12_000 - 20 * ROWS),
        ("id,date_of_birth", [f"{row},{day}" for row, day in enumerate(days(SHUFFLED))]),
        (
            "Run,Time",
            [f"{row},00:{other % 60:02}:{other // 60:02}" for row, other in enumerate(SHUFFLED)],
        ),
        ("Date", [f"{1970 + row // 12}.{row % 12 + 1:02}" for row in ROWS]),
        ("week", [f"{2010 + row // 52}{row % 52 + 1:02}" for row in ROWS]),
    ],
)
def test_odd_calendars_that_are_in_order_stay_so(header, stamps):
    expect(table(header, stamps), column="value")


def test_days_newest_first_whose_hours_rise():
    stamps = [f"{at:%Y-%m-%d},{at.hour + 1}" for at in HOURS]
    for order in (np.argsort(-(ROWS // 24), kind="stable"), ROWS[::-1]):
        expect(table("date,period", stamps, order=order), column="value")


def test_counters_out_of_order_and_headers_in_comments_or_repeated():
    expect(table("frame", ROWS, order=SHUFFLED))
    expect("# " + table("t", ROWS, order=ROWS[::-1]), column="value")
    expect(dated("ISO", ROWS[200:]) + dated("ISO", ROWS[:250]))
    expect(
        "date value\n"
        + table("", (f'"{row}" {day}' for row, day in enumerate(days(ROWS)))).replace(",", " "),
        column="value",
    )


@pytest.mark.parametrize(
    ("header", "spell", "order"),
    [
        (
            "time,where",
            lambda name, number, row: f"{START + row * MINUTE + number * MINUTE / 30},{name}",
            INTERLEAVED,
        ),
        ("date,depth", lambda _, number, row: f"{days([row])[0]},{number}.5", INTERLEAVED),
        ("Subject,Trial", lambda name, _, row: f"{'' if row else name},{row}", ROWS),
        ("", lambda name, _, row: f"{START + row * DAY:%Y%m%d},{name}", ROWS),
    ],
)
def test_series_that_are_named_less_plainly(header, spell, order):
    expect(panel(header, spell, order), breaks=[100, 200, 300], column=3)
