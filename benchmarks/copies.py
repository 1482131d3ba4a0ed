"""Are near-copies found? python -m benchmarks.copies [strains] [reads] [cost]"""

import io
import sys

import numpy as np

import entropy_core as ec
from benchmarks.timing import print_tables, seconds
from benchmarks.trials import generators, our_pvalue
from entropy_core.estimators.dna.near_copies import find_near_copies
from entropy_core.estimators.reversibility.sign_flips import LEVEL

ADAPTER = np.array(["ACGT".index(each) for each in "AGATCGGAAGAGCACACGTCTGAACTCCAGTCAC" * 3])


def as_fasta(records, title="r"):
    letters = np.frombuffer(b"ACGT", np.uint8)
    lines = (
        b">%s%d\n%s\n" % (title.encode(), at, letters[each].tobytes())
        for at, each in enumerate(records)
    )
    return b"".join(lines)


def as_records(records):
    return ec.read_sequence(io.BytesIO(as_fasta(records)))


def on_either_strand(bases, rng):
    return 3 - bases[::-1] if rng.integers(2) else bases


def strains(rng, changed, count=20, size=5_000, gaps=0.0):
    """Of one random sequence. Each has that share of its bases changed, and loses some ends."""
    ancestor, found = rng.integers(4, size=size), []
    for _ in range(count):
        bases = (ancestor + (rng.random(size) < changed) * rng.integers(1, 4, size)) % 4
        bases = np.delete(bases, np.flatnonzero(rng.random(size) < gaps / 2))
        places = np.flatnonzero(rng.random(bases.size) < gaps / 2)
        bases = np.insert(bases, places, rng.integers(4, size=places.size))
        found.append(on_either_strand(bases[rng.integers(size // 10) :], rng))
    return found


def deep_reads(rng, size=10_000, count=3_000):
    genome = rng.integers(4, size=size)
    return [
        on_either_strand(genome[at : at + 100], rng) for at in rng.integers(size - 100, size=count)
    ]


def adapted_reads(rng, count=2_000):
    """A third of the inserts are shorter than the read."""
    inserts = (rng.integers(4, size=size) for size in rng.integers(30, 240, count))
    return [np.append(each, ADAPTER)[:100] for each in inserts]


READS = {
    "amplicons": lambda rng: strains(rng, 0.01, 500, 280),
    "30-fold coverage": deep_reads,
    "an adapter": adapted_reads,
    "unrelated": lambda rng: rng.integers(4, size=(2_000, 100)),
}


def alarms(source, runs, *case):
    """The share of runs that are called irreversible without the copies, and with them."""
    sequences = [as_records(source(rng)) for rng in generators(runs, *case)]
    found = [copies.without if (copies := find_near_copies(each)) else each for each in sequences]
    return [np.mean([our_pvalue(each) <= LEVEL for each in group]) for group in (found, sequences)]


def strains_row(changed):
    rates = [
        alarms(lambda rng: strains(rng, changed, size=size, gaps=gaps), 200, changed, size, gaps)  # noqa: B023
        for size, gaps in ((1_000, 0), (10_000, 0), (10_000, changed / 10))
    ]
    return [f"{changed:.1%}", *("{:.1%} / {:.0%}".format(*each) for each in rates)]


def reads_row(name):
    return [name, "{:.1%} / {:.0%}".format(*alarms(READS[name], 200, name))]


def cost_row(count):
    rng, cells = np.random.default_rng(0), [f"{count:,}"]
    for records in (strains(rng, 0.05, count, 1_500), rng.integers(4, size=(count, 1_500))):
        sequence = as_records(records)
        finding = min(seconds(lambda: find_near_copies(sequence)) for _ in range(3))  # noqa: B023
        cells.append(f"{finding:.3f} s, {1e9 * finding / len(sequence):.0f} ns a base")
    return cells


TABLES = {
    "strains": (
        ["Bases changed", "1,000 bases", "10,000", "10,000, with gaps"],
        strains_row,
        (0.003, 0.05, 0.15, 0.2, 0.25),
    ),
    "reads": (["Reads", "False alarms"], reads_row, READS),
    "cost": (["Records", "Strains", "Unrelated"], cost_row, (1_000, 10_000, 100_000), 1),
}

if __name__ == "__main__":
    print_tables(TABLES, sys.argv[1:])
