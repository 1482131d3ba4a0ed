"""Files that look like one thing and are another. Each is read as it was meant, or refused."""

import io
import json

import numpy as np
import pytest

import entropy_core as ec
from entropy_core.readers.options import ChoiceNeededError
from tests.readers.test_formats import npy_bytes, read, zipped

GENERATOR = np.random.default_rng(0)
HUNDREDS = GENERATOR.integers(600, 1000, 3000).tolist()


def dna(size, seed=0):
    return "".join(np.random.default_rng(seed).choice(list("ACGT"), size))


def values_of(sequence):
    return sequence.signal.values[:, 0].tolist()


def column(cells):
    return "step;rr\n" + "".join(f"{at};{cell}\n" for at, cell in enumerate(cells))


def test_a_table_of_primers_does_not_outrank_the_data_beside_it():
    primers = "".join(f"p{at},{dna(20, at)}\n" for at in range(20))
    with pytest.raises(ChoiceNeededError, match=r"data\.csv.*primers\.csv"):
        read(zipped({"data.csv": column(HUNDREDS), "primers.csv": primers}))


@pytest.mark.parametrize("row", [10, 2500])
def test_a_comma_among_hundreds_marks_thousands_only_in_a_value_near_them(row):
    near, far = ([*HUNDREDS[:row], cell, *HUNDREDS[row:]] for cell in ("1,125", "981,125"))
    assert values_of(read(column(near)))[row] == 1125
    with pytest.raises(ChoiceNeededError, match="decimal"):
        read(column(far))
    assert values_of(read(column(far), decimal=","))[row] == 981.125
    assert values_of(read(column(far), decimal="."))[row] == 981_125


def test_a_title_in_a_quoted_cell_starts_no_section():
    notes = ["ok"] * 300
    notes[100] = '"see\n[Results]\nbelow"'
    text = "rr,note\n" + "".join(map("{},{}\n".format, HUNDREDS, notes))
    assert values_of(read(text, column="rr")) == HUNDREDS[:300]


@pytest.mark.parametrize("rows", [(200, 201), (5, 9), (2500, 2501)])
@pytest.mark.parametrize("line", ["{0},{1},{2}\n", "{0},{2},{1}\n"])
def test_ditto_marks_do_not_swallow_rows(rows, line):
    notes = ['"' if at in rows else "rest" for at in range(len(HUNDREDS))]
    text = "".join(map(line.format, ["step", *range(3000)], ["note", *notes], ["rr", *HUNDREDS]))
    with pytest.raises(ec.InputError, match="quote"):
        read(text, column="rr")


@pytest.mark.parametrize("separator", [",", " "])
@pytest.mark.parametrize("is_numbered", [False, True])
@pytest.mark.parametrize("months", [360, 353, 350])
def test_years_of_months_are_one_series(separator, is_numbered, months):
    rows = [["Year", *"Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()]]
    rows += [[1990 + at // 12, *HUNDREDS[:months][at : at + 12]] for at in range(0, months, 12)]
    rows = [[at or "n"] * is_numbered + row for at, row in enumerate(rows)]
    sequence = read("".join(separator.join(map(str, row)) + "\n" for row in rows))
    assert (values_of(sequence), sequence.breaks.size) == (HUNDREDS[:months], 0)


@pytest.mark.parametrize("origin", [10**18, -(10**18)])
def test_steps_between_long_integers_are_exact(origin):
    totals = (origin + np.cumsum(HUNDREDS)).tolist()
    assert values_of(read("\n".join(map(str, totals)), differences=True)) == HUNDREDS[1:]
    assert values_of(read(npy_bytes(np.array(totals)), differences=True)) == HUNDREDS[1:]


@pytest.mark.parametrize(("count", "size"), [(2, 20_000), (12, 3_000), (200, 250)])
def test_strains_of_one_length_on_a_line_each_are_records(count, size):
    genome = np.array(list(dna(size)))
    strains = [np.where(GENERATOR.random(size) < 0.05, "A", genome) for _ in range(count)]
    assert read("\n".join(map("".join, strains))).coordinates.records.size == count
    assert not read("\n".join(dna(size, seed) for seed in range(count))).breaks.size


@pytest.mark.parametrize(
    ("sizes", "breaks"),
    [((40, 900, 300), [40, 940]), ((40, 900), [40]), ((500, 500, 40), []), ((500, 40), [])],
)
def test_a_few_lines_are_separate_unless_they_could_be_wrapped(sizes, breaks):
    bouts = (" ".join(GENERATOR.choice(["aa", "bb", "cc"], size)) for size in sizes)
    assert read("\n".join(bouts)).breaks.tolist() == breaks
    assert read("\n".join(map(dna, sizes[:2], (1, 2)))).breaks.tolist() == breaks[:1]


@pytest.mark.parametrize(
    "content", [[dna(300), dna(200)], ["wake", "sleep"] * 99, [["a", "b"] * 99]]
)
@pytest.mark.parametrize("indent", [None, 2])
def test_a_json_list_of_strings_is_named(content, indent):
    with pytest.raises(ec.InputError, match="JSON"):
        read(json.dumps(content, indent=indent))


@pytest.mark.parametrize(
    "attributes",
    [
        'gene_id "g{}"; transcript_id "unknown_transcript_1";',
        'gene_id "g{}"; gbkey "CDS"; transcript_id "unknown_transcript_1";',
        'transcript_id "unknown_transcript_1"; gene_id "g{}";',
    ],
)
def test_genes_that_share_a_transcripts_name_stay_apart(attributes):
    rows = [(1, 30, 1), (41, 70, 1), (101, 190, 2)]
    gtf = "".join(f"c\t.\tCDS\t{a}\t{b}\t.\t+\t0\t{attributes.format(g)}\n" for a, b, g in rows)
    sequence = read(f">c\n{dna(300)}\n", annotation=io.BytesIO(gtf.encode()), feature="CDS")
    assert (len(sequence), sequence.breaks.tolist()) == (150, [60])


@pytest.mark.parametrize(("topology", "size"), [(None, 90), ("linear", 60)])
def test_a_feature_goes_round_the_end_only_of_what_could_be_a_circle(topology, size):
    gff = io.BytesIO(b"c\t.\tCDS\t241\t330\t.\t+\t0\tID=a\n")
    assert len(read(f">c\n{dna(300)}\n", annotation=gff, feature="CDS", topology=topology)) == size


def test_an_exact_id_does_not_take_a_longer_one_too():
    plain, longer = f">c\n{dna(100)}\n", f">c.2\n{dna(50)}\n"
    assert len(read(plain + longer, records="c")) == 100
    assert len(read(plain + longer + plain, records="c")) == 200
    assert len(read(longer, records="c")) == 50
    with pytest.raises(ec.InputError, match="#2"):
        read(longer + plain, records="c")
