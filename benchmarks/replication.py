"""The origin of replication: python -m benchmarks.replication [TABLE...]

The tables are origins, fragments, intervals and inversions. The genomes are those in the folder
TIMEARROW_TEST_DATA. Each is rotated at random, stored on either strand, and given no title.
"""

import os
import sys
from functools import cache
from pathlib import Path

import numpy as np

import entropy_core as ec
from benchmarks.timing import print_tables
from benchmarks.trials import generators
from entropy_core.estimators.dna.replication import find_replication

# Where dnaA starts. In H. influenzae and P. marinus it lies far from the origin.
GENOMES = {
    "B. burgdorferi": ("bacteria/b_burgdorferi.fna.gz", 456_576),
    "B. subtilis": ("bsubtilis_168.fna.gz", 410),
    "C. crescentus": ("bacteria/c_crescentus.fna.gz", 5_636),
    "C. diphtheriae": ("bacteria/c_diphtheriae.fna.gz", 1),
    "E. coli K-12": ("ecoli_K12_MG1655.gbff.gz", 3_883_729),
    "H. pylori": ("bacteria/h_pylori.fna.gz", 1_578_286),
    "M. genitalium": ("bacteria/m_genitalium.fna.gz", 578_581),
    "M. mycoides": ("bacteria/m_mycoides.fna.gz", 8),
    "M. tuberculosis": ("bacteria/m_tuberculosis.fna.gz", 1),
    "S. aureus": ("bacteria/s_aureus.fna.gz", 544),
    "V. cholerae": ("bacteria/v_cholerae_chr1.fna.gz", 7_397),
    "H. influenzae": ("bacteria/h_influenzae.fna.gz", 1_057_273),
    "P. marinus": ("bacteria/p_marinus.fna.gz", 516_187),
    "Synechocystis": ("bacteria/synechocystis.fna.gz", 1_351_579),
}
HUMAN = "human_GRCh37_chr20.fa.gz"


@cache
def bases_of(file):
    return ec.read_sequence(Path(os.environ["TIMEARROW_TEST_DATA"], "dna", file)).symbols


def replication_of(bases):
    return find_replication(ec.SymbolSequence(bases, tuple("ACGT")))


def stored_otherwise(bases, place, rng):
    """Rotated, and half of the time as the other strand. With where that place is then."""
    shift = rng.integers(bases.size)
    bases, place = np.roll(bases, shift), (place + shift) % bases.size
    return (3 - bases[::-1], bases.size - place) if rng.integers(2) else (bases, place)


def apart(place, other, size):
    return abs((place - other + size // 2) % size - size // 2)


def skew_origin(bases):
    """The cumulative GC skew's lowest point, once its drift round the circle is taken off."""
    excess = (bases == 2).astype(np.float32) - (bases == 1)
    return np.cumsum(excess - excess.mean(), dtype=float).argmin() + 1


def origin_errors(name, runs):
    """Ours and that of GC skew, as shares of the length. Ours is inf where no origin is named."""
    file, dnaa = GENOMES[name]
    for rng in generators(runs, name):
        bases, place = stored_otherwise(bases_of(file), dnaa, rng)
        origin = replication_of(bases).origin
        ours = apart(origin.position, place, bases.size) if origin else np.inf
        yield ours / bases.size, apart(skew_origin(bases), place, bases.size) / bases.size


def origins_row(name):
    ours, plain = np.transpose(list(origin_errors(name, 40)))
    medians = (f"{np.median(each):.2%}".replace("inf%", "a reason") for each in (ours, plain))
    return [name, f"{np.isfinite(ours).mean():.0%}", f"{np.mean(ours <= 0.02):.0%}", *medians]


def fragments(name, runs):
    """Of a fifth to two thirds of the circle, cut around its terminus."""
    bases = bases_of(GENOMES[name][0])
    terminus = skew_origin(3 - bases)
    for rng in generators(runs, name, "fragments"):
        size = int(bases.size * rng.uniform(0.2, 0.67))
        yield np.roll(bases, int(size * rng.uniform(0.3, 0.7)) - terminus)[:size]


def human_windows(runs):
    bases = bases_of(HUMAN)
    for rng in generators(runs, "human"):
        yield bases[rng.integers(bases.size - 6_000_000) :][: rng.integers(400_000, 6_000_000)]


def fragments_row(case):
    pieces = (piece for name in GENOMES for piece in fragments(name, 20))
    named = [
        bool(replication_of(each).origin)
        for each in (human_windows(200) if "human" in case else pieces)
    ]
    return [case, len(named), sum(named)]


def simulated(skew, size, rng):
    """Genes of 1,000 bases add a skew of their own, of either sign. The origin is at the start."""
    leads = np.where(np.arange(size) < size * rng.normal(0.5, 0.03), skew, -skew)
    leads += np.repeat(rng.choice([-0.05, 0.05], size // 1_000), 1_000)
    is_strong, is_g = rng.random(size) < 0.5, rng.random(size) < (1 + leads) / 2
    return np.where(is_strong, 1 + is_g, 3 * rng.integers(2, size=size)).astype(np.uint8)


def interval_trials(skew, size, runs):
    """For each run that names an origin: whether its interval holds the true one, and its width."""
    for rng in generators(runs, skew, size):
        bases, place = stored_otherwise(simulated(skew, size, rng), 0, rng)
        if origin := replication_of(bases).origin:
            width = (origin.high - origin.low) % size
            yield (place - origin.low) % size <= width, width


def intervals_row(skew):
    covered, widths = np.transpose(list(interval_trials(skew, 1_000_000, 200)))
    return [
        f"{skew:.0%}",
        f"{covered.size / 200:.0%}",
        f"{covered.mean():.0%}",
        f"{np.median(widths):,.0f}",
    ]


def finds_inversion(name, size, rng):
    """Planted at least a tenth of the circle from the origin and the terminus."""
    bases, dnaa = bases_of(GENOMES[name][0]), GENOMES[name][1]
    bases = np.roll(bases, bases.size // 20 - dnaa)
    start = int(bases.size * (rng.uniform(0.15, 0.35) + rng.integers(2) / 2))
    bases[start : start + size] = 3 - bases[start : start + size][::-1]
    overlaps = (
        min(each.end, start + size) - max(each.start, start)
        for each in replication_of(bases).against
    )
    return sum(max(each, 0) for each in overlaps) > size / 2


def inversions_row(name):
    shares = (
        np.mean([finds_inversion(name, size, rng) for rng in generators(20, name, size)])
        for size in (10_000, 20_000, 50_000, 100_000, 200_000)
    )
    return [name, *(f"{each:.0%}" for each in shares)]


TABLES = {
    "origins": (["Genome", "Named", "Within 2%", "Ours", "GC skew"], origins_row, GENOMES),
    "fragments": (
        ["Input", "Runs", "With an origin"],
        fragments_row,
        ["around a terminus", "human windows"],
    ),
    "intervals": (["Skew", "Named", "Coverage", "Width"], intervals_row, (0.02, 0.04, 0.1)),
    "inversions": (
        ["Genome", "10 kb", "20 kb", "50 kb", "100 kb", "200 kb"],
        inversions_row,
        [
            "B. subtilis",
            "E. coli K-12",
            "S. aureus",
            "M. tuberculosis",
            "C. crescentus",
            "H. pylori",
        ],
    ),
}

if __name__ == "__main__":
    print_tables(TABLES, sys.argv[1:])
