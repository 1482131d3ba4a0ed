"""DNA as people paste and package it, and the corners of GFF3, BED, GenBank and WAV."""

import io
import struct
import zipfile

import numpy as np
import pytest
from Bio.Seq import Seq

import entropy_core as ec
from entropy_core.output.charts.style import plain
from entropy_core.output.tables.scan_tables import scan_bedgraph
from entropy_core.readers.streams import unsupported
from tests.readers.test_features import FASTA, LETTERS, read, stretches

LINES = [LETTERS[at : at + 40] for at in (0, 40, 80)]


def read_bytes(content, **options):
    return ec.read_sequence(io.BytesIO(content), **options)


def turned(letters):
    return str(Seq(letters).reverse_complement())


def gff(*rows, record="c1.1"):
    return "".join(
        f"{record}\t.\t{kind}\t{a}\t{b}\t.\t+\t0\t{about}\n" for kind, a, b, about in rows
    )


@pytest.mark.parametrize(
    "text",
    [
        f"5'-{LETTERS}-3'",
        f"5′–{LETTERS}–3′",
        "".join(f"{40 * at + 1}\t{each}\n" for at, each in enumerate(LINES)),
        "".join(f" 1 {each} 40\n   {Seq(each).complement()}\n" for each in LINES),
        f">a\n5′-{LETTERS}-3′",
        "5’ " + " ".join(LETTERS[at : at + 3] for at in range(0, 120, 3)) + " 3’",
        "".join(f"{each}\n{Seq(each).complement()}\n\n" for each in LINES),
        "".join(f"5' {each} 3'\n   {'|' * 40}\n3' {Seq(each).complement()} 5'\n" for each in LINES),
    ],
    ids=range(8),
)
def test_dna_as_a_paper_prints_it(text):
    assert stretches(read(text)) == [LETTERS]


@pytest.mark.parametrize(
    "text",
    [f"3'-{LETTERS}-5'", f"{LINES[0]}\n{Seq(LINES[0]).complement()}\n{LINES[1]}\n{LINES[2]}"],
)
def test_strands_that_do_not_add_up_are_refused(text):
    with pytest.raises(ec.InputError, match="one strand alone"):
        read(text)


@pytest.mark.parametrize("row", ["g{0},{1},{0}", "{1}\tclass{0}"])
def test_dna_in_a_column_is_a_record_a_row(row):
    text = "\n".join(
        [row.format("", "sequence"), *(row.format(*each) for each in enumerate(LINES))]
    )
    assert stretches(read(text.replace("sequence,\n", "sequence,n\n"))) == LINES


def test_ncbis_zip_brings_its_annotation_and_may_hold_the_genome_twice():
    def package(other):
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as archive:
            archive.writestr("data/GCF_1.1/GCF_1.1_genomic.fna", FASTA)
            archive.writestr("data/GCF_1.1/genomic.gff", gff(("CDS", 1, 60, "ID=a")))
            archive.writestr("data/GCA_1.1/GCA_1.1_genomic.fna", f">other\n{other}\n")
        return content.getvalue()

    assert stretches(read_bytes(package(LETTERS.lower()), feature="CDS")) == [LETTERS[:60]]
    with pytest.raises(ec.InputError, match=r"GCA_1\.1_genomic\.fna"):
        read_bytes(package(LETTERS[::-1]))


def test_a_genome_is_read_though_the_annotation_beside_it_is_of_another():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("a_genomic.fna", FASTA)
        archive.writestr("genomic.gff", gff(("CDS", 1, 60, "ID=a"), record="other"))
    assert stretches(read_bytes(content.getvalue())) == [LETTERS]


def test_each_strand_with_a_5_prime_end_is_its_own_sequence():
    assert stretches(read("".join(f"5'-{each}-3'\n" for each in LINES))) == LINES


@pytest.mark.parametrize("name", ["Christchurch\t", "ST_1\t", "i1\teasy\t"])
def test_names_that_start_like_a_chromosome_or_a_variant_are_names(name):
    text = "".join(f"{name}{1_700 + at}\t{at % 2}\n" for at in range(60))
    assert unsupported.refuse_foreign_text(text.encode(), allows_intervals=False) is None


def test_parts_that_meet_at_the_origin_are_read_across_it():
    rows = [
        ("region", 1, 120, "Is_circular=true"),
        ("CDS", 1, 30, "ID=a"),
        ("CDS", 91, 120, "ID=a"),
    ]
    sequence = read(annotation=gff(*rows), feature="CDS")
    assert stretches(sequence) == [LETTERS[90:] + LETTERS[:30]]


def test_a_sanger_trace_and_a_snapgene_files_features(real_data):
    assert len(ec.read_sequence(real_data / "dna/small/3730.ab1")) > 1_100
    genes = ec.read_sequence(real_data / "dna/small/pFA-KanMX4.dna", feature="CDS")
    assert [each[:3] for each in stretches(genes)] == ["ATG"] * len(stretches(genes))


@pytest.mark.parametrize(
    ("row", "named"),
    [
        ("chr1\t{0}\t{1}", "BED"),
        ("2\t{0}\t{1}\tpeak\t0\t-", "BED"),
        ("rs{0}\t1\t{1}\tAG", "genotypes"),
        ('"rs{0}","X","{1}","TT"', "genotypes"),
        ("rs{0}\t1\t{1}\tA\tG", "genotypes"),
    ],
)
def test_places_and_genotypes_are_refused_by_name(row, named):
    with pytest.raises(ec.InputError, match=named):
        read("\n".join(row.format(9 * at, 9 * at + 5) for at in range(50)))


def test_a_bedgraph_can_still_be_read_by_its_column():
    assert (
        len(read("".join(f"chr1\t{at}\t{at + 1}\t{at % 7}\n" for at in range(50)), column=4)) == 50
    )


@pytest.mark.parametrize(
    ("rows", "genes"),
    [
        ([("CDS", 101, 130, "ID=a")], [LETTERS[100:] + LETTERS[:10]]),
        ([("CDS", 101, 130, "ID=a"), ("CDS", 200, 230, "ID=b")], [LETTERS[100:]]),
        (
            [("CDS", 1, 9, "ID=a;Parent=m"), ("CDS", 21, 32, "ID=b;Parent=m")],
            [LETTERS[:9], LETTERS[20:32]],
        ),
        (
            [("CDS", 1, 9, "ID=a;Parent=m"), ("CDS", 21, 32, "ID=a;Parent=m")],
            [LETTERS[:9] + LETTERS[20:32]],
        ),
        (
            [
                ("CDS", 1, 9, "Parent=m,n"),
                ("CDS", 21, 29, "Parent=m,n"),
                ("CDS", 41, 49, "Parent=n"),
            ],
            [LETTERS[:9] + LETTERS[20:29] + LETTERS[40:49]],
        ),
    ],
    ids=[
        "across the origin",
        "of a longer record",
        "two under one parent",
        "one in two rows",
        "two parents",
    ],
)
def test_gff3_is_joined_only_where_it_says_so(rows, genes):
    assert stretches(read(annotation=gff(*rows), feature="CDS")) == genes


def test_a_suffix_is_no_version_where_another_record_has_the_name():
    both = f">c\n{LETTERS}\n>c.2\n{LETTERS[::-1]}\n"
    for record, letters in (("c", LETTERS), ("c.2", LETTERS[::-1])):
        annotation = gff(("CDS", 1, 30, "ID=a"), record=record)
        assert stretches(read(both, annotation, feature="CDS")) == [letters[:30]]


def test_a_wide_bed_is_no_bed12():
    wide = "c1.1\t10\t60\tp\t0\t+\t12\t30\t7\t9\t40\t3\n"
    assert stretches(read(annotation=wide, feature="exon")) == [LETTERS[10:60]]


def genbank(accession="c1", location="1..9"):
    table = f"FEATURES             Location/Qualifiers\n     CDS             {location}"
    opening = f"LOCUS       c1   120 bp    DNA\nACCESSION   {accession}\nVERSION     c1.1\n{table}"
    return f"{opening}\nORIGIN\n     {LETTERS}\n//\n"


@pytest.mark.parametrize(
    ("text", "gene"),
    [
        (genbank("c1 REGION: 1001..1120"), LETTERS[10:40]),
        (genbank("c1 REGION: complement(1001..1120)"), turned(LETTERS[80:110])),
        (f">c1.1:c1120-1001\n{LETTERS}\n", turned(LETTERS[80:110])),
    ],
    ids=range(3),
)
def test_an_excerpt_is_placed_on_its_chromosome_on_either_strand(text, gene):
    sequence = read(text, gff(("CDS", 1011, 1040, "ID=a"), ("CDS", 1, 30, "ID=b")), feature="CDS")
    assert (stretches(sequence), sequence.reading.warnings) == ([gene], ())
    if text.startswith("LOCUS"):  # its own features count from its own start
        assert stretches(read(text, feature="CDS")) == [LETTERS[:9]]


@pytest.mark.parametrize("location", ["order(1..9,21..29)", "join(1..9,X00001.1:5..9,21..29)"])
def test_genbank_joins_neither_an_order_nor_across_a_remote_part(location):
    assert stretches(read(genbank(location=location), feature="CDS")) == [
        LETTERS[:9],
        LETTERS[20:29],
    ]


def wav(samples, width, size=None, kind=b"RIFF"):
    data = b"".join(each.to_bytes(width, "little", signed=True) for each in samples)
    form = b"fmt " + struct.pack("<IHHIIHH", 16, 1, 1, 8000, 8000 * width, width, 8 * width)
    if kind == b"RF64":
        form = (
            b"ds64" + struct.pack("<IQQQI", 28, len(data) + 72, len(data), len(samples), 0) + form
        )
    stated = len(data) if size is None else size
    whole = min(stated + 36, 2**32 - 1) if stated else 0
    return (
        kind
        + struct.pack("<I", whole)
        + b"WAVE"
        + form
        + b"data"
        + struct.pack("<I", stated)
        + data
    )


SAMPLES = np.random.default_rng(0).integers(-30_000, 30_000, 200).tolist()


@pytest.mark.parametrize("width", [2, 3])
@pytest.mark.parametrize("size", [None, 0, 0x7FFF_F000, 0xFFFF_FFFF])
def test_wav_samples_keep_their_values_whatever_a_pipe_left_for_the_size(width, size):
    assert read_bytes(wav(SAMPLES, width, size)).signal.values[:, 0].tolist() == SAMPLES


def test_24_bits_in_32_and_an_rf64_with_no_sizes():
    data = (np.array(SAMPLES, "<i4") << 8).tobytes()
    form = struct.pack("<HHIIHHHHI", 0xFFFE, 1, 8000, 32_000, 4, 32, 22, 24, 0)
    form += bytes.fromhex("0100000000001000800000aa00389b71")  # PCM
    body = b"WAVEfmt " + struct.pack("<I", 40) + form + b"data" + struct.pack("<I", 800) + data
    large = wav(SAMPLES, 2, 0xFFFF_FFFF, b"RF64")
    for content in (
        b"RIFF" + struct.pack("<I", len(body)) + body,
        large[:20] + bytes(24) + large[44:],
    ):
        assert read_bytes(content).signal.values[:, 0].tolist() == SAMPLES


def test_a_cut_wav_or_rf64_is_refused():
    large = wav(SAMPLES, 2, 0xFFFF_FFFF, b"RF64")
    assert len(read_bytes(large)) == 200
    for whole in (large, wav(SAMPLES, 2)):
        with pytest.raises(ec.InputError, match="cut off"):
            read_bytes(whole[:-100])


def test_the_advice_at_the_limit_is_one_that_works(monkeypatch):
    monkeypatch.setenv("TIMEARROW_MAX_SYMBOLS", "100")
    with pytest.raises(ec.InputError, match="Choose a record or a region"):
        read()
    assert len(read(region="1-90")) == 90
    for content in (wav(SAMPLES, 2), "\n".join(map(str, SAMPLES)).encode()):
        with pytest.raises(ec.InputError, match="Save a part of it"):
            read_bytes(content)


def test_too_many_tokens_are_named_as_the_cause():
    with pytest.raises(ec.InputError, match="300 different symbols"):
        read(" ".join(f"w{at % 300}" for at in range(1_500)))


def test_names_stay_text_in_a_chart_and_survive_in_a_bedgraph():
    assert "%{" not in plain("a %{y}")
    text = "".join(f">{name}\n{LETTERS * 2}\n" for name in ("#1", "track", "browser"))
    lines = scan_bedgraph(ec.scan(read(text), window=240), "gc_content").splitlines()[1:]
    assert [each.split()[0] for each in lines] == ["_#1", "_track", "_browser"]
