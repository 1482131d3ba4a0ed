"""Speed against a suffix sort of the same sequence: python -m benchmarks.speed [GENOME]"""

import sys
from functools import partial
from itertools import product

import entropy_core as ec
from benchmarks.timing import against_baseline, print_table, workloads

SIMULATORS = [
    ("chain q = 0.6", ec.models.ThreeStateChain(0.6)),
    ("8-step chain", ec.models.ThreeStateChain(0.6, 8)),
    ("2-state Markov chain", ec.models.MarkovChain([[0.9, 0.1], [0.3, 0.7]])),
    ("Lorenz-like", ec.models.LorenzMap()),
    ("logistic a = 3.8", ec.models.LogisticMap(3.8)),
    ("Manneville-Pomeau z = 3/2", ec.models.MannevillePomeauMap(1.5)),
    ("Manneville-Pomeau z = 127/64", ec.models.MannevillePomeauMap(127 / 64)),
]


def all_times(sequence: ec.SymbolSequence, scheme: str, samples: int, longest: int) -> None:
    recurrences = ec.measure_recurrences(sequence, scheme=scheme, samples=samples)
    for length in range(1, longest + 1):
        recurrences.times(length, "forward")
        recurrences.times(length, "reverse")


def main(genomes: list[str]) -> None:
    rows = []
    for path, reversal in product(genomes, ("time", "complement")):
        genome = ec.read_sequence(path)
        work = partial(ec.scan, genome, window=100_000, reversal=reversal)
        name = f"{genome.provenance.name}, {len(genome) / 1e6:.1f} M"
        rows.append([name, f"scan, {reversal}", *against_baseline(genome, work)])
    for name, sequence, samples in workloads():
        longest = len(ec.analyze(sequence, samples=samples).curve.forward)
        for scheme in ("waiting", "return"):
            work = partial(all_times, sequence, scheme, samples, longest)
            rows.append([name, f"{scheme} times", *against_baseline(sequence, work)])
        work = partial(ec.analyze, sequence, samples=samples)
        rows.append([name, "whole analysis", *against_baseline(sequence, work)])
    for name, model in SIMULATORS:
        work = partial(model.sample, 12_000_000)
        rows.append([f"{name}, 12 M", "simulation", *against_baseline(work(), work)])
    print_table(["Sequence", "Work", "Time", "Baseline", "Ratio"], rows)


if __name__ == "__main__":
    main(sys.argv[1:])
