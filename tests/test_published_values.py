"""The paper's tables at the paper's sizes, and real DNA."""

import functools
import gzip

import numpy as np
import pytest

import entropy_core as ec
from entropy_core.estimators.censored.length_curve import trace_curve
from entropy_core.examples import EXAMPLES

# q: (ℓ, ĥ, reversed ℓ, ĥ_R)
TABLES = {
    "return": {
        0.5: (22, 0.692325, 22, 0.691449),
        0.6: (23, 0.669906, 21, 0.751255),
        0.7: (25, 0.607702, 17, 0.933973),
        0.8: (30, 0.496892, 12, 1.272741),
        0.9: (30, 0.328234, 8, 1.981793),
    },
    "waiting": {
        0.5: (22, 0.691518, 22, 0.692784),
        0.6: (23, 0.670477, 21, 0.751243),
        0.7: (26, 0.609711, 16, 0.938406),
        0.8: (30, 0.496028, 12, 1.285067),
        0.9: (30, 0.333756, 8, 1.999906),
    },
}
REVERSED_TOLERANCE = {0.5: 0.02, 0.6: 0.02, 0.7: 0.02, 0.8: 0.05, 0.9: 0.3}


@functools.lru_cache(1)
def chain(q):
    return ec.models.ThreeStateChain(q).sample(12_000_000, rng=0)


@pytest.mark.parametrize("scheme", TABLES)
@pytest.mark.parametrize("q", REVERSED_TOLERANCE)
@pytest.mark.slow
def test_chain_tables(q, scheme):
    length, entropy, reversed_length, reversed_entropy = TABLES[scheme][q]
    recurrences = ec.measure_recurrences(chain(q), scheme=scheme, samples=50_000)
    curve = trace_curve(recurrences, 6_000_000, "paper")
    forward, reverse = curve.at(length)[0], curve.at(reversed_length)[1]
    assert forward.entropy == pytest.approx(entropy, abs=0.008)
    assert reverse.entropy == pytest.approx(reversed_entropy, abs=REVERSED_TOLERANCE[q])


def test_bundled_chromosome_20():
    result = ec.analyze(EXAMPLES["chr20"].load())
    assert (result.input.symbols, result.forward.length, result.reverse.length) == (
        8_192_000,
        12,
        11,
    )
    assert (result.forward.entropy, result.reverse.entropy) == pytest.approx(
        (1.286, 1.363), abs=0.01
    )


def test_chromosome_20_is_symmetric_between_strands():
    result = ec.analyze(EXAMPLES["chr20"].load(), reversal="complement")
    assert (result.forward.entropy, result.reverse.entropy) == pytest.approx(
        (1.288, 1.289), abs=0.01
    )


def test_e_coli(real_data):
    result = ec.analyze(ec.read_sequence(real_data / "dna/ecoli_536.fna.gz"))
    assert (result.forward.entropy, result.reverse.entropy) == pytest.approx(
        (1.299, 1.374), abs=0.01
    )


@pytest.mark.slow
def test_examples_are_cut_from_their_sources(real_data):
    whole = ec.read_sequence(real_data / "dna/human_GRCh37_chr20.fa.gz")
    assert (len(whole), whole.layout.skipped) == (63_025_520 - 3_520_000, {"N": 3_520_000})
    assert EXAMPLES["chr20"].load().symbols.tobytes() == whole.symbols[:8_192_000].tobytes()
    coli = ec.read_sequence(real_data / "dna/ecoli_K12_MG1655.gbff.gz")
    assert EXAMPLES["ecoli"].load().symbols.tobytes() == coli.symbols.tobytes()
    beats = ec.read_sequence(real_data / "series/rr_nsr001_secs.txt")
    assert np.array_equal(EXAMPLES["heartbeat"].load().signal.values, beats.signal.values[1:])
    chapters = gzip.decompress(EXAMPLES["moby-dick"].path.read_bytes()).decode()
    assert chapters in (real_data / "text/moby_dick.txt").read_text("utf-8")
    phage = ec.read_sequence(real_data / "dna/lambda_virus.fa.gz")
    assert EXAMPLES["lambda"].load().symbols.tobytes() == phage.symbols.tobytes()
