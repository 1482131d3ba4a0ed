import io
import json

import numpy as np
import pytest
from scipy import stats

import entropy_core as ec
from benchmarks import copies as trial
from benchmarks.replication import simulated
from entropy_core.cli import main
from entropy_core.estimators.dna.drafts import assess_contigs, orient_contigs
from entropy_core.estimators.dna.near_copies import find_near_copies
from entropy_core.examples import EXAMPLES


def codes(result):
    return [each.code for each in result.warnings]


@pytest.mark.parametrize(("changed", "gaps"), [(0.003, 0), (0.15, 0.015), (0.25, 0)])
def test_one_of_each_family_is_kept_on_either_strand_with_offsets_and_gaps(changed, gaps):
    rng = np.random.default_rng(0)
    families = [trial.strains(rng, changed, count, 4_000, gaps) for count in (3, 1, 8)]
    found = find_near_copies(trial.as_records([each for family in families for each in family]))
    longest = [max(family, key=len) for family in families]
    assert (found.copies, found.records, len(found.kept)) == (9, 12, 2)
    assert found.without.symbols.tolist() == np.concatenate(longest).tolist()


@pytest.mark.parametrize("name", trial.READS)
@pytest.mark.slow
def test_reads_of_a_random_sequence_seldom_show_an_arrow(name):
    assert 20 * trial.alarms(trial.READS[name], 20, name)[0] <= stats.binom.ppf(0.99, 20, 0.08)


@pytest.mark.parametrize("size", [150, 2_000, 20_000])
def test_unrelated_records_all_stay_whatever_their_composition(size):
    rng = np.random.default_rng(size)
    shares = rng.uniform(0.15, 0.7, 200_000 // size) / 2
    records = [rng.choice(4, size, p=[0.5 - each, each, each, 0.5 - each]) for each in shares]
    assert find_near_copies(trial.as_records(records)) is None


@pytest.mark.slow
def test_the_warning_the_flag_and_what_still_reaches_every_record(tmp_path, capsys):
    path, records = tmp_path / "s.fa", trial.strains(np.random.default_rng(1), 0.02)
    path.write_bytes(trial.as_fasta(records))
    longest = max(range(20), key=lambda at: len(records[at]))

    def run(*flags):
        assert main(["analyze", str(path), "--json", *flags]) == 0
        return json.loads(capsys.readouterr().out)

    default, kept, total = run(), run("--keep-copies"), sum(map(len, records))
    assert default["input"]["symbols"] == len(records[longest])
    assert default["input"]["skipped_by_reason"] == {"near-copies": total - len(records[longest])}
    assert default["warnings"][0]["code"] == "near_copies"
    assert "19 of 20 records are near-copies" in default["warnings"][0]["message"]
    assert f"'r{longest}'" in default["warnings"][0]["message"]
    assert (kept["input"]["symbols"], kept["test"]["verdict"]) == (total, "irreversible")
    assert run("--record", "r7", "--region", "1-900")["input"]["symbols"] == 900
    sequence = ec.read_sequence(path)
    assert ec.analyze(sequence, keep_copies=True).to_dict() == kept
    assert len({each.record for each in ec.scan(sequence, window=4_000).windows}) == 20
    assert str(ec.analyze(sequence)).index("near-copies of") < str(ec.analyze(sequence)).index(
        "p = "
    )


def test_positions_and_classes_are_of_the_records_that_were_kept():
    rng = np.random.default_rng(2)
    first, second = (trial.as_fasta([rng.integers(4, size=6_000)]).split()[1] for _ in range(2))
    text = b">a\n%s\n>b\n%s\n>c\n%s\n" % (
        first[:5_000].lower(),
        first,
        second[:2_000].lower() + second[2_000:],
    )
    result = ec.analyze(ec.read_sequence(io.BytesIO(text)))
    assert [each.symbols for each in result.classes] == [2_000, 10_000]


@pytest.mark.slow
def test_related_sets_have_the_size_of_their_single_records(real_data):
    for name in ("16s", "coronavirus_aligned", "hiv_five_strains"):
        path = real_data / f"dna/related/{name}.fasta.gz"
        whole = ec.analyze(ec.read_sequence(path))
        alone = [ec.analyze(ec.read_sequence(path, records=f"#{at}")).size for at in (1, 2, 3)]
        assert codes(whole)[0] == "near_copies"
        assert all(each.low <= whole.size.value <= each.high for each in alone)


@pytest.mark.slow
def test_real_reads_are_told_of_and_distinct_chromosomes_stay(real_data):
    amplicons = ec.analyze(ec.read_sequence(real_data / "dna/reads/amplicon_16s.fastq.gz"))
    assert (codes(amplicons)[0], amplicons.size) == ("near_copies", None)
    adapted = ec.read_sequence(real_data / "dna/reads/illumina_adapter.fastq.gz")
    letters = trial.as_fasta([find_near_copies(adapted).without.symbols])
    assert letters.count(b"AGATCGGAAGAGC") < 2_888 / 50
    for pattern in ("yeast*", "*_starts.fa.gz", "drafts/*"):
        for path in (real_data / "dna").glob(pattern):
            assert find_near_copies(ec.read_sequence(path)) is None, path


def contigs(skew, rng):
    cuts = np.sort(rng.integers(300_000, size=19))
    pieces = np.split(
        simulated(skew, 300_000, rng) if skew else rng.integers(4, size=300_000), cuts
    )
    return [trial.on_either_strand(each, rng) for each in pieces]


def test_a_draft_is_tested_and_sized_whichever_way_its_contigs_lie():
    rng = np.random.default_rng(3)
    pieces = contigs(0.05, rng)
    first, second = (
        ec.analyze(trial.as_records(each), reversal="complement")
        for each in (pieces, [trial.on_either_strand(each, rng) for each in pieces])
    )
    assert (first.test, first.size) == (second.test, second.size)
    assert first.test.verdict == "irreversible"
    assert first.size.low < 0.05**2 < first.size.high  # of G against C, in half of the bases
    assert "This looks like a draft" in str(first)
    assert "draft" in first.replication.reason


@pytest.mark.slow
def test_the_test_within_contigs_keeps_its_level():
    drafts = (trial.as_records(contigs(0, rng)) for rng in np.random.default_rng(4).spawn(30))
    found = sum(assess_contigs(orient_contigs(each), lambda _: None).has_arrow for each in drafts)
    assert found <= stats.binom.ppf(0.99, 30, 0.05)


@pytest.mark.slow
def test_real_drafts_show_their_strands(real_data):
    for path in (real_data / "dna/drafts").iterdir():
        result = ec.analyze(ec.read_sequence(path), reversal="complement")
        assert (result.test.verdict, result.size.low > 0) == ("irreversible", True)


@pytest.mark.slow
def test_parts_are_compared_like_with_like_as_the_other_strand():
    coding, rest, *_ = ec.analyze(ec.load_example("ecoli"), reversal="complement").classes
    assert coding.entropy_production.high < 0.001 > rest.entropy_production.high
    genes = ec.read_sequence(EXAMPLES["ecoli"].path, feature="CDS", region="1-50000")
    assert "features_turned" in codes(ec.analyze(genes, reversal="complement"))
