import io

import numpy as np
import openpyxl
import pytest
from scipy.io import wavfile

import entropy_core as ec
from tests.readers.tables.order.test_time_order import ROWS, VALUES, days, expect, table
from tests.readers.test_formats import npy_bytes, read

COUNTS = np.random.default_rng(0).poisson(4, ROWS.size)


def lines(cells):
    return "".join(f"{cell}\n" for cell in cells)


def warnings(data, **options):
    return " ".join(each.message for each in ec.analyze(read(data, **options)).warnings)


@pytest.mark.parametrize(
    ("values", "sentinel"),
    [
        (VALUES, -999),
        (VALUES, -99999),
        (COUNTS, 65535),
        (COUNTS, -1),
        (VALUES, 9.96921e36),
        (VALUES - 50, -999.9),
    ],
)
def test_a_likely_sentinel_is_warned_of_until_it_is_named(values, sentinel):
    text = lines(np.where(ROWS % 40 == 9, sentinel, values))
    assert f"{sentinel} (10 times)" in warnings(text)
    assert "marks a missing" not in warnings(text, missing=sentinel)
    assert read(text, missing=sentinel).layout.skipped == {"missing values": 10}


@pytest.mark.parametrize(
    "values", [COUNTS % 3 - 1, ROWS * 37 % 100, ROWS * 37 % 256, COUNTS - 4, VALUES]
)
def test_ordinary_values_are_not(values):
    assert not read(lines(values)).reading.warnings


def test_several_missing_values_and_how_they_are_saved():
    text = lines({7: -999, 70: "M"}.get(row, value) for row, value in enumerate(VALUES))
    sequence = read(text, missing=[-999, "M"])
    assert sequence.breaks.tolist() == [7, 69]
    assert ec.analyze(sequence).to_dict()["input"]["options"] == {"missing": ["-999", "M"]}
    assert read(text, missing=["M"]).provenance.options == {"missing": "M"}


def test_empty_lines_are_counted_and_can_be_missing_values():
    text = (
        "value\n"
        + lines("" if row in (7, 8, 70) else value for row, value in enumerate(VALUES))
        + "\n\n"
    )
    assert "3 empty or comment lines" in warnings(text)
    assert read(text, missing="").breaks.tolist() == [7, 68]
    assert not read(lines(VALUES).replace("\n", "\n\n")).reading.warnings


def test_a_far_outlier_at_the_start_is_warned_of():
    assert "line 3, 1600000000," in warnings("x\n" + lines([50, 1.6e9, *VALUES]))


def test_suffixes_and_percentages():
    cells = ["442.41K", "1.07M", "-2B", "950", "12.5%", '"1,200.5k"'] * 9
    signal = read(table("date", days(ROWS[:54]), cells)).signal.values[:, 0].tolist()
    assert signal[:6] == [442_410, 1_070_000, -2e9, 950, 12.5, 1_200_500]


def test_values_that_only_rise_need_their_differences():
    steps = COUNTS + 1
    times = np.append(0, steps.cumsum())
    seconds = [f"{1.6e9 + each / 1000:.3f}" for each in times]
    stamps = np.datetime64("2020-01-01T23:50") + times.astype("m8[s]")
    for text in (
        lines(seconds),
        lines(stamps[::-1]),
        table("date", days(range(times.size)), times),
    ):
        with pytest.raises(ec.InputError, match="--differences"):
            read(text)
        expect(text, steps, differences=True)
    assert "--differences" in warnings(lines(times), column=1)


@pytest.mark.parametrize("leading", [1_600_000_000_000 + ROWS // 3, ROWS // 2, 9_999 - ROWS])
def test_a_time_and_a_value_are_not_fused_into_one_number(leading):
    values = (VALUES * 16).astype(int)
    assert sorted(read(table("", leading, values)).signal.values[:, 0].tolist()[:2]) in (
        sorted(values[:2]),
        sorted(values[-2:]),
    )


def test_two_columns_or_decimal_commas_are_asked_about_where_nothing_tells():
    text = table("", 100 + COUNTS, 60 + COUNTS[::-1])
    with pytest.raises(ec.InputError, match="decimal comma, or two columns"):
        read(text)
    expect(text, 100 + COUNTS, decimal=".", column=1)
    for pattern in ("{:.1f}", "{:.2f}", "{:g}"):
        cells = [pattern.format(each) for each in VALUES]
        expect(lines(cells).replace(".", ","), np.array(cells, float))


@pytest.mark.parametrize(
    ("header", "column"),
    [
        ("time,x,y\n-,mV,%\n", "x"),
        ("time,x,y\n[s],[mV],[mV]\n", "x"),
        (",Probe,Probe\ntime,x,y\n", "x"),
        ("Run 7,Probe,\ntime,x,y\n", "x"),
        ("time,Close,Close\n,AAA,BBB\n", "Close AAA"),
        ("Price,Close,High\nTicker,AAA,AAA\nDate,,\n", "Close"),
    ],
)
def test_headers_of_several_rows(header, column):
    rows = [f"{row},{value},{VALUES[-row]}" for row, value in enumerate(VALUES)]
    expect(header + lines(rows[::-1]), column=column)


@pytest.mark.parametrize("label", [[], ["rr"]])
def test_a_workbook_of_one_row(label):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(label + VALUES.tolist())
    book.save(content)
    expect(content.getvalue())


def test_the_values_below_an_instruments_last_section():
    expect("[Params]\nRate=4\n\n[Laps]\n1\t2\t3\n[Data]\n" + lines(VALUES))


def wav_bytes(samples):
    content = io.BytesIO()
    wavfile.write(content, 8_000, samples)
    return content.getvalue()


@pytest.mark.parametrize("kind", [np.int16, np.uint8, np.float32])
def test_wav(kind):
    samples = VALUES.astype(kind)
    expect(wav_bytes(samples), samples)
    expect(wav_bytes(np.column_stack([samples[::-1], samples])), samples, column=2)
    with pytest.raises(ec.InputError, match="cut off"):
        read(wav_bytes(samples)[:-40])


def test_the_limit_covers_wav_and_dated_tables(monkeypatch):
    monkeypatch.setenv("TIMEARROW_MAX_SYMBOLS", "300")
    for data in (
        wav_bytes(VALUES),
        table("date", days(ROWS)),
        npy_bytes(np.column_stack([ROWS, VALUES])),
    ):
        with pytest.raises(ec.InputError, match="more than 300 "):
            read(data)


def test_points_that_mark_thousands():
    steps = (VALUES * 20).astype(int)
    cells = [f"{each:,}".replace(",", ".") for each in steps]
    expect("Schritte;km\n" + lines(f"{cell};1,5" for cell in cells), steps, column=1)
    with pytest.raises(ec.InputError, match="decimals or thousands"):
        read(lines(cells))
