import numpy as np
import pandas as pd
import pytest
from Bio.Seq import MutableSeq, Seq
from Bio.SeqRecord import SeqRecord

import entropy_core as ec
from entropy_core.readers.python_objects import as_sequence
from tests.readers.sequences.test_fasta import FIRST, PROTEIN, SECOND, stretches

LABELS = [{"A": "wake", "C": "light", "G": "deep", "T": "REM"}[each] for each in FIRST]


@pytest.mark.parametrize(
    "given", [Seq(FIRST), MutableSeq(FIRST.lower()), SeqRecord(Seq(FIRST), "x"), list(FIRST)]
)
def test_biopythons_objects_give_the_numbers_of_their_letters(given):
    expected = ec.analyze(FIRST, reversal="complement")
    assert ec.analyze(given, reversal="complement").forward.entropy == expected.forward.entropy
    assert (
        ec.scan(given, window=125).windows[0].entropy
        == ec.scan(FIRST, window=125).windows[0].entropy
    )
    assert len(ec.measure_recurrences(given).sequence) == len(FIRST)


def test_records_keep_their_names_and_kinds():
    sequence = as_sequence([SeqRecord(Seq(FIRST), "one"), SeqRecord(Seq(f"{SECOND}NNA"), "two")])
    assert (stretches(sequence), list(sequence.coordinates.names)) == (
        [FIRST, SECOND, "A"],
        ["one", "two"],
    )
    assert stretches(as_sequence(Seq(PROTEIN))) == [PROTEIN]
    with pytest.raises(ec.InputError, match="no sequence"):
        ec.analyze(SeqRecord(Seq(None, 99)))


@pytest.mark.parametrize(
    "make", [list, tuple, pd.Series, pd.Categorical, lambda each: pd.Series(each, dtype="string")]
)
@pytest.mark.parametrize("absent", [None, float("nan")])
def test_labels_with_missing_ones_as_breaks(make, absent):
    sequence = as_sequence(make([*LABELS[:9], absent, *LABELS[9:]]))
    assert [sequence.alphabet[code] for code in sequence.symbols] == LABELS
    assert sequence.breaks.tolist() == [9]


VALUES = np.where(np.arange(300) == 40, np.nan, np.random.default_rng(0).normal(size=300))


@pytest.mark.parametrize(
    "given",
    [
        VALUES.tolist(),
        [None if np.isnan(each) else each for each in VALUES],
        np.ma.masked_equal(np.nan_to_num(VALUES, nan=9), 9),
        VALUES[:, None],
        pd.Series(VALUES, dtype="Float64"),
        pd.Series(VALUES, pd.date_range("2020", periods=300))[::-1],
        pd.DataFrame({"x": VALUES}),
    ],
    ids=["list", "None", "masked", "column", "nullable", "newest first", "DataFrame"],
)
def test_floats_are_a_signal_with_breaks_where_they_are_missing(given):
    sequence = as_sequence(given)
    assert sequence.signal.values[:, 0].tolist() == np.delete(VALUES, 40).tolist()
    assert (sequence.breaks.tolist(), len(sequence.alphabet)) == ([40], 4)


def test_a_data_frames_columns_are_named_channels():
    table = pd.DataFrame({"x": VALUES, "n": np.arange(300) % 17})
    assert ec.measure_recurrences(table).sequence.signal.names == ("x", "n")
    with pytest.raises(ec.InputError, match="'day' holds no numbers"):
        ec.analyze(table.assign(day=pd.date_range("2020", periods=300)))


def test_an_index_of_times_parts_series_and_gaps():
    days = pd.date_range("2020", periods=400)
    stacked = pd.concat([pd.Series(VALUES[100:], days[:200]) + level for level in (0, 3)])
    assert as_sequence(stacked).breaks.tolist() == [200]
    gappy = pd.Series(VALUES[100:], days[:100].append(days[300:]) - days[0])[::-1]
    assert as_sequence(gappy).signal.values[:, 0].tolist() == VALUES[100:].tolist()
    assert as_sequence(gappy).breaks.tolist() == [100]
