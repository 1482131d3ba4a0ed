import csv
import io
import json
from itertools import pairwise

import numpy as np
import pytest
from scipy import stats

import entropy_core as ec
from entropy_core.cli import main
from entropy_core.examples import EXAMPLES
from entropy_core.output.tables.scan_tables import scan_bedgraph


def chain(*stretches):
    parts = [
        ec.models.ThreeStateChain(q).sample(size, rng=seed).symbols
        for seed, (q, size) in enumerate(stretches)
    ]
    return np.concatenate(parts)


def dna(size, seed, chances=None):
    return "".join(np.random.default_rng(seed).choice(list("ACGT"), size, p=chances))


@pytest.mark.parametrize("scheme", ["waiting", "return"])
@pytest.mark.slow
def test_a_planted_stretch_is_found_in_its_windows(scheme):
    planted = chain((0.5, 200_000), (0.7, 60_000), (0.5, 140_000))
    windows = ec.scan(planted, window=20_000, scheme=scheme).windows
    inside, outside = windows[10:13], windows[:10] + windows[13:]
    assert all(each.significant for each in inside)
    assert sum(each.significant for each in outside) <= 1
    exact = ec.models.ThreeStateChain(0.7).entropy_production
    assert min(each.entropy_production for each in inside) > exact - 0.1
    if scheme == "waiting":  # return times run high where few reversals are found
        assert max(each.entropy_production for each in inside) < exact + 0.1
    assert max(abs(each.entropy_production) for each in outside) < 0.03


@pytest.mark.slow
def test_a_long_scans_fewer_flips_hold_the_level_and_lose_no_lone_window():
    found = ec.scan(chain((0.5, 600_000), (0.7, 1_000), (0.5, 399_000)), window=1_000, samples=50)
    assert found.windows[600].significant
    assert sum(each.significant for each in found.windows) <= 2
    for level in (0.05, 0.01):
        low, high = stats.binom.interval(0.999, 999, level)
        assert low <= sum(each.pvalue <= level for each in found.windows) - 1 <= high


def test_q_values_follow_benjamini_and_hochberg():
    found = ec.scan(chain((0.5, 20_000), (0.54, 20_000)), window=2_000, fdr=0.1)
    pvalues = np.array([each.pvalue for each in found.windows])
    for each in found.windows:
        scaled = [p * pvalues.size / (pvalues <= p).sum() for p in pvalues if p >= each.pvalue]
        assert each.qvalue == pytest.approx(min(scaled))
        assert each.significant == (each.qvalue <= 0.1)


@pytest.mark.parametrize("reversal", ["time", "complement"])
@pytest.mark.slow
def test_every_window_is_an_analysis_at_one_common_length(reversal):
    text = dna(30_000, 1) + dna(20_000, 2, [0.6, 0.1, 0.2, 0.1])
    sequence = ec.read_sequence(io.BytesIO(text.encode()))
    found = ec.scan(sequence, window=10_000, reversal=reversal, rng=3)
    own_lengths = set()
    for each in found.windows:
        part = text[each.start - 1 : each.end]
        result = ec.analyze(part, length=found.settings.length, reversal=reversal, rng=3)
        assert (each.entropy, each.pvalue) == (result.forward.entropy, result.test.pvalue)
        assert each.entropy_production == result.entropy_production
        assert each.entropy_production_standard_error == result.entropy_production_standard_error
        strong = part.count("G") + part.count("C")
        assert each.gc_content == strong / len(part)
        assert each.gc_skew == (part.count("G") - part.count("C")) / strong
        own_lengths.add(result.curve.at(None)[0].length)
    assert len(own_lengths) > 1


def test_the_command_keeps_the_files_coordinates_and_its_gaps(tmp_path, capsys):
    path, table, track = (tmp_path / name for name in ("g.fa", "out.csv", "out.bedgraph"))
    first = "N" * 1_300 + dna(1_700, 1) + "N" * 2_000 + "A" * 1_000 + dna(600, 2)
    path.write_text(f">=1+1\n{first}\n>short\nACGT\n>b\n{dna(1_400, 3)}\n")
    flags = ["--window", "1000", "--json", "--csv", str(table), "--bedgraph", str(track)]
    assert main(["scan", str(path), *flags]) == 0
    said = capsys.readouterr()
    windows = json.loads(said.out)["windows"]
    assert [(each["record"], each["start"], each["end"], each["symbols"]) for each in windows] == [
        ("=1+1", 1001, 2000, 700),
        ("=1+1", 2001, 3000, 1000),
        ("=1+1", 5001, 6000, 1000),
        ("=1+1", 6001, 6600, 600),
        ("b", 1, 1000, 1000),
    ]
    assert json.loads(said.out)["left_out"] == 5
    assert windows[2]["gc_skew"] is None
    with table.open() as file:
        assert next(csv.DictReader(file))["record"] == "'=1+1"
    assert track.read_text().splitlines()[-1].split("\t")[:3] == ["b", "0", "1000"]
    assert main(["scan", str(path), *flags, "--record", "=1+1", "--region", "1501-3000"]) == 0
    assert [each["start"] for each in json.loads(capsys.readouterr().out)["windows"]] == [
        1501,
        2501,
    ]


def test_overlapping_windows_tile_a_bedgraph():
    found = ec.scan(dna(5_000, 1), window=1_000, step=300)
    lines = scan_bedgraph(found, "gc_content").splitlines()[1:]
    spans = [tuple(map(int, line.split("\t")[1:3])) for line in lines]
    assert (spans[0][0], spans[-1][1], len(spans)) == (0, 5_000, len(found.windows))
    assert all(left[1] == right[0] for left, right in pairwise(spans))


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--window 5", "from 100"),
        ("--window 1000000", "smaller window"),
        ("--window 1000 --step 0", "step"),
        ("--window 1000 --fdr 5", "false discovery"),
    ],
)
def test_bad_settings_name_their_remedy(flags, cause, capsys):
    assert main(["scan", "lambda", "--example", *flags.split()]) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.slow
def test_gc_skew_and_strand_asymmetry_follow_e_colis_replication(real_data):
    genome = ec.read_sequence(real_data / "dna/ecoli_K12_MG1655.gbff.gz")
    windows = ec.scan(genome, window=200_000, reversal="complement").windows
    # Replication ends near 1.59 Mb and starts near 3.92 Mb.
    assert all(each.gc_skew > 0 for each in windows if each.end < 1_500_000)
    assert all(each.gc_skew < 0 for each in windows if 1_600_000 < each.start < 3_700_000)
    assert sum(each.significant for each in windows) > 0.8 * len(windows)


@pytest.mark.parametrize(
    ("header", "region", "first"),
    [
        ("chr7:5001-9000", None, 5000),
        ("chr7:5000-9000", None, 5000),
        ("chr7:5001-9000", "101-4000", 5100),
    ],
)
def test_a_bedgraph_and_the_chart_lie_on_the_chromosome(header, region, first):
    letters = "".join(np.random.default_rng(0).choice(list("ACGT"), 4_000))
    found = ec.scan(
        ec.read_sequence(io.BytesIO(f">{header}\n{letters}".encode()), region=region), window=1_000
    )
    assert (found.windows[0].record, found.windows[0].start) == (header, first - 4_999)
    for track in ("entropy", "direction"):
        assert (
            scan_bedgraph(found, track)
            .splitlines()[1]
            .startswith(f"chr7\t{first}\t{first + 1000}\t")
        )
    assert ec.figures(found)["record_1"].data[0].x[0] == first + 500.5


def test_a_scan_leads_with_what_stands_out_and_where_it_turns():
    chances = [0.6] * 4 + [0.7] + [0.6] * 3 + [0.4] * 4
    parts = [
        ec.models.ThreeStateChain(q).sample(20_000, rng=n).symbols for n, q in enumerate(chances)
    ]
    found = ec.scan(np.concatenate(parts), window=20_000)
    standing_out, turn, count = str(found).splitlines()
    assert standing_out.startswith("One window stands out")
    assert "80,001 to 100,000" in standing_out
    assert [each.position for each in found.switches] == [pytest.approx(160_000, abs=500)]
    assert (turn[:21], count[:16]) == ("The arrow turns round", "12 of 12 windows")
    assert [each.direction > 0 for each in found.windows] == [q > 0.5 for q in chances]


def test_what_lies_outside_the_genes_can_be_scanned():
    rest = ec.read_sequence(EXAMPLES["ecoli"].path, outside="CDS", region="1-1000000")
    windows = ec.scan(rest, window=250_000).windows
    assert (windows[-1].end, sum(each.symbols for each in windows)) == (1_000_000, len(rest))
