"""What the benchmarks share: the workloads, the baseline and the timer."""

import os
import statistics
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import entropy_core as ec
from entropy_core.examples import EXAMPLES

ROUNDS = 5


def workloads() -> Iterator[tuple[str, ec.SymbolSequence, int]]:
    """Name, sequence and sample size."""
    yield "chain q = 0.6, 12 M", ec.models.ThreeStateChain(0.6).sample(12_000_000), 50_000
    yield "chr20 segment, 8.2 M", EXAMPLES["chr20"].load(), 20_000


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def against_baseline(sequence: ec.SymbolSequence, work: Callable[[], object]) -> list[str]:
    """Median seconds of the work and of a suffix sort, taken in turns, and their ratio."""
    from pydivsufsort import divsufsort  # here, as the tests do without it

    symbols = sequence.symbols.copy()
    work()  # compiles
    pairs = [(seconds(work), seconds(lambda: divsufsort(symbols))) for _ in range(ROUNDS)]
    ours, baseline = map(statistics.median, zip(*pairs, strict=True))
    return [f"{ours:.2f} s", f"{baseline:.2f} s", f"{ours / baseline:.2f}"]


def print_table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


def print_tables(tables: dict, names: Sequence[str]) -> None:
    """Each table is its header, what gives a row, the cases, and perhaps how many run at once."""
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the workers already fill the cores
    for name in names or tables:
        header, row, cases, *workers = tables[name]
        with ProcessPoolExecutor(*workers, mp_context=get_context("spawn")) as pool:
            print_table(header, list(pool.map(row, cases)))
