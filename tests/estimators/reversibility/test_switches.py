import itertools
import json

import numpy as np
import pytest
from scipy import stats

import entropy_core as ec
from benchmarks import switches as trial
from benchmarks.signal_sources import triangle
from entropy_core.cli import main
from entropy_core.estimators.reversibility.direction import count_differences

ORIC = 3_925_744


def places(sequence, reversal="time"):
    return [each.position for each in trial.switches_of(sequence, reversal)]


def test_bin_differences_equal_a_naive_count():
    rng = np.random.default_rng(0)
    sequence = ec.SymbolSequence(
        rng.integers(4, size=300), tuple("ACGT"), rng.integers(300, size=9)
    )
    expected = np.zeros((3, 4, 4, 4))
    for start in range(298):
        if not set(sequence.breaks) & {start + 1, start + 2}:
            expected[(start // 100, *sequence.symbols[start : start + 3])] += 1
    cuts = np.array([0, 100, 200, 300])
    longest = count_differences(sequence, "complement", cuts, 3, lambda _: None)[0]
    assert longest.shape == (3, 32)
    assert (longest[:, 1] == expected[:, 0, 0, 1] - expected[:, 2, 3, 3]).all()  # AAC and GTT


@pytest.mark.parametrize("seed", range(5))
def test_a_planted_turn_is_found_once(seed):
    sequence, planted = trial.turned_chain(np.random.default_rng(seed))
    assert places(sequence) == [pytest.approx(planted, abs=3_000)]


@pytest.mark.parametrize("name", trial.STEADY)
@pytest.mark.slow
def test_steady_sources_seldom_switch(name):
    assert 30 * trial.false_rate(name, 20_000, 30) <= stats.binom.ppf(0.99, 30, 0.07)


@pytest.mark.slow
def test_an_arrow_that_only_fades_does_not_turn():
    parts = [ec.models.ThreeStateChain(q).sample(50_000).symbols for q in (0.7, 0.5, 0.55)]
    assert ec.analyze(np.concatenate(parts)).switches == ()


@pytest.mark.slow
def test_a_recording_with_a_stretch_spliced_in_backwards():
    values = triangle(0.3, 30_000, np.random.default_rng(0))
    values[9_000:16_000] = values[9_000:16_000][::-1]
    values[:500] = np.nan  # positions count these too
    result = ec.analyze(values)
    assert [each.position for each in result.switches] == pytest.approx([9_000, 16_000], abs=400)
    assert {each.kind for each in result.switches} == {"turn"}
    assert "The arrow turns round at" in str(result)


@pytest.mark.slow
def test_the_answer_for_e_coli(capsys):
    assert main(["analyze", "ecoli", "--example", "--reversal", "complement", "--json"]) == 0
    document = json.loads(capsys.readouterr().out)
    terminus, origin = document["switches"]
    assert (origin["record"], origin["kind"], terminus["kind"]) == (
        "NC_000913.3",
        "origin",
        "terminus",
    )
    assert origin["position"] == pytest.approx(ORIC, abs=10_000)
    assert origin["position"] == document["replication"]["origin"]["position"]
    assert terminus["position"] == document["replication"]["terminus"]["position"]
    assert document["test"]["verdict"] == "no evidence of irreversibility"
    sides = [each for each in document["classes"] if "origin" in each["name"]]
    assert sum(each["symbols"] for each in sides) == document["input"]["symbols"]
    assert all(0 < each["entropy_production"]["low"] < 0.005 for each in sides)
    text = str(ec.analyze(ec.load_example("ecoli"), reversal="complement"))
    assert "The strands balance as a whole, but not locally." in text
    assert text.count("Predicted origin of replication") == 1


def test_no_origin_in_human_dna_drafts_or_excerpts(real_data, tmp_path):
    coli = ec.load_example("ecoli")
    letters = np.frombuffer(b"ACGT", np.uint8)[coli.symbols]
    contigs = (
        b">c%d\n%s\n" % (n, each.tobytes()) for n, each in enumerate(np.array_split(letters, 40))
    )
    (tmp_path / "draft.fa").write_bytes(b"".join(contigs))
    human = ec.read_sequence(real_data / "dna/human_hg38_chr2_1-2333275.fa.gz")
    ends = [0, 2_900_000, *range(3_100_000, len(letters), 200_000), len(letters)]
    pieces = (b">c%d\n%s\n" % (a, letters[a:b].tobytes()) for a, b in itertools.pairwise(ends))
    (tmp_path / "nearly.fa").write_bytes(b"".join(pieces))
    others = [
        ec.read_sequence(tmp_path / "nearly.fa"),
        ec.read_sequence(tmp_path / "draft.fa"),
        coli.window(500_000, 2_600_000),
        human,
    ]
    for sequence in others:
        assert {each.kind for each in trial.switches_of(sequence, "complement")} <= {"turn"}
    kinds = [each.kind for each in trial.switches_of(ec.load_example("chr20"), "complement")]
    assert len(kinds) > 2
    assert set(kinds) == {"turn"}


def skewless_genome(rng, size=2_000_000):
    """One strand favours ACG and CCT over ACT and CCG, so that no letter or pair tells it."""
    chances = np.full((4, 4, 4), 0.25)
    chances[np.ix_([0, 1], [1], [2, 3])] += [[[0.05, -0.05]], [[-0.05, 0.05]]]
    matrix = np.zeros((4, 4, 4, 4))
    for middle in range(4):
        matrix[:, middle, middle] = chances[:, middle]
    strand = ec.models.MarkovChain(matrix.reshape(16, 16)).sample(size, rng).symbols % 4
    circle = np.append(strand[: size // 2], 3 - strand[size // 2 :][::-1])
    return ec.SymbolSequence(np.roll(circle, size // 5), tuple("ACGT")), size // 5


def test_turns_that_only_longer_words_show():
    genome, origin = skewless_genome(np.random.default_rng(0))
    assert min(abs(each - origin) for each in places(genome, "complement")) < 10_000
