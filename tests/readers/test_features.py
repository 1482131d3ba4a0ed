import csv
import gzip
import io
import json

import numpy as np
import pytest
from Bio import SeqIO
from Bio.Seq import Seq
from hypothesis import given
from hypothesis import strategies as st

import entropy_core as ec
from benchmarks import genomes
from entropy_core.cli import main
from entropy_core.estimators.dna.genomes import TABLE
from entropy_core.readers.features.annotation import Part
from entropy_core.readers.features.spans import lay_out

LETTERS = "".join(np.random.default_rng(0).choice(list("ACGT"), 120))
FASTA = f">c1.1 a record\n{LETTERS}\n"
# A spliced gene on each strand. The first has a shorter isoform.
GENES = [
    LETTERS[10:20] + LETTERS[30:45],
    str(Seq(LETTERS[60:70] + LETTERS[80:100]).reverse_complement()),
]
REST = [LETTERS[a:b] for a, b in ((0, 10), (20, 30), (45, 60), (70, 80), (100, 120))]
ROWS = [
    (11, 20, "+", "a"),
    (31, 45, "+", "a"),
    (31, 40, "+", "a2"),
    (81, 100, "-", "b"),
    (61, 70, "-", "b"),
]


def nine_columns(attributes):
    return "".join(
        f"c1.1\t.\tCDS\t{a}\t{b}\t.\t{s}\t0\t{attributes.format(n, a)}\n" for a, b, s, n in ROWS
    )


ANNOTATIONS = {
    "GFF3": "##gff-version 3\n" + nine_columns("ID=cds{1}{0};Parent={0}"),
    "GFF3 with ids alone": nine_columns("ID={0}"),
    "GTF": "#!genome-build\n" + nine_columns('gene_id "g"; transcript_id "{0}";'),
    "BED12": "track name=x\nc1\t5\t50\ta\t0\t+\t10\t45\t0\t2\t15,20,\t0,25,\n"
    "c1\t60\t100\tb\t0\t-\t60\t100\t0\t2\t10,20\t0,20\n",
}
LOCATIONS = ["join(<11..20,\n{}31..45)", "31..40", "complement(join(61..70,81..>100))"]


def flat_file(opening, prefix, sequence):
    margin = prefix + " " * 19
    table = "".join(
        f'{prefix}   CDS             {each.format(margin)}\n{margin}/note="1..9"\n'
        for each in LOCATIONS
    )
    return f"{opening}\n{table}{sequence}\n     {LETTERS.lower()}\n//\n"


OWN = {
    "GenBank": flat_file(
        "LOCUS       c1   120 bp    DNA\nFEATURES             Location/Qualifiers", "  ", "ORIGIN"
    ),
    "EMBL": flat_file(
        "ID   c1; SV 1; linear; DNA; STD; PRO; 120 BP.", "FT", "SQ   Sequence 120 BP;"
    ),
    "GFF3": ANNOTATIONS["GFF3"] + "##FASTA\n" + FASTA,
}


def read(text=FASTA, annotation=None, **options):
    beside = annotation and io.BytesIO(
        annotation if isinstance(annotation, bytes) else annotation.encode()
    )
    return ec.read_sequence(io.BytesIO(text.encode()), annotation=beside, **options)


def stretches(sequence):
    return [
        "".join("ACGT"[code] for code in each)
        for each in np.split(sequence.symbols, sequence.breaks)
    ]


@pytest.mark.parametrize("name", ANNOTATIONS)
@pytest.mark.parametrize(
    "pack", [str.encode, lambda text: gzip.compress(text.replace("\n", "\r\n").encode())]
)
def test_every_annotation_gives_the_same_genes_and_rest(name, pack):
    assert stretches(read(annotation=pack(ANNOTATIONS[name]), feature="CDS")) == GENES
    assert stretches(read(annotation=pack(ANNOTATIONS[name]), outside="cds")) == REST


@pytest.mark.parametrize("name", OWN)
def test_a_files_own_features(name):
    assert stretches(read(OWN[name], feature="CDS")) == GENES
    assert stretches(read(OWN[name], outside="CDS")) == REST
    assert stretches(read(OWN[name])) == [LETTERS]


def test_unknown_letters_regions_and_excerpts():
    masked = FASTA.replace(LETTERS, LETTERS[:85] + "N" + LETTERS[86:])
    found = read(masked, ANNOTATIONS["GTF"], feature="CDS")
    assert stretches(found) == [GENES[0], GENES[1][:14], GENES[1][15:]]
    assert found.layout.skipped == {"N": 1, "outside CDS": 65}
    part = [GENES[0][5:], GENES[1][-7:]]
    assert stretches(read(annotation=ANNOTATIONS["GTF"], feature="CDS", region="16-67")) == part
    assert (
        stretches(read(f">c1.1:16-67\n{LETTERS[15:67]}\n", ANNOTATIONS["GTF"], feature="CDS"))
        == part
    )


def test_plain_bed_has_types_only_where_its_names_repeat():
    assert stretches(read(annotation="c1.1 3 9\nc1.1 7 12\n", outside="peak")) == [
        LETTERS[:3],
        LETTERS[12:],
    ]
    typed = "".join(
        f"c1.1\t{at}\t{at + 5}\t{'Alu' if at % 20 else 'L1'}\n" for at in (0, 10, 20, 30)
    )
    assert stretches(read(annotation=typed, feature="L1")) == [LETTERS[:5], LETTERS[20:25]]
    with pytest.raises(ec.InputError, match="'L1', 'Alu'"):
        read(annotation=typed, feature="CDS")


@given(
    st.lists(
        st.lists(
            st.tuples(st.integers(0, 60), st.integers(1, 20), st.booleans()), min_size=1, max_size=3
        )
    )
)
def test_every_covered_letter_is_read_once(features):
    parts = [
        [Part(start, start + size, turned) for start, size, turned in each] for each in features
    ]
    starts, stops, *_ = lay_out(parts)
    covered = {at for each in parts for start, stop, _ in each for at in range(start, stop)}
    assert sorted(at for span in zip(starts, stops, strict=True) for at in range(*span)) == sorted(
        covered
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"feature": "CDS"}, "lists no features.*--annotation"),
        ({"feature": "exon", "annotation": ANNOTATIONS["GTF"]}, "'exon'. Choose 'CDS'"),
        (
            {"annotation": ANNOTATIONS["GTF"].replace("c1.1", "chr1")},
            "'chr1', and the sequence has 'c1.1'",
        ),
        ({"annotation": ANNOTATIONS["GTF"].replace("\t45\t", "\tx\t")}, "Line 3 of the annotation"),
        ({"annotation": FASTA}, "holds no features"),
        ({"feature": "CDS", "outside": "CDS"}, "Choose one"),
        ({"text": "1\n5\n2\n" * 20, "feature": "CDS"}, "does not apply"),
    ],
)
def test_bad_requests_name_their_cause(options, cause):
    with pytest.raises(ec.InputError, match=cause):
        read(**options)


def test_a_record_that_the_annotation_lacks_is_warned_of():
    found = read(FASTA + FASTA.replace("c1.1", "c2"), ANNOTATIONS["GTF"], outside="CDS")
    assert ["'c2'" in each.message for each in found.reading.warnings] == [True]


@pytest.mark.slow
def test_e_coli_agrees_with_biopython_and_plain_counting(real_data):
    genbank, gff = (real_data / f"dna/ecoli_K12_MG1655.{end}.gz" for end in ("gbff", "gff"))
    with gzip.open(genbank, "rt") as file:
        record = SeqIO.read(file, "genbank")
    genes = {str(each.extract(record.seq)) for each in record.features if each.type == "CDS"}
    found = stretches(ec.read_sequence(genbank, feature="CDS"))
    assert np.mean([each in genes for each in found]) > 0.8  # the others lost an overlap
    for annotation in (None, gff):
        for option, value in (("feature", 0.080), ("outside", 0.033)):
            part = ec.read_sequence(genbank, annotation=annotation, **{option: "CDS"})
            markov = ec.analyze(part, order=3).cross_checks.markov
            assert markov.entropy_production == pytest.approx(value, abs=0.003)
    classes = ec.analyze(ec.load_example("ecoli")).classes
    assert [each.entropy_production.value for each in classes] == pytest.approx(
        [0.080, 0.033], abs=0.003
    )


def test_isoforms_do_not_become_repeats(real_data):
    fasta, gff = (real_data / f"dna/arabidopsis_starts.{end}.gz" for end in ("fa", "gff"))
    inside, rest = (
        ec.read_sequence(fasta, annotation=gff, **{each: "CDS"}) for each in ("feature", "outside")
    )
    assert len(inside) + len(rest) == len(ec.read_sequence(fasta))
    assert "long_repeats" not in {each.code for each in ec.analyze(inside).warnings}


def test_lower_case_repeats_are_a_class(real_data):
    path = real_data / "dna/human_hg38_chr2_1-2333275.fa.gz"
    repeats, others = ec.analyze(ec.read_sequence(path)).classes
    unmasked = ec.analyze(ec.read_sequence(path, skip_lowercase=True), order=3)
    assert (others.symbols, others.order) == (unmasked.input.symbols, 3)
    assert others.entropy_production.value == pytest.approx(unmasked.size.value)
    assert repeats.symbols / 2_333_275 == pytest.approx(0.356, abs=0.001)


@pytest.mark.slow
def test_the_table_of_genomes_is_what_the_script_computes(real_data):
    assert genomes.table(real_data / "dna") == TABLE.read_text(encoding="utf-8")
    phage = ec.analyze(ec.load_example("lambda"))
    assert f"Phage lambda,{phage.size.value:.4f}" in TABLE.read_text(encoding="utf-8")
    assert "15 bacteria 0.018 to 0.106" in phage.summary(details=True)


@pytest.mark.slow
def test_a_batch_notices_a_changed_annotation(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.fa").write_text(FASTA + FASTA.replace("c1.1", "c2"))
    for end in (50, 70):
        (tmp_path / "a.bed").write_text(f"c1.1\t0\t{end}\n")
        assert (
            main(
                "batch g.fa -o out.csv --per-record --jobs 1 --feature x --annotation a.bed".split()
            )
            == 1
        )
        first, second = csv.DictReader(io.StringIO((tmp_path / "out.csv").read_text("utf-8-sig")))
        assert (first["symbols"], json.loads(first["settings"])["feature"]) == (str(end), "x")
        assert "No name in the annotation matches" in second["error"]


def test_features_round_a_circle_and_out_of_order():
    def cds(start, end, strand, more):
        return f"c1.1\t.\tCDS\t{start}\t{end}\t.\t{strand}\t0\t{more}\n"

    gff = "c1.1\t.\tregion\t1\t120\t.\t+\t.\tID=r;Is_circular=true\n" + cds(111, 130, "+", "ID=a")
    gff += cds(61, 70, "+", "ID=b;part=1") + cds(31, 40, "+", "ID=b;part=2")
    expected = [LETTERS[110:] + LETTERS[:10], LETTERS[60:70] + LETTERS[30:40]]
    assert stretches(read(annotation=gff, feature="CDS")) == expected
    with pytest.raises(ec.InputError, match=r"'intron'\. Choose 'CDS', 'exon', 'gene'"):
        read(annotation=ANNOTATIONS["BED12"], feature="intron")


@pytest.mark.parametrize(
    "header",
    [
        "c1.1 dna:chromosome chromosome:GRCh38:c1.1:16:67:1 REF",
        "hg38_dna range=c1.1:16-67 5'pad=0 3'pad=0 strand=+ repeatMasking=none",
        "c1.1:15-67(+)",
    ],
)
def test_excerpts_as_the_browsers_head_them(header):
    found = read(f">{header}\n{LETTERS[15:67]}\n", ANNOTATIONS["GTF"], feature="CDS")
    assert stretches(found) == [GENES[0][5:], GENES[1][-7:]]


def test_stray_spaces_are_no_part_of_a_name_and_features_of_other_records_are_counted():
    rows = ANNOTATIONS["GFF3"].replace("c1.1\t", "c1.1 \t", 1) + "c2\t.\tCDS\t1\t9\t.\t+\t0\t.\n"
    fasta, annotation = (io.BytesIO(each.encode()) for each in (FASTA, rows))
    sequence = ec.read_sequence(fasta, annotation=annotation, feature="CDS")
    assert "".join(sequence.alphabet[code] for code in sequence.symbols) == "".join(GENES)
    assert "1 of its 4 features name no record that was read" in sequence.reading.notes
