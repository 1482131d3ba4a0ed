import csv
import gzip
import io
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import entropy_core as ec
from tests.readers.sequences.test_fasta import (
    CLEAN,
    FIRST,
    PROTEIN,
    SECOND,
    genbank_lines,
    record,
    stretches,
)

RECORDS = {"one": FIRST, "two": SECOND}


def read(data, **options):
    return ec.read_sequence(io.BytesIO(data.encode() if isinstance(data, str) else data), **options)


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def each(template):
    return "".join(
        template.format(
            name=name,
            size=len(letters),
            letters=letters,
            lines=genbank_lines(letters),
            quality="@" * len(letters),
            gapped=letters.center(260, "-"),
        )
        for name, letters in RECORDS.items()
    )


SAMPLES = {
    "FASTA": CLEAN,
    "FASTQ": each("@{name}\n{letters}\n+\n{quality}\n"),
    "GenBank": each("LOCUS       {name} {size} bp DNA\nFEATURES\nORIGIN\n{lines}//\n"),
    "EMBL": each("ID   {name}; SV 1; {size} BP.\nSQ   Sequence;\n     {letters} {size}\n//\n"),
    "Clustal": "CLUSTAL W (1.8) multiple sequence alignment\n\n\n" + each("{name}      {gapped}\n"),
    "Stockholm": "# STOCKHOLM 1.0\n" + each("{name} {gapped}\n") + "//\n",
}
SAVINGS = {
    "plain": str.encode,
    "Windows": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "blank lines around": lambda text: f"\n\n{text}\n\n".encode("utf-8-sig"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "zip": lambda text: zipped({"README.md": "Hello", "data/x": text, "report.jsonl": '{"a": 1}'}),
}


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("saving", SAVINGS)
def test_every_format_however_saved(name, saving):
    data = SAVINGS[saving](SAMPLES[name])
    sequence = read(data)
    assert (sequence.origin.format, stretches(sequence)) == (f"{name} (DNA)", [FIRST, SECOND])
    assert stretches(read(data, records="two")) == [SECOND]


@pytest.mark.parametrize("name", ["GenBank", "EMBL"])
def test_flat_files_joined_without_a_newline(name):
    assert stretches(read(SAMPLES[name].replace("//\n", "//", 1))) == [FIRST, SECOND]


@pytest.mark.parametrize("name", ["FASTQ", "GenBank", "EMBL", "Clustal", "Stockholm"])
@pytest.mark.parametrize("lost", [9, 70])
def test_cut_off_files_give_no_partial_result(name, lost):
    with pytest.raises(ec.InputError, match="cut off"):
        read(SAMPLES[name][:-lost])


def test_region_counts_every_letter_and_lower_case_can_be_left_out():
    text = record("a", "NNNNN" + FIRST[:100] + FIRST[100:150].lower() + FIRST[150:])
    assert stretches(read(text, region="4-200")) == [FIRST[:195]]
    masked = read(text, region=(6, 255), skip_lowercase=True)
    assert (stretches(masked), masked.origin.skipped) == (
        [FIRST[:100], FIRST[150:]],
        {"lower case": 50},
    )


def test_an_ncbi_download_gives_its_genome():
    folder = "ncbi_dataset/data/GCF_1/"
    data = zipped(
        {
            f"{folder}protein.faa": record("p", PROTEIN),
            f"{folder}cds_from_genomic.fna": record("c", SECOND),
            f"{folder}GCF_1_genomic.fna": CLEAN,
        }
    )
    assert stretches(read(data)) == [FIRST, SECOND]
    assert stretches(read(data, member="protein.faa")) == [PROTEIN]


def test_guesses_can_be_overridden():
    assert read(CLEAN, format="text").counts[">"] == 2
    assert read(">x\nAACaac", letters="characters").alphabet == tuple("ACac")


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (CLEAN, {"records": "three"}, "No record is named 'three'.*'one', 'two'"),
        (CLEAN, {"region": "1-999"}, "longest chosen record has 250"),
        (CLEAN, {"region": "9-3"}, "end is 3"),
        (CLEAN, {"region": "all"}, "START-END"),
        (CLEAN, {"column": 2}, "'column' does not apply"),
        (CLEAN, {"format": "bam"}, "must be"),
        (record("p", PROTEIN) + record("d", SECOND), {}, "mixes protein with DNA.*line 8"),
        (SAMPLES["GenBank"].replace(" 250 ", " 251 "), {}, "250 letters, but declares 251"),
        ("LOCUS       X 99 bp DNA\nCONTIG      join(Y:1..99)\n//\n", {}, "CONTIG"),
        (zipped({"a.fa": CLEAN, "b.fa": CLEAN}), {}, "several files.*'a.fa', 'b.fa'"),
        (zipped({"a.fa": CLEAN})[:-30], {}, "zip archive is cut off"),
        (zipped({"word/document.xml": "<w/>"}), {}, "Word"),
        (b"\x1aA'C\0\0\0\0\x7f\xff\xff\xff\0\0\0\0", {}, "2bit file is cut off"),
        (SAMPLES["GenBank"] + CLEAN, {}, "outside any GenBank record"),
        (CLEAN + SAMPLES["EMBL"], {}, "Line 1 holds sequence outside"),
        (CLEAN.replace(">two", "human"), {}, "Line 7, 'human', is a name"),
        (record("a", PROTEIN) + record("insulin human", PROTEIN)[1:], {}, "Line 7.*is a name"),
        ("Coin flips\n" + "0110100110" * 60, {}, "first line.*unlike the rest"),
        (gzip.compress(b"BAM\x01\0\0"), {}, "BAM"),
        ('{"error": "API rate limit exceeded"}', {}, "error message"),
    ],
)
def test_refusals_name_their_cause(data, options, cause):
    with pytest.raises(ec.InputError, match=cause):
        read(data, **options)


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        ">a\n" + "N" * 400,
        SAMPLES["FASTQ"],
        "1.5\n2\n" * 200,
        "W R " * 200,
        "é!?" * 200,
    ],
)
def test_the_symbol_limit(text, monkeypatch):
    monkeypatch.setenv("TIMEARROW_MAX_SYMBOLS", "300")
    with pytest.raises(ec.InputError, match="more than 300 "):
        read(text)
    assert len(read(CLEAN, records="one")) == 250


@pytest.mark.parametrize("filling", [b"A", b"\n"])
def test_an_archive_that_expands_without_end(filling):
    with pytest.raises(ec.InputError, match="expands to over"):
        read(gzip.compress(b">a\n") + gzip.compress(filling * 2**22) * 2000)


def npy_bytes(array):
    content = io.BytesIO()
    np.save(content, array)
    return content.getvalue()


STARTS = [
    b"",
    b"\x1f\x8b",
    b"\xff\xfe",
    b"\x1aA'C\0\0\0\0",
    b"t;x\n1;2,5\n2;3\n3;1\n" * 9,
    b"W N1 N2\n" * 30,
    *(text.encode() for text in SAMPLES.values()),
    zipped({"a": CLEAN}),
    npy_bytes(np.eye(9)[:, :2]),
]


@settings(max_examples=1500)
@given(
    start=st.sampled_from(STARTS),
    cut=st.integers(0, 900),
    lost=st.sampled_from([0, 1, 9, 9999]),
    noise=st.binary(max_size=9)
    | st.text('>@+;,"#/\n\r\t ACGN-.019eé²', max_size=40).map(str.encode),
    format_name=st.sampled_from([None, None, None, "table", "tokens", "fastq", "clustal", "text"]),
)
def test_arbitrary_bytes_give_a_sequence_or_an_input_error(start, cut, lost, noise, format_name):
    try:
        sequence = read(start[:cut] + noise + start[cut + lost :], format=format_name)
    except ec.InputError:
        return
    assert sum(sequence.counts.values()) == len(sequence) > 0


def test_public_files_give_biopythons_counts(real_data):
    with open(real_data / "formats/expected.tsv") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert len(rows) == 36
    for row in rows:
        path = real_data / "formats" / row["file"]
        if row["total_letters"] in ("0", "NA"):
            with pytest.raises(ec.InputError, match=r"CONTIG|version-1"):
                ec.read_sequence(path)
            continue
        sequence = ec.read_sequence(path)
        total = len(sequence) + sum(sequence.origin.skipped.values())
        found = [sequence.origin.records, total, *(sequence.counts[letter] for letter in "ACGT")]
        expected = [int(row[key]) for key in ("records", "total_letters", "A", "C", "G", "T_or_U")]
        assert found == expected, row["file"]


@pytest.mark.parametrize("options", [{}, {"skip_lowercase": True}])
def test_2bit_equals_its_fasta(real_data, options):
    packed, plain = (
        ec.read_sequence(real_data / "formats" / name, **options)
        for name in ("sequence.bigendian.2bit", "sequence.fa")
    )
    assert stretches(packed) == stretches(plain)
    with pytest.raises(ec.InputError, match="cut off"):
        read((real_data / "formats/sequence.bigendian.2bit").read_bytes()[:-20])
