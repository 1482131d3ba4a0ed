import io

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.signal import lfilter

import entropy_core as ec
from benchmarks import trials
from tests.readers.test_formats import npy_bytes, read

VALUES = np.random.default_rng(0).normal(5, 3, 200).round(2)
QUARTILES = ((stats.rankdata(VALUES) - 0.5) * 4 // 200).tolist()
RULES = ["quantile:4", "width:4", "threshold:0.5", "updown", "ordinal:3"]


def rows(template):
    return "".join(
        template.format(
            n=n, x=x, comma=str(x).replace(".", ","), day=n % 28 + 1, date=np.datetime64(n, "D")
        )
        + "\n"
        for n, x in enumerate(VALUES)
    )


def workbook():
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Data")
    for row in [["Run 7"], [], ["time", "x"], *enumerate(VALUES.tolist())]:
        sheet.append(row)
    book.save(content)
    return content.getvalue()


TABLES = {
    "one a line": rows("{x}"),
    "with a header": "rr\n" + rows("{x}"),
    "decimal commas alone": rows("{comma}"),
    "CSV": "time,x\n" + rows("{n},{x}"),
    "CSV with no header": rows("{n},{x}"),
    "unnamed index": ",x\n" + rows("{n},{x}"),
    "dates": "when,x\n" + rows("{date},{x}"),
    "TSV": "t\tx\n" + rows("{n}\t{x}"),
    "spaces": rows("  {n}   {x}"),
    "semicolons": "Run 7, 2024\n\nZeit;Wert\n" + rows("{n};{comma}\n;"),
    "quoted commas": "t,x\n" + rows('{n},"{comma}"'),
    "units row": "t,x\ns,mV\n" + rows("{n},{x}"),
    "settings above": "Rate,250\nGain,2\n\ntime,x\n" + rows("{n},{x}"),
    "pandas with no name": ",0\n" + rows("{n},{x}"),
    "padded title": "Run 7,\nt,x\n" + rows("{n},{x}"),
    "dollars": "t,x\n" + rows("{n},${x}"),
    "percent": rows("{x}%"),
    "one row": ", ".join(map(str, VALUES)),
    "npy": npy_bytes(VALUES),
    "npy table": npy_bytes(np.asfortranarray(np.column_stack([np.arange(200), VALUES]))),
    "xlsx": workbook(),
}


def spelled(sequence):
    return [sequence.alphabet[code] for code in sequence.symbols]


@pytest.mark.parametrize("name", TABLES)
def test_every_table_gives_the_same_quartiles(name):
    sequence = read(TABLES[name])
    assert sequence.signal.values[:, 0].tolist() == list(VALUES)
    assert (sequence.symbols.tolist(), sequence.breaks.size) == (QUARTILES, 0)


@pytest.mark.parametrize("column", ["x", "X", 3, "3"])
def test_a_column_by_name_or_number(column):
    assert read("t,day2,x\n" + rows("{n},{day},{x}"), column=column).symbols.tolist() == QUARTILES


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (rows("{day},{x}"), {}, "Several columns"),
        (rows("{n}"), {}, "looks like a time"),
        (rows("{x}"), {"column": "y"}, "no column 'y'"),
        ("t,x\n0,about 5\n" + rows("{n},{x}"), {}, "Line 2 has 'about 5'"),
        ("t,x\n" + rows("{n},{x}") + "Total,999\n", {"column": "x"}, "Line 202.*summary"),
        (rows("{x}") + "oops\n", {}, "Line 201 has 'oops'"),
        (rows("{n},{x}") + "200,1,5\n", {}, "Line 201 has 3 cells"),
        ("t;x\n" + rows("{n};{day},{n:03}"), {}, "decimals or thousands"),
        (rows("{x}"), {"symbolize": "ordinal:9"}, "from 2 to 5"),
        (rows("{x}"), {"symbolize": "bins"}, "quantile:4"),
        (npy_bytes(np.array([{}])), {}, "Python objects"),
        (npy_bytes(VALUES)[:-9], {}, "cut off"),
        ("".join(map(chr, range(0x4E00, 0x5000))), {}, "more than 256.*Replace the rare"),
    ],
)
def test_refusals_name_their_cause(data, options, cause):
    with pytest.raises(ec.InputError, match=cause):
        read(data, **options)


def test_missing_values_and_a_sentinel_are_counted_breaks():
    cells = [1, 3, 2, "", 5, 5, -1.0, "NA", 9, 4]
    sequence = read(
        "t,x\n" + "".join(f"{n},{x}\n" for n, x in enumerate(cells)), missing=-1, symbolize="updown"
    )
    assert (spelled(sequence), sequence.breaks.tolist()) == (["up", "down", "same", "down"], [2, 3])
    assert sequence.layout.skipped == {"missing values": 3}


@pytest.mark.parametrize(
    ("text", "symbols"),
    [
        ("0\n0\n7\n2\n" * 9, ["0", "0", "7", "2"] * 9),
        ("W N1 N2 REM\n" * 20, ["W", "N1", "N2", "REM"] * 20),
        ("Light sleep\nWake\n" * 20, ["Light sleep", "Wake"] * 20),
        ("0010 1110 " * 20, list("00101110" * 20)),
        ("C,E,G,F#," * 20, ["C", "E", "G", "F#"] * 20),
        ("stage\n" + "W\nN1\nN1\n" * 20, ["W", "N1", "N1"] * 20),
        ("epoch,stage\n" + "".join(f"{n},{'WR'[n % 2]}\n" for n in range(40)), ["W", "R"] * 20),
        ("Ça va?\r\n> Oui, ce\u0301de\u0301 😀.\r\n", list("Ça va?\n> Oui, cédé 😀.")),
    ],
)
def test_few_values_tokens_and_characters(text, symbols):
    assert spelled(read(text)) == symbols


@pytest.mark.parametrize("rule", [*RULES, "ordinal:5"])
@given(st.lists(st.integers(-3, 3), min_size=6, max_size=40))
@pytest.mark.slow
def test_symbolizing_commutes_with_time_reversal(rule, values):
    forwards, backwards = (
        read(npy_bytes(each), column=1, symbolize=rule) for each in (values, values[::-1])
    )
    assert forwards.alphabet == backwards.alphabet
    assert forwards.mirror("time")[forwards.symbols[::-1]].tolist() == backwards.symbols.tolist()


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(("memory", "rounded"), [(0, False), (0, True), (0.9, False), (0.9, True)])
@pytest.mark.slow
def test_reversible_signals_are_rejected_at_the_level_only(rule, memory, rounded):
    def source(size, rng):
        values = lfilter([1], [1, -memory], rng.normal(size=size + 200))[200:]
        return read(npy_bytes(values.round() if rounded else values), symbolize=rule)

    rate = trials.rejection_rate(f"{rule} {memory} {rounded}", source, 2000, 80)
    assert 80 * rate <= stats.binom.ppf(0.9995, 80, 0.05)


@pytest.mark.parametrize("rule", [None, "updown", "ordinal:3"])
@pytest.mark.slow
def test_the_laser_is_irreversible(real_data, rule):
    sequence = ec.read_sequence(real_data / "series/santafe_laser.txt", symbolize=rule)
    assert ec.analyze(sequence).test.verdict == "irreversible"


def test_real_series_and_text(real_data):
    assert len(ec.read_sequence(real_data / "series/rr_nsr001_secs.txt")) == 106_460
    assert len(ec.read_sequence(real_data / "series/sunspots_monthly.csv", column=4)) == 3242
    book = real_data / "text/moby_dick.txt"
    assert "".join(spelled(ec.read_sequence(book))) == book.read_text("utf-8-sig").strip("\n")
