import io
import json

import numpy as np
import pytest
from scipy import stats

import entropy_core as ec
from benchmarks import replication as trial
from benchmarks.copies import as_fasta
from entropy_core.cli import main

SIZE = 400_000
CIRCLE = trial.simulated(0.15, SIZE, np.random.default_rng(0))  # its origin is at the start


def replication(bases, title="", **options):
    content = as_fasta([bases]).replace(b">r0", b">r0 " + title.encode())
    return ec.analyze(ec.read_sequence(io.BytesIO(content), **options), samples=100).replication


@pytest.mark.slow
def test_the_origin_is_beside_that_of_a_naive_gc_skew_and_shows_by_default():
    bases = np.roll(CIRCLE, 123_456)
    result = ec.analyze(ec.SymbolSequence(bases, tuple("ACGT")))
    found = json.loads(json.dumps(result.to_dict()))["replication"]
    assert found["origin"]["low"] <= 123_456 <= found["origin"]["high"]
    assert found["gc_skew"]["origin"]["position"] == trial.skew_origin(bases)
    assert found["gc_skew"]["terminus"]["position"] == trial.skew_origin(3 - bases)
    assert (found["reason"], found["against"]) == (None, [])
    assert str(result).count(f"origin of replication at {found['origin']['position']:,}") == 1
    assert "replication" in ec.figures(result)


@pytest.mark.slow
def test_intervals_cover_the_origin_of_simulated_genomes():
    covered = [each for each, _ in trial.interval_trials(0.1, 300_000, 20)]
    assert len(covered) >= 18
    assert sum(covered) >= stats.binom.ppf(0.01, len(covered), 0.95)


@pytest.mark.parametrize(
    ("title", "options", "reason"),
    [
        ("", {}, "perhaps not a whole chromosome"),
        ("chromosome, partial sequence", {}, "perhaps not a whole chromosome"),
        ("length=400000 circular=false", {}, "perhaps not a whole chromosome"),
        ("Some bacterium, complete genome", {}, None),
        ("length=400000 circular=true", {}, None),
        ("", {"topology": "circular"}, None),
        ("complete genome", {"topology": "linear"}, "its skew does not fit a linear chromosome"),
        ("complete genome", {"region": "1-399000"}, "not a whole chromosome"),
    ],
)
@pytest.mark.slow
def test_a_turn_at_the_end_is_an_origin_only_in_a_whole_circle(title, options, reason):
    found = replication(CIRCLE, title, **options)
    assert (found.reason, found.origin is None) == (reason, bool(reason))


@pytest.mark.slow
def test_a_linear_chromosome_has_an_origin_and_no_terminus():
    found = replication(np.roll(CIRCLE, SIZE // 2), "[topology=linear]")
    assert (found.origin.position, found.terminus) == (pytest.approx(SIZE // 2, abs=3_000), None)


@pytest.mark.slow
def test_genbank_and_gff3_state_the_topology_and_dnaa_is_only_a_check(tmp_path):
    letters = as_fasta([CIRCLE]).split()[1].decode()
    genbank = (
        f"LOCUS       r0  {SIZE} bp    DNA     circular BCT\nFEATURES             Location\n"
        '     gene            complement(90001..91000)\n                     /gene="dnaA"\n'
        f"ORIGIN\n{letters}\n//\n"
    )
    gff3 = (
        f"##gff-version 3\nr0\t.\tregion\t1\t{SIZE}\t.\t+\t.\tID=r;Is_circular=true\n"
        f"r0\t.\tgene\t90001\t91000\t.\t-\t.\tID=g;Name=dnaA\n##FASTA\n>r0\n{letters}\n"
    )
    plain = replication(CIRCLE, "circular").origin
    for text in (genbank, gff3):
        result = ec.analyze(ec.read_sequence(io.BytesIO(text.encode())))
        assert (result.replication.origin, result.replication.topology) == (plain, "circular")
        assert result.replication.dnaa_distance == trial.apart(plain.position, 91_000, SIZE)
        assert "The annotated dnaA is" in str(result)


def test_an_inversion_is_listed_and_is_among_the_switches():
    bases = np.roll(CIRCLE, 50_000)
    bases[130_000:160_000] = 3 - bases[130_000:160_000][::-1]
    result = ec.analyze(ec.SymbolSequence(bases, tuple("ACGT")), reversal="complement")
    (stretch,) = result.replication.against
    assert (stretch.start, stretch.end) == pytest.approx((130_000, 160_000), abs=3_000)
    assert [each.kind for each in result.switches] == ["origin", "turn", "turn", "terminus"]
    assert f"{stretch.start:,} to {stretch.end:,}" in str(result)


@pytest.mark.slow
def test_each_of_two_chromosomes_gets_its_own():
    second = trial.simulated(0.15, 300_000, np.random.default_rng(1))
    content = as_fasta([np.roll(second, 70_000), np.roll(CIRCLE, 100_000)])
    first = ec.analyze(ec.read_sequence(io.BytesIO(content))).replication
    found = [(each.record, each.origin.position) for each in (first, *first.others)]
    assert found == [
        ("r1", pytest.approx(100_000, abs=3_000)),
        ("r0", pytest.approx(70_000, abs=3_000)),
    ]


def test_dna_with_no_origin_has_a_reason_and_other_input_has_no_replication():
    noise = np.random.default_rng(0).integers(4, size=SIZE)
    assert replication(noise).reason == "no steady skew"
    assert replication(np.tile([0, 3], SIZE // 2)).reason == "no steady skew"
    assert ec.analyze(ec.load_example("lambda")).replication.reason.startswith("no record is")
    assert ec.analyze(noise[:5_000]).replication is None


@pytest.mark.slow
def test_real_chromosomes_however_they_are_stored(real_data):
    marked = [name for name in list(trial.GENOMES)[:11] if name != "M. mycoides"]  # it has no skew
    ours, plain = np.transpose(
        [np.median(list(trial.origin_errors(name, 3)), 0) for name in marked]
    )
    assert np.mean(ours <= 0.02) >= 0.9
    assert np.median(ours) <= np.median(plain)


@pytest.mark.slow
def test_the_files_as_they_come(real_data, capsys):
    for name, said in [
        ("s_aureus", "Predicted origin of replication at"),
        ("b_burgdorferi", "in a linear chromosome"),
        ("synechocystis", "No origin of replication is named: no steady skew."),
    ]:
        assert main(["analyze", str(real_data / f"dna/bacteria/{name}.fna.gz")]) == 0
        assert said in capsys.readouterr().out


@pytest.mark.slow
def test_fragments_seldom_get_an_origin_and_human_windows_never(real_data):
    pieces = [piece for name in trial.GENOMES for piece in trial.fragments(name, 2)]
    named = sum(bool(trial.replication_of(each).origin) for each in pieces)
    assert named <= stats.binom.ppf(0.99, len(pieces), 0.1)
    assert not any(trial.replication_of(each).origin for each in trial.human_windows(20))
