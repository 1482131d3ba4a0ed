import csv
import io
import json
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import entropy_core as ec
from entropy_core.cli import main
from entropy_core.saved_result import read_saved
from entropy_core.support.safe_text import as_csv

RESULT = ec.analyze(ec.load_example("lambda"))


def rows_of(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_times_and_curves_can_be_checked_against_the_file(tmp_path, capsys):
    rng = np.random.default_rng(0)
    first, second = ("".join(rng.choice(list("ACGT"), size)) for size in (3_000, 2_000))
    records = {"a": first, "=1+1": "NNN" + second}
    path, times, curves = (tmp_path / name for name in ("in.fa", "times.csv", "curves.csv"))
    path.write_text("".join(f">{name}\n{letters}\n" for name, letters in records.items()))
    flags = f"--samples 300 --censor-time 1000 --json --times {times} --curves {curves}".split()
    assert main(["analyze", str(path), *flags]) == 0
    result = json.loads(capsys.readouterr().out)
    rows = rows_of(times)
    assert {row["record"] for row in rows} == {"a", "'=1+1"}
    for row in rows:
        letters, start, word = records[row["record"].lstrip("'")], int(row["position"]), row["word"]
        assert letters[start - 1 :].startswith(word)
        time = first.find(word if row["direction"] == "forward" else word[::-1]) + 1
        assert row["time"] == (str(time) if 0 < time <= 2_500 else "")
        assert row["censored"] == str(not 0 < time <= 1_000)
    assert len(rows) == result["forward"]["words"] + result["reverse"]["words"]
    line = rows_of(curves)[result["reverse"]["length"] - 1]
    assert float(line["reverse_entropy"]) == result["reverse"]["entropy"]


def test_an_output_never_replaces_the_input(tmp_path, capsys):
    path = tmp_path / "in.fa"
    path.write_text("ACGGT" * 50)
    assert main(["analyze", str(path), "--report", str(path)]) == 2
    assert path.read_text() == "ACGGT" * 50


@given(st.text("=+-@ \t1.e'\",a\n", max_size=6))
def test_no_cell_starts_a_formula(text):
    ((cell, number),) = csv.reader(io.StringIO(as_csv([[text, -1.5e-7]])))
    assert cell in (text, f"'{text}")
    assert float(number) == -1.5e-7
    if cell.strip()[:1] in tuple("=+-@"):
        assert float(cell) <= 0


def test_a_result_prints_readably_and_names_stay_text():
    stream = io.BytesIO(b"ACGGTCA" * 99)
    result = pickle.loads(pickle.dumps(ec.analyze(ec.read_sequence(stream, name="<b>x</b>"))))
    assert repr(result).startswith("<b>x</b>: ")
    assert "Warning: " in repr(result)
    assert "<h4>&lt;b&gt;x&lt;/b&gt;</h4>" in result._repr_html_()
    assert f"{RESULT.forward.entropy:.3f} ± " in RESULT._repr_html_()


def test_figures_follow_the_units():
    nats, bits = (ec.figures(RESULT, units=each)["orders"].data[0].y for each in ("nats", "bits"))
    assert np.array(bits) * np.log(2) == pytest.approx(nats, nan_ok=True)


@given(st.data())
def test_a_damaged_result_opens_or_is_explained(data):
    document, used = RESULT.to_dict(), vars(RESULT.settings)
    holder = data.draw(
        st.sampled_from(
            [document, document["input"], document["input"]["options"], document["forward"]]
        )
    )
    key = data.draw(st.sampled_from([*holder, "link", "region", "records"]))
    holder[key] = data.draw(st.sampled_from([None, 7, 1e999, "x", [], ["a", 1], {"a": []}]))
    try:
        saved = read_saved(json.dumps(document).encode())
    except ec.InputError as error:
        saved = str(error)
    assert isinstance(saved, str) or saved.settings in (used, used | {"censor_time": None})


def test_a_later_format_asks_for_an_upgrade():
    with pytest.raises(ec.InputError, match="Upgrade"):
        read_saved(b'{"schema": 2}')
