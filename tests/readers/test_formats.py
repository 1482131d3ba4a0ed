import contextlib
import csv
import gzip
import io
import struct
import tarfile
import zipfile

import numpy as np
import pytest
from Bio import bgzf
from Bio.Align import MultipleSeqAlignment
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord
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


def tarred(members):
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w") as archive:
        for name, text in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(text)
            archive.addfile(entry, io.BytesIO(text.encode()))
    return content.getvalue()


def bgzipped(text):
    content = io.BytesIO()
    content.close = lambda: None
    with bgzf.BgzfWriter(fileobj=content) as writer:
        writer.write(text)
    return content.getvalue()


def snapgene(letters):
    packets = {9: b"SnapGene\0\1\0\x0f\0\x13", 0: b"\0" + letters.encode()}
    return b"".join(struct.pack(">BI", kind, len(data)) + data for kind, data in packets.items())


def packed_with(method):
    data = zipped({"a.fa": CLEAN})
    place = data.index(b"PK\x01\x02") + 10
    return data[:place] + bytes([method]) + data[place + 1 :]


def each(template):
    return "".join(
        template.format(
            name=name,
            size=len(letters),
            letters=letters,
            lines=genbank_lines(letters),
            quality="@" * len(letters),
            short=name.ljust(10),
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
    "PHYLIP": " 2 260\n" + each("{short}{gapped}\n"),
    "NEXUS": "#NEXUS\nbegin data;\ndimensions ntax=2 nchar=260;\n"
    "format datatype=dna gap=-;\nmatrix\n" + each("{name} {gapped}\n") + ";\nend;\n",
    "MSF": "PileUp\n\n MSF: 260 Type: N Check: 0 ..\n\n"
    + each(" Name: {name} Len: 260 Check: 0 Weight: 1.0\n")
    + "\n//\n\n"
    + each("{name} {gapped}\n"),
    "GFF3": "##gff-version 3\n"
    + each("{name}\t.\tCDS\t1\t9\t.\t+\t0\tID=a\n")
    + "##FASTA\n"
    + CLEAN,
}
SAVINGS = {
    "plain": str.encode,
    "Windows": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "blank lines around": lambda text: f"\n\n{text}\n\n".encode("utf-8-sig"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bgzip": bgzipped,
    "tar": lambda text: gzip.compress(
        tarred({"./._x": "\0", "./notes": "Do read me", "./x": text})
    ),
    "zip with ./": lambda text: zipped({"./x": text, "notes.txt": "Do read me"}),
    "zip": lambda text: zipped({"README.md": "Hello", "data/x": text, "report.jsonl": '{"a": 1}'}),
}


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("saving", SAVINGS)
def test_every_format_however_saved(name, saving):
    data = SAVINGS[saving](SAMPLES[name])
    sequence = read(data)
    assert (sequence.reading.format, stretches(sequence)) == (f"{name} (DNA)", [FIRST, SECOND])
    assert stretches(read(data, records="two")) == [SECOND]


@pytest.mark.parametrize("name", ["GenBank", "EMBL"])
def test_flat_files_joined_without_a_newline(name):
    assert stretches(read(SAMPLES[name].replace("//\n", "//", 1))) == [FIRST, SECOND]


@pytest.mark.parametrize(
    "name", ["FASTQ", "GenBank", "EMBL", "Clustal", "Stockholm", "PHYLIP", "NEXUS", "MSF"]
)
@pytest.mark.parametrize("lost", [9, 70])
def test_cut_off_files_give_no_partial_result(name, lost):
    with pytest.raises(ec.InputError, match="cut off"):
        read(SAMPLES[name][:-lost])


@pytest.mark.parametrize("dialect", ["phylip", "phylip-relaxed", "phylip-sequential", "nexus"])
@pytest.mark.parametrize("letters", [FIRST, PROTEIN])
def test_alignments_as_biopython_writes_them(dialect, letters):
    kind = {"molecule_type": "DNA" if letters is FIRST else "protein"}
    rows = [letters, letters[::-1]]
    records = [
        SeqRecord(Seq(row), f"a_long_name{at}"[-10:], annotations=kind)
        for at, row in enumerate(rows)
    ]
    assert stretches(read(format(MultipleSeqAlignment(records), dialect))) == rows


def test_phylips_dots_repeat_the_first_row():
    text = f" 2 250\none       {FIRST}\ntwo       {'.' * 245}AAAAA\n"
    assert stretches(read(text)) == [FIRST, FIRST[:245] + "AAAAA"]


def test_snapgene():
    assert stretches(read(snapgene(FIRST.lower()))) == [FIRST]


def test_an_empty_record_is_warned_of():
    (warning,) = read(record("a", FIRST) + ">none\n" + record("b", SECOND)).reading.warnings
    assert "empty, and add nothing: 'none'" in warning.message


@pytest.mark.parametrize(
    "text",
    [
        "It was late in 1851, and the ship—slow, heavy, well-found—had not yet sailed.\n",
        "THE SHIP HAD NOT YET SAILED WHEN WE CAME DOWN TO THE HARBOUR",
        "Корабль ещё не вышел в море, когда мы спустились к гавани.",
        "私たちが港に着いたとき、船はまだ出ていなかった。",
        "जब हम बंदरगाह पहुँचे, जहाज़ अभी गया नहीं था।",
    ],
)
def test_prose_is_text(text):
    assert read(text).reading.format == "text (characters)"


@pytest.mark.parametrize(
    "text",
    [
        "".join(f"def f{n}(x_{n}): return g(x_{n})[{n}] + y.z{n}\n" for n in range(99)),
        "".join(f"key{n}=0x{n * n:x};path=/a/b{n}\n" for n in range(99)),
        "((a:0.1,b:0.2):0.3,(c:0.1,d:0.4):0.2);",
    ],
    ids=range(3),
)
def test_other_text_is_read_only_on_request(text):
    with pytest.raises(ec.InputError, match="--format text"):
        read(text)
    assert len(read(text, format="text")) == len(text.strip())


def test_region_counts_every_letter_and_lower_case_can_be_left_out():
    text = record("a", "NNNNN" + FIRST[:100] + FIRST[100:150].lower() + FIRST[150:])
    assert stretches(read(text, region="4-200")) == [FIRST[:195]]
    masked = read(text, region=(6, 255), skip_lowercase=True)
    assert (stretches(masked), masked.layout.skipped) == (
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
        ("Error: F a i l e d  t o  u n d e r s t a n d  i d :  X\n", {}, "NCBI"),
        ("+Error%3A+CEFetchPApplication%3A%3Aproxy_stream()", {}, "NCBI"),
        ("Supplied id parameter is empty.\n", {}, "NCBI"),
        ('<?xml version="1.0" ?>\n<eFetchResult><ERROR>ID</ERROR></eFetchResult>', {}, "NCBI"),
        (
            "LOCUS       AB01000000  99 rc DNA\nWGS         AB01000001-AB01000099\n//\n",
            {},
            "master record",
        ),
        (f"S\t1\t{FIRST}\nS\t2\t{SECOND}\n", {}, "GFA.*gfa2fa"),
        (f"##maf version=1\na score=0\ns hg.1 0 130 + 999 {SECOND}\n", {}, "MAF.*FASTA"),
        (f"r1\t0\tchr1\t9\t60\t130M\t*\t0\t0\t{SECOND}\t*\n" * 9, {}, "SAM.*samtools"),
        (f"@SQ\tSN:chr1\tLN:999\nr1\t4\t*\t0\t0\t*\t*\t0\t0\t{SECOND}\t*\n", {}, "SAM"),
        ("#CHROM\tPOS\tID\tREF\tALT\n1\t5\t.\tA\tC\n", {}, "VCF.*bcftools"),
        ('#!genome-build x\n1\tsrc\texon\t5\t99\t.\t+\t.\tgene_id "g";\n', {}, "GTF.*FASTA"),
        (SAMPLES["GFF3"].partition("##FASTA")[0], {}, "GFF.* no sequence"),
        (b"0".ljust(168) + b"01.02.0304.05.06768".ljust(99), {}, "EDF.*CSV"),
        (b"MATLAB 5.0 MAT-file, Platform: x".ljust(124) + b"\0\1IM", {}, "MAT.*CSV"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}), {}, "ODS.*CSV"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(99), {}, r"\(xls\).*xlsx"),
        (
            zipped({"xl/workbook.xml": '<w xmlns="http://purl.oclc.org/ooxml/x"/>'}),
            {},
            "strict xlsx",
        ),
        (packed_with(9), {}, "Deflate64.*Unpack"),
        (b"\x28\xb5\x2f\xfd\x24\x05", {}, "zstd -d"),
        (bgzipped(CLEAN)[:-28], {}, "bgzip archive is cut off"),
        (tarred({"a": CLEAN, "b": "Do read me"})[:1024], {}, "tar archive is cut off"),
        (f"#mega\n!Title x;\n#one\n{FIRST}\n", {}, "MEGA.*FASTA"),
        ("CLUSTAL W (1.8) multiple sequence alignment\n\n", {}, "Clustal file is cut off"),
        (SAMPLES["PHYLIP"].replace(" 2 ", " 0 "), {}, "no rows"),
        (snapgene(FIRST)[:-9], {}, "SnapGene file is cut off"),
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
        "Élan, et puis rien à dire. " * 9
        + "Le vent se lève, il faut tenter de vivre ce matin encore. " * 3,
        *(SAMPLES[name] for name in ("PHYLIP", "NEXUS", "MSF", "GFF3")),
        tarred({"a": CLEAN}),
        snapgene(FIRST * 2),
    ],
)
def test_the_symbol_limit(text, monkeypatch):
    monkeypatch.setenv("TIMEARROW_MAX_SYMBOLS", "300")
    with pytest.raises(ec.InputError, match="more than 300 "):
        read(text)
    assert len(read(CLEAN, records="one")) == 250


@pytest.mark.parametrize("filling", [b"A", b"\n"])
@pytest.mark.slow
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
    tarred({"a": CLEAN})[:2048],
    bgzipped(CLEAN),
    snapgene(FIRST),
    b"RIFF\x88\0\0\0WAVEfmt \x10\0\0\0\1\0\1\0@\x1f\0\0\x80>\0\0\2\0\x10\0datad\0\0\0"
    + bytes(range(100)),
    *(
        (
            "id,date,x\n"
            + "".join(f"{n % 2},{stamp.format(28 - n // 2)},{n * n % 7}K\n" for n in range(40))
        ).encode()
        for stamp in ("2020-01-{:02}", "{}/3/20 1:05 PM", "23:{:02}", "202001{:02}")
    ),
]


@settings(max_examples=1500)
@given(
    start=st.sampled_from(STARTS),
    cut=st.integers(0, 900) | st.integers(0, 60),
    lost=st.sampled_from([0, 1, 9, 9999]),
    noise=st.binary(max_size=9)
    | st.text('>@+;,"#/\n\r\t ACGN-:.019eé²', max_size=40).map(str.encode),
    format_name=st.sampled_from([None, None, None, "table", "tokens", "fastq", "clustal", "text"]),
)
@pytest.mark.slow
def test_arbitrary_bytes_give_a_sequence_or_an_input_error(start, cut, lost, noise, format_name):
    try:
        sequence = read(start[:cut] + noise + start[cut + lost :], format=format_name)
    except ec.InputError:
        return
    assert sum(sequence.counts.values()) == len(sequence) > 0


@pytest.mark.parametrize("name", SAMPLES)
def test_a_file_that_ends_after_any_line_gives_a_sequence_or_an_input_error(name):
    lines = SAMPLES[name].splitlines(keepends=True)
    for count in range(len(lines)):
        with contextlib.suppress(ec.InputError):
            assert 0 < len(read("".join(lines[:count]))) <= len(FIRST + SECOND)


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
        total = len(sequence) + sum(sequence.layout.skipped.values())
        found = [
            sequence.coordinates.records.size,
            total,
            *(sequence.counts[letter] for letter in "ACGT"),
        ]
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
