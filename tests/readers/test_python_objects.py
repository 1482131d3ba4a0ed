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
