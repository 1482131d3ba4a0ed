"""Signals and hidden memory: python -m benchmarks.signals [TABLE...]

The tables are power, peers, level, floor, hidden and cost. The first two use the package
irreversibility, which the project does not depend on. Cost needs the path of a checkout to compare
with in TIMEARROW_BASELINE.
"""

import os
import subprocess
import sys
from functools import cache, partial
from importlib import import_module

import numpy as np

from benchmarks import trials
from benchmarks.hidden_sources import HIDDEN
from benchmarks.signal_sources import (
    FURTHER,
    REVERSIBLE_SIGNALS,
    STANDARD,
    Case,
    gaussian,
    rotation,
    rotation_production,
)
from benchmarks.timing import print_tables
from entropy_core.estimators.reversibility.sign_flips import LEVEL

PEERS = (
    "BDS Casali CostaIndex DFK Diks LocalCC PermPatterns Pomeau Ramsey Skewness TernaryCoding "
    "TPLength VisibilityGraph Zumbach"
).split()
PEER_RUNS, MOST_FALSE_ALARMS = 40, 0.2
POWERED = STANDARD | FURTHER | {"rotation in 2 channels": Case(partial(rotation, 0.08), 2_500)}


def peer_rate(peer, name, source, size):
    test = import_module(f"irreversibility.Metrics.{peer}").GetPValue
    runs = trials.generators(PEER_RUNS, name, size)
    return np.mean([test(source(size, rng))[0] <= LEVEL for rng in runs])


@cache
def sound_peers():
    """Those that mostly pass a plain reversible signal. The others react to any memory."""
    plain = "AR(1) 0.6", partial(gaussian, 0.6), 1_000
    return [peer for peer in PEERS if peer_rate(peer, *plain) <= MOST_FALSE_ALARMS]


def peers_row(name):
    """How often each sound peer rejects a reversible source."""
    source = REVERSIBLE_SIGNALS[name]
    rates = (f"{peer} {peer_rate(peer, name, source, 2_000):.0%}" for peer in sound_peers())
    return [name, ", ".join(rates)]


def power_row(name):
    source, size = POWERED[name]
    ours = trials.rejection_rate(name, source, size, 1000)
    if name not in STANDARD:
        return [name, f"{size:,}", f"{ours:.2f}", ""]
    best, peer = max((peer_rate(peer, name, source, size), peer) for peer in sound_peers())
    return [name, f"{size:,}", f"{ours:.2f}", f"{best:.2f}, {peer}"]


def level_row(name):
    rate = partial(trials.rejection_rate, name, REVERSIBLE_SIGNALS[name], runs=1000)
    return [name, *(f"{rate(size):.1%}" for size in (500, 2_000, 20_000))]


def floor_row(case):
    floors = trials.floors(*case, runs=200) / rotation_production(case[0])
    return [case[0], f"{case[1]:,}", f"{np.median(floors):.0%}", f"{np.mean(floors <= 1):.1%}"]


def hidden_row(source):
    cells = [source.name, f"{source.entropy:.4f}", f"{source.entropy_production:.4f}"]
    for size, runs in ((20_000, 200), (1_000_000, 40)):
        error, *shares = trials.hidden_accuracy(source, size, runs)
        cells += [f"{error:.1%}", " / ".join(f"{each:.0%}" for each in shares)]
    return cells


def cost_row(millions):
    """Each side runs in a process of its own, on the same values, in turns."""

    def seconds(folder, work):
        program = (
            "import io, timeit, numpy as np, entropy_core as ec; file = io.BytesIO();"
            f"np.save(file, np.random.default_rng(0).normal(size={millions * 10**6}));"
            "read = lambda: ec.read_sequence(io.BytesIO(file.getvalue()));"
            f"{work}; tries = (lambda s=read(): work(s) for _ in range(4));"
            "print(min(timeit.timeit(each, number=1) for each in tries))"
        )
        return float(subprocess.check_output([sys.executable, "-c", program], cwd=folder))

    ours = seconds(".", "from benchmarks.trials import our_pvalue as work")
    baseline = seconds(os.environ["TIMEARROW_BASELINE"], "work = ec.analyze")
    return [f"{millions} M", f"{ours:.2f} s", f"{baseline:.2f} s", f"{ours / baseline:.2f}"]


TABLES = {
    "power": (["Source", "Values", "Ours", "Best peer"], power_row, POWERED),
    "peers": (["Source", "False alarms"], peers_row, ["AR(1) 0.8, exponential"]),
    "level": (["Source", "500 values", "2,000", "20,000"], level_row, REVERSIBLE_SIGNALS),
    "floor": (
        ["θ", "Steps", "Median floor, of e_p", "At or below e_p"],
        floor_row,
        [(0.08, 2_500), (0.08, 50_000), (0.3, 2_500), (0.3, 50_000)],
    ),
    "hidden": (
        ["Source", "h", "e_p", "Error at 20,000", "Intervals", "Error at 1 M", "Intervals"],
        hidden_row,
        HIDDEN,
    ),
    "cost": (["Values", "The test", "Baseline", "Ratio"], cost_row, (1, 4), 1),
}

if __name__ == "__main__":
    print_tables(TABLES, sys.argv[1:])
