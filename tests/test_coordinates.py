import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import entropy_core as ec


def read(text, **options):
    return ec.read_sequence(io.BytesIO(text.encode()), **options)


@given(
    records=st.lists(st.text("ACGTacNNR--", max_size=30).map("AC".__add__), min_size=1, max_size=4),
    skip_lowercase=st.booleans(),
    data=st.data(),
)
def test_a_window_holds_the_files_letters_at_its_positions(records, skip_lowercase, data):
    text = "".join(f">r{number}\n{letters}\n" for number, letters in enumerate(records))
    options = {"format": "fasta", "letters": "dna", "skip_lowercase": skip_lowercase}
    number = data.draw(st.integers(0, len(records) - 1))
    positions = st.integers(1, len(records[number]))
    start, end = sorted([data.draw(positions), data.draw(positions)])
    letters = records[number][start - 1 : end]
    expected = [each for each in (letters if skip_lowercase else letters.upper()) if each in "ACGT"]
    window = read(text, **options).window(start, end, number + 1)
    assert ["ACGT"[code] for code in window.symbols] == expected
    assert window.window(start, end).symbols.tolist() == window.symbols.tolist()
    if expected:
        places = [
            start + at
            for at, each in enumerate(letters)
            if each in "ACGT" + "ac" * (not skip_lowercase)
        ]
        assert window.coordinates.locate(np.arange(len(window)))[1].tolist() == places
        region = read(text, records=f"r{number}", region=(start, end), **options)
        assert window.breaks.tolist() == region.breaks.tolist()
        assert region.window(start, end).symbols.tolist() == window.symbols.tolist()


@pytest.mark.parametrize("chosen", [(), ("#1", "other", "#5")])
def test_a_windows_options_read_that_window_alone_whatever_the_names(chosen):
    names = ["tx", "tx.1", "other", "twin", "twin", ""]
    text = "".join(f">{name}\n{'A' * at}CGTACGTA\n" for at, name in enumerate(names))
    whole = read(text, records=chosen)
    for record in whole.coordinates.records:
        window = whole.window(1, 7, record)
        assert read(text, **window.provenance.options).symbols.tolist() == window.symbols.tolist()
    with pytest.raises(ec.InputError, match="which record"):
        whole.window(1, 7)


def test_a_signals_positions_count_its_missing_values():
    values = [1, 2, "NA", "NA", 5, 4, 3, 7, "NA", 9, 8]
    text = "\n".join(map(str, values))
    part = read(text, symbolize="updown", region="6-11")
    assert [part.alphabet[code] for code in part.symbols] == ["down", "down", "up", "down"]
    assert part.breaks.tolist() == [3]


def test_a_window_outside_the_record_names_the_range():
    with pytest.raises(ec.InputError, match="from 2 to 4"):
        ec.SymbolSequence(np.array([0, 1, 0, 1]), ("a", "b")).window(2, 5)
