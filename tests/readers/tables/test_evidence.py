"""What a table's reader acts on, what it only mentions, and what it asks about."""

import csv
import io
import json
import re
from datetime import timedelta

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import entropy_core as ec
from entropy_core.readers.streams import opener
from tests.readers.tables.order.test_time_order import ROWS, SHUFFLED, VALUES, days, expect, table
from tests.readers.test_formats import npy_bytes, read

UNEVEN = np.random.default_rng(2).uniform(100, 400, ROWS.size).cumsum().round()
DURATIONS = np.random.default_rng(3).integers(300, 900, ROWS.size) / 1000


def codes(reading):
    return [each.code for each in reading.warnings]


@pytest.mark.parametrize(
    ("header", "column"),
    [
        ("NO", 80 * 0.99**ROWS),
        ("n", 900 - 2 * ROWS),
        ("index", ROWS[::-1]),
        ("time remaining", ROWS[::-1]),
        ("time", DURATIONS),
        ("t", DURATIONS * 1000),
        ("minutes", DURATIONS),
    ],
)
def test_a_name_alone_moves_no_row_and_the_user_can_settle_it(header, column):
    text = table(header, column)
    reading = expect(text, column="value")
    assert (codes(reading), reading.choices["time"]) == (["time_not_used"], (header,))
    if np.unique(column).size == column.size:
        assert not expect(text, VALUES[::-1], column="value", time=header).warnings


def test_a_row_that_repeats_under_a_weak_name_is_kept():
    twice = np.repeat(ROWS[:300], [1, 1, 2] * 100)
    expect(table("n", twice, VALUES[twice]), VALUES[twice], column="value")


@pytest.mark.parametrize(
    ("header", "ages"),
    [
        ("Gas age", UNEVEN),
        ("age_ka", UNEVEN / 1000),
        ("Age (Ma)", UNEVEN / 5000),
        ("cal yr BP", UNEVEN),
        ("years ago", ROWS),
        ("calBP", UNEVEN),
        ("Age (kyr)", UNEVEN / 1000),
        ("Alter (Jahre BP)", UNEVEN),
        ("Years before present", ROWS),
        ("Age (yr B.P.)", UNEVEN / 100),
        ("Age (yr b2k)", ROWS),
        ("age", UNEVEN),
        ("depth,age", [f"{row / 20},{row / 9}" for row in ROWS]),
    ],
)
@pytest.mark.parametrize("order", [ROWS, ROWS[::-1]], ids=["latest first", "oldest first"])
def test_ages_before_the_present_count_backwards(header, ages, order):
    reading = expect(table(header, ages, order=order), VALUES[::-1], column="value")
    assert "counts backwards" in " ".join(reading.notes)


@pytest.mark.parametrize(
    ("header", "ages"),
    [("age_days", UNEVEN // 20), ("age", 21 + ROWS), ("Age", ROWS / 10), ("BP", 60 + ROWS / 9)],
)
def test_an_animals_age_runs_forwards(header, ages):
    assert not expect(table(header, ages), column="value").warnings


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("t,min_bp", [ROWS, DURATIONS * 100]),
        ("time,24 hr BP", [ROWS, DURATIONS * 100]),
        ("Mean Air Age (year AD)", [1_000 + ROWS]),
        ("time (Myr)", [ROWS / 10]),
        ("Age (y)", [ROWS / 10]),
        ("Alter (Jahre)", [ROWS / 10]),
        ("age_days,dive_depth", [ROWS, DURATIONS]),
        ("iteration,time_ns", [ROWS, (DURATIONS * 1e9).astype(int)]),
        ("date,hr", [days(ROWS // 4), (DURATIONS * 200).astype(int)]),
        ("date,duration", [days(ROWS // 2), [f"0:{each * 60:02.0f}:00" for each in DURATIONS]]),
    ],
)
def test_what_only_looks_like_a_time_or_an_age_moves_no_row(header, columns):
    cells = [",".join(map(str, row)) for row in zip(*columns, strict=True)]
    assert read(table(header, cells), column="value").signal.values[:, 0] == pytest.approx(VALUES)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("BP", UNEVEN),
        ("Ma", ROWS / 10),
        ("age", 600 * ROWS),
        ("step,T", [f"{row},{300 * 0.99**row}" for row in ROWS]),
        ("trial,time", [f"{row},{90 * 0.99**row}" for row in ROWS]),
    ],
)
def test_a_column_that_could_run_either_way_is_asked_about(header, cells):
    with pytest.raises(ec.InputError, match="--time="):
        read(table(header, cells), column="value")


def test_dates_of_any_name_order_a_table_that_is_sorted_by_them():
    expect(table("Release Date", days(ROWS), order=ROWS[::-1]))
    expect(table("born", days(SHUFFLED)), column="value")


def test_a_late_change_of_separator_is_refused():
    rows = (f"{at}{',;'[at > 2_300]}{at % 7}\n" for at in range(2_500))
    with pytest.raises(ec.InputError, match="Line 2,303 has another separator"):
        read("t,x\n" + "".join(rows))


def test_numbered_channels_are_no_months():
    header = ",".join(["time_ms", *map(str, range(1, 17))])
    rows = [",".join([str(1_000 + at), *[str(at % 7)] * 16]) for at in range(80)]
    with pytest.raises(ec.InputError, match="Choose"):
        read("\n".join([header, *rows]))


def test_two_likely_orders_are_asked_about():
    ages = table("age", UNEVEN // 20)
    with pytest.raises(ec.InputError, match="--time=age or --time=-age"):
        read(ages)
    expect(ages, time="age")
    expect(ages, VALUES[::-1], time="-age")
    expect(ages, keep_order=True, column="value")
    dates = table("sent,paid", map(",".join, zip(days(ROWS), days(ROWS[::-1]), strict=True)))
    with pytest.raises(ec.InputError, match="'sent', 'paid' put the rows in different orders"):
        read(dates)
    expect(dates, VALUES[::-1], time="paid")
    expect(table("due_on,seen", map(",".join, zip(days(SHUFFLED), days(ROWS), strict=True))))


@pytest.mark.parametrize("pattern", ["{1}:00:00 {0}", "{1}:00 UTC {0}"])
def test_a_clock_may_stand_before_its_date(pattern):
    stamps = [pattern.format(day, row % 24) for row, day in enumerate(days(ROWS // 24))]
    expect(table("time", stamps, order=ROWS[::-1]))


@pytest.mark.parametrize("months", ["Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec", None])
@pytest.mark.parametrize("step", [1, -1])
def test_a_year_a_row_is_one_series_without_its_summaries(months, step):
    header = ",".join(["Year", *(months.split() if months else map(str, range(1, 13))), "J-D"])
    cells = np.append(VALUES, ["***"] * 8).reshape(-1, 12)
    rows = [f"{1950 + at},{','.join(row)},9" for at, row in enumerate(cells)]
    reading = expect("\n".join(["Means", header, *rows[::step]]))
    assert "without 'J-D'" in " ".join(reading.notes)


@pytest.mark.parametrize("indent", [None, 2])
def test_json_lists_are_a_series_several_or_rows(indent):
    expect(json.dumps(VALUES.tolist(), indent=indent))
    parts = [each.tolist() for each in np.split(VALUES, [90, 250])]
    expect(json.dumps(parts, indent=indent), breaks=[90, 250])
    expect(json.dumps(np.column_stack([ROWS, VALUES]).tolist(), indent=indent))


@pytest.mark.parametrize(
    ("joint", "names"), [("", "abcde"), (" ", ["do", "re", "mi"]), (",", VALUES)]
)
def test_lines_of_unequal_length_are_separate_and_wrapped_ones_are_not(joint, names):
    rng = np.random.default_rng(0)
    sizes = rng.integers(25, 70, 30)
    lines = [joint.join(map(str, rng.choice(list(names), size))) for size in sizes]
    assert read("\n".join(lines)).edges[1:].tolist() == sizes.cumsum().tolist()
    if joint != ",":
        even = [joint.join(rng.choice(list(names), size)) for size in [40] * 30 + [7]]
        assert read("\n".join(even)).breaks.size == 0


@pytest.mark.parametrize("cell", ["-nan", "nan(ind)", "-1.#IND00", "1.#QNAN", "+Infinity", "NaNQ"])
def test_what_c_prints_for_no_number_is_missing(cell):
    cells = [*VALUES[:50], cell, *VALUES[50:]]
    expect(table("t", range(len(cells)), cells), breaks=[50])


def test_steps_between_numbers_too_long_for_a_double_are_exact():
    steps = np.random.default_rng(0).integers(60, 200, 300)
    stamps = 1_700_000_000_000_000_000 + np.append(0, steps.cumsum())
    for data in ("\n".join(map(str, stamps)), npy_bytes(stamps)):
        assert read(data, differences=True).signal.values[:, 0].tolist() == steps.tolist()
    seconds = "\n".join(f"{each // 10**9}.{each % 10**9:09}" for each in stamps.tolist())
    assert read(seconds, differences=True).signal.values[:, 0] == pytest.approx(steps / 1e9)


def test_a_late_mark_that_could_be_either_is_asked_about_and_growing_counts_are_not():
    late = "t;x\n" + "".join(
        f"{at};{at % 9 if at < 2_500 else f'3,{at % 900:03}'}\n" for at in range(3_000)
    )
    with pytest.raises(ec.InputError, match=r"Line 2,502.*decimal mark"):
        read(late)
    assert read(late, decimal=",").signal.values.max() == 8
    counts = "t;x\n" + "".join(f"{at};{at // 3 + at % 7:,}\n" for at in range(4_000))
    assert read(counts).signal.values.max() > 1_300


NOTES = st.sampled_from(
    ["ok", "", 'a "b"', "a, b", "two\nlines", "x\n# no comment", "\n\n", "1,2\n3,4,5", "5' 3\""]
)


@settings(max_examples=150)
@given(
    notes=st.dictionaries(st.integers(0, 59), NOTES, max_size=8),
    extras=st.dictionaries(
        st.integers(1, 59), st.sampled_from(["# note", "", "header"]), max_size=5
    ),
    missing=st.sets(st.integers(0, 59), max_size=4),
    delimiter=st.sampled_from(",;\t"),
    chunk=st.sampled_from([97, 1 << 20]),
)
@pytest.mark.slow
def test_every_line_is_a_row_that_is_used_or_is_skipped_for_a_stated_reason(
    notes, extras, missing, delimiter, chunk
):
    text = io.StringIO()
    writer, header = csv.writer(text, delimiter=delimiter, lineterminator="\n"), ["t", "x", "note"]
    writer.writerow(header)
    for row, value in enumerate(VALUES[:60]):
        if row in extras:
            text.write(extras[row].replace("header", delimiter.join(header)) + "\n")
        late = f"{value:.3e}" if row > 40 else value
        writer.writerow([row, "NA" if row in missing else late, notes.get(row, "ok")])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(opener, "CHUNK_BYTES", chunk)
        sequence = read(text.getvalue(), column="x")
    used = np.delete(VALUES[:60], list(missing))
    assert sequence.signal.values[:, 0] == pytest.approx(used, rel=1e-3)
    assert sum(sequence.layout.skipped.values()) == len(missing)
    stated = [each for each in sequence.reading.notes if each.startswith("lines that hold no")]
    others = sum(map(int, re.findall(r"\d+", "".join(stated))))
    assert 1 + 60 + others == text.getvalue().count("\n")


@pytest.mark.parametrize("later", ["ok", '"again'])
def test_a_quote_that_is_never_closed_is_refused(later):
    notes = ["ok"] * ROWS.size
    notes[100], notes[300] = '"odd', later
    rows = (f"{row}\t{VALUES[row]}\t{notes[row]}\n" for row in ROWS)
    with pytest.raises(ec.InputError, match="after line 101 opens a quote"):
        read("t\tvalue\tnote\n" + "".join(rows), column="value")


def test_a_hidden_sheet_is_passed_over_and_durations_run_past_a_day():
    book, content = openpyxl.Workbook(), io.BytesIO()
    for value in range(50):
        book.active.append([value % 7])
    shown = book.create_sheet("Shown")
    shown.append(["elapsed", "value"])
    for row in ROWS[::-1]:
        shown.append([timedelta(minutes=10 * int(row)), VALUES[row]])
    book.active.sheet_state, book.active = "hidden", shown
    book.save(content)
    expect(content.getvalue())
    assert "hidden sheet" in read(content.getvalue(), member="Sheet").reading.notes[0]


def test_field_names_in_version_3_of_npy():
    content, array = io.BytesIO(), np.zeros(ROWS.size, [("t", float), ("温度", float)])
    array["t"], array["温度"] = ROWS, VALUES
    np.lib.format.write_array(content, array, version=(3, 0))
    expect(content.getvalue(), column="温度")


def test_the_real_ice_core_and_temperatures(real_data):
    core = ec.read_sequence(real_data / "series/vostok_co2.txt")
    assert core.signal.values[-1, 0] == 284.7
    assert "rises are faster than falls" in ec.analyze(core).test.basis
    months = ec.read_sequence(real_data / "series/gistemp_monthly.csv").signal.values[:, 0]
    assert (months[:2].tolist(), months[12]) == ([-0.19, -0.25], -0.2)
