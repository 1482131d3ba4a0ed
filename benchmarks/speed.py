"""Speed against a suffix sort of the same sequence: python -m benchmarks.speed"""

from functools import partial

import entropy_core as ec
from benchmarks.timing import against_baseline, print_table, workloads


def all_times(sequence: ec.SymbolSequence, scheme: str, samples: int, longest: int) -> None:
    recurrences = ec.measure_recurrences(sequence, scheme=scheme, samples=samples)
    for length in range(1, longest + 1):
        recurrences.times(length, "forward")
        recurrences.times(length, "reverse")


def main() -> None:
    rows = []
    for name, sequence, samples in workloads():
        longest = len(ec.analyze(sequence, samples=samples).curve.forward)
        for scheme, target in (("waiting", 0.5), ("return", 1.0)):
            work = partial(all_times, sequence, scheme, samples, longest)
            rows.append([name, f"{scheme} times", *against_baseline(sequence, work), target])
    print_table(["Sequence", "Work", "Time", "Baseline", "Ratio", "Target"], rows)


if __name__ == "__main__":
    main()
